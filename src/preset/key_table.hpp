// The one description of each key in a preset. The readers, edits, sweeps and the schema all follow
// from it. The keys of the `render` block are in options/option_table.cpp.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "options/value_type.hpp"
#include "preset/document.hpp"

namespace ifsrender {

/// The objects in a preset. A `map` and a `copy` have the keys of a `transform` as well as their
/// own.
enum class Section { preset, transform, map, copy, polygon, tree, jitter, render };

struct KeySpec {
  Section section;
  std::string_view name;
  ValueType type;
  std::string_view help = {};
  /// For a map or an object: the section that describes its members.
  Section members = Section::preset;
};

constexpr std::array<std::string_view, 6> coefficient_keys = {"a", "b", "c", "d", "e", "f"};

std::span<const KeySpec> keys_of(Section section);
std::span<const std::string_view> key_names(Section section);

/// Splits `maps.1.b` or `maps[1].b` into canonical steps. A picture option gets `render` in front,
/// so `n` becomes `render`, `samples`.
std::vector<std::string> parse_path(std::string_view path);

/// The same steps, joined by dots.
std::string dotted_path(std::string_view path);

/// Describes the value at a path. Throws if no preset can have that path.
KeySpec key_at(std::span<const std::string> path);

/// Visits each single value that has a known key.
void for_each_scalar(Value& value, const std::function<void(Value&, const KeySpec&)>& visit,
                     const KeySpec& key = {{}, {}, {ItemType::object}});

/// Removes null members, which mean the same as absent ones, and stores each known key's value as
/// its own type. So a colour that was written as 112233 becomes text.
void normalize(Value& value, const KeySpec& key = {{}, {}, {ItemType::object}});

}  // namespace ifsrender
