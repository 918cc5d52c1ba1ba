#include "overlay/marks.hpp"
#include <algorithm>
#include <cmath>
#include <cstdint>
#include "overlay/font.hpp"

namespace ifsrender {

namespace {

class Rasteriser {
 public:
  Rasteriser(const Paper& paper, Image& band, int top)
      : paper_(paper), band_(band), rows_{top, top + band.size().height} {}

  void operator()(const Stroke& stroke) {
    for (std::size_t i = 1; i < stroke.points.size(); ++i)
      capsule(stroke.points[i - 1], stroke.points[i], stroke.width / 2, stroke.color);
  }

  void operator()(const Disc& disc) { capsule(disc.center, disc.center, disc.radius, disc.color); }

  void operator()(const Panel& panel) {
    const Pixel bare = paper_.with({});
    for_each_pixel(panel.box, [&](int x, int y) { band_.set(x, y - rows_.top, bare); });
  }

  void operator()(const Label& label) {
    const Box& box = label.box;
    if (box.ymax <= rows_.top || box.ymin >= rows_.bottom) return;
    const Size size = {static_cast<int>(box.width()), static_cast<int>(box.height())};
    const std::vector<std::uint8_t> mask =
        text_mask(label.text, size, label.height, {0, size.height});
    for_each_pixel(box, [&](int x, int y) {
      blend(x, y, label.color,
            mask[static_cast<std::size_t>((y - box.ymin) * size.width + x - box.xmin)] / 255.0);
    });
  }

 private:
  template <class Visit>
  void for_each_pixel(const Box& box, Visit visit) const {
    const auto within = [](double place, int least, int most) {
      return static_cast<int>(std::clamp<double>(place, least, most));
    };
    const int left = within(box.xmin, 0, band_.size().width);
    const int right = within(std::ceil(box.xmax), 0, band_.size().width);
    for (int y = within(box.ymin, rows_.top, rows_.bottom);
         y < within(std::ceil(box.ymax), rows_.top, rows_.bottom); ++y) {
      for (int x = left; x < right; ++x) visit(x, y);
    }
  }

  // All that lies within `radius` of a segment. A pixel's cover follows from its centre's distance.
  void capsule(Point from, Point to, double radius, Color color) {
    const Point along = to - from;
    const double squared = along.x * along.x + along.y * along.y;
    const double reach = radius + 1;
    if (!std::isfinite(squared) || std::max(from.y, to.y) + reach < rows_.top ||
        std::min(from.y, to.y) - reach > rows_.bottom)
      return;
    for (int y = rows_.top; y < rows_.bottom; ++y) {
      // Only the part of the segment near this row matters.
      Box near;
      for (const double side : {-reach, reach + 1})
        near.add(from +
                 std::clamp(along.y == 0 ? side : (y + side - from.y) / along.y, 0.0, 1.0) * along);
      if (y + 1 < near.ymin - reach || y > near.ymax + reach) continue;
      for_each_pixel({near.xmin - reach, near.xmax + reach, 1.0 * y, y + 1.0}, [&](int x, int) {
        const Point p = Point{x + 0.5, y + 0.5} - from;
        const double share =
            squared > 0 ? std::clamp((p.x * along.x + p.y * along.y) / squared, 0.0, 1.0) : 0;
        blend(x, y, color, std::clamp(radius + 0.5 - length(p - share * along), 0.0, 1.0));
      });
    }
  }

  // In sRGB, as a viewer of SVG does.
  void blend(int x, int y, Color color, double cover) {
    if (!(cover > 0)) return;
    const Pixel old = band_.get(x, y - rows_.top);
    const double left = (1 - cover) * old[3] / opaque;
    const auto mixed = [&](std::uint8_t over, std::uint16_t under) {
      return static_cast<std::uint16_t>(
          std::lround((cover * 257 * over + left * under) / (cover + left)));
    };
    band_.set(x, y - rows_.top,
              {mixed(color.r, old[0]), mixed(color.g, old[1]), mixed(color.b, old[2]),
               static_cast<std::uint16_t>(std::lround((cover + left) * opaque))});
  }

  const Paper& paper_;
  Image& band_;
  Rows rows_;
};

}  // namespace

Label make_label(std::string text, float height, Color color) {
  const Box box = {0, std::ceil(width_for(text, height)) + 1, 0, std::ceil(height) + 1};
  return {std::move(text), box, height, color};
}

Label centered(Label label, Point center) {
  const Point corner = {std::round(center.x - label.box.width() / 2),
                        std::round(center.y - label.box.height() / 2)};
  label.box = {corner.x, corner.x + label.box.width(), corner.y, corner.y + label.box.height()};
  return label;
}

Color text_color(const Paper& paper, bool quiet) {
  // On an unknown backdrop, a middle grey is all that is sure to show.
  if (paper.is_transparent()) return Color::from_hex(0x808890);
  if (paper.is_light()) return Color::from_hex(quiet ? 0x4a5058 : 0x15181d);
  return Color::from_hex(quiet ? 0xb4bcc6 : 0xf0f3f6);
}

void draw_marks(std::span<const Mark> marks, const Paper& paper, Image& band, int top) {
  Rasteriser rasteriser(paper, band, top);
  for (const Mark& mark : marks) std::visit(rasteriser, mark);
}

}  // namespace ifsrender
