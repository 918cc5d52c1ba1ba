// Numbers as text, read and written the same way in every locale.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "base/quantity.hpp"

namespace ifsrender {

/// A finite decimal, fraction (`1/3`) or percentage (`85%`), and nothing else around it.
std::optional<double> to_number(std::string_view text);

// Each of these throws an error that quotes the text and says what was expected.

/// Reads an expression, in which `t` is the time if there is one.
Quantity evaluate(std::string_view text, std::optional<double> time = {});
/// The angle that `text` was evaluated to.
double as_degrees(const Quantity& angle, std::string_view text);
/// Reads what `to_number` reads, or an expression.
double parse_number(std::string_view text);
/// An angle: a bare number is in degrees, and `pi/4`, `0.5 rad` and `atan(2)` are what they say.
double parse_degrees(std::string_view text);
double parse_number(std::string_view text, double min, double max);
/// Reads a comma-separated list of numbers.
std::vector<double> parse_numbers(std::string_view text);
/// A whole number, exact over all 64 bits: `10000000`, `1e7`, `2.5e8`, `10M`, `500k`, `100,000`,
/// `2^20`.
std::uint64_t parse_whole(std::string_view text, std::uint64_t min, std::uint64_t max);
int parse_int(std::string_view text, int min, int max);

/// The shortest text that reads back as exactly this number.
std::string format_number(double number);

}  // namespace ifsrender
