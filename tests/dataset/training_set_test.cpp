#include "dataset/training_set.hpp"
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>
#include "dataset/shuffle.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

TEST_CASE("a shuffle takes each place once, and few stay where they were") {
  for (const std::uint64_t count : {1, 2, 3, 64, 65, 1000}) {
    std::vector<std::uint64_t> taken;
    int unmoved = 0;
    for (std::uint64_t place = 0; place < count; ++place)
      unmoved += taken.emplace_back(shuffled(place, count, 7)) == place ? 1 : 0;
    std::vector<std::uint64_t> all(count);
    std::iota(all.begin(), all.end(), 0);
    std::ranges::sort(taken);
    CHECK(taken == all);
    CHECK(unmoved < 7);
  }
}

TEST_CASE(
    "no grey training picture is nearly blank, and FractalDB's keep their border and levels") {
  for (const DatasetStyle style : {DatasetStyle::plain, DatasetStyle::fractaldb}) {
    DatasetOptions options;
    options.style = style;
    options.classes = 4;
    options.per_class = 25;
    const TrainingSet set(options, {}, {});
    for (std::uint64_t index = 0; index < set.size(Split::train); ++index) {
      const Image image = set.draw(set.at(Split::train, index));
      const auto inked = std::ssize(image.bytes()) - std::ranges::count(image.bytes(), 0);
      CHECK(100 * inked >= image.size().pixels());
      if (style == DatasetStyle::plain) continue;
      CHECK(std::ranges::count(image.bytes(), 127) == inked);
      CHECK(std::ranges::count(image.row(3), 0) == 362);
    }
  }
}

TEST_CASE("the split, the epoch and the instance each give another picture") {
  DatasetOptions options;
  options.classes = 1;
  const TrainingSet set(options, {}, {});
  const Image first = set.draw({Split::train, 0, 0});
  CHECK(same_pixels(first, set.draw({Split::train, 0, 0})));
  CHECK(!same_pixels(first, set.draw({Split::val, 0, 0})));
  CHECK(!same_pixels(first, set.draw({Split::train, 0, 1})));
  CHECK(!same_pixels(first, set.draw({Split::train, 0, 0, 1})));
}

// The authors' code passes 2.3% of its candidates, with a median fill of 0.217.
TEST_CASE("FractalDB's test passes the share of systems that theirs does") {
  Random random(1);
  std::vector<double> fills;
  for (int tried = 0; tried < 3000; ++tried) {
    if (const auto fill =
            fractaldb_fill(fractaldb_candidate(random), random.bits(), choose_kernels()))
      fills.push_back(*fill);
  }
  CHECK_NEAR(static_cast<double>(fills.size()), 69, 25);
  std::ranges::sort(fills);
  CHECK_NEAR(fills[fills.size() / 2], 0.217, 0.015);
}

}  // namespace
}  // namespace ifsrender::testing
