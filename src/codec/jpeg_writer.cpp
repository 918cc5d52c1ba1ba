#include "codec/jpeg_writer.hpp"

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

void write_jpeg(const Image& image, const ByteSink& sink) {
  // Above 90 stb keeps the colour at full resolution, which thin lines need.
  constexpr int quality = 95;
  std::string jpeg;
  if (stbi_write_jpg_to_func(collect, &jpeg, image.size().width, image.size().height,
                             image.format().channels, image.bytes().data(), quality) == 0) {
    fail("cannot encode a JPEG");
  }
  sink(bytes_of(jpeg));
}

}  // namespace ifsrender
