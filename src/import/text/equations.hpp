// Systems that are written as equations, and the formula that names a table's columns.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include "preset/document.hpp"

namespace ifsrender {

/// None if the text has no map as equations.
std::optional<Document> read_equations(std::string_view input, const std::string& origin);

/// For a formula such as `x' = a x + b y + c, y' = d x + e y + f`: the part that each of the
/// letters a to f plays. Empty if the text has none.
ColumnNames columns_from_formula(std::string_view input);

}  // namespace ifsrender
