#include <cmath>
#include <numbers>
#include <string>
#include <utility>
#include <vector>
#include "base/numbers.hpp"
#include "base/portable_math.hpp"
#include "base/random.hpp"
#include "preset/equation.hpp"
#include "support/catch.hpp"

namespace ifsrender::testing {
namespace {

TEST_CASE("an expression has the value that mathematics gives it") {
  const double pi = std::numbers::pi;
  for (const auto& [text, value] :
       std::vector<std::pair<std::string, double>>{{"sqrt(3)/4", std::sqrt(3) / 4},
                                                   {"2 cos(36deg)", std::numbers::phi},
                                                   {"pi/4", pi / 4},
                                                   {"1/phi", std::numbers::phi - 1},
                                                   {"-2^2", -4},
                                                   {"2^3^2", 512},
                                                   {"1/2pi", pi / 2},
                                                   {"√3/2", std::sqrt(3) / 2},
                                                   {"cos 60°", 0.5},
                                                   {"np.sqrt(2)**-1", std::sqrt(0.5)},
                                                   {"(1+SQRT(5))/2", std::numbers::phi},
                                                   {"e^(i pi)", -1},
                                                   {"ln(3)/log(2)", std::log2(3)},
                                                   {"acos(-1/3)", std::acos(-1.0 / 3)},
                                                   {"tan(atan(7))", 7},
                                                   {"8^(1/3)", 2},
                                                   {"½·½", 0.25},
                                                   {"0.85f", 0.85},
                                                   {"1 - 15%", 0.85},
                                                   {"abs(3+4i)", 5}}) {
    INFO(text);
    CHECK_NEAR(parse_number(text), value, 1e-13);
  }
  CHECK(parse_number("2^-3") == 0.125);
  CHECK(parse_number("sin(pi) + cos(90deg)") == 0);
  CHECK(parse_whole("2^20", 0, UINT64_MAX) == 1 << 20);
  CHECK(parse_whole("1,250,000", 0, UINT64_MAX) == 1'250'000);
  CHECK_CONTAINS(refusal([] { parse_whole("1,25", 0, 1000); }), "not a whole number");
}

TEST_CASE("an angle is in degrees unless it says otherwise") {
  for (const char* text : {"45", "90/2", "45deg", "pi/4", "atan(1)", "180/pi*atan(1)"})
    CHECK(parse_degrees(text) == 45);
  CHECK_NEAR(parse_degrees("1 rad"), 180 / std::numbers::pi, 1e-13);
  CHECK_CONTAINS(refusal([] { parse_degrees("90 - atan(2)"); }), "mixes degrees and radians");
}

TEST_CASE("the portable arctangent agrees with the C library's") {
  Random random(1);
  for (int i = 0; i < 1000; ++i) {
    const double x = random.signed_unit();
    const double y = random.signed_unit();
    CHECK_NEAR(portable::atan2_degrees(y, x), std::atan2(y, x) * 180 / std::numbers::pi, 1e-12);
  }
}

TEST_CASE("an expression with no value is refused by its cause") {
  for (const auto& bad : std::vector<std::pair<std::string, std::string>>{
           {"1/(2-2)", "division by zero"},
           {"0^-1", "division by zero"},
           {"9^9^9", "overflows"},
           {"1e60*1e60", "overflows"},
           {"log(0)", "no finite value"},
           {"asin(2)", "no finite value"},
           {"sqrt(-1)", "not real"},
           {"sqr(3)", "unknown name \"sqr\""},
           {"(1+2", "not closed"},
           {"1 2", "expected a sign"},
           {"x", "unknown name"},
           {std::string(100'000, '(') + "1", "limit of 32"},
           {std::string(100'000, '-'), "missing"}}) {
    CHECK_CONTAINS(refusal([&] { parse_number(bad.first); }), bad.second);
  }
}

TEST_CASE("a formula gives its map in x and y or in z") {
  for (const char* text :
       {"x' = x/2 - y/2, y' = x/2 + y/2 + 1", "z' = (1+i)/2 z + i", "f(z) = (z + iz)/2 + i",
        "(x - y, x + y + 2)/2", "y' = 1 + (x+y)/2; x' = -0.5*y + 0.5*x",
        "w(x,y) = [0.5, -0.5; 0.5, 0.5] (x, y) + (0, 1)", "(1+i)z/2 + i"}) {
    INFO(text);
    CHECK((read_formula(text) == Affine{0.5, -0.5, 0.5, 0.5, 0, 1}));
  }
  CHECK((read_formula("z' = (1+i)/2 z - conj(z)/4") == Affine{0.25, -0.5, 0.5, 0.75, 0, 0}));
  for (const auto& bad : std::vector<std::pair<std::string, std::string>>{
           {"x' = 1 + 2 x y, y' = y", "\"2 x y\" is not affine"},
           {"x' = xy, y' = y", "\"xy\" is not affine"},
           {"z' = z^2 + 1", "\"z^2\" is not affine"},
           {"x' = sin(x), y' = y", "\"sin(x)\" is not affine"},
           {"z' = 1/z", "not affine"},
           {"x' = x/2", "not one map"},
           {"x' = i x, y' = y", "complex"},
           {"x' = x/2 oops, y' = y", "oops"}}) {
    CHECK_CONTAINS(refusal([&] { read_formula(bad.first); }), bad.second);
  }
}

}  // namespace

}  // namespace ifsrender::testing
