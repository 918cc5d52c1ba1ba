// The page's search for a recipe among a PNG's chunks.
#include <cstdint>
#include <cstdlib>
#include <string_view>
#include "ifsrender/error.hpp"
#include "plain_png.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    const auto recipe = ifsrender::web::find_plain_recipe(bytes);
    if (recipe && bytes.find(*recipe) == std::string_view::npos) std::abort();
  } catch (const ifsrender::Error&) {
    return 0;
  }
  return 0;
}
