#include "model/bounds.hpp"
#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <vector>
#include "base/format.hpp"
#include "geometry/trimmed_box.hpp"
#include "model/orbit.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

TEST_CASE("a trimmed box ends at the ranks that sorting gives") {
  Random random(1);
  for (const std::size_t count : {1, 2, 17, 249, 250, 1024, 8192, 20'011}) {
    // The ys have a long tail, and the xs many ties.
    std::vector<Point> points(count);
    for (Point& p : points) p = {std::floor(300 * random.unit()), 1 / random.signed_unit()};
    const auto span_along = [&](double Point::*axis) {
      std::vector<double> sorted(count);
      std::ranges::transform(points, sorted.begin(), axis);
      std::ranges::sort(sorted);
      const double low = sorted[count / 250];
      const double high = sorted[count - 1 - count / 250];
      return Point{std::max(sorted[count / 2000], low - (high - low) / 5),
                   std::min(sorted[count - 1 - count / 2000], high + (high - low) / 5)};
    };
    const Box body = trimmed_box(points).value();
    CHECK(Point{body.xmin, body.xmax} == span_along(&Point::x));
    CHECK(Point{body.ymin, body.ymax} == span_along(&Point::y));

    for (const double bad : {std::numeric_limits<double>::infinity(), std::nan("")}) {
      points[count / 2].y = bad;
      CHECK(!trimmed_box(points));
    }
  }
}

TEST_CASE("an orbit's drawn points are those of its steps") {
  for (const char* input :
       {"fern", "square-no-repeat", "tree",
        R"({"maps": [[0.5, 0, 0, 0.5, 0, 0], [0, 1, 0.3, 0, 1, 1]], "final": [1, 2, 3, 4, 5, 6]})",
        R"({"maps": [{"scale": 0.5}, {"scale": 0.5, "offset": [1, 1], "opacity": 0.3}]})"}) {
    const Attractor attractor = scene_of(input).attractor;
    for (const std::size_t stride : {1, 3}) {
      Orbit quick(attractor.system, attractor.chain, 5);
      Orbit plain = quick;
      std::vector<Point> expected;
      for (std::size_t i = 1; i <= 3001 * stride; ++i) {
        const Orbit::Step step = plain.next();
        if (i % stride == 0 && step.drawn) expected.push_back(step.point);
      }
      CHECK(std::ranges::equal(quick.drawn_points(3001, stride), expected));
      CHECK(quick.next().point == plain.next().point);
    }
  }
}

TEST_CASE("two shears that each settle have no hull once they expand in turn") {
  const auto has_hull = [](double shear) {
    const std::string maps = format_text(
        R"({{"maps": [[0.5, {0}, 0, 0.5, 0, 1], [0.5, 0, {0}, 0.5, 1, 0], [0, 0, 0, 0, 0, 0]]}})",
        shear);
    return find_hulls(scene_of(maps).attractor.graph).has_value();
  };
  // The larger eigenvalue of their product is 1 where the shear is 3/4.
  CHECK(!has_hull(0.76));
  CHECK(has_hull(0.74));
}

TEST_CASE("the exponent of maps that stretch the axes is bounded from above") {
  // Each axis has the mean logarithm of its factors, and the exponent is the larger.
  for (const double small : {0.1, 0.3, 0.5, 0.7, 0.8}) {
    const std::string maps =
        format_text(R"({{"maps": [[1.2, 0, 0, {0}, 0, 1, 1], [{0}, 0, 0, 1.2, 1, 0, 1]]}})", small);
    const double exact = std::log(1.2 * small) / 2;
    const double exponent = scene_of(maps).attractor.contraction.exponent;
    // A bound below -0.07 is low enough, and is not refined.
    CHECK(exponent < std::max(exact + 0.1, -0.07));
    CHECK(exponent > exact - 0.01);
  }
}
