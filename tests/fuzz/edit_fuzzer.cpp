// Any bytes as --set assignments, between spaces, on each kind of preset.
#include <array>
#include "ifsrender/error.hpp"
#include "support/systems.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace ifsrender;
  constexpr std::array presets = {"fern", "square-no-repeat", "tree", "tree-infinite", "spiral"};
  try {
    testing::exercise(testing::document_of(presets[size % presets.size()], {bytes, size}));
  } catch (const Error&) {
    return 0;
  }
  return 0;
}
