#include "fit/ink/lettering.hpp"
#include <algorithm>
#include <cstdlib>
#include <vector>
#include "fit/ink/components.hpp"
#include "fit/statistics.hpp"

namespace ifsrender::fitting {
namespace {

struct TextLine {
  Region box;
  std::vector<Blot> glyphs;

  std::size_t pixels() const {
    std::size_t total = 0;
    for (const Blot& glyph : glyphs) total += glyph.pixels;
    return total;
  }
  /// Far enough out to take in dots, accents and punctuation.
  Region surroundings() const {
    const int height = box.rows.count();
    return {padded(box, height / 3 + 1).rows, padded(box, height).columns};
  }
};

// Small letters run together, so a glyph may be a whole word.
bool may_be_glyph(const Blot& blot, Size picture) {
  const int max_height = std::max(picture.width, picture.height) / 9;
  return blot.height() >= 5 && blot.height() <= max_height && blot.width() <= 10 * blot.height() &&
         share_of(blot.pixels, blot.box.cells()) > 0.15;
}

bool continues(const TextLine& line, const Blot& glyph) {
  const Blot& last = line.glyphs.back();
  const int shorter = std::min(last.height(), glyph.height());
  const int taller = std::max(last.height(), glyph.height());
  const int shared = std::min(last.box.rows.bottom, glyph.box.rows.bottom) -
                     std::max(last.box.rows.top, glyph.box.rows.top);
  const int gap = glyph.box.columns.left - line.box.columns.right;
  return 5 * shared >= 3 * shorter && taller <= 2 * shorter && 2 * gap <= 3 * taller &&
         2 * gap >= -shorter;
}

std::vector<TextLine> chain_glyphs(const Components& components, Size picture) {
  std::vector<Blot> glyphs = components.blots();
  std::erase_if(glyphs, [&](const Blot& blot) { return !may_be_glyph(blot, picture); });
  std::stable_sort(glyphs.begin(), glyphs.end(), [](const Blot& p, const Blot& q) {
    return p.box.columns.left < q.box.columns.left;
  });
  std::vector<TextLine> lines;
  // A plot of large dots has thousands of such blots, and they are not text.
  constexpr std::size_t max_lines = 2000;
  for (const Blot& glyph : glyphs) {
    const auto line = std::find_if(lines.rbegin(), lines.rend(),
                                   [&](const TextLine& other) { return continues(other, glyph); });
    if (line != lines.rend()) {
      line->box = line->box.joined(glyph.box);
      line->glyphs.push_back(glyph);
    } else if (lines.size() < max_lines) {
      lines.push_back({glyph.box, {glyph}});
    }
  }
  return lines;
}

// The most strokes that any row of the box crosses.
int count_strokes(const InkGrid& ink, const Region& box) {
  int strongest = 0;
  for_each_pixel(box, [&](int x, int y) { strongest = std::max<int>(strongest, ink(x, y)); });
  const auto is_stroke = [&](int x, int y) { return 2 * ink.get(x, y) > strongest; };
  int most = 0;
  for (int y = box.rows.top; y < box.rows.bottom; ++y) {
    int strokes = 0;
    for (int x = box.columns.left; x < box.columns.right; ++x)
      strokes += is_stroke(x, y) && !is_stroke(x - 1, y) ? 1 : 0;
    most = std::max(most, strokes);
  }
  return most;
}

bool looks_like_text(const TextLine& line, const InkGrid& ink) {
  const int height = line.box.rows.count();
  if (line.glyphs.size() < 2 || line.box.columns.count() < 2 * height) return false;
  if (count_strokes(ink, line.box) < std::max(4, line.box.columns.count() / height)) return false;
  std::vector<int> bottoms;
  std::vector<std::size_t> sizes;
  for (const Blot& glyph : line.glyphs) {
    bottoms.push_back(glyph.box.rows.bottom);
    sizes.push_back(glyph.pixels);
  }
  const int baseline = quantile(bottoms, 0.4);
  const auto standing = std::count_if(bottoms.begin(), bottoms.end(), [&](int bottom) {
    return std::abs(bottom - baseline) <= 1 + height / 12;
  });
  const bool is_varied = share_of(quantile(sizes, 0), quantile(sizes, 1)) < 0.85;
  return is_varied && (share_of(standing, bottoms.size()) > 0.55 || bottoms.size() == 2);
}

// Other lines of text may be near, but little else.
bool stands_alone(const TextLine& line, const std::vector<TextLine>& lines, const InkGrid& ink) {
  std::vector<Region> boxes;
  for (const TextLine& other : lines) {
    if (other.box.meets(line.surroundings())) boxes.push_back(other.box);
  }
  std::size_t foreign = 0;
  for_each_pixel(line.surroundings(), [&](int x, int y) {
    const auto holds_pixel = [&](const Region& box) { return box.contains(one_pixel(x, y)); };
    if (ink.get(x, y) != 0 && std::none_of(boxes.begin(), boxes.end(), holds_pixel)) ++foreign;
  });
  return share_of(foreign, line.pixels()) < 0.2;
}

}  // namespace

bool erase_lettering(InkGrid& ink) {
  const Components components(ink);
  std::vector<TextLine> lines = chain_glyphs(components, ink.size());
  std::size_t glyph_pixels = 0;
  for (const TextLine& line : lines) glyph_pixels += line.pixels();
  std::erase_if(lines, [&](const TextLine& line) { return !looks_like_text(line, ink); });
  std::vector<Region> places;
  std::size_t text_pixels = 0;
  for (const TextLine& line : lines) {
    if (!stands_alone(line, lines, ink)) continue;
    places.push_back(line.surroundings());
    text_pixels += line.pixels();
  }
  // A figure that is itself made of such blots has rows of them by chance.
  const std::size_t figure_pixels = components.pixels() - text_pixels;
  if (share_of(glyph_pixels - text_pixels, figure_pixels) > 0.5) return false;
  if (share_of(text_pixels, components.pixels()) > 0.6) return false;
  return components.erase(ink, [&](std::size_t i) {
    return std::any_of(places.begin(), places.end(), [&](const Region& place) {
      return place.contains(components.blots()[i].box);
    });
  });
}

}  // namespace ifsrender::fitting
