// The elements of an SVG picture, as text. Coordinates are in pixels, from the top left corner.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include "overlay/marks.hpp"

namespace ifsrender {

/// A whole file around `content`. With dots an inch, it has a size on paper.
std::string svg_file(const std::string& content, Size size, std::optional<Color> background,
                     int dpi, std::string_view title);

/// `content` cut off at the box. With `moves`, its origin goes to the box's corner.
std::string svg_viewport(const std::string& content, const Box& box, bool moves);

std::string svg_image(std::string_view png, Size size);
std::string svg_background(Size size, std::optional<Color> color);
std::string svg_marks(std::span<const Mark> marks);

/// A filled polygon, with an edge of this width so that it meets its neighbours without a seam; or
/// for two points, a line of that width.
void add_svg_shape(std::string& svg, std::span<const Point> corners, Color color, double edge);
/// Groups such shapes.
std::string svg_shapes(const std::string& shapes);

}  // namespace ifsrender
