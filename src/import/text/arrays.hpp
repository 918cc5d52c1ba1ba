// Recognising systems among the literals of source code or of another program's JSON.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>
#include "preset/document.hpp"

namespace ifsrender {

/// Whole presets, and lists of maps; or else the maps that stand one by one, as one list. Each has
/// its label as its key, and is ready for `adopt`.
std::vector<Value> find_arrays(std::span<const Value> literals, const std::string& origin);

/// The list of maps that separate names make up between them: a to f, or matrices and offsets.
std::optional<Value> gather_assignments(std::span<const Value> literals, const std::string& origin);

}  // namespace ifsrender
