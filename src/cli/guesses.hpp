// Suggestions for mistyped commands and flags.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include "cli/arguments.hpp"

namespace ifsrender::cli {

/// The end of the message about an unknown flag: a suggestion among the flags that `command` takes.
std::string pointer_for_flag(std::string_view flag, std::string_view command);

/// Lets flags come before the command, as in `ifsrender -q check`.
void move_command_to_front(std::vector<std::string>& words);

/// Throws if the first word is not an input, and looks like a typo for a command.
void refuse_misspelled_command(std::span<const std::string> words);

/// Throws if the last operand is not an input, and looks like the output.
void refuse_output_as_operand(const Arguments& arguments);

}  // namespace ifsrender::cli
