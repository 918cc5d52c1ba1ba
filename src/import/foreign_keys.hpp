// Converting other programs' JSON to our keys.
#pragma once

#include <optional>
#include <vector>
#include "preset/document.hpp"

namespace ifsrender {

/// A map in a preset's spelling, or as a row for `apply_columns`, if the value has the shape of
/// one: a row, a matrix with an offset, or an object with a map's keys. Keys that are not known
/// stay, so that they are refused later.
std::optional<Value> as_map(const Value& value);

/// The numbers a b c d of two rows of two, or of a list of four; or nothing.
std::vector<Value> as_matrix(const Value& value);

/// Whether it is an object that holds a whole system, under our key or another program's.
bool is_preset(const Value& value);

/// Whether it is a list of which most items are maps.
bool is_list_of_maps(const Value& value);

/// Converts the document's root, which is a list of maps or an object, to a preset. A preset that
/// already uses our keys is unchanged.
void adopt(Document& document);

}  // namespace ifsrender
