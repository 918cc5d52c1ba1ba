// Any bytes as a palette file: it is refused, or a recipe can hold its colours.
#include <cstdlib>
#include <string_view>
#include "color/palette.hpp"
#include "ifsrender/error.hpp"
#include "import/palette_reader.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace ifsrender;
  Palette palette;
  try {
    palette.stops = read_palette({bytes, size}, "input.map");
  } catch (const Error&) {
    return 0;
  }
  if (palette.stops.size() > 1 && parse_palette(format_palette(palette)).stops != palette.stops)
    std::abort();
  return 0;
}
