#include "image/caption.hpp"

#include <algorithm>

#include "image/font.hpp"
#include "image/paper.hpp"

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

Color text_color(const Paper& paper, bool quiet) {
  // On an unknown backdrop, a middle grey is all that is sure to show.
  if (paper.is_transparent()) return Color::from_hex(0x808890);
  if (paper.is_light()) return Color::from_hex(quiet ? 0x4a5058 : 0x15181d);
  return Color::from_hex(quiet ? 0xb4bcc6 : 0xf0f3f6);
}

}  // namespace

Image draw_caption(std::string_view text, Size size, const Options& options, bool quiet) {
  const Paper paper(options.background);
  const LinearRgb color = to_linear(text_color(paper, quiet));
  std::array<Pixel, 256> shades{};
  for (std::size_t i = 0; i < shades.size(); ++i) {
    const double coverage = paper.coverage_for(static_cast<double>(i) / 255);
    shades[i] = paper.with(Ink::of(color, i == 0 ? 0 : static_cast<float>(coverage)));
  }
  const std::vector<std::uint8_t> mask =
      text_mask(text, size, 0.75F * static_cast<float>(size.height));
  Image image(size, PixelFormat::of(options));
  auto coverage = mask.begin();
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) image.set(x, y, shades[*coverage++]);
  }
  return image;
}

int heading_height(const Options& options) {
  const Heading heading = measure(options);
  return heading.gap + heading.title + heading.subtitle;
}

Image draw_heading(const Options& options) {
  const Heading heading = measure(options);
  const int width = options.size.width;
  Image image({width, heading_height(options)}, PixelFormat::of(options));
  image.fill(Paper(options.background).with({}));
  image.paste(draw_caption(options.title, {width, heading.title}, options), 0, heading.gap);
  image.paste(draw_caption(options.subtitle, {width, heading.subtitle}, options, true), 0,
              heading.gap + heading.title);
  return image;
}

}  // namespace ifsrender
