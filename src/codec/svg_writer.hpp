// The elements of an SVG picture, as text. Coordinates are in pixels, from the top left corner.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "overlay/marks.hpp"

namespace ifsrender {

/// A whole file around `content`. With a `dpi`, it has a size on paper.
std::string svg_file(const std::string& content, Size size, std::optional<Color> background,
                     int dpi, std::string_view title);

/// Clips `content` to the box. Each clip in one file needs its own `number`.
std::string svg_clipped(const std::string& content, const Box& box, std::size_t number);
std::string svg_moved(const std::string& content, Point offset);

std::string svg_background(Size size, std::optional<Color> color);
/// A PNG at the left edge, from the row `top` down.
std::string svg_image(std::string_view png, int top, Size size);
std::string svg_dot(Point center, double radius, Pixel color);
std::string svg_marks(std::span<const Mark> marks);

/// The point as the file will hold it.
Point svg_rounded(Point p);

/// Filled polygons and discs as one path, with a stroke of the same colour. The polygons must have
/// a positive signed area. A path that would be too long for XML parsers is split into several.
std::string svg_areas(std::span<const std::vector<Point>> polygons, std::span<const Disc> discs,
                      Color color, double stroke);
std::string svg_lines(std::span<const std::vector<Point>> lines, Color color, double width);

}  // namespace ifsrender
