// Any bytes as a number, an angle and a map's formula: each is refused, or finite.
#include <cmath>
#include <cstdlib>
#include "base/numbers.hpp"
#include "ifsrender/error.hpp"
#include "import/columns.hpp"
#include "preset/equation.hpp"
#include "preset/time.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace ifsrender;
  const std::string_view text(bytes, size);
  const auto require_finite = [](auto read) {
    try {
      if (!std::isfinite(read())) std::abort();
    } catch (const Error&) {
      return;
    }
  };
  require_finite([&] { return parse_number(text); });
  require_finite([&] { return parse_degrees(text); });
  require_finite([&] { return parse_number(at_time(text, ItemType::number, 0.25)); });
  require_finite([&] { return static_cast<double>(parse_columns(text).size()); });
  require_finite([&] {
    const Affine map = read_formula(text);
    return map.rough_stretch() + map.e + map.f;
  });
  return 0;
}
