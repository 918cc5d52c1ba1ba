#include "base/decimal.hpp"

// Some standard libraries have from_chars only for whole numbers.
#ifdef __cpp_lib_to_chars
#include <cmath>
#include <locale>
#include <sstream>
#include <string>
#else
#include <fast_float/fast_float.h>
#endif

namespace ifsrender {

std::from_chars_result read_decimal(std::string_view text, double& number) {
  const char* const start = text.data();
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(start, start + text.size(), number);
  if (error == std::errc::result_out_of_range) {
    // from_chars does not say at which end of the range the number lies. A stream does.
    std::istringstream stream(std::string(start, end));
    stream.imbue(std::locale::classic());
    stream >> number;
    if (std::abs(number) > 1) number = std::copysign(HUGE_VAL, number);
  }
#else
  const auto [end, error] = fast_float::from_chars(start, start + text.size(), number);
#endif
  return {end, error == std::errc::result_out_of_range ? std::errc() : error};
}

}  // namespace ifsrender
