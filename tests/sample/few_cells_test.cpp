#include <vector>
#include "base/random.hpp"
#include "sample/kernels.hpp"
#include "support/catch.hpp"

namespace ifsrender {
namespace {

TEST_CASE("a few cells are counted in registers just as by increments") {
  Random random(3);
  for (const Kernels& kernels : available_kernels()) {
    for (std::size_t cells = 1; cells <= kernels.max_few_cells(); ++cells) {
      // With one cell, the longest run fills each lane's byte as far as it can be filled.
      const std::size_t count = cells == 1 ? max_few_cell_indices : below(2000, random.bits());
      std::vector<std::uint32_t> indices(count + Run::overrun);
      std::vector<std::uint32_t> expected(cells + 3, 9);
      std::vector<std::uint32_t> counts = expected;
      for (std::size_t i = 0; i < count; ++i) ++expected[indices[i] = below(cells, random.bits())];
      kernels.count_few_cells({indices.data(), count}, cells, counts.data());
      REQUIRE(counts == expected);
    }
  }
}

}  // namespace
}  // namespace ifsrender
