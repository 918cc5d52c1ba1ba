#include "fit/ink/figure.hpp"
#include <algorithm>
#include <utility>
#include "base/fail.hpp"
#include "fit/ink/canvas.hpp"
#include "fit/ink/components.hpp"
#include "fit/ink/lettering.hpp"
#include "fit/ink/rules.hpp"
#include "fit/ink/threshold.hpp"
#include "fit/statistics.hpp"

namespace ifsrender::fitting {
namespace {

// White, unless the picture's own colours are very light.
Color backing_for(const Image& image) {
  const std::span<const std::uint8_t> bytes = image.bytes();
  std::uint64_t total = 0;
  std::uint64_t light = 0;
  for (std::size_t i = 0; i < bytes.size(); i += 4) {
    total += bytes[i + 3];
    if (std::min({bytes[i], bytes[i + 1], bytes[i + 2]}) > 200) light += bytes[i + 3];
  }
  return share_of(light, total) > 0.3 ? Color::from_hex(0x000000) : Color::from_hex(0xffffff);
}

Grid<Color> laid_on(Color backing, const Image& image) {
  Grid<Color> picture(image.size());
  const std::uint8_t* pixel = image.bytes().data();
  for (Color& color : picture) {
    const auto mixed = [alpha = pixel[3]](std::uint8_t over, std::uint8_t under) {
      return static_cast<std::uint8_t>((alpha * over + (255 - alpha) * under + 127) / 255);
    };
    color = {mixed(pixel[0], backing.r), mixed(pixel[1], backing.g), mixed(pixel[2], backing.b)};
    pixel += 4;
  }
  return picture;
}

bool has_clear_canvas(const Image& image, const Canvas& canvas) {
  std::vector<int> alphas;
  for (const auto [x, y] : ring_in(canvas.region)) alphas.push_back(image.get(x, y)[3]);
  return quantile(alphas, 0.3) == 0;
}

// Labels that are left in a plot are black or grey, so they show up beside a coloured figure.
void erase_grey_labels(Figure& figure) {
  const Components components(figure.ink);
  std::vector<int> tints(components.blots().size());
  std::vector<int> strengths(tints.size());
  for_each_pixel(figure.ink.region(), [&](int x, int y) {
    if (figure.ink(x, y) == 0) return;
    const auto [r, g, b] = figure.picture(x, y);
    const auto [low, high] =
        std::minmax({r - figure.background.r, g - figure.background.g, b - figure.background.b});
    tints[components.blot_at(x, y)] += high - low;
    strengths[components.blot_at(x, y)] += figure.ink(x, y);
  });
  // JPEG washes the colour out of single dots, so those do not count as grey.
  const auto is_grey = [&](std::size_t i) {
    return components.blots()[i].pixels >= 10 && share_of(tints[i], strengths[i]) < 0.1;
  };
  std::size_t grey_pixels = 0;
  for (std::size_t i = 0; i < tints.size(); ++i)
    grey_pixels += is_grey(i) ? components.blots()[i].pixels : 0;
  if (share_of(grey_pixels, components.pixels()) < 0.25) components.erase(figure.ink, is_grey);
}

// An object on a table comes with dust around it, and with highlights that look like holes.
void clean_photograph(InkGrid& ink) {
  const Components objects(ink);
  std::size_t largest = 0;
  for (const Blot& blot : objects.blots()) largest = std::max(largest, blot.pixels);
  // A photograph of a printed fractal is no solid object.
  if (share_of(largest, objects.pixels()) < 0.8) return;
  objects.erase(ink, [&](std::size_t i) { return objects.blots()[i].pixels < largest / 20; });

  InkGrid blank = negative_of(ink);
  const Components holes(blank);
  const auto is_speck = [&](std::size_t i) { return holes.blots()[i].pixels < largest / 100; };
  std::size_t speck_pixels = 0;
  for (std::size_t i = 0; i < holes.blots().size(); ++i)
    speck_pixels += is_speck(i) ? holes.blots()[i].pixels : 0;
  if (speck_pixels > largest / 6) return;
  holes.erase(blank, is_speck);
  for (std::size_t i = 0; i < ink.count(); ++i) {
    if (blank[i] == 0) ink[i] = std::max<std::uint8_t>(ink[i], 1);
  }
}

// A window's icons and buttons, a signature and a watermark all lie along the canvas's edges, and
// far from the figure.
void erase_edge_marks(InkGrid& ink, const Region& canvas) {
  const Components components(ink);
  const Region inside = padded(canvas, -std::max(canvas.rows.count(), canvas.columns.count()) / 33);
  std::optional<Region> body;
  std::size_t body_pixels = 0;
  for (const Blot& blot : components.blots()) {
    if (!inside.contains(blot.box) && blot.pixels < components.pixels() / 20) continue;
    body = body ? body->joined(blot.box) : blot.box;
    body_pixels += blot.pixels;
  }
  if (!body || share_of(body_pixels, components.pixels()) < 0.85) return;
  const Region near = padded(*body, std::max(body->rows.count(), body->columns.count()) / 10);
  components.erase(ink, [&](std::size_t i) { return !near.meets(components.blots()[i].box); });
}

void require_enough_ink(const InkGrid& ink) {
  constexpr int min_side = 8;
  const Region region = inked_region(ink);
  if (region.cells() == 0) fail("the picture is blank, so there is nothing to fit");
  if (std::max(region.rows.count(), region.columns.count()) < min_side)
    fail("the figure is less than {} pixels across, which is too small to fit", min_side);
}

}  // namespace

Figure find_figure(const Scan& scan) {
  Grid<Color> picture = laid_on(backing_for(scan.image), scan.image);
  const Canvas canvas = find_canvas(picture, scan.is_lossy);
  Separation separation = separate_ink(picture, canvas, scan.is_lossy);
  Figure figure = {.picture = std::move(picture),
                   .background = canvas.color,
                   .is_transparent = has_clear_canvas(scan.image, canvas),
                   .ink = std::move(separation.ink),
                   .is_photograph = !canvas.is_plain,
                   .is_clear = separation.is_clear};
  require_enough_ink(figure.ink);

  const bool had_rules = erase_rules(figure.ink);
  const bool had_lettering = erase_lettering(figure.ink);
  if (had_rules || had_lettering) erase_grey_labels(figure);
  erase_edge_marks(figure.ink, canvas.region);
  if (figure.is_photograph) clean_photograph(figure.ink);
  if (had_rules && inked_region(figure.ink).cells() == 0)
    fail("the picture has a frame or axes, but nothing is drawn between them");
  require_enough_ink(figure.ink);
  return figure;
}

}  // namespace ifsrender::fitting
