// Large pictures are painted in tiles, with sums under the pen, and that changes no pixel.
#include "base/format.hpp"
#include "image/paper.hpp"
#include "render/pen_sums.hpp"
#include "render/tiling.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

TEST_CASE("a picture has the same pixels however small its tiles are") {
  for (const char* input : {"fern", "pentagon", "tree"}) {
    for (const char* settings :
         {"quality=standard", "quality=standard dot=5", "quality=standard supersample=2 dot=2",
          "quality=fine", "quality=fine dot=4.4 background=none depth=16",
          "quality=fine zoom=3 levels=40,9", "quality=fine title=T annotate=axes"}) {
      INFO(input << " " << settings);
      const Scene scene = scene_of(input, format_text("size=131x97 samples=2e5 {}", settings));
      const Image whole = image_of(scene);
      for (const std::size_t bytes : {20'000, 400'000})
        CHECK(same_pixels(whole, image_of(scene, {.threads = 2, .whole_picture_bytes = bytes})));
    }
  }
}

TEST_CASE(
    "thin strips are made taller and cut into tiles, unless that would repeat too much work") {
  const auto tiling_of = [](const std::string& settings) {
    const Scene scene = scene_of("pentagon", "size=12000x6000 " + settings);
    const Sampling sampling(scene.attractor, scene.options,
                            choose_window(scene.attractor, scene.options, scene.options.size));
    return choose_tiling(sampling, *make_sampler(sampling), {13, 3, {}}, {});
  };
  const Tiling tiling = tiling_of("");
  CHECK(tiling.strips.front().count() % 39 == 0);
  CHECK(tiling.tiles.back().right == 12000);
  CHECK_NEAR(1.0 * tiling.tiles.front().count() / tiling.strips.front().count(), 1, 0.3);
  CHECK(tiling_of("method=orbit").tiles.size() == 1);
  // These maps shrink so little that each leaf covers much of the picture.
  CHECK(tiling_of("polygon.ratio=0.93 samples=1e9").tiles.size() == 1);
}

template <class Cell>
std::uint64_t count_under_pen(const Pen& pen, const Plane<Cell>& plane, int x, int y) {
  std::uint64_t sum = 0;
  for (int row = 0; row < pen.width; ++row) {
    for (int column = pen.inset(row); column < pen.width - pen.inset(row); ++column) {
      const int from_x = x + column - pen.width / 2;
      const int from_y = y + row - pen.width / 2;
      if (from_x >= 0 && from_x < plane.width() && plane.rows().meets({from_y, from_y + 1}))
        sum += count_of(plane.row(from_y)[from_x]);
    }
  }
  return sum;
}

TEMPLATE_TEST_CASE("the pen's sums are those of the cells under a disc", "", std::uint32_t,
                   std::uint64_t, Tally) {
  Random random(5);
  Plane<TestType> plane(150, {10, 30});
  for (int dot = 0; dot < 25; ++dot)
    plane.row(10 + below(20, random.bits()))[below(150, random.bits())] +=
        hits<TestType>(1 + dot, {1, 0, 0});
  plane.row(10).front() = plane.row(29).back() = hits<TestType>(7, {});
  Pen pen;
  pen.width = GENERATE(2, 3, 8, 21);
  for (const Kernels& kernels : available_kernels()) {
    PenSums sums(pen, plane, 8, kernels);
    for (int y = 8; y < 32; ++y) {
      const auto [first, cells] = sums.next_row();
      Counts found(150);
      Counts expected(150);
      for (std::size_t i = 0; i < cells.size(); ++i) found.at(first + i) = count_of(cells[i]);
      for (int x = 0; x < 150; ++x) expected[x] = count_under_pen(pen, plane, x, y);
      REQUIRE(found == expected);
    }
  }
}

TEST_CASE("a row of inks is painted exactly as each would be alone") {
  Random random(2);
  std::vector<Ink> inks;
  std::vector<std::uint32_t> columns;
  for (std::uint32_t x = 0; x < 1000; ++x) {
    const auto unit = [&] { return static_cast<float>(random.unit()); };
    const LinearRgb color = {1.1F * unit(), unit(), 0};
    inks.push_back(Ink::of(color, x % 9 == 0 ? 1e-7F : unit()));
    columns.push_back(999 - x);
  }
  for (const Paper& paper : {Paper(Color{10, 200, 255}), Paper(std::nullopt)}) {
    Image expected({1000, 1}, {4, 16});
    for (int i = 0; i < 1000; ++i) expected.set(999 - i, 0, paper.with(inks[i]));
    for (const Kernels& kernels : available_kernels()) {
      Image row({1000, 1}, {4, 16});
      paper.paint(inks, columns.data(), row.format(), row.bytes().data(), kernels);
      CHECK(same_pixels(row, expected));
    }
  }
}

}  // namespace
}  // namespace ifsrender::testing
