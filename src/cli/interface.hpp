// The one description of the commands and their flags, from which the parser, the help, the man
// page and the completion all follow.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifsrender::cli {

struct CommandSpec {
  std::string_view name;
  std::string_view operands;
  std::string_view help;
  std::size_t min_operands;
  std::size_t max_operands;
};

struct FlagSpec {
  /// With its two dashes.
  std::string name;
  /// The one-letter form without its dash, or empty.
  std::string_view letter;
  /// Empty for a flag that takes no value.
  std::string_view placeholder;
  std::string help;
  /// The names of the commands that take it, between spaces.
  std::string_view commands;
  /// The heading that it is listed under.
  std::string_view group = {};
  /// Names that its value may be, for a second line of help.
  std::vector<std::string_view> known_names = {};

  bool belongs_to(std::string_view command) const;
  /// Such as "-n, --samples N".
  std::string synopsis() const;
};

struct Example {
  std::string_view command;
  std::string_view purpose;
};

std::span<const CommandSpec> commands();
/// In the order of their groups.
std::span<const FlagSpec> flags();
std::span<const Example> examples();

/// For one command, or the overview for an empty name.
std::string help_text(std::string_view command);

}  // namespace ifsrender::cli
