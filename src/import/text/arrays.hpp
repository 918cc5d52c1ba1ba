// Recognising systems by their shape among the data of a program.
#pragma once

#include <span>
#include <string>
#include <vector>
#include "preset/document.hpp"

namespace ifsrender {

// Each result has its label as its key, and is ready for `adopt`.

/// Whole presets, and lists of maps.
std::vector<Value> find_lists(std::span<const Value> data);

/// The systems whose maps stand one by one, or that separate names make up between them: a to f,
/// or matrices and offsets.
std::vector<Value> find_loose_maps(std::span<const Value> data, const std::string& origin);

}  // namespace ifsrender
