// Everything but the system that decides a picture's pixels.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "color/palette.hpp"
#include "model/geometry.hpp"

namespace ifsrender {

enum class Method { stratified, orbit };
enum class Fit { contain, stretch };
enum class ColorBy { density, map, blend };
enum class Tone { log, linear, binary };

struct Size {
  int width = 0;
  int height = 0;

  std::int64_t pixels() const { return std::int64_t{width} * height; }
  friend bool operator==(const Size&, const Size&) = default;
};

/// option_table.cpp says what each field means, and which values it takes.
struct Options {
  std::uint64_t samples = 10'000'000;
  Size size = {1024, 1024};
  std::uint64_t seed = 0;
  Method method = Method::stratified;
  std::optional<Point> start;

  std::optional<Box> view;
  std::optional<Point> center;
  std::optional<double> zoom;
  Fit fit = Fit::contain;
  double margin = 0.04;

  std::optional<Palette> palette;
  std::optional<Color> color;
  ColorBy color_by = ColorBy::density;
  /// None is transparent.
  std::optional<Color> background = Color::from_hex(0x0b0e14);
  Tone tone = Tone::log;
  double gamma = 1;
  double exposure = 0;
  std::optional<int> dot;
  int supersample = 1;
  int depth = 8;

  std::string title;
  std::string subtitle;
};

}  // namespace ifsrender
