#include "overlay/caption.hpp"
#include <algorithm>
#include <array>
#include <cstdint>
#include "image/paper.hpp"
#include "overlay/font.hpp"

namespace ifsrender {
namespace {

struct Heading {
  int gap = 0;
  int title = 0;
  int subtitle = 0;
};

Heading measure(const Options& options) {
  // Small pictures give the text a larger share, so that it can still be read.
  const int side = std::min(options.size.width, options.size.height);
  const int unit = std::min(std::max(side / 64, 5), options.size.height / 20);
  Heading heading = {0, options.title.empty() ? 0 : 4 * unit,
                     options.subtitle.empty() ? 0 : 5 * unit / 2};
  if (heading.title + heading.subtitle > 0) heading.gap = unit;
  return heading;
}

// The share of a line's height that its text takes.
constexpr float text_share = 0.75F;

using TakeBand = std::function<void(Image, int)>;

// The bands' rows count from `first_row`.
void draw_line(std::string_view text, Size size, const Options& options, bool quiet, int first_row,
               int band_rows, const TakeBand& take) {
  const Paper paper(options.background);
  const LinearRgb color = to_linear(text_color(paper, quiet));
  std::array<Pixel, 256> shades{};
  for (std::size_t i = 0; i < shades.size(); ++i) {
    const double coverage = paper.coverage_for(static_cast<double>(i) / 255);
    shades[i] = paper.with(Ink::of(color, i == 0 ? 0 : static_cast<float>(coverage)));
  }
  // A glyph is rasterised whole for each mask that it meets, so a mask serves many bands.
  constexpr int mask_bytes = 16 << 20;
  const int mask_rows = band_rows * std::max(1, mask_bytes / size.width / band_rows);
  for (int top = 0; top < size.height; top += mask_rows) {
    const Rows rows = {top, std::min(top + mask_rows, size.height)};
    const std::vector<std::uint8_t> mask =
        text_mask(text, size, text_share * static_cast<float>(size.height), rows);
    auto coverage = mask.begin();
    for (int band = rows.top; band < rows.bottom; band += band_rows) {
      Image image({size.width, std::min(band_rows, rows.bottom - band)}, PixelFormat::of(options));
      image.fill(shades[0]);
      for (int y = 0; y < image.size().height; ++y) {
        for (int x = 0; x < size.width; ++x, ++coverage) {
          if (*coverage > 0) image.set(x, y, shades[*coverage]);
        }
      }
      take(std::move(image), first_row + band);
    }
  }
}

}  // namespace

Image draw_caption(std::string_view text, Size size, const Options& options, bool quiet) {
  Image caption;
  draw_line(text, size, options, quiet, 0, size.height,
            [&](Image whole, int) { caption = std::move(whole); });
  return caption;
}

Label caption_label(std::string text, const Box& box, const Options& options, bool quiet) {
  return {std::move(text), box, text_share * static_cast<float>(box.height()),
          text_color(Paper(options.background), quiet)};
}

std::vector<Mark> heading_marks(const Options& options) {
  const auto [gap, title, subtitle] = measure(options);
  const double width = options.size.width;
  const double between = gap + title;
  std::vector<Mark> marks;
  if (title > 0)
    marks.emplace_back(
        caption_label(options.title, {0, width, 1.0 * gap, between}, options, false));
  if (subtitle > 0)
    marks.emplace_back(
        caption_label(options.subtitle, {0, width, between, between + subtitle}, options, true));
  return marks;
}

int heading_height(const Options& options) {
  const Heading heading = measure(options);
  return heading.gap + heading.title + heading.subtitle;
}

void draw_heading(const Options& options, int band_rows, const TakeBand& take) {
  const auto [gap, title, subtitle] = measure(options);
  if (gap == 0) return;
  const int width = options.size.width;
  draw_line("", {width, gap}, options, false, 0, band_rows, take);
  draw_line(options.title, {width, title}, options, false, gap, band_rows, take);
  draw_line(options.subtitle, {width, subtitle}, options, true, gap + title, band_rows, take);
}

}  // namespace ifsrender
