#include "sample/stratified/hilbert.hpp"
#include "support/catch.hpp"

using namespace ifsrender;

TEST_CASE("the Hilbert order steps from each cell to a neighbour") {
  std::vector<Point> points;
  for (int y = 0; y < 64; ++y) {
    for (int x = 0; x < 64; ++x) points.push_back({x + 0.5, y + 0.5});
  }
  const std::vector<std::uint32_t> order = hilbert_order(points, {0, 64, 0, 64});
  double path = 0;
  for (std::size_t i = 1; i < order.size(); ++i)
    path += length(points[order[i]] - points[order[i - 1]]);
  CHECK(path == 64 * 64 - 1);
}
