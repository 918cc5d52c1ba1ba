// The time `t`, which any expression in a preset or an edit may use.
//
// A document keeps such expressions until a frame gives them a time, so `show` prints them as they
// were written. Until then they are read as they are at t = 0.
#pragma once

#include <string>
#include <string_view>
#include "options/value_type.hpp"
#include "preset/document.hpp"

namespace ifsrender {

/// `text` is one item of this type, or several between commas.
bool uses_time(std::string_view text, ItemType type);
/// Replaces the items that use the time by their values. Whole numbers are rounded.
std::string at_time(std::string_view text, ItemType type, double time = 0);

/// Does that all through a preset, and returns whether anything used the time.
bool fix_time(Value& preset, double time);

}  // namespace ifsrender
