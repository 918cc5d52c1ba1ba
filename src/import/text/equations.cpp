#include "import/text/equations.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/math_text.hpp"
#include "base/numbers.hpp"
#include "import/text/lines.hpp"
#include "import/text/weights.hpp"
#include "preset/equation.hpp"

namespace ifsrender {

namespace {

using Gives = Equation::Gives;
using Form = Weight::Form;

// Such as `0.85x` or `0.85 * y`: a sign that text which was not read belongs to a map.
bool has_term(std::string_view text) {
  text = text.substr(0, comment_place(text));
  char before = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char after = char_at(text, i + 1);
    if (is_any_of(text[i], "xy") && is_digit(before) && !is_digit(after) &&
        (!is_letter(after) || after == 'n') && after != '-')
      return true;
    if (!is_any_of(text[i], " *")) before = text[i];
  }
  return false;
}

// A weight with no word for it, as in `...; 0.85` and `0.85: ...`. `(2)` only numbers an equation.
std::optional<Weight> bare_weight(std::string_view text) {
  const std::vector<std::string_view> words =
      tokens(text.substr(0, comment_place(text)), " \t,;:()[]|$");
  if (words.size() != 1 || words[0].ends_with('.')) return std::nullopt;
  const bool is_label = std::ranges::all_of(words[0], is_digit) &&
                        text.find_first_of("():") != std::string_view::npos;
  const std::optional<double> number = is_label ? std::nullopt : to_number(words[0]);
  return number ? std::optional(Weight{*number, Form::plain}) : std::nullopt;
}

std::string prepared(std::string_view line) {
  std::string text = plain_math(line);
  const std::size_t fraction = text.find("0,");
  const bool has_decimal_commas = fraction != std::string::npos &&
                                  is_digit(char_at(text, fraction + 2)) && contains(text, "=") &&
                                  !contains(text.substr(0, text.size() - 1), ".") && has_term(text);
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (has_decimal_commas && text[i] == ',' && is_digit(text[i - 1]) && is_digit(text[i + 1]))
      text[i] = '.';
    // A text's subscripts are often pasted flat, and xn-1 is then not xn less one.
    if (is_any_of(text[i - 1], "xy_") && text.compare(i, 3, "n-1") == 0 &&
        !is_any_of(char_at(text, i + 3), ".0123456789"))
      text.replace(i, 3, "n  ");
  }
  return text;
}

// A line that starts with a sign and a number goes on with the equation in the line before it.
std::string with_lines_joined(std::string_view input) {
  std::string text;
  std::string_view previous;
  std::size_t joined = 0;
  for (const std::string_view line : split(input, "\n")) {
    const std::string_view term = trim(line.substr(std::min<std::size_t>(line.size(), 1)));
    const bool goes_on = (is_any_of(char_at(line, 0), "+-") &&
                          line.find_first_of("=:,%") == std::string_view::npos &&
                          is_any_of(char_at(term, 0), ".0123456789") && contains(previous, "="));
    if (!goes_on) text.append(std::exchange(joined, 0), '\n');
    text.append(goes_on ? " " : "").append(line);
    if (!goes_on) previous = line;
    ++joined;
  }
  return text;
}

class EquationReader {
 public:
  explicit EquationReader(const std::string& origin) : document_{origin, {}} {}

  std::optional<Document> read(std::string_view input, bool takes_bare) && {
    for_each_line(input, [&](std::string_view line, int number) {
      line_ = number;
      ++row_;
      const std::string text = prepared(line);
      const std::string_view start = trim(text);
      if (start.empty()) return;
      if (starts_comment(start, 0) || !(takes_bare ? read_bare(start) : read_line(start)))
        read_remark(start, false);
    });
    require_whole();
    if (maps_.empty()) return std::nullopt;
    if (takes_bare && unread_line_ > 0)
      refuse(unread_line_, "this line is not a map such as `0.5x, 0.5y + 1`");
    Value maps = Value::list();
    const std::vector<double> weights = weigh();
    for (std::size_t i = 0; i < maps_.size(); ++i) {
      Value& map = maps.items.emplace_back(Value::of_map(maps_[i].transform));
      map.place = {maps_[i].line, 0};
      if (!weights.empty()) map.set("p", Value::of(weights[i]));
    }
    document_.root = preset_of_maps("", std::move(maps));
    return std::move(document_);
  }

 private:
  struct Found {
    Affine transform;
    int line;
    /// Rows count the lines, and the rows that markup holds.
    std::size_t first_row;
    std::size_t last_row;
  };
  struct Half {
    Equation equation;
    int line;
    std::size_t row;
  };
  struct PlacedWeight {
    Weight weight;
    std::size_t row;
  };

  [[noreturn]] void refuse(int line, std::string_view cause) const {
    fail("{}: {}", document_.label({line, 0}), cause);
  }

  void read_remark(std::string_view text, bool is_beside_equation) {
    std::vector<Weight> weights = find_weights(text);
    if (const std::optional<Weight> bare =
            is_beside_equation && weights.empty() ? bare_weight(text) : std::nullopt)
      weights = {*bare};
    for (const Weight& weight : weights) weights_.push_back({weight, row_});
    if (!has_term(text) || starts_comment(text, 0)) return;
    if (is_beside_equation)
      refuse(line_, "cannot read " + quote(trim(text)) + " as part of an equation");
    if (!maps_.empty() && unread_line_ == 0) unread_line_ = line_;
  }

  bool read_line(std::string_view line) {
    if (line.find_first_of("=>-") == std::string_view::npos) return false;
    const std::vector<Equation> equations = find_equations(line, Variables::plane);
    bool has_any = false;
    for (const Equation& equation : equations) {
      const Expression& right = equation.right;
      if (!right.fault.empty()) {
        // A formula in letters says what the maps are like, and a program has other uses for x.
        if (std::ranges::all_of(find_equations(line, Variables::plane_and_letters),
                                [](const Equation& e) { return e.right.fault.empty(); }))
          return has_any;
        if (right.is_invalid || has_term(line) ||
            (half_ && half_->equation.right.value.has_variable))
          refuse(line_, right.fault);
        return has_any;
      }
      if (&equation == equations.data()) read_lead(equation.lead);
      take(equation);
      read_remark(right.rest, true);
      has_any = true;
    }
    return has_any;
  }

  void read_lead(std::string_view lead) {
    std::vector<Weight> weights = find_weights(lead);
    const std::optional<Weight> bare = contains(lead, ".") ? bare_weight(lead) : std::nullopt;
    if (weights.empty() && bare) weights = {*bare};
    for (const Weight& weight : weights) weights_.push_back({weight, row_});
  }

  bool read_bare(std::string_view line) {
    const std::size_t sign = line.substr(0, 64).find_first_of("=:");
    const std::size_t lambda = line.substr(0, 64).find("y:");
    for (std::string_view text :
         {line, line.substr(lambda != std::string_view::npos ? lambda + 2 : sign + 1)}) {
      skip_spaces(text);
      take_prefix(text, "return");
      const Equation equation = read_bare_equation(text, Variables::plane);
      if (equation.right.is_invalid && has_term(text)) refuse(line_, equation.right.fault);
      if (!equation.right.fault.empty() || !equation.right.value.is_point ||
          !equation.right.value.has_variable)
        continue;
      read_lead(line.substr(0, line.size() - text.size()));
      take(equation);
      read_remark(equation.right.rest, true);
      return true;
    }
    if (has_term(line) && unread_line_ == 0 && !is_letter(line[0])) unread_line_ = line_;
    return false;
  }

  void take(const Equation& equation) {
    const Quantity& value = equation.right.value;
    if (equation.gives == Gives::both) {
      require_whole();
      if (value.is_point || (!value.has_variable && equation.is_marked))
        return add(map_of(value), equation.is_marked, line_, row_);
      if (value.has_variable && equation.is_marked) refuse(line_, "a map needs two coordinates");
      return;
    }
    if (!half_ || half_->equation.gives == equation.gives) {
      require_whole();
      half_ = {equation, line_, row_};
      return;
    }
    const Half first = *std::exchange(half_, std::nullopt);
    const Quantity& other = first.equation.right.value;
    add(equation.gives == Gives::y ? map_of(other, value) : map_of(value, other),
        first.equation.is_marked || equation.is_marked, first.line, first.row);
  }

  void require_whole() {
    const std::optional<Half> half = std::exchange(half_, std::nullopt);
    if (!half) return;
    const Quantity& value = half->equation.right.value;
    const bool is_copy = value.constant.re == 0 && value.magnitude() == 1;
    if (half->equation.is_marked || (value.has_variable && !is_copy))
      refuse(half->line, format_text("this equation has none for {} to go with it",
                                     half->equation.gives == Gives::x ? "y" : "x"));
  }

  void add(const Affine& transform, bool is_marked, int line, std::size_t first_row) {
    // A program also sets x and y to start, to copy them, and to scale them to its screen.
    constexpr double screen_scale = 5;
    if (!is_marked && (transform.stretch() == 0 || transform.is_identity() ||
                       transform.stretch() >= screen_scale))
      return;
    if (unread_line_ > 0 && !maps_.empty())
      refuse(unread_line_, "cannot read this line as equations for x and y");
    if (maps_.size() == limits::maps)
      refuse(line, format_text("past the limit of {} maps", limits::maps));
    maps_.push_back({transform, line, first_row, row_});
  }

  // For each map, the last weight in the rows from `first(i)` to `last(i)`; or nothing if one has
  // none.
  template <class First, class Last>
  std::vector<Weight> one_for_each(First first, Last last) const {
    std::vector<Weight> chosen;
    for (std::size_t i = 0; i < maps_.size(); ++i) {
      const auto end = std::ranges::upper_bound(weights_, last(i), {}, &PlacedWeight::row);
      if (end == weights_.begin() || end[-1].row < first(i)) return {};
      chosen.push_back(end[-1].weight);
    }
    return chosen;
  }

  std::vector<double> weigh() {
    const auto own_first = [&](std::size_t i) { return maps_[i].first_row; };
    const auto own_last = [&](std::size_t i) { return maps_[i].last_row; };
    std::vector<Weight> chosen;
    if (weights_.size() == maps_.size()) {
      for (const PlacedWeight& placed : weights_) chosen.push_back(placed.weight);
    }
    if (chosen.empty()) chosen = one_for_each(own_first, own_last);
    if (chosen.empty())
      chosen =
          one_for_each([&](std::size_t i) { return i == 0 ? 0 : own_last(i - 1) + 1; }, own_last);
    if (chosen.empty())
      chosen = one_for_each(own_first, [&](std::size_t i) {
        return i + 1 < maps_.size() ? own_first(i + 1) - 1 : own_last(i) + 2;
      });
    if (chosen.empty()) require_no_weights();

    std::vector<double> weights;
    double sum = 0;
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      if (chosen[i].form != chosen[0].form && chosen[i].value + chosen[0].value > 1)
        refuse(maps_[i].line,
               "this weight is ambiguous beside the first; give all as percentages, or none");
      sum += weights.emplace_back(chosen[i].value);
    }
    if (!chosen.empty() && chosen[0].form == Form::percentage && std::abs(sum - 1) > 0.005)
      document_.notices.push_back(
          {NoticeKind::input_doubtful, format_text("{}: the percentages add up to {:.4g}, not 100",
                                                   document_.label(), 100 * sum)});
    return weights;
  }

  void require_no_weights() const {
    std::size_t first = maps_.front().first_row - 1;
    const Found* unweighted = nullptr;
    bool has_any = false;
    for (const Found& map : maps_) {
      const auto weight = std::ranges::lower_bound(weights_, first, {}, &PlacedWeight::row);
      const bool has_own = weight != weights_.end() && weight->row <= map.last_row;
      if (!has_own && unweighted == nullptr) unweighted = &map;
      has_any = has_any || has_own;
      first = map.last_row + 1;
    }
    if (has_any && unweighted != nullptr)
      refuse(unweighted->line,
             "this map has no weight, as others have; add one such as `p = 0.07`");
  }

  Document document_;
  int line_ = 0;
  std::size_t row_ = 0;
  std::optional<Half> half_;
  std::vector<Found> maps_;
  std::vector<PlacedWeight> weights_;
  /// A line after the first map that has a term in it, and gave no equation.
  int unread_line_ = 0;
};

}  // namespace

std::optional<Document> read_equations(std::string_view input, const std::string& origin) {
  const std::string text = with_lines_joined(input);
  std::optional<Document> document = EquationReader(origin).read(text, false);
  return document ? document : EquationReader(origin).read(text, true);
}

ColumnNames columns_from_formula(std::string_view input) {
  ColumnNames columns;
  Quantity x;
  Quantity y;
  for_each_line(input, [&](std::string_view line, int) {
    if (!columns.empty() || line.find_first_of("=>\xe2") == std::string_view::npos) return;
    const std::string text = plain_math(line);
    for (const Equation& equation : find_equations(text, Variables::plane_and_letters)) {
      const Quantity& value = equation.right.value;
      if (!equation.right.fault.empty()) continue;
      if (equation.gives != Gives::both) (equation.gives == Gives::x ? x : y) = value;
      const auto [a, b, c, d, e, f] = equation.gives == Gives::both ? map_of(value) : map_of(x, y);
      const std::array<double, 6> letters = {a, b, c, d, e, f};
      if (!columns.empty() ||
          !std::ranges::is_permutation(letters, std::array{1.0, 2.0, 3.0, 4.0, 5.0, 6.0}))
        continue;
      columns.resize(letters.size());
      for (std::size_t part = 0; part < letters.size(); ++part)
        columns[static_cast<std::size_t>(letters[part]) - 1] = static_cast<char>('a' + part);
    }
  });
  return columns;
}

}  // namespace ifsrender
