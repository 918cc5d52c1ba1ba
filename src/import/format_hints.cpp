#include "import/format_hints.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "base/format.hpp"
#include "base/numbers.hpp"

namespace ifsrender {

namespace {

// One of a to f and p, for every map. Empty unless each has it as a plain number.
std::vector<double> column_of(const Value& maps, std::size_t place) {
  std::vector<double> column;
  for (const Value& map : maps.items) {
    const bool is_listed = map.kind == Value::Kind::list && place < map.items.size();
    const Value* cell =
        is_listed ? &map.items[place] : map.find(std::string_view("abcdefp").substr(place, 1));
    const std::optional<double> number = cell != nullptr ? to_number(cell->text) : std::nullopt;
    if (!number) return {};
    column.push_back(*number);
  }
  return column;
}

bool adds_up_to(const std::vector<double>& weights, double whole) {
  return std::ranges::all_of(weights, [](double weight) { return weight >= 0; }) &&
         std::abs(std::accumulate(weights.begin(), weights.end(), 0.0) - whole) <= 0.0101 * whole;
}

bool are_running_totals(const std::vector<double>& weights) {
  return !weights.empty() && weights.front() > 0 &&
         (weights.back() == 1 || weights.back() == 100) &&
         std::ranges::adjacent_find(weights, std::greater_equal()) == weights.end();
}

bool has_weights_first(const Value& maps, const std::vector<double>& last) {
  if (last.empty() || adds_up_to(last, 1) || adds_up_to(last, 100)) return false;
  const bool are_even =
      last.front() > 0 && std::ranges::adjacent_find(last, std::not_equal_to()) == last.end();
  return !are_even && adds_up_to(column_of(maps, 0), 1);
}

bool is_flat_unless_polar(const Value& maps) {
  std::array<std::vector<double>, 4> columns;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if ((columns[i] = column_of(maps, i)).empty()) return false;
  }
  const auto& [a, b, c, d] = columns;
  bool has_polar_area = false;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (std::abs(a[i] * d[i] - b[i] * c[i]) > 1e-12) return false;
    has_polar_area =
        has_polar_area || (a[i] * b[i] != 0 && std::fmod(std::abs(c[i] - d[i]), 180) != 90);
  }
  return has_polar_area;
}

std::optional<Notice> hint_for(const Value& maps, bool are_rows) {
  const auto hint = [](std::string message, std::string columns) {
    return Notice{
        NoticeKind::input_doubtful, std::move(message), {"columns", std::move(columns), "if so"}};
  };
  const std::vector<double> last = column_of(maps, 6);
  if (are_rows && has_weights_first(maps, last))
    return hint(
        "the first column adds up to 1 and the last does not, so the weights may come first",
        "p,a,b,c,d,e,f");
  if (are_rows && is_flat_unless_polar(maps))
    return hint("every map is flat, so the rows may be scales and angles",
                last.empty() ? "r,s,theta,phi,e,f" : "r,s,theta,phi,e,f,p");
  if (are_running_totals(last))
    return hint(
        format_text("the weights rise to exactly {}, so they may be running totals", last.back()),
        "a,b,c,d,e,f,cumulative");
  return std::nullopt;
}

}  // namespace

void add_format_hint(Document& document) {
  const Value* maps = document.root.find("maps");
  if (maps == nullptr || maps->kind != Value::Kind::list || maps->items.size() < 2) return;
  document.format_hint =
      hint_for(*maps, document.has_bare_rows || maps->items.front().kind == Value::Kind::list);
  if (!document.format_hint) return;
  Notice& warning = document.notices.emplace_back(*document.format_hint);
  warning.message = document.label() + ": " + warning.message;
}

}  // namespace ifsrender
