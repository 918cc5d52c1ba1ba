#include "import/code/chance.hpp"
#include <algorithm>
#include <cmath>
#include "base/format.hpp"
#include "base/limits.hpp"

namespace ifsrender::code {

namespace {

// Thresholds that differ by less than this differ only by rounding.
constexpr double rounding = 1e-9;

}  // namespace

Chance Chance::nested() const {
  Chance inner;
  inner.start_ = inner.path_ = {path_.draws};
  return inner;
}

bool Chance::next_path() {
  answers_.resize(path_.depth);
  while (!answers_.empty() && !answers_.back()) answers_.pop_back();
  if (answers_.empty()) return false;
  answers_.back() = false;
  path_ = start_;
  return true;
}

double Chance::Draw::weight(double from, double to) const {
  return totals.empty()
             ? to - from
             : totals[static_cast<std::size_t>(to)] - totals[static_cast<std::size_t>(from)];
}

bool Chance::is_below(Draw& draw, double threshold) {
  threshold = std::clamp(threshold, draw.low, draw.high);
  const double below = draw.weight(draw.low, threshold);
  const double above = draw.weight(threshold, draw.high);
  if (below < rounding || above < rounding) return below > above;
  if (path_.depth == answers_.size()) answers_.push_back(true);
  const bool answer = answers_[path_.depth++];
  (answer ? draw.high : draw.low) = threshold;
  path_.probability *= (answer ? below : above) / (below + above);
  return answer;
}

Symbolic Chance::whole(double count) {
  // The limit keeps the copy that each inner block makes small.
  constexpr std::size_t max_draws = 100;
  if (path_.draws.size() >= max_draws) return Symbolic::unknown();
  const std::string name = format_text("random number {}", path_.draws.size() + 1);
  path_.draws[name] = {0, std::max(count, 1.0), count > 1};
  return Symbolic::symbol(name);
}

Symbolic Chance::assumed(const std::string& name) {
  path_.draws.try_emplace("random " + name, Draw{0, 1, false});
  return Symbolic::symbol("random " + name);
}

Symbolic Chance::weighted(const std::vector<double>& weights) {
  if (weights.size() < 2) return Symbolic::of(0);
  Symbolic position = whole(static_cast<double>(weights.size()));
  if (!position.is_form()) return position;
  std::vector<double>& totals = path_.draws.at(std::string(position.name())).totals = {0};
  for (const double weight : weights) totals.push_back(totals.back() + std::max(weight, 0.0));
  return position;
}

double Chance::guess(const std::string& name, std::size_t count) {
  const auto [position, is_new] = path_.guesses.try_emplace(name, 0);
  Draw draw = {0, static_cast<double>(count), true};
  while (is_new && position->second + 1 < draw.high && !is_below(draw, position->second + 1))
    ++position->second;
  return position->second;
}

bool Chance::is_random(const Symbolic& value) const {
  return value.terms.size() == 1 && path_.draws.contains(value.terms.begin()->first);
}

bool Chance::is_whole(const Symbolic& value) const {
  return is_random(value) && path_.draws.at(value.terms.begin()->first).is_whole;
}

bool Chance::is_negative(const Symbolic& value, bool or_equal) {
  if (!is_random(value)) return value.constant < (or_equal ? rounding : -rounding);
  const auto& [name, slope] = *value.terms.begin();
  Draw& draw = path_.draws.at(name);
  double threshold = -value.constant / slope;
  if (draw.is_whole)
    threshold = or_equal == (slope > 0) ? std::floor(threshold + rounding) + 1
                                        : std::ceil(threshold - rounding);
  path_.has_real_choice = true;
  return is_below(draw, threshold) == (slope > 0);
}

Symbolic Chance::floor(const Symbolic& value) {
  const double slope = value.terms.begin()->second;
  const bool has_whole_parts =
      slope == std::floor(slope) && value.constant == std::floor(value.constant);
  if (has_whole_parts && is_whole(value)) return value;
  if (has_whole_parts && slope > 1)
    return calculate('+', whole(slope), Symbolic::of(value.constant));
  const std::optional<double> number = settle(value);
  return number ? Symbolic::of(*number) : Symbolic::unknown("is random");
}

std::optional<double> Chance::settle(const Symbolic& value) {
  if (!is_random(value))
    return value.is_number() ? std::optional(std::floor(value.constant)) : std::nullopt;
  const auto& [name, slope] = *value.terms.begin();
  const Draw& draw = path_.draws.at(name);
  double low = std::floor(value.constant + std::min(slope * draw.low, slope * draw.high));
  double high = std::ceil(value.constant + std::max(slope * draw.low, slope * draw.high)) + 1;
  if (high - low > limits::paths / 2.0 || std::abs(low) > 1 / rounding) return std::nullopt;
  path_.has_picked = true;
  while (high - low > 1) {
    const double middle = std::floor((low + high) / 2);
    (is_negative(calculate('-', value, Symbolic::of(middle)), false) ? high : low) = middle;
  }
  return low;
}

}  // namespace ifsrender::code
