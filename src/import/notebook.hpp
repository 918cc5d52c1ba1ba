// Jupyter notebooks.
#pragma once

#include <optional>
#include <string>
#include "preset/document.hpp"

namespace ifsrender {

/// The text of a notebook's cells, without their outputs. Each line has the number that it has in
/// the file. None if the JSON is not a notebook.
std::optional<std::string> notebook_text(const Value& root);

}  // namespace ifsrender
