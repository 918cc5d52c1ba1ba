#include "codec/jpeg_writer.hpp"
#include <algorithm>
#include <string>
#include "base/fail.hpp"

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#include <stb_image_write.h>

namespace ifsrender {
namespace {

// stb ignores failed writes, and an exception must not pass through it.
void collect(void* encoded, void* bytes, int size) {
  static_cast<std::string*>(encoded)->append(static_cast<const char*>(bytes),
                                             static_cast<std::size_t>(size));
}

}  // namespace

void write_jpeg(const Image& image, const ByteSink& sink, int dpi) {
  // Above 90 stb keeps the colour at full resolution, which thin lines need.
  constexpr int quality = 95;
  std::string jpeg;
  if (stbi_write_jpg_to_func(collect, &jpeg, image.size().width, image.size().height,
                             image.format().channels, image.bytes().data(), quality) == 0) {
    fail("cannot encode a JPEG");
  }
  // The JFIF header has a unit and two densities here, which stb leaves as a bare ratio.
  constexpr std::size_t density_place = 13;
  const auto high = static_cast<char>(std::min(dpi, 0xffff) >> 8);
  const auto low = static_cast<char>(std::min(dpi, 0xffff));
  if (dpi > 0) jpeg.replace(density_place, 5, {'\1', high, low, high, low});
  sink(bytes_of(jpeg));
}

}  // namespace ifsrender
