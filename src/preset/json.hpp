// JSON in and out.
#pragma once

#include <string>
#include <string_view>
#include "ifsrender/error.hpp"
#include "preset/document.hpp"

namespace ifsrender {

/// Thrown if the text is not JSON at all. JSON that is past a limit throws a plain `Error`.
class JsonSyntaxError : public Error {
 public:
  using Error::Error;
};

/// Allows comments and trailing commas. Refuses duplicate keys and deep nesting. Errors give
/// `origin`, the line and the column.
Value read_json(std::string_view text, std::string_view origin);

/// One line, all ASCII.
std::string compact_json(const Value& value);
/// For people: indented, with each map on a line of its own, and ending in a new line.
std::string pretty_json(const Value& value);

}  // namespace ifsrender
