// Everything but the system that decides a picture's pixels.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>
#include "color/palette.hpp"
#include "geometry/geometry.hpp"

namespace ifsrender {

enum class Method { stratified, orbit };
enum class Fit { contain, stretch };
enum class ColorBy { density, map, blend, index };
enum class Tone { log, linear, binary };
enum class Quality { standard, fine };
enum class Framed { all, ink };
enum class Annotation { axes, legend, maps, vertices, path };

struct Size {
  int width = 0;
  int height = 0;

  std::int64_t pixels() const { return std::int64_t{width} * height; }
  /// The largest size of this shape that fits in `box`, but never a larger one than this.
  Size shrunk_to(Size box) const {
    const double scale = std::min({1.0 * box.width / width, 1.0 * box.height / height, 1.0});
    return {std::max(1, static_cast<int>(width * scale)),
            std::max(1, static_cast<int>(height * scale))};
  }
  friend bool operator==(const Size&, const Size&) = default;
};

/// option_table.cpp says what each field means, and which values it takes.
struct Options {
  /// For lengths on paper, if no `dpi` is given.
  static constexpr int usual_dpi = 300;

  std::uint64_t samples = 10'000'000;
  /// True until `choose_samples` has set `samples` for the picture.
  bool has_auto_samples = false;
  /// Set by `choose_samples` for a picture whose grain it cannot predict well.
  bool samples_may_be_few = false;
  /// A side of zero follows the attractor's shape. In a job's options, it has been chosen.
  Size size = {1024, 1024};
  /// Such as `A4`, until the options are all read and `dpi` can turn it into pixels.
  std::string physical_size;
  bool was_physical = false;
  std::optional<int> dpi;
  std::optional<Quality> quality;
  std::optional<int> stage;
  bool is_outlined = false;
  std::uint64_t seed = 0;
  Method method = Method::stratified;
  std::optional<Point> start;

  std::optional<Box> view;
  std::optional<Point> center;
  /// In place of `center`: the map whose fixed point that is.
  std::optional<std::size_t> center_map;
  std::optional<double> zoom;
  std::optional<double> rotate;
  std::optional<Framed> frame;
  std::optional<Box> hold;
  Fit fit = Fit::contain;
  double margin = 0.04;

  std::optional<Palette> palette;
  std::optional<Color> color;
  ColorBy color_by = ColorBy::density;
  /// No colour means a transparent background.
  std::optional<Color> background = Color::from_hex(0x0b0e14);
  Tone tone = Tone::log;
  double gamma = 1;
  double exposure = 0;
  /// The count at white as x, and the median as y.
  std::optional<Point> levels;
  /// In pixels.
  std::optional<double> dot;
  /// Such as `0.3mm` or `0.2%`, from which `resolve_dot` sets that width.
  std::string scaled_dot;
  int supersample = 1;
  int depth = 8;

  std::string title;
  std::string subtitle;
  std::vector<Annotation> annotations;

  bool is_fine() const {
    return quality ? quality == Quality::fine : stage.has_value() || !scaled_dot.empty();
  }
  bool has(Annotation annotation) const { return std::ranges::count(annotations, annotation) > 0; }
};

}  // namespace ifsrender
