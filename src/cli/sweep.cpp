#include "cli/sweep.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"

namespace ifsrender::cli {
namespace {

// Commas inside brackets belong to one value, as in center=[0,1],[0,2].
std::vector<std::string> split_values(std::string_view text) {
  std::vector<std::string> values(1);
  int depth = 0;
  for (const char c : text) {
    depth += (c == '[' ? 1 : 0) - (c == ']' ? 1 : 0);
    if (c == ',' && depth == 0) {
      values.emplace_back();
    } else {
      values.back() += c;
    }
  }
  for (std::string& value : values) {
    value = std::string(trim(value));
    if (value.empty()) fail("a value is missing");
  }
  return values;
}

// The ends of a range of samples may be written as 10k or 1M.
double parse_end(std::string_view text) {
  if (text.find_first_of("kKMG") == std::string_view::npos) return parse_number(text);
  return static_cast<double>(parse_whole(text, 0, limits::samples));
}

}  // namespace

Sweep::Axis Sweep::parse_axis(const Assignment& spec) {
  Axis axis = {spec.key};
  const std::vector<std::string_view> range = split(spec.value, ":");
  if (range.size() == 1 || spec.value.find(',') != std::string::npos) {
    axis.listed = split_values(spec.value);
    axis.count = axis.listed.size();
    return axis;
  }
  if (range.size() != 3) fail("expected A,B,C or FROM:TO:COUNT, not {}", quote(spec.value));
  axis.from = parse_end(range[0]);
  axis.to = parse_end(range[1]);
  axis.count = parse_whole(range[2], 1, limits::jobs);
  return axis;
}

std::string Sweep::Axis::value(std::size_t index) const {
  if (!listed.empty()) return listed[index];
  const auto steps = static_cast<double>(std::max<std::size_t>(count - 1, 1));
  const auto step = static_cast<double>(index);
  const double exact = (from * (steps - step) + to * step) / steps;
  if (exact == std::floor(exact) && std::abs(exact) < 0x1p53)
    return format_text("{:.0f}", exact + 0.0);
  // Rounding gives the 0.3 that the user would type, and not 0.30000000000000004.
  if (std::abs(exact) < 1e-14 * std::abs(to - from)) return "0";
  return format_text("{:.14g}", exact + 0.0);
}

Sweep::Sweep(std::span<const std::string> specs) {
  for (const std::string& text : specs) {
    const Assignment spec = parse_assignment("--sweep", text);
    axes_.push_back(in_context("--sweep " + spec.key, [&] { return parse_axis(spec); }));
    size_ *= axes_.back().count;
    if (size_ > limits::jobs) fail("--sweep: past the limit of {} jobs", limits::jobs);
  }
}

std::vector<Assignment> Sweep::at(std::size_t step) const {
  std::vector<Assignment> assignments(axes_.size());
  for (std::size_t i = axes_.size(); i-- > 0; step /= axes_[i].count) {
    assignments[i] = {axes_[i].key, axes_[i].value(step % axes_[i].count)};
  }
  return assignments;
}

}  // namespace ifsrender::cli
