#include "overlay/font.hpp"
#include <algorithm>
#include <cmath>
#include "base/fail.hpp"
#include "base/words.hpp"

#define STB_TRUETYPE_IMPLEMENTATION
#define STBTT_STATIC
#include <stb_truetype.h>

namespace ifsrender {
namespace {

struct Glyph {
  int index;
  /// From the start of the line, in the font's units.
  int position;
};

struct Line {
  std::vector<Glyph> glyphs;
  int width = 0;
};

Line lay_out(const stbtt_fontinfo& font, std::string_view text) {
  Line line;
  while (!text.empty()) {
    const int index = stbtt_FindGlyphIndex(&font, static_cast<int>(take_character(text)));
    if (!line.glyphs.empty()) {
      line.width += stbtt_GetGlyphKernAdvance(&font, line.glyphs.back().index, index);
    }
    line.glyphs.push_back({index, line.width});
    int advance = 0;
    stbtt_GetGlyphHMetrics(&font, index, &advance, nullptr);
    line.width += advance;
  }
  return line;
}

void draw_glyph(const stbtt_fontinfo& font, int index, float scale, float x, int baseline,
                int width, Rows rows, std::vector<std::uint8_t>& mask) {
  const float shift = x - std::floor(x);
  int left = 0;
  int top = 0;
  int right = 0;
  int bottom = 0;
  stbtt_GetGlyphBitmapBoxSubpixel(&font, index, scale, scale, shift, 0, &left, &top, &right,
                                  &bottom);
  const Size size = {right - left, bottom - top};
  if (size.pixels() == 0 || !rows.meets({baseline + top, baseline + bottom})) return;
  std::vector<std::uint8_t> bitmap(static_cast<std::size_t>(size.pixels()));
  stbtt_MakeGlyphBitmapSubpixel(&font, bitmap.data(), size.width, size.height, size.width, scale,
                                scale, shift, 0, index);
  left += static_cast<int>(std::floor(x));
  top += baseline;
  for (int row = std::max(top, rows.top); row < std::min(top + size.height, rows.bottom); ++row) {
    for (int column = std::max(left, 0); column < std::min(left + size.width, width); ++column) {
      const int coverage =
          bitmap[static_cast<std::size_t>((row - top) * size.width + column - left)];
      std::uint8_t& cell =
          mask[static_cast<std::size_t>(std::int64_t{row - rows.top} * width + column)];
      cell = static_cast<std::uint8_t>(std::min(255, cell + coverage));
    }
  }
}

stbtt_fontinfo open_font() {
  stbtt_fontinfo font;
  if (stbtt_InitFont(&font, font_file(), 0) == 0) fail("the built-in font is damaged");
  return font;
}

// The share of a box's width that text may take.
constexpr float widest = 0.94F;

float scale_for(const stbtt_fontinfo& font, const Line& line, Size box, float height) {
  return std::min(
      stbtt_ScaleForPixelHeight(&font, height),
      widest * static_cast<float>(box.width) / static_cast<float>(std::max(line.width, 1)));
}

int baseline_for(const stbtt_fontinfo& font, float scale, Size box) {
  int ascent = 0;
  int descent = 0;
  stbtt_GetFontVMetrics(&font, &ascent, &descent, nullptr);
  return (box.height + static_cast<int>(scale * static_cast<float>(ascent + descent))) / 2;
}

}  // namespace

double width_for(std::string_view text, float height) {
  const stbtt_fontinfo font = open_font();
  return stbtt_ScaleForPixelHeight(&font, height) * static_cast<float>(lay_out(font, text).width) /
         widest;
}

Setting setting_of(std::string_view text, Size box, float height) {
  const stbtt_fontinfo font = open_font();
  const float scale = scale_for(font, lay_out(font, text), box, height);
  return {scale / stbtt_ScaleForMappingEmToPixels(&font, 1), baseline_for(font, scale, box)};
}

std::vector<std::uint8_t> text_mask(std::string_view text, Size box, float height, Rows rows) {
  const stbtt_fontinfo font = open_font();
  const Line line = lay_out(font, text);
  const float scale = scale_for(font, line, box, height);
  const float left =
      (static_cast<float>(box.width) - scale * static_cast<float>(std::max(line.width, 1))) / 2;
  const int baseline = baseline_for(font, scale, box);

  std::vector<std::uint8_t> mask(static_cast<std::size_t>(Size{box.width, rows.count()}.pixels()));
  if (mask.empty()) return mask;
  for (const Glyph& glyph : line.glyphs) {
    draw_glyph(font, glyph.index, scale, left + scale * static_cast<float>(glyph.position),
               baseline, box.width, rows, mask);
  }
  return mask;
}

}  // namespace ifsrender
