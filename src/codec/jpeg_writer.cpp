#include "codec/stb_writer.hpp"

#include <libdeflate.h>

#include <cstdlib>
#include <memory>
#include <span>
#include <string>

#include "base/fail.hpp"
#include "codec/png.hpp"

namespace ifsrender {
namespace {

unsigned char* compress(unsigned char* data, int size, int* compressed_size, int /*quality*/) {
  thread_local const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)>
      compressor(libdeflate_alloc_compressor(1), libdeflate_free_compressor);
  if (!compressor) return nullptr;
  const auto bytes = static_cast<std::size_t>(size);
  const std::size_t room = libdeflate_zlib_compress_bound(compressor.get(), bytes);
  auto* const out = static_cast<unsigned char*>(std::malloc(room));
  if (out == nullptr) return nullptr;
  *compressed_size =
      static_cast<int>(libdeflate_zlib_compress(compressor.get(), data, bytes, out, room));
  return out;
}

}  // namespace
}  // namespace ifsrender

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
// stb copies the picture before compressing it, and on small pages the faults cost more than the
// copy.
#define STBIW_MALLOC ifsrender::allocate_uninitialized
#define STBIW_REALLOC std::realloc
#define STBIW_FREE std::free
#define STBIW_ZLIB_COMPRESS ifsrender::compress
#define STBIW_CRC32(data, size) libdeflate_crc32(0, data, size)
#include <stb_image_write.h>

namespace ifsrender {
namespace {

// stb ignores failed writes, and an exception must not pass through it.
void collect(void* encoded, void* bytes, int size) {
  static_cast<std::string*>(encoded)->append(static_cast<const char*>(bytes),
                                             static_cast<std::size_t>(size));
}

std::string big_endian(std::size_t number) {
  return {static_cast<char>(number >> 24), static_cast<char>(number >> 16),
          static_cast<char>(number >> 8), static_cast<char>(number)};
}

std::string recipe_chunk(std::string_view recipe) {
  const std::string body = "tEXt" + std::string(recipe_keyword) + '\0' + std::string(recipe);
  return big_endian(body.size() - 4) + body +
         big_endian(libdeflate_crc32(0, body.data(), body.size()));
}

}  // namespace

void write_whole_png(const Image& image, std::string_view recipe, const ByteSink& sink) {
  // A flat background and a few hundred colours compress best, and fastest, unfiltered.
  [[maybe_unused]] static const int filter = stbi_write_force_png_filter = 0;
  // This returns the buffer itself, which the forms with a callback or a file would have copied.
  int size = 0;
  const std::unique_ptr<unsigned char, decltype(&std::free)> bytes(
      stbi_write_png_to_mem(image.bytes().data(), 0, image.size().width, image.size().height,
                            image.format().channels, &size),
      std::free);
  if (!bytes) throw std::bad_alloc();
  const std::span png(bytes.get(), static_cast<std::size_t>(size));
  constexpr std::size_t signature_and_header = 33;
  sink(png.first(signature_and_header));
  if (!recipe.empty()) sink(bytes_of(recipe_chunk(recipe)));
  sink(png.subspan(signature_and_header));
}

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
