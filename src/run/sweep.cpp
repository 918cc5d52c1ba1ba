#include "run/sweep.hpp"
#include <algorithm>
#include <cmath>
#include <string_view>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/portable_math.hpp"
#include "base/words.hpp"
#include "preset/key_table.hpp"

namespace ifsrender {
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
double parse_end(std::string_view text, ItemType type) {
  if (type == ItemType::angle) return parse_degrees(text);
  if (text.size() < 2 || !is_any_of(text.back(), "kKMG") || !is_digit(text[text.size() - 2]))
    return parse_number(text);
  return static_cast<double>(parse_whole(text, 0, limits::samples));
}

// A key that no preset has is reported with each job, where the preset can improve the message.
ItemType type_of(std::string_view key) {
  if (canonical_key(key) == "variant") return ItemType::whole;
  try {
    return key_at(parse_path(key)).type.item;
  } catch (const Error&) {
    return ItemType::number;
  }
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
  axis.has_equal_ratios = range.size() == 4 && lowercase(range[3]) == "log";
  if (range.size() > 3 && !axis.has_equal_ratios)
    fail("expected A,B,C or FROM:TO or FROM:TO:COUNT or FROM:TO:COUNT:log, not {}",
         quote(spec.value));
  axis.type = type_of(spec.key);
  axis.from = parse_end(range[0], axis.type);
  axis.to = parse_end(range[1], axis.type);
  if (axis.type == ItemType::whole && std::max(axis.from, axis.to) >= 0x1p53)
    fail("a range of whole numbers must stay below 2^53; list larger values with commas");
  if (axis.has_equal_ratios && !(axis.from * axis.to > 0))
    fail("a log sweep cannot reach or pass zero");
  if (range.size() > 2) {
    axis.count = parse_whole(range[2], 1, limits::jobs);
  } else if (axis.from != std::floor(axis.from) || axis.to != std::floor(axis.to)) {
    fail("FROM:TO takes only whole numbers; for {}, give FROM:TO:COUNT", quote(spec.value));
  } else {
    axis.count =
        static_cast<std::size_t>(std::min(std::abs(axis.to - axis.from), 1.0 * limits::jobs)) + 1;
  }
  return axis;
}

double Sweep::Axis::number(std::size_t index) const {
  const auto steps = static_cast<double>(std::max<std::size_t>(count - 1, 1));
  const auto step = static_cast<double>(index);
  const double exact = has_equal_ratios ? from * portable::pow(to / from, step / steps)
                                        : (from * (steps - step) + to * step) / steps;
  return type == ItemType::whole ? std::round(exact) : exact;
}

std::string Sweep::Axis::value(std::size_t index, Digits digits) const {
  if (!listed.empty()) return listed[index];
  const double exact = number(index);
  if (exact == std::floor(exact) && std::abs(exact) < 0x1p53)
    return format_text("{:.0f}", exact + 0.0);
  if (!has_equal_ratios && std::abs(exact) < 1e-14 * std::abs(to - from)) return "0";
  // Rounding gives the 0.3 that the user would type, and not 0.30000000000000004.
  int precision = has_equal_ratios ? 12 : 14;
  if (digits == Digits::few) {
    const double gap = std::abs(number(index + 1) - exact);
    int needed = 4;
    for (double unit = std::abs(exact) / 1e3; needed < precision && (unit > gap / 4 || unit >= 10);
         unit /= 10)
      ++needed;
    precision = needed;
  }
  return format_text("{:.{}g}", exact + 0.0, precision);
}

void Sweep::add(const Assignment& spec) { add_axis(parse_axis(spec)); }

void Sweep::add_frames(std::size_t count) {
  add_axis({.key = "t", .to = 1 - 1 / static_cast<double>(count), .count = count});
  has_frames_ = true;
}

void Sweep::add_axis(Axis axis) {
  size_ *= axes_.emplace_back(std::move(axis)).count;
  if (size_ > limits::jobs) fail("the sweep is past the limit of {} jobs", limits::jobs);
}

bool Sweep::is_smooth() const {
  if (axes_.size() != 1 || !axes_[0].listed.empty()) return false;
  // One step in these gives a picture with another exposure. Changing the list would change pixels.
  constexpr std::string_view jumping_keys =
      "render.size render.stage render.seed polygon.sides polygon.seed tree.depth tree.seed "
      "variant";
  return !is_listed(dotted_path(axes_[0].key), jumping_keys);
}

std::vector<Assignment> Sweep::at(std::size_t step, Digits digits) const {
  std::vector<Assignment> assignments(axes_.size());
  for (std::size_t i = axes_.size(); i-- > 0; step /= axes_[i].count) {
    assignments[i] = {axes_[i].key, axes_[i].value(step % axes_[i].count, digits)};
  }
  return assignments;
}

}  // namespace ifsrender
