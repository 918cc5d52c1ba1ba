#include "codec/svg_writer.hpp"
#include <algorithm>
#include <cmath>
#include <variant>
#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/markup.hpp"
#include "base/words.hpp"
#include "overlay/font.hpp"

namespace ifsrender {

namespace {

// A hundredth of a pixel is finer than any printer's dot.
double rounded(double pixels) {
  return std::round(std::clamp(pixels, -1e12, 1e12) * 100) / 100 + 0.0;
}

// libxml2 reads 4,000 bytes at a time, and empties its buffer only if it runs out of them between
// elements. Without this padding, it refuses a file once the long elements add up to 10 MB.
std::string after_long_element(std::size_t length) {
  return length < 50'000 ? "" : std::string(4500, ' ') + "\n";
}

std::string point_list(std::span<const Point> points) {
  std::string text;
  for (const Point p : points)
    text += format_text("{}{},{}", text.empty() ? "" : " ", rounded(p.x), rounded(p.y));
  return text;
}

// Writes one <path> for the parts, or several if they are too long for one attribute.
class PathWriter {
 public:
  PathWriter(std::string_view fill, Color stroke, double width)
      : style_(format_text(R"(fill="{}")", fill)) {
    if (rounded(width) > 0)
      style_ += format_text(
          R"( stroke="{}" stroke-width="{}" stroke-linecap="round" stroke-linejoin="round")",
          format_color(stroke), rounded(width));
  }

  void add(const std::string& part) {
    if (data_.size() > limits::svg_attribute_bytes) end_path();
    data_ += part;
  }
  std::string finish() && {
    end_path();
    return std::move(svg_);
  }

 private:
  void end_path() {
    if (!data_.empty())
      svg_ +=
          format_text("<path {} d=\"{}\"/>\n", style_, data_) + after_long_element(data_.size());
    data_.clear();
  }

  std::string style_;
  std::string data_;
  std::string svg_;
};

struct MarkWriter {
  std::string operator()(const Stroke& stroke) const {
    return format_text(
        R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="{}" stroke-linecap="round" stroke-linejoin="round"/>)",
        point_list(stroke.points), format_color(stroke.color), rounded(stroke.width));
  }
  std::string operator()(const Disc& disc) const {
    return format_text(R"(<circle cx="{}" cy="{}" r="{}" fill="{}"/>)", rounded(disc.center.x),
                       rounded(disc.center.y), rounded(disc.radius), format_color(disc.color));
  }
  std::string operator()(const Label& label) const {
    const Box& box = label.box;
    std::string_view text = label.text;
    const std::string sign = label.is_number && take_prefix(text, "−") ? "-" : "";
    const Setting setting = setting_of(
        label.text, {static_cast<int>(box.width()), static_cast<int>(box.height())}, label.height);
    return format_text(
        R"(<text x="{}" y="{}" font-size="{}" fill="{}" xml:space="preserve">{}</text>)",
        rounded(box.center().x), rounded(box.ymin + setting.baseline), rounded(setting.em),
        format_color(label.color), sign + escape_markup(text));
  }
  /// A clip does its work.
  std::string operator()(const Panel& /*panel*/) const { return ""; }
};

}  // namespace

std::string svg_file(const std::string& content, Size size, std::optional<Color> background,
                     int dpi, std::string_view title) {
  const auto length = [dpi](int pixels) {
    return dpi > 0 ? format_text("{:.6g}in", 1.0 * pixels / dpi) : std::to_string(pixels);
  };
  return format_text(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{}" height="{}" viewBox="0 0 {} {}" )"
      R"(font-family="DejaVu Sans, Verdana, sans-serif" text-anchor="middle">)"
      "\n{}{}{}</svg>\n",
      length(size.width), length(size.height), size.width, size.height,
      title.empty() ? "" : "<title>" + escape_markup(title) + "</title>\n",
      svg_background(size, background), content);
}

std::string svg_clipped(const std::string& content, const Box& box, std::size_t number) {
  return format_text(
      R"svg(<clipPath id="plot{0}"><rect x="{1}" y="{2}" width="{3}" height="{4}"/></clipPath>)svg"
      "\n<g clip-path=\"url(#plot{0})\">\n{5}</g>\n",
      number, box.xmin, box.ymin, box.width(), box.height(), content);
}

std::string svg_moved(const std::string& content, Point offset) {
  return format_text("<g transform=\"translate({} {})\">\n{}</g>\n", offset.x, offset.y, content);
}

std::string svg_image(std::string_view png, int top, Size size) {
  return format_text(
      R"(<image y="{}" width="{}" height="{}" xlink:href="data:image/png;base64,{}"/>)"
      "\n{}",
      top, size.width, size.height, base64(png), after_long_element(png.size()));
}

std::string svg_dot(Point center, double radius, Pixel color) {
  const auto level = [&](std::size_t i) { return static_cast<std::uint8_t>(color[i] / 257); };
  return format_text(
      R"(<circle cx="{}" cy="{}" r="{}" fill="{}"{}/>)"
      "\n",
      rounded(center.x), rounded(center.y), rounded(radius),
      format_color({level(0), level(1), level(2)}),
      color[3] == opaque ? "" : format_text(R"( fill-opacity="{:.2g}")", 1.0 * color[3] / opaque));
}

std::string svg_background(Size size, std::optional<Color> color) {
  return color ? format_text(R"(<rect width="{}" height="{}" fill="{}"/>)"
                             "\n",
                             size.width, size.height, format_color(*color))
               : "";
}

std::string svg_marks(std::span<const Mark> marks) {
  std::string svg;
  for (const Mark& mark : marks) svg += std::visit(MarkWriter(), mark) + "\n";
  return svg;
}

Point svg_rounded(Point p) { return {rounded(p.x), rounded(p.y)}; }

std::string svg_areas(std::span<const std::vector<Point>> polygons, std::span<const Disc> discs,
                      Color color, double stroke) {
  PathWriter path(format_color(color), color, stroke);
  for (const std::vector<Point>& corners : polygons) path.add("M" + point_list(corners) + "z");
  for (const Disc& disc : discs) {
    const double r = rounded(disc.radius);
    path.add(format_text("M{0},{1}a{2},{2} 0 1,1 {3},0 {2},{2} 0 1,1 {4},0z",
                         rounded(disc.center.x + r), rounded(disc.center.y), r, -2 * r, 2 * r));
  }
  return std::move(path).finish();
}

std::string svg_lines(std::span<const std::vector<Point>> lines, Color color, double width) {
  PathWriter path("none", color, width);
  for (const std::vector<Point>& points : lines) path.add("M" + point_list(points));
  return std::move(path).finish();
}

}  // namespace ifsrender
