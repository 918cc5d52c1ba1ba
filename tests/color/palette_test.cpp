#include "color/palette.hpp"
#include "support/catch.hpp"

using namespace ifsrender;

TEST_CASE("each named palette but the rainbow rises in lightness") {
  for (const std::string_view name : palette_names()) {
    const Palette palette = parse_palette(name);
    if (!palette.has_faint_ends()) continue;
    for (int i = 0; i < 20; ++i)
      CHECK(palette.at(i / 20.0).luminance() < palette.at((i + 1) / 20.0).luminance());
  }
}
