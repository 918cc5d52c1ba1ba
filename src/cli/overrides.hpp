// The flags that choose or change a system and its picture.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "io/source.hpp"

namespace ifsrender::cli {

struct Assignment {
  std::string key;
  std::string value;
};

/// Reads KEY=VALUE.
Assignment parse_assignment(std::string_view flag, std::string_view text);

class Overrides {
 public:
  /// Throws on any value that is bad whatever the preset.
  explicit Overrides(const Arguments& arguments);

  /// The entry that `--entry` names, or the first.
  std::size_t choose_entry(const Source& source, Console& console) const;
  /// Applies `--set`, then `--weights`, then the picture's own flags.
  void apply(Document& document) const;

 private:
  std::optional<std::string> entry_;
  std::vector<Assignment> fields_;
  std::optional<std::string> weights_;
  std::vector<Assignment> options_;
};

/// Sets a field, with errors that name the document and the flag.
void assign(Document& document, std::string_view flag, const Assignment& assignment);

/// The one input of `show`, `info` or `points`, with the flags applied.
Document read_input(const Arguments& arguments, Console& console);

}  // namespace ifsrender::cli
