// The searches for a recipe among a PNG's chunks: the page's, and the program's.
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include "codec/png.hpp"
#include "codec/png_chunks.hpp"
#include "codec/png_recipe.hpp"
#include "ifsrender/error.hpp"
#include "plain_png.hpp"

namespace {

// Random bytes would never have the right checksum, so they are put in a sound chunk.
void read_as_text_chunk(std::string_view type, std::string_view fields) {
  using namespace ifsrender;
  std::string png(png_signature);
  append_chunk(png, type, bytes_of(std::string(recipe_keyword) + '\0' + std::string(fields)));
  append_chunk(png, "IEND", {});
  try {
    if (!find_recipe(png)) std::abort();
  } catch (const Error&) {
    return;
  }
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  for (const char* type : {"tEXt", "zTXt", "iTXt"}) read_as_text_chunk(type, bytes);
  try {
    const auto recipe = ifsrender::web::find_plain_recipe(bytes);
    if (recipe && bytes.find(*recipe) == std::string_view::npos) std::abort();
  } catch (const ifsrender::Error&) {
    return 0;
  }
  return 0;
}
