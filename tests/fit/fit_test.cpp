// Fits against the systems that drew their pictures. The sanitizers skip those that "recover".
#include "fit/fit.hpp"
#include <algorithm>
#include "fit/overlap.hpp"
#include "preset/json.hpp"
#include "support/catch.hpp"
#include "support/scans.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

FitResult fit_of(const Scan& scan, FitSettings settings = {}) {
  return fit_scan(scan, settings, {.threads = 2});
}

std::vector<Map> maps_of(const FitResult& fit) {
  return scene_of(compact_json(fit.preset)).attractor.system.maps;
}

// A change of origin and of unit leaves a map's matrix as it is.
void check_matrices(const std::vector<Map>& found, const std::vector<Map>& truth, double margin) {
  for (const Map& wanted : truth) {
    const auto gap = [&](const Map& map) {
      const auto [a, b, c, d, e, f] = fitting::changed(map.transform, wanted.transform, -1);
      return std::max({std::abs(a), std::abs(b), std::abs(c), std::abs(d)});
    };
    CHECK(gap(std::ranges::min(found, {}, gap)) <= margin);
  }
}

TEST_CASE("fit recovers Sierpinski's triangle with exact halves and equal weights") {
  const FitResult fit = fit_of(scan_of(image_of("sierpinski", "size=400 color_by=density")));
  const std::vector<Map> maps = maps_of(fit);
  REQUIRE(maps.size() == 3);
  for (const Map& map : maps) {
    CHECK(map.transform == Affine{0.5, 0, 0, 0.5, map.transform.e, map.transform.f});
    CHECK(map.weight == maps[0].weight);
  }
  CHECK(maps[0].transform(Point()) == Point{0, 0});
  CHECK(maps[1].transform(Point()) == Point{0.5, 0});
  CHECK_NEAR(maps[2].transform.f, std::sqrt(3) / 4, 0.001);
}

TEST_CASE("fit recovers the fern's maps and weights, lined up with its picture") {
  const Image picture = image_of("fern", "size=512");
  const FitResult fit = fit_of(scan_of(picture));
  const std::vector<Map> maps = maps_of(fit);
  REQUIRE(maps.size() == 4);
  // Many maps make the same stem, so only the other three can be compared.
  std::vector<Map> truth = scene_of("fern").attractor.system.maps;
  truth.erase(truth.begin());
  check_matrices(maps, truth, 0.003);
  CHECK_NEAR(maps[0].weight, 0.85, 0.02);
  CHECK_NEAR(maps[3].transform.determinant(), 0, 0.001);
  const double overlap = overlap_of(ink_of(picture), ink_of(fit));
  CHECK(overlap > 0.985);
  CHECK_NEAR(fit.overlap, overlap, 0.01);
  CHECK(fit.notices.empty());
}

TEST_CASE("fit recovers a system from a JPEG plot of dots with axes and a title") {
  const std::string system =
      R"({"maps": [[0.62, -0.4, 0.4, 0.62, 0, 0], [-0.3, 0.2, 0.25, 0.35, 1, 0.2]]})";
  const FitResult fit = fit_of(jpeg_scan_of(image_of(
      system, "size=480 n=2e4 method=orbit dot=2 annotate=axes title=Spirals background=white")));
  REQUIRE(fit.collage.size() == 2);
  check_matrices(maps_of(fit), scene_of(system).attractor.system.maps, 0.004);
}

TEST_CASE("fit recovers a square's maps from its shading alone") {
  const std::string system = R"({"maps": [[0.5, 0, 0, 0.5, 0, 0, 3], [0, -0.5, 0.5, 0, 1, 0, 2],
      [0.5, 0, 0, -0.5, 0, 1, 4], [-0.5, 0, 0, -0.5, 1, 1, 1.5]]})";
  const FitResult fit = fit_of(scan_of(image_of(system, "size=300")));
  REQUIRE(fit.collage.size() == 4);
  check_matrices(maps_of(fit), scene_of(system).attractor.system.maps, 0.005);
}

TEST_CASE("fit recovers a silhouette with no more maps than it is allowed") {
  const Image letter = silhouette({200, 200}, [](int x, int y) {
    return x >= 40 && y >= 20 && y < 180 && (x < 80 || (y >= 140 && x < 160));
  });
  const FitResult fit = fit_of(scan_of(letter), {.max_maps = 6});
  CHECK(fit.collage.size() <= 6);
  CHECK(overlap_of(ink_of(letter), ink_of(fit)) > 0.95);
}

TEST_CASE("a fit is the same for any threads and SIMD path") {
  // The texture stage runs on this picture too, so every kernel has its say.
  const Scan scan = scan_of(image_of(
      R"({"maps": [[0.6, 0, 0, 0.6, 0, 0, 3], [0, -0.6, 0.6, 0, 1, 0, 1], [0.6, 0, 0, -0.6, 0, 1, 2],
          [-0.6, 0, 0, -0.6, 1, 1, 4]]})",
      "size=64 n=1e6"));
  const auto preset_with = [&](const Resources& resources) {
    return compact_json(fit_scan(scan, {.max_maps = 4, .effort = 0.05}, resources).preset);
  };
  const std::string expected = preset_with({.threads = 1});
  int threads = 1;
  for (const Kernels& kernels : available_kernels())
    CHECK(preset_with({.threads = ++threads, .kernels = &kernels}) == expected);
}

TEST_CASE("a fit reports all of its progress, and stops when it is asked to") {
  const Scan scan = scan_of(image_of("sierpinski", "size=64 n=1e5"));
  double done = 0;
  fit_scan(scan, {.effort = 0.05}, {.advance = [&](double share) { done += share; }});
  CHECK_NEAR(done, 1, 1e-9);
  int checks = 0;
  const Threads stopping(1, {[&] { return ++checks > 3; }});
  CHECK_THROWS_AS(fit_scan(scan, {}, {.threads = stopping}), Cancelled);
}

TEST_CASE("fit recovers nothing from noise, and says so") {
  Random random(1);
  Image noise({96, 96}, {});
  for (std::uint8_t& byte : noise.bytes()) byte = static_cast<std::uint8_t>(random.bits());
  const FitResult fit = fit_of(jpeg_scan_of(noise), {.effort = 0.05});
  REQUIRE(fit.notices.size() == 1);
  CHECK_CONTAINS(fit.notices[0].line(), "warning: no clear figure");
}

TEST_CASE("fit recovers a level or an upright line, which has no area") {
  const bool is_level = GENERATE(true, false);
  const Image line = silhouette({80, 80}, [is_level](int x, int y) {
    return (is_level ? y : x) == 10 && std::min(x, y) >= 10 && std::max(x, y) < 70;
  });
  CHECK(overlap_of(ink_of(line), ink_of(fit_of(scan_of(line), {.effort = 0.2}))) > 0.9);
}

}  // namespace
}  // namespace ifsrender::testing
