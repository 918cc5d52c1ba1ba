#include "codec/svg_writer.hpp"
#include <algorithm>
#include <cmath>
#include <variant>
#include "base/format.hpp"
#include "base/markup.hpp"
#include "overlay/font.hpp"

namespace ifsrender {

namespace {

// A hundredth of a pixel is finer than any printer's dot.
double rounded(double pixels) {
  return std::round(std::clamp(pixels, -1e12, 1e12) * 100) / 100 + 0.0;
}

std::string point_list(std::span<const Point> points) {
  std::string text;
  for (const Point p : points)
    text += format_text("{}{},{}", text.empty() ? "" : " ", rounded(p.x), rounded(p.y));
  return text;
}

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
    const Setting setting = setting_of(
        label.text, {static_cast<int>(box.width()), static_cast<int>(box.height())}, label.height);
    return format_text(
        R"(<text x="{}" y="{}" font-size="{}" fill="{}" xml:space="preserve">{}</text>)",
        rounded(box.center().x), rounded(box.ymin + setting.baseline), rounded(setting.em),
        format_color(label.color), escape_markup(label.text));
  }
  /// A viewport does its work.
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

std::string svg_viewport(const std::string& content, const Box& box, bool moves) {
  return format_text(R"(<svg x="{0}" y="{1}" width="{2}" height="{3}" viewBox="{4} {5} {2} {3}">)"
                     "\n{6}</svg>\n",
                     box.xmin, box.ymin, box.width(), box.height(), moves ? 0 : box.xmin,
                     moves ? 0 : box.ymin, content);
}

std::string svg_image(std::string_view png, Size size) {
  return format_text(R"(<image width="{}" height="{}" xlink:href="data:image/png;base64,{}"/>)"
                     "\n",
                     size.width, size.height, base64(png));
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

void add_svg_shape(std::string& svg, std::span<const Point> corners, Color color, double edge) {
  if (corners.size() == 2) {
    svg += format_text(R"(<line x1="{}" y1="{}" x2="{}" y2="{}")", rounded(corners[0].x),
                       rounded(corners[0].y), rounded(corners[1].x), rounded(corners[1].y));
  } else {
    svg +=
        format_text(R"(<polygon points="{}" fill="{}")", point_list(corners), format_color(color));
  }
  svg += format_text(R"( stroke="{}" stroke-width="{}"/>)"
                     "\n",
                     format_color(color), rounded(edge));
}

std::string svg_shapes(const std::string& shapes) {
  return "<g stroke-linecap=\"round\" stroke-linejoin=\"round\">\n" + shapes + "</g>\n";
}

}  // namespace ifsrender
