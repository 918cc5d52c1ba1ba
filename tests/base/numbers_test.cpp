#include "base/numbers.hpp"
#include <cmath>
#include <numbers>
#include "base/portable_math.hpp"
#include "base/random.hpp"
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
    CHECK_CONTAINS(refusal([&] { parse_whole(text, 1, UINT64_MAX); }), "whole number");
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
