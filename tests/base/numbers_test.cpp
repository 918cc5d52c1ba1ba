#include "base/numbers.hpp"

#include <numbers>

#include "base/discrete_distribution.hpp"
#include "base/portable_math.hpp"
#include "base/words.hpp"
#include "support/catch.hpp"

using namespace ifsrender;

TEST_CASE("counts are read in every spelling and exactly") {
  for (const char* text : {"1e7", "10000000", "10M", "10000k", "0.01G", "1.0E+7", "010000000"}) {
    CHECK(parse_whole(text, 1, UINT64_MAX) == 10'000'000);
  }
  CHECK(parse_whole("2.5e8", 1, UINT64_MAX) == 250'000'000);
  CHECK(parse_whole("18446744073709551615", 0, UINT64_MAX) == UINT64_MAX);
  for (const char* text :
       {"", "0", "-5", "1.5", "nan", "1e30", "0x10", "1e", "k", "18446744073709551616"}) {
    CHECK_HOLDS(refusal([&] { parse_whole(text, 1, UINT64_MAX); }), "whole number");
  }
}

TEST_CASE("fractions and percentages are numbers and nothing infinite is") {
  CHECK(to_number("7%") == 0.07);
  CHECK(to_number("1/4") == 0.25);
  CHECK(to_number("+.5") == 0.5);
  CHECK(to_number("5.") == 5);
  for (const char* text : {"nan", "inf", "1e999", "1/0", "1,5", "0.5x", "--1", "+-1"})
    CHECK(!to_number(text));
}

TEST_CASE("the portable functions agree with the C library") {
  Random random(1);
  for (int i = 0; i < 2000; ++i) {
    const double x = 30 * random.signed_unit();
    CHECK_NEAR(portable::exp(x) / std::exp(x), 1, 1e-14);
    CHECK_NEAR(portable::log(std::exp(x)), x, 1e-14);
    CHECK_NEAR(portable::sincos_degrees(24 * x).sin, std::sin(24 * x * std::numbers::pi / 180),
               1e-14);
    CHECK_NEAR(portable::sincos_degrees(24 * x).cos, std::cos(24 * x * std::numbers::pi / 180),
               1e-14);
  }
  CHECK(portable::sincos_degrees(-270).cos == 0);
}

TEST_CASE("shares add up exactly and each is within one of its due") {
  Random random(2);
  for (const std::size_t outcomes : {1, 3, 500}) {
    std::vector<double> weights(outcomes);
    for (double& weight : weights) weight = below(4, random.bits()) == 0 ? 0 : random.unit();
    weights[outcomes / 2] = 1;
    const std::vector<double> shares = normalized(weights);
    for (const std::uint64_t count : {1, 7, 40, 1000, 1000003}) {
      std::vector<double> given(outcomes);
      std::uint64_t sum = 0;
      Choice(shares).share(count, random.bits(), [&](std::size_t i, std::uint64_t share) {
        given[i] += static_cast<double>(share);
        sum += share;
      });
      CHECK(sum == count);
      for (std::size_t i = 0; i < outcomes; ++i) {
        CHECK_NEAR(given[i], shares[i] * count, weights[i] > 0 ? 1.001 : 0);
      }
    }
  }
}

TEST_CASE("random picks pass a chi-square test") {
  const std::vector<double> shares = {0.01, 0.85, 0, 0.07, 0.07};
  const Choice choice(shares);
  constexpr int picks = 1'000'000;
  Random random(3);
  std::vector<double> seen(shares.size());
  for (int i = 0; i < picks; ++i) ++seen[choice.pick(random.bits())];
  double chi_square = 0;
  for (const int i : {0, 1, 3, 4})
    chi_square += std::pow(seen[i] - picks * shares[i], 2) / (picks * shares[i]);
  CHECK(seen[2] == 0);
  CHECK(chi_square < 16.27);  // Three degrees of freedom, at one in a thousand.
}

TEST_CASE("only a near word is suggested") {
  const std::vector<std::string_view> words = {"fern", "sierpinski", "tree"};
  CHECK_HOLDS(did_you_mean("fren", words), "fern");
  CHECK_HOLDS(did_you_mean("Serpinsky", words), "sierpinski");
  CHECK(did_you_mean("mandelbrot", words).empty());
}

TEST_CASE("control characters and bad bytes are made harmless") {
  CHECK(printable("a\x1b[2J\né\xff") == "a?[2J?é\uFFFD");
}
