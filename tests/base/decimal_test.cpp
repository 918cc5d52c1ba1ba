#include "base/decimal.hpp"
#include <limits>
#include <string_view>
#include "support/catch.hpp"

using namespace ifsrender;

TEST_CASE("a decimal past either end of a double's range is read as the nearest value") {
  using Limits = std::numeric_limits<double>;
  const auto value_of = [](std::string_view text) {
    double number = 7;
    const auto [end, error] = read_decimal(text, number);
    CHECK(error == std::errc());
    CHECK(end == text.data() + text.size());
    return number;
  };
  CHECK(value_of("0.85") == 0.85);
  CHECK(value_of("1e999") == Limits::infinity());
  CHECK(value_of("-1e999") == -Limits::infinity());
  CHECK(value_of("1e-999") == 0);
  CHECK(value_of("5e-324") == Limits::denorm_min());
}
