#include "plain_png.hpp"
#include "base/fail.hpp"
#include "codec/png.hpp"
#include "codec/png_chunks.hpp"

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#include <stb_image_write.h>

namespace ifsrender::web {
namespace {

// A chunk is its length, its type, its data, and the checksum of those two.
constexpr std::size_t word = 4;

std::string checksum_of(std::string bytes) {
  return big_endian(
      stbiw__crc32(reinterpret_cast<unsigned char*>(bytes.data()), static_cast<int>(bytes.size())));
}

std::string recipe_start() { return "tEXt" + std::string(recipe_keyword) + '\0'; }

}  // namespace

std::string encode_plain_png(const Image& image, const PngMetadata& metadata) {
  std::string png;
  const auto collect = [](void* text, void* bytes, int size) {
    static_cast<std::string*>(text)->append(static_cast<const char*>(bytes),
                                            static_cast<std::size_t>(size));
  };
  stbi_write_force_png_filter = 0;
  if (stbi_write_png_to_func(collect, &png, image.size().width, image.size().height,
                             image.format().channels, image.bytes().data(), 0) == 0)
    fail("cannot encode a PNG");
  constexpr std::size_t header_end = png_signature.size() + 3 * word + 13;
  const auto insert = [&](const std::string& chunk) {
    png.insert(header_end, big_endian(chunk.size() - word) + chunk + checksum_of(chunk));
  };
  if (!metadata.recipe.empty()) insert(recipe_start() + metadata.recipe);
  if (metadata.dpi > 0) insert("pHYs" + resolution_chunk_data(metadata.dpi));
  insert({"sRGB\0", 5});
  return png;
}

std::optional<std::string> find_plain_recipe(std::string_view png) {
  std::optional<std::string> recipe;
  for_each_chunk(png, [&](const PngChunk& chunk) {
    if (big_endian(chunk.checksum) != checksum_of(std::string(chunk.type_and_data)))
      fail("the PNG is damaged: a chunk's checksum is wrong");
    if (!recipe && chunk.type_and_data.starts_with(recipe_start()))
      recipe = chunk.type_and_data.substr(recipe_start().size());
  });
  return recipe;
}

}  // namespace ifsrender::web
