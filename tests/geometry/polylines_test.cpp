#include "geometry/polylines.hpp"
#include <algorithm>
#include <map>
#include "base/random.hpp"
#include "geometry/clipping.hpp"
#include "support/catch.hpp"

namespace ifsrender {
namespace {

TEST_CASE("joined lines use each segment once, with as few ends as Euler's theorem allows") {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const auto any_point = [&] {
      return Point{std::floor(4 * random.unit()), std::floor(3 * random.unit())};
    };
    std::vector<Outline> segments;
    std::map<Point, int> degrees;
    for (int i = 0; i <= trial % 30; ++i) {
      std::ranges::sort(segments.emplace_back(Outline{any_point(), any_point()}));
      for (const Point end : segments.back()) ++degrees[end];
    }
    std::vector<Outline> used;
    int ends = 0;
    for (const std::vector<Point>& line : join_segments(segments)) {
      ends += line.front() == line.back() ? 0 : 2;
      for (std::size_t i = 1; i < line.size(); ++i)
        used.push_back({std::min(line[i - 1], line[i]), std::max(line[i - 1], line[i])});
    }
    CHECK(std::is_permutation(used.begin(), used.end(), segments.begin(), segments.end()));
    CHECK(ends ==
          std::ranges::count_if(degrees, [](const auto& point) { return point.second % 2 == 1; }));
  }
}

TEST_CASE("clipping keeps just the part inside the box, however large the outline") {
  const Box box = {0, 2, 0, 2};
  CHECK_NEAR(area(clipped({{1, 1}, {1e15, 1}, {1e15, 1e15}}, box)), 0.5, 1e-12);
  CHECK(clipped({{-1, 1}, {5, 1}}, box) == Outline{{0, 1}, {2, 1}});
  CHECK(clipped({{3, 3}, {4, 3}, {4, 4}}, box).empty());
}

}  // namespace
}  // namespace ifsrender
