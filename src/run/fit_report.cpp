#include "run/fit_report.hpp"
#include <algorithm>
#include <array>
#include "base/format.hpp"
#include "color/palette.hpp"
#include "fit/statistics.hpp"
#include "overlay/sheet.hpp"
#include "render/renderer.hpp"
#include "run/draw.hpp"

namespace ifsrender {
namespace {

using fitting::for_each_pixel;
using fitting::Grid;

constexpr Color report_paper = Color::from_hex(0xffffff);
constexpr int panel_side = 640;

// Each pixel is the mean of 3 by 3 points, which smooths both a reduction and an enlargement.
Image resized(const Grid<Color>& picture, Size size) {
  constexpr int points = 3;
  Image image(size, {});
  for_each_pixel(fitting::region_of(size), [&](int x, int y) {
    std::array<int, 3> sums = {};
    for_each_pixel({{points * y, points * (y + 1)}, {points * x, points * (x + 1)}}, [&](int i,
                                                                                         int j) {
      const auto [r, g, b] = picture((2 * i + 1) * picture.width() / (2 * points * size.width),
                                     (2 * j + 1) * picture.height() / (2 * points * size.height));
      sums = {sums[0] + r, sums[1] + g, sums[2] + b};
    });
    const auto mean = [&](int sum) {
      return static_cast<std::uint16_t>(sum * 257 / (points * points));
    };
    image.set(x, y, {mean(sums[0]), mean(sums[1]), mean(sums[2]), opaque});
  });
  return image;
}

Grid<Color> ink_in(Color color, const fitting::InkGrid& ink) {
  Grid<Color> picture(ink.size());
  for (std::size_t i = 0; i < ink.count(); ++i) picture[i] = ink[i] != 0 ? color : report_paper;
  return picture;
}

// Large copies go first, so that they cannot hide small ones. Ink that none covers stays grey.
Grid<Color> collage_of(const FitResult& fit) {
  const fitting::InkGrid& ink = fit.figure.ink;
  Grid<Color> picture = ink_in(Color::from_hex(0xc8c8c8), ink);
  const std::vector<Color> colors = distinct_colors(fit.collage.size());
  std::vector<double> smallness;
  for (const Affine& map : fit.collage) smallness.push_back(-std::abs(map.determinant()));
  for (const std::size_t i : fitting::ranking(smallness)) {
    for_each_pixel(ink.region(), [&](int x, int y) {
      if (ink(x, y) == 0) return;
      // Several points of each pixel leave no holes in a copy that is nearly full size.
      for (const Point within : {Point{0.25, 0.25}, {0.75, 0.25}, {0.25, 0.75}, {0.75, 0.75}}) {
        const Point image = fit.collage[i](Point{1.0 * x, 1.0 * y} + within);
        const auto column = static_cast<int>(std::floor(image.x));
        const auto row = static_cast<int>(std::floor(image.y));
        if (picture.contains(column, row)) picture(column, row) = colors[i];
      }
    });
  }
  return picture;
}

Image attractor_of(const FitResult& fit, Size size, const Resources& resources) {
  Document document = {"the fit", fit.preset};
  Value& render = *document.root.find("render");
  render.set("size", Value::of_list(std::array{1.0 * size.width, 1.0 * size.height}));
  render.set("background", Value::of_text(format_color(fit.figure.background)));
  const Scene scene = read_sized_scene(document);
  return Renderer(scene.attractor, scene.options, {resources.threads, resources.kernels})
      .draw_whole();
}

}  // namespace

Image draw_fit_report(const FitResult& fit, const Resources& resources) {
  const Size own = fit.figure.picture.size();
  const Size size =
      Size{own.width * panel_side, own.height * panel_side}.shrunk_to({panel_side, panel_side});
  Options style;
  // A narrow panel still needs room for its caption.
  style.size = {std::max(size.width, panel_side * 3 / 4), size.height};
  style.background = Color::from_hex(0xe9ebef);
  Sheet sheet(4, style);
  sheet.place_picture(0, resized(fit.figure.picture, size));
  sheet.place_caption(0, "The picture");
  sheet.place_picture(1, resized(ink_in(Color::from_hex(0x1c2230), fit.figure.ink), size));
  sheet.place_caption(1, "Its ink");
  sheet.place_picture(2, resized(collage_of(fit), size));
  sheet.place_caption(2, format_text("{} copies of the ink", fit.collage.size()));
  sheet.place_picture(3, attractor_of(fit, size, resources));
  sheet.place_caption(3, format_text("The attractor: overlap {:.3f}", fit.overlap));
  return std::move(sheet).take();
}

}  // namespace ifsrender
