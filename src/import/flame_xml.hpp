// What a flame file's XML elements say, before any of it becomes a preset.
#pragma once

#include <pugixml.hpp>
#include <string_view>
#include <vector>
#include "geometry/geometry.hpp"

namespace ifsrender::flame {

// Names match in any case. Errors name the attribute, but not the place.

bool is_named(pugi::xml_node node, std::string_view name);
std::vector<pugi::xml_node> children(pugi::xml_node node, std::string_view name);
std::string_view text(pugi::xml_node node, std::string_view attribute);
/// Empty if the attribute is absent. Unless `count` is zero, there must otherwise be that many.
std::vector<double> numbers(pugi::xml_node node, std::string_view attribute, std::size_t count = 0);
double number(pugi::xml_node node, std::string_view attribute, double otherwise);

/// An xform's coefficients, linear amount and post transform as one map. Throws, naming the
/// variation, if it is not affine.
Affine transform_of(pugi::xml_node xform);

}  // namespace ifsrender::flame
