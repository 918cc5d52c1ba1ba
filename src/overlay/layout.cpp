#include "overlay/layout.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include "overlay/axes.hpp"
#include "overlay/caption.hpp"
#include "overlay/diagram.hpp"
#include "overlay/legend.hpp"

namespace ifsrender {

namespace {

Size size_of(const Box& pixels, int fineness = 1) {
  return {static_cast<int>(pixels.width()) * fineness,
          static_cast<int>(pixels.height()) * fineness};
}

// The labels of the y axis depend on the window, which depends on the room that they leave.
Canvas make_canvas(const Attractor& attractor, const Options& options, const Box& whole,
                   const Box& also) {
  Canvas canvas = {OverlayStyle(options), whole, {}};
  const auto at_most = [](double room, double length, double share) {
    return std::min(std::ceil(room), std::floor(share * length));
  };
  const double border =
      at_most(0.8 * canvas.style.text_height, std::min(whole.width(), whole.height()), 0.1);
  if (options.has(Annotation::axes)) {
    canvas.plot = {whole.xmin, whole.xmax - border, whole.ymin + border,
                   whole.ymax - at_most(room_under_plot(canvas.style), whole.height(), 0.3)};
  }
  if (options.has(Annotation::legend))
    canvas.plot.xmax =
        whole.xmax - at_most(room_for_legend(attractor.system, canvas.style), whole.width(), 0.38);
  canvas.window = choose_window(attractor, options, size_of(canvas.plot), also).box;
  for (int round = 0; round < 2 && options.has(Annotation::axes); ++round) {
    canvas.plot.xmin =
        std::max(canvas.plot.xmin, at_most(room_left_of_plot(canvas), whole.width(), 0.35));
    canvas.window = choose_window(attractor, options, size_of(canvas.plot), also).box;
  }
  return canvas;
}

// A label may stand beside a dot at the very edge.
Box with_room_for_labels(const Box& extent, const Options& options) {
  const bool has_dots = options.has(Annotation::vertices) || options.has(Annotation::path);
  return has_dots && extent.size() > 0
             ? extent.padded(extent.size() * OverlayStyle(options).text_height /
                             std::min(options.size.width, options.size.height))
             : extent;
}

}  // namespace

Layout lay_out(const Attractor& attractor, const Options& options, int fineness) {
  const int heading = heading_height(options);
  const Box whole = {0, 1.0 * options.size.width, 1.0 * heading, 1.0 * options.size.height};
  if (options.annotations.empty())
    return {heading, choose_window(attractor, options, size_of(whole, fineness)), whole};

  const Diagram diagram(attractor, options);
  const Canvas canvas =
      make_canvas(attractor, options, whole, with_room_for_labels(diagram.extent(), options));
  const Box& plot = canvas.plot;
  const Box& inner = canvas.window;
  const Point pixel = {inner.width() / plot.width(), inner.height() / plot.height()};
  const Box box = {inner.xmin - pixel.x * plot.xmin,
                   inner.xmax + pixel.x * (whole.xmax - plot.xmax),
                   inner.ymin - pixel.y * (whole.ymax - plot.ymax),
                   inner.ymax + pixel.y * (plot.ymin - whole.ymin)};
  Layout layout = {heading,
                   {box, size_of(whole, fineness),
                    attractor.bounds.whole && box.contains(attractor.bounds.box) && !options.start},
                   plot};
  diagram.draw(canvas, layout.marks_inside);
  if (options.has(Annotation::axes)) add_axes(canvas, options.size, layout.marks_around);
  if (options.has(Annotation::legend))
    add_legend(attractor.system, canvas, options.size, layout.marks_around);
  return layout;
}

Box annotated_box(const Attractor& attractor, const Options& options) {
  return framed_box(attractor, options,
                    with_room_for_labels(Diagram(attractor, options).extent(), options));
}

Size fitted_size(const Attractor& attractor, Options options) {
  const Size given = options.size;
  if (given.pixels() > 0) return given;
  const Box content = framed_box(attractor, options, Diagram(attractor, options).extent());
  const auto side = [](double pixels) {
    return static_cast<int>(std::clamp<double>(std::round(pixels), 1, limits::picture_side));
  };
  options.size = {std::max(given.width, given.height), std::max(given.width, given.height)};
  // The room for captions and annotations follows the size, and settles in a few rounds.
  for (int round = 0; round < 4; ++round) {
    const Box plot = lay_out(attractor, options, 1).plot;
    if (given.width == 0)
      options.size.width = side(options.size.width - plot.width() +
                                plot.height() * content.width() / content.height());
    if (given.height == 0)
      options.size.height = side(options.size.height - plot.height() +
                                 plot.width() * content.height() / content.width());
  }
  return options.size;
}

void draw_annotations(const Layout& layout, const Options& options, Image& band, int top) {
  if (options.annotations.empty()) return;
  const Paper paper(options.background);
  const Box& plot = layout.plot;
  const double width = options.size.width;
  const double height = options.size.height;
  const std::array<Mark, 4> border = {
      Panel{{0, width, 0, plot.ymin}}, Panel{{0, width, plot.ymax, height}},
      Panel{{0, plot.xmin, 0, height}}, Panel{{plot.xmax, width, 0, height}}};
  draw_marks(layout.marks_inside, paper, band, top);
  draw_marks(border, paper, band, top);
  draw_marks(layout.marks_around, paper, band, top);
}

}  // namespace ifsrender
