// The command line, as text. Numbers are parsed by whoever uses them.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>
#include "base/fail.hpp"

namespace ifsrender::cli {

struct Arguments {
  std::string command;
  /// Whether the command was typed, or is `render` by default.
  bool command_named = false;
  std::vector<std::string> operands;
  /// For each flag given, by its long name with dashes: its values in order.
  std::map<std::string, std::vector<std::string>, std::less<>> values;

  bool has(std::string_view flag) const { return values.contains(flag); }
  std::span<const std::string> all(std::string_view flag) const;
  /// The last value given.
  std::optional<std::string> last(std::string_view flag) const;
  int number(std::string_view flag, int min, int max, int otherwise) const;
};

/// `words` leaves out the program's name. Throws on bad usage.
Arguments parse_arguments(std::vector<std::string> words);

}  // namespace ifsrender::cli
