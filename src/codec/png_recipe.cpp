#include "codec/png_recipe.hpp"
#include <zlib.h>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "codec/compression.hpp"
#include "codec/png.hpp"
#include "codec/png_chunks.hpp"
#include "os/memory.hpp"

namespace ifsrender {
namespace {

[[noreturn]] void refuse_long_recipe() {
  fail("the PNG's recipe is past the limit of {} MiB", limits::text_bytes >> 20);
}

std::string expand_recipe(std::string_view compressed) {
  Buffer<char> text(limits::text_bytes, Fill::anything);
  auto length = static_cast<uLongf>(limits::text_bytes);
  const int status = uncompress(reinterpret_cast<Bytef*>(text.span().data()), &length,
                                bytes_of(compressed).data(), static_cast<uLong>(compressed.size()));
  if (status == Z_BUF_ERROR) refuse_long_recipe();
  if (status != Z_OK) fail("the PNG is damaged: its recipe cannot be decompressed");
  return {text.span().data(), length};
}

// What follows the next zero byte, which ends each field of a text chunk.
std::string_view after_zero(std::string_view fields) {
  const std::size_t zero = fields.find('\0');
  if (zero == std::string_view::npos) fail("the PNG is damaged: its recipe's chunk is incomplete");
  return fields.substr(zero + 1);
}

std::string text_of(const PngChunk& chunk) {
  std::string_view rest = after_zero(chunk.data());
  bool is_compressed = chunk.type() == "zTXt";
  if (chunk.type() == "iTXt") {
    is_compressed = rest.starts_with('\1');
    if (!rest.empty()) rest.remove_prefix(1);
  }
  // The only method of compression is number zero.
  if (chunk.type() != "tEXt") rest = after_zero(rest);
  // The language and the keyword's translation.
  if (chunk.type() == "iTXt") rest = after_zero(after_zero(rest));
  if (rest.size() > limits::text_bytes) refuse_long_recipe();
  return is_compressed ? expand_recipe(rest) : std::string(rest);
}

bool holds_recipe(const PngChunk& chunk) {
  return (chunk.type() == "tEXt" || chunk.type() == "zTXt" || chunk.type() == "iTXt") &&
         chunk.data().starts_with(std::string(recipe_keyword) + '\0') &&
         crc32_of(bytes_of(chunk.type_and_data)) == chunk.checksum;
}

}  // namespace

std::optional<std::string> find_recipe(std::string_view png) {
  std::optional<std::string> recipe;
  for_each_chunk(png, [&](const PngChunk& chunk) {
    if (!recipe && holds_recipe(chunk)) recipe = text_of(chunk);
  });
  // Some writers end their text with a zero byte.
  if (recipe) recipe = recipe->substr(0, recipe->find('\0'));
  return recipe;
}

}  // namespace ifsrender
