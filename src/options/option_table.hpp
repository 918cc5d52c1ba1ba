// The one description of each picture option. Flags, a preset's `render` block, `--set`, the recipe
// in a PNG, the help, the man page, the completion and the schema all follow from it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "options/options.hpp"
#include "options/value_type.hpp"

namespace ifsrender {

struct OptionSpec {
  /// In a `render` block. The flag has `-` for `_`.
  std::string_view key;
  /// The flag's one-letter form, or empty.
  std::string_view letter;
  /// Stands for the value in the help. The words between bars, if any, are the only values.
  /// It is empty for a flag that takes no value, and so means `true`.
  std::string_view placeholder;
  std::string_view help;
  ValueType type;
  /// Throws on a bad value.
  void (*set)(Options&, std::string_view);
  /// Text that `set` reads back exactly, or nothing if the option is not in use.
  std::string (*get)(const Options&);

  /// How an option departs from the rest, so that no other code has to know it by name.
  struct Traits {
    /// The keys, between spaces, that setting it removes from the `render` block.
    std::string_view replaces = {};
    /// The one value, if any, that removes none of them.
    std::string_view unless = {};
    /// Setting it also removes the colours of the maps and shapes.
    bool replaces_part_colors = false;
    /// Free text, in which `null` is a word like any other. It is outside the promise on pixels.
    bool is_caption = false;
    /// It is drawn over the picture, and is outside the promise on pixels too.
    bool is_overlay = false;
    /// It changes the points of the orbit, and not only their picture.
    bool changes_orbit = false;
    /// What the help gives as the default, where `get` would mislead. Empty for nothing.
    std::optional<std::string_view> shown_default = {};
    /// Names that the value may be, besides other things.
    std::vector<std::string_view> (*known_names)() = nullptr;
  } traits = {};

  std::string flag() const;
  /// Empty unless the value is one of a few words.
  std::vector<std::string_view> choices() const;
};

std::span<const OptionSpec> option_table();
/// Null for an unknown key.
const OptionSpec* find_option(std::string_view key);
/// Also by its flag's letter, so `n` finds `samples`.
const OptionSpec* find_option_or_letter(std::string_view name);

}  // namespace ifsrender
