// The keys of each object in a preset. Those of `render` are in the option table.
#pragma once

#include <array>
#include <string_view>

namespace ifsrender::preset_keys {

template <class... Names>
constexpr auto names(Names... keys) {
  return std::array<std::string_view, sizeof...(keys)>{keys...};
}

constexpr auto top = names("$schema", "version", "name", "description", "maps", "transitions",
                           "final", "polygon", "tree", "shape", "shape_color", "keep", "render");
constexpr auto coefficients = names("a", "b", "c", "d", "e", "f");
constexpr auto transform =
    names("a", "b", "c", "d", "e", "f", "matrix", "scale", "rotate", "offset", "formula");
constexpr auto map = names("a", "b", "c", "d", "e", "f", "matrix", "scale", "rotate", "offset",
                           "formula", "p", "name", "color", "color_speed", "opacity");
constexpr auto polygon = names("sides", "vertices", "ratio", "jump", "random", "seed", "forbid",
                               "forbid_after_repeat", "weights", "colors");
constexpr auto tree = names("ratio", "angle", "depth", "width", "leaves", "jitter", "seed",
                            "trunk_color", "leaf_color");
constexpr auto jitter = names("angle", "length", "seed");

}  // namespace ifsrender::preset_keys
