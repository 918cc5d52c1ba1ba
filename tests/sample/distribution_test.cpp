// The samplers draw the right distribution: by mathematics, and against the plain orbit.

#include <array>
#include <utility>
#include "base/format.hpp"
#include "preset/builtin.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

namespace {

// The means of x, y, xx, xy and yy.
using Moments = std::array<double, 5>;

// The moments are the weighted sum of their own images: a linear system, solved by iterating it.
Moments exact_moments(const Attractor& attractor) {
  Moments m{};
  for (int round = 0; round < 2000; ++round) {
    const auto [x, y, xx, xy, yy] = m;
    m = {};
    for (const Map& map : attractor.system.maps) {
      const double p = map.weight;
      const auto [a, b, c, d, e, f] = map.transform;
      const double u = a * x + b * y;
      const double v = c * x + d * y;
      m[0] += p * (u + e);
      m[1] += p * (v + f);
      m[2] += p * (a * a * xx + 2 * a * b * xy + b * b * yy + 2 * e * u + e * e);
      m[3] += p * (a * c * xx + (a * d + b * c) * xy + b * d * yy + f * u + e * v + e * f);
      m[4] += p * (c * c * xx + 2 * c * d * xy + d * d * yy + 2 * f * v + f * f);
    }
  }
  return m;
}

Moments measured_moments(const Scene& scene) {
  const auto [box, size, contains_all] =
      choose_window(scene.attractor, scene.options, scene.options.size);
  const Counts counts = counts_of(scene);
  Moments m{};
  for (int row = 0; row < size.height; ++row) {
    for (int column = 0; column < size.width; ++column) {
      const double x = box.xmin + (column + 0.5) / size.width * box.width();
      const double y = box.ymax - (row + 0.5) / size.height * box.height();
      const double share = static_cast<double>(counts[row * size.width + column]) /
                           static_cast<double>(scene.options.samples);
      const Moments own = {x, y, x * x, x * y, y * y};
      for (std::size_t i = 0; i < m.size(); ++i) m[i] += share * own[i];
    }
  }
  return m;
}

// The mean over coarse bins of the squared difference between two scenes, in standard errors. It is
// near 1 if they have one distribution. An orbit's points are not independent, so the errors come
// from the spread over seeds, as in Welch's test.
double reduced_chi_square(Scene first, Scene second) {
  constexpr int seeds = 16;
  constexpr int side = 6;
  constexpr int samples = 150'000;
  std::array<double, side * side> difference{};
  std::array<double, side * side> variance{};
  for (Scene* scene : {&first, &second}) {
    scene->options.size = {side, side};
    scene->options.samples = samples;
    std::array<double, side * side> sum{};
    std::array<double, side * side> squares{};
    for (int seed = 0; seed < seeds; ++seed) {
      scene->options.seed = seed;
      const Counts counts = counts_of(*scene);
      for (std::size_t bin = 0; bin < counts.size(); ++bin) {
        const double share = static_cast<double>(counts[bin]) / static_cast<double>(total(counts));
        sum[bin] += share;
        squares[bin] += share * share;
      }
    }
    for (std::size_t bin = 0; bin < sum.size(); ++bin) {
      difference[bin] = sum[bin] / seeds - difference[bin];
      variance[bin] += (squares[bin] - sum[bin] * sum[bin] / seeds) / (seeds - 1) / seeds;
    }
  }
  double chi_square = 0;
  int bins = 0;
  for (std::size_t bin = 0; bin < difference.size(); ++bin) {
    if (variance[bin] <= 0) continue;
    chi_square += difference[bin] * difference[bin] / variance[bin];
    ++bins;
  }
  return chi_square / bins;
}

// Neighbouring bins rise and fall together, so chance alone gives more than it would for
// independent ones.
constexpr double max_chi_square = 4;

void check_agrees(const std::string& input, const std::string& settings = "") {
  INFO(input << " " << settings);
  CHECK(reduced_chi_square(scene_of(input, settings), scene_of(input, settings + " method=orbit")) <
        max_chi_square);
  // That sees bias, and this sees noise. The margin is for the luck of the one short orbit.
  CHECK(error_ratio(scene_of(input, "size=96 samples=2e5 " + settings), 12) < 1.15);
}

}  // namespace

TEST_CASE("both samplers have the mean and covariance that follow from the fern's maps") {
  for (const auto& [method, margin] : {std::pair{"orbit", 0.02}, {"stratified", 0.002}}) {
    const Scene scene = scene_of("fern", std::string("method=") + method);
    const Moments exact = exact_moments(scene.attractor);
    const Moments seen = measured_moments(scene);
    CHECK_NEAR(seen[0], exact[0], margin);
    CHECK_NEAR(seen[1], exact[1], margin);
    CHECK_NEAR(seen[2] - seen[0] * seen[0], exact[2] - exact[0] * exact[0], margin);
    CHECK_NEAR(seen[3] - seen[0] * seen[1], exact[3] - exact[0] * exact[1], margin);
    CHECK_NEAR(seen[4] - seen[1] * seen[1], exact[4] - exact[1] * exact[1], margin);
  }
}

TEST_CASE("the stratified fern has at most half the orbit's error") {
  CHECK(error_ratio(scene_of("fern", "size=512 samples=1e7"), 16) < 0.5);
}

TEST_CASE("the test of bias sees two of the fern's weights being 5% off") {
  const Scene orbit = scene_of("fern", "method=orbit");
  CHECK(reduced_chi_square(scene_of("fern", "maps.2.p=0.0735 maps.3.p=0.0665"), orbit) >
        2 * max_chi_square);
}

TEST_CASE("every preset agrees with a long orbit") {
  for (const Builtin& preset : builtin_presets()) check_agrees(std::string(preset.name));
}

TEST_CASE("copies and moving maps agree with a long orbit") {
  const std::string pair = "copies=[[1,0,0,1,0,0],[-0.3,0.2,0,0.5,1,0]]";
  for (const char* input : {"square-no-repeat", "tree", "pythagoras"}) check_agrees(input, pair);
  check_agrees("fern-bed", "center=2,4 zoom=4");
  check_agrees("fern", "dot=2% " + pair);
  check_agrees("dragon", "maps.0.to=[[0,0],[0.4,0.5],[-0.5,0.4]] maps.1.e=1+t");
}

TEST_CASE("Sierpinski agrees with a long orbit at every ratio") {
  for (const double ratio : {-0.5, 0.1, 0.2, 0.3, 0.4, 0.5, 0.618034, 0.7, 0.8, 0.9, 0.95}) {
    check_agrees("sierpinski", format_text("polygon.ratio={}", ratio));
  }
}

TEST_CASE("the fern agrees with a long orbit with each weight zeroed and tripled") {
  const std::array weights = {0.01, 0.85, 0.07, 0.07};
  for (std::size_t i = 0; i < weights.size(); ++i) {
    for (const int factor : {0, 3})
      check_agrees("fern", format_text("maps.{}.p={}", i, factor * weights[i]));
  }
}

TEST_CASE("rules and dimming and symmetry and repeats and zoom agree with a long orbit") {
  check_agrees(R"({"polygon":{"sides":5,"ratio":0.5,"forbid":[1,2]}})");
  check_agrees(R"({"polygon":{"sides":300,"ratio":0.3}})");
  check_agrees(SOURCE_DIR "/tests/data/rules.flame");
  check_agrees(SOURCE_DIR "/tests/data/average.json");
  check_agrees(R"({"maps":[{"rotate":60,"p":5},{"scale":0.4,"offset":[1,0],"p":1}]})");
  check_agrees(R"({"polygon":{"vertices":[[0,0],[1,0],[0,1],[0,0],[1,0],[0,1]],"ratio":0.6}})");
  check_agrees("fern", "zoom=5 center=1,7");
  check_agrees("sierpinski", "polygon.ratio=0.7 zoom=4");
  check_agrees("sierpinski", "polygon.ratio=0.9 zoom=3 samples=4e6");
}

TEST_CASE("random systems agree with a long orbit") {
  Random random(4);
  for (int i = 0; i < 16; ++i) check_agrees(random_preset(random, i % 2 == 0 ? 0 : 0.7));
}

TEST_CASE("a one-way rule is not drawn as its mirror image") {
  const std::string game =
      R"({"polygon":{"sides":4,"ratio":0.5},"render":{"size":64,"samples":1e6}})";
  const Counts stratified = counts_of(game, "polygon.forbid=1");
  CHECK(total_variation(stratified, counts_of(game, "polygon.forbid=1 method=orbit")) < 0.03);
  CHECK(total_variation(stratified, counts_of(game, "polygon.forbid=3 method=orbit")) > 0.3);
}

TEST_CASE("both samplers give the same colours") {
  for (const auto& [name, mode] :
       {std::pair{"fern", "map"}, {"pentagon", "blend"}, {"tree-infinite", "blend"}}) {
    const std::string settings = format_text("size=48 samples=2e6 color_by={} ", mode);
    const Image stratified = image_of(name, settings);
    const Image orbit = image_of(name, settings + "method=orbit");
    double difference = 0;
    double lit = 0;
    for (std::size_t i = 0; i < orbit.bytes().size(); ++i) {
      difference += std::abs(stratified.bytes()[i] - orbit.bytes()[i]);
      lit += orbit.bytes()[i] > 32 ? 1 : 0;
    }
    INFO(name);
    CHECK(difference / lit < 4);
  }
}
