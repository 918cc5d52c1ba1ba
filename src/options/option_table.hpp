// The one description of each picture option. Flags, a preset's `render` block, `--set`, the recipe
// in a PNG, the help, the man page, the completion and the schema all follow from it.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "options/options.hpp"

namespace ifsrender {

struct OptionSpec {
  /// How the value looks in JSON. Lists are written between commas on the command line.
  enum class Form { number, numbers, text, words };

  /// In a `render` block. The flag has `-` for `_`.
  std::string_view key;
  /// The flag's one-letter form, or empty.
  std::string_view letter;
  /// Stands for the value in the help. The words between bars, if any, are the only values.
  std::string_view placeholder;
  std::string_view help;
  Form form;
  /// Throws on a bad value.
  void (*set)(Options&, std::string_view);
  /// Text that `set` reads back exactly, or nothing if the option is not in use.
  std::string (*get)(const Options&);

  std::string flag() const;
  /// Empty unless the value is one of a few words.
  std::vector<std::string_view> choices() const;
};

std::span<const OptionSpec> option_table();
/// Null for an unknown key.
const OptionSpec* find_option(std::string_view key);
std::vector<std::string_view> option_keys();

}  // namespace ifsrender
