// The data in a text or in source code: whatever stands in brackets or after a name, in any
// language's punctuation. It is read, never run.
#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "preset/document.hpp"

namespace ifsrender {

struct Literals {
  /// Each has the last word of its label, in lower case, as its key. Brackets give a list, or an
  /// object if every item has a label of its own. A semicolon ends a list within a list.
  std::vector<Value> values;
  /// The text with spaces in place of the brackets that hold mostly numbers.
  std::string rest;
  /// The line of such a bracket that is never closed, or zero.
  int unclosed_line = 0;
  /// The line where brackets nest past the limit, or zero.
  int too_deep_line = 0;
};

/// Throws past the limit on values.
Literals find_literals(std::string_view input);

}  // namespace ifsrender
