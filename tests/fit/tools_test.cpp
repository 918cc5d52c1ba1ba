// The mathematics under the fit, each part against its definition.
#include <algorithm>
#include <climits>
#include <numeric>
#include "base/random.hpp"
#include "fit/blur.hpp"
#include "fit/distance_transform.hpp"
#include "fit/least_squares.hpp"
#include "fit/polish/tone_curve.hpp"
#include "support/catch.hpp"

namespace ifsrender::testing {
namespace {

using namespace fitting;

TEST_CASE("the distance transform is within a tenth of a pixel of a full search") {
  Random random(1);
  InkGrid ink({50, 40});
  for (std::uint8_t& pixel : ink) pixel = random.chance(0.01) ? 1 : 0;
  const Grid<std::int32_t> nearest = find_nearest_ink(ink);
  double worst = 0;
  for_each_pixel(ink.region(), [&](int x, int y) {
    int least = INT_MAX;
    for_each_pixel(ink.region(), [&](int i, int j) {
      if (ink(i, j) != 0) least = std::min(least, (i - x) * (i - x) + (j - y) * (j - y));
    });
    worst = std::max(
        worst, std::abs(std::sqrt(squared_distance_to(nearest(x, y), x, y)) - std::sqrt(least)));
  });
  CHECK(worst < 0.1);
}

TEST_CASE("a blur keeps the mass, and has the variance that was asked for") {
  const double deviation = GENERATE(0.3, 1.0, 7.0);
  Grid<float> point({101, 101});
  point(50, 50) = 1;
  const Grid<float> spread = blurred(point, deviation);
  double mass = 0;
  double variance = 0;
  for_each_pixel(spread.region(), [&](int x, int y) {
    mass += spread(x, y);
    variance += 0.5 * spread(x, y) * ((x - 50) * (x - 50) + (y - 50) * (y - 50));
  });
  CHECK_NEAR(mass, 1, 1e-5);
  CHECK_NEAR(std::sqrt(variance), deviation, 1e-3);
}

TEST_CASE("both solvers find the unknowns that made a map's equations") {
  const std::array<double, 6> unknowns = {0.5, -2, 3, 1, 0.25, -1};
  Random random(1);
  NormalEquations equations(6);
  for (int i = 0; i < 30; ++i) {
    const std::array<double, 4> numbers = {random.unit(), random.unit(), random.signed_unit(),
                                           random.signed_unit()};
    const auto [x, y, u, v] = numbers;
    const std::array<double, 6> row = {u * x, u * y, u, v * x, v * y, v};
    equations.add(row, std::inner_product(row.begin(), row.end(), unknowns.begin(), 0.0));
  }
  const auto block = [&](std::size_t i, std::size_t j) {
    return SymmetricBlock{equations.at(i, j),         equations.at(i + 1, j),
                          equations.at(i + 2, j),     equations.at(i + 1, j + 1),
                          equations.at(i + 2, j + 1), equations.at(i + 2, j + 2)};
  };
  std::array<double, 6> right_side = {};
  for (std::size_t i = 0; i < 6; ++i) right_side[i] = equations.right_side(i);
  for (std::size_t i = 0; i < 6; ++i) {
    CHECK_NEAR(equations.solve()[i], unknowns[i], 1e-9);
    CHECK_NEAR(solve_blocks(block(0, 0), block(3, 0), block(3, 3), right_side)[i], unknowns[i],
               1e-9);
  }
}

TEST_CASE("a tone curve pools the counts whose brightness is out of order") {
  Grid<float> counts({5, 1});
  Grid<float> brightness({5, 1});
  std::ranges::copy(std::array{0.0F, 1.0F, 4.0F, 16.0F, 64.0F}, counts.begin());
  std::ranges::copy(std::array{0.5F, 0.25F, 0.75F, 0.5F, 1.0F}, brightness.begin());
  const ToneCurve curve(counts, brightness, 0);
  for (float& count : counts) count = curve(count);
  CHECK(std::ranges::equal(counts, std::array{0.0F, 0.25F, 0.625F, 0.625F, 1.0F}));
}

}  // namespace
}  // namespace ifsrender::testing
