// Fractint's .ifs collections.
#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "preset/document.hpp"

namespace ifsrender {

enum class FractintEntries {
  none,
  /// There are braces, but they may be a program's or a formula's.
  possible,
  /// Some pair of braces holds plain rows of numbers, as only Fractint's do.
  certain
};

FractintEntries look_for_fractint_entries(std::string_view text);

/// A file of bare rows is one entry with no name.
std::vector<Entry> read_fractint(std::string_view text, const std::string& origin);

}  // namespace ifsrender
