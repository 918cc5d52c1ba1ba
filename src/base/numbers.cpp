#include "base/numbers.hpp"
#include <charconv>
#include <cmath>
#include <type_traits>
#include "base/decimal.hpp"
#include "base/expression.hpp"
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"

namespace ifsrender {
namespace {

template <class Number>
std::optional<Number> from_text(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = [&] {
    if constexpr (std::is_floating_point_v<Number>) {
      return read_decimal(text, number);
    } else {
      return std::from_chars(text.data(), end, number);
    }
  }();
  if (error != std::errc() || stop != end) return std::nullopt;
  return number;
}

// The marks between thousands go, as in 100,000 and 1_000_000.
std::string without_groups(std::string text) {
  const std::size_t first = text.find_first_of(",_' ");
  if (first == 0 || first > 3 || text[0] == '0' || (text.size() - first) % 4 != 0) return text;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (i >= first && (i - first) % 4 == 0 ? text[i] != text[first] : !is_digit(text[i]))
      return text;
  }
  std::erase(text, char{text[first]});
  return text;
}

// Shifts the decimal point in the text itself, since a double holds only 53 of the 64 bits.
std::optional<std::uint64_t> to_whole(std::string_view text) {
  const std::string lower = without_groups(lowercase(trim(text)));
  text = lower;
  int exponent = 0;
  if (const auto unit = std::string_view("kmgt").find(lower.empty() ? ' ' : lower.back());
      unit != std::string_view::npos) {
    exponent = 3 * static_cast<int>(unit + 1);
    text.remove_suffix(1);
  } else if (const std::size_t e = text.find('e'); e != std::string_view::npos) {
    const std::optional<int> written = from_text<int>(text.substr(e + 1));
    if (!written || *written < -30 || *written > 30) return std::nullopt;
    exponent = *written;
    text = text.substr(0, e);
  }
  std::string digits(text);
  if (digits.find_first_of("0123456789") == std::string::npos) return std::nullopt;
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<int>(digits.size() - point);
  }
  for (; exponent < 0 && digits.ends_with('0'); ++exponent) digits.pop_back();
  if (digits.empty()) return 0;
  if (exponent < 0) return std::nullopt;
  return from_text<std::uint64_t>(digits.append(static_cast<std::size_t>(exponent), '0'));
}

}  // namespace

Quantity evaluate(std::string_view text, std::optional<double> time) {
  const Expression expression = read_constant(text, time);
  if (!expression.fault.empty())
    fail("{} is not a finite number: {}", quote(text), expression.fault);
  return expression.value;
}

std::optional<double> to_number(std::string_view text) {
  text = trim(text);
  std::optional<double> number;
  if (text.ends_with('%')) {
    // Moving the point gives the very double that the decimal would; dividing by 100 may not.
    const std::string_view percent = trim(text.substr(0, text.size() - 1));
    number = from_text<double>(std::string(percent) + "e-2");
  } else if (const std::size_t slash = text.find('/'); slash != std::string_view::npos) {
    const auto top = from_text<double>(trim(text.substr(0, slash)));
    const auto bottom = from_text<double>(trim(text.substr(slash + 1)));
    if (top && bottom && std::isnormal(*bottom)) number = *top / *bottom;
  } else {
    number = from_text<double>(text);
  }
  if (!number || !std::isfinite(*number)) return std::nullopt;
  return *number + 0.0;  // Turns -0 into 0.
}

double parse_number(std::string_view text) {
  const std::optional<double> number = to_number(text);
  if (!number) return evaluate(text).constant.re + 0.0;
  if (std::abs(*number) > limits::magnitude) {
    fail("{} is past the limit of {} on numbers", quote(text), limits::magnitude);
  }
  return *number;
}

double parse_number(std::string_view text, double min, double max) {
  const double number = parse_number(text);
  if (number < min || number > max) fail("{} is not from {} to {}", quote(text), min, max);
  return number;
}

double parse_degrees(std::string_view text) {
  return to_number(text) ? parse_number(text) : as_degrees(evaluate(text), text);
}

double as_degrees(const Quantity& angle, std::string_view text) {
  if (angle.radians == 0) return angle.constant.re;
  if (angle.radians != 1)
    fail("{} mixes degrees and radians; write deg after the degrees", quote(text));
  return to_degrees(angle.constant.re);
}

std::vector<double> parse_numbers(std::string_view text) {
  std::vector<double> numbers;
  for (const std::string_view part : split(text, ",")) numbers.push_back(parse_number(part));
  return numbers;
}

std::uint64_t parse_whole(std::string_view text, std::uint64_t min, std::uint64_t max) {
  std::optional<std::uint64_t> number = to_whole(text);
  if (!number && text.find_first_of("^*/+(") != std::string_view::npos) {
    const double value = evaluate(text).constant.re;
    if (value >= 0 && value <= 0x1p53 && value == std::floor(value))
      number = static_cast<std::uint64_t>(value);
  }
  if (!number || *number < min || *number > max) {
    fail("{} is not a whole number from {} to the limit of {}", quote(text), min, max);
  }
  return *number;
}

int parse_int(std::string_view text, int min, int max) {
  return static_cast<int>(
      parse_whole(text, static_cast<std::uint64_t>(min), static_cast<std::uint64_t>(max)));
}

std::string format_number(double number) { return format_text("{}", number + 0.0); }

}  // namespace ifsrender
