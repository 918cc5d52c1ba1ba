#include "import/text/accounting.hpp"
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <tuple>
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "import/columns.hpp"
#include "import/text/equations.hpp"

namespace ifsrender {

using code::Evaluation;
using code::Program;
using code::Token;

namespace {

class WeightFinder {
 public:
  WeightFinder(std::span<const Map> maps, int line) : maps_(maps), line_(line) {}

  void visit(const Value& value) {
    if (value.items.size() + 1 >= maps_.size() && value.items.size() <= maps_.size() + 1) {
      const std::vector<Value>& cells = value.items[0].items;
      for (std::size_t column = 0; column <= cells.size(); ++column) {
        // The last round takes the items themselves.
        std::vector<double> numbers;
        for (const Value& item : value.items)
          numbers.push_back(
              to_number(
                  (column < std::min(cells.size(), item.items.size()) ? item.items[column] : item)
                      .text)
                  .value_or(-1));
        consider(std::move(numbers), column < cells.size() ? cells[column].key : value.key,
                 value.items[0].place.line);
      }
    }
    for (const Value& item : value.items) visit(item);
  }

  void consider(std::vector<double> numbers, std::string_view name, int line) {
    const auto is_whole = [](double total) {
      return std::abs(total - 1) < 0.0101 || std::abs(total - 100) < 1.01;
    };
    const bool is_named = column_named(name) == "p" || name.ends_with("_p") ||
                          name.starts_with("p_") || contains(name, "prob") ||
                          contains(name, "weight") || contains(name, "chance");
    const bool rises = std::ranges::adjacent_find(numbers, std::greater_equal()) == numbers.end();
    const bool is_complete = numbers.size() == maps_.size();
    // Running totals may start with zero, or leave out the last.
    if (rises && numbers.size() == maps_.size() + 1 && numbers[0] == 0)
      numbers.erase(numbers.begin());
    if (rises && numbers.size() + 1 == maps_.size() && numbers.size() > 2 && numbers.back() < 100)
      numbers.push_back(numbers.back() < 1 ? 1 : 100);
    if (numbers.size() != maps_.size() || std::ranges::min(numbers) < (is_named ? 0 : 1e-9) ||
        is_coefficient(numbers))
      return;
    if (!is_whole(std::accumulate(numbers.begin(), numbers.end(), 0.0))) {
      if (rises && is_whole(numbers.back())) {
        std::adjacent_difference(numbers.begin(), numbers.end(), numbers.begin());
      } else if (!is_named) {
        return;
      }
    }
    // A column of the maps' own table is best. Otherwise weights tend to follow their maps.
    const int rank = (is_complete && line == line_ ? 2 : 0) + (is_named ? 1 : 0);
    const int distance = line >= line_ ? line - line_ : 4 * (line_ - line);
    const bool has_rival =
        best_ && rank == rank_ && (best_->weights != numbers || !best_->is_certain);
    if (!best_ || std::pair(-rank, distance) < std::pair(-rank_, distance_)) {
      best_ = {std::move(numbers), line, rank > 0};
      std::tie(rank_, distance_) = std::pair(rank, distance);
    }
    if (has_rival) best_->is_certain = false;
  }

  std::optional<FoundWeights> best() && { return std::move(best_); }

 private:
  bool is_coefficient(const std::vector<double>& numbers) const {
    return std::ranges::any_of(
        std::array{&Affine::a, &Affine::b, &Affine::c, &Affine::d, &Affine::e, &Affine::f},
        [&](auto part) {
          return std::ranges::equal(numbers, maps_, {}, {},
                                    [&](const Map& map) { return map.transform.*part; });
        });
  }

  std::span<const Map> maps_;
  int line_;
  std::optional<FoundWeights> best_;
  int rank_ = 0;
  int distance_ = 0;
};

// Calls `visit` with the tokens of each line, until it returns true.
template <class Visit>
void for_each_token_line(std::span<const Token> tokens, Visit visit) {
  while (!tokens.empty()) {
    const auto end = std::ranges::find_if(
        tokens, [&](const Token& token) { return token.line != tokens[0].line; });
    if (visit(std::span(tokens.begin(), end))) return;
    tokens = {end, tokens.end()};
  }
}

bool is_fraction(const Token& token) {
  const double number = token.is_number() ? to_number(token.word).value_or(0) : 0;
  return number > 0 && number < 1;
}

}  // namespace

std::optional<FoundWeights> find_weights_in(const Program& program, const Evaluation& evaluation,
                                            std::span<const Map> maps, int line) {
  WeightFinder finder(maps, line);
  for (const std::vector<Value>* values : {&evaluation.data, &evaluation.collections}) {
    for (const Value& value : *values) finder.visit(value);
  }
  // In a syntax that could not be followed, tests such as `r < 0.86` may still give running totals.
  std::vector<double> thresholds;
  int first_line = 0;
  for (std::size_t i = 2; i < program.tokens.size(); ++i) {
    const Token& token = program.tokens[i];
    const double number =
        token.is_number() && program.tokens[i - 1].is("< <=") && program.tokens[i - 2].is_name()
            ? to_number(token.word).value_or(0)
            : 0;
    if (number <= 0 || number > 100 || std::ranges::count(thresholds, number) > 0 ||
        thresholds.size() > maps.size())
      continue;
    thresholds.push_back(number);
    if (first_line == 0) first_line = token.line;
  }
  if (!thresholds.empty()) finder.consider(thresholds, "", first_line);
  return std::move(finder).best();
}

int find_unused_line(const Program& program, std::vector<double> used) {
  constexpr double rounding = 1e-9;
  for (double& number : used) number = std::abs(number);
  std::ranges::sort(used);
  const auto is_unused = [&](const Token& token) {
    const double number = is_fraction(token) ? parse_number(token.word) : 0;
    const auto nearest = std::ranges::lower_bound(used, number - rounding);
    return number > 0 && (nearest == used.end() || *nearest > number + rounding);
  };
  int found = 0;
  for_each_token_line(program.tokens, [&](std::span<const Token> line) {
    const auto is_color = [](const Token& token) {
      return contains(token.word, "colo") || contains(token.word, "rgb");
    };
    const auto count = [&](std::string_view words) {
      return std::ranges::count_if(line, [&](const Token& token) { return token.is(words); });
    };
    const auto numbers = std::ranges::count_if(line, &Token::is_number);
    const bool is_data = numbers >= 4 &&
                         numbers > std::ranges::count_if(line, &Token::is_name) / 2 &&
                         (numbers >= 6 || count("-") > 0 || count("0 0.0") > 1);
    bool has_term = false;
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
      const Token& factor = line[std::min(line[i + 1].is("*") ? i + 2 : i + 1, line.size() - 1)];
      has_term = has_term || (is_unused(line[i]) && factor.is("x y xn yn"));
    }
    if (has_term ||
        (is_data && std::ranges::any_of(line, is_unused) && std::ranges::none_of(line, is_color)))
      found = line[0].line;
    return found > 0;
  });
  return found;
}

ColumnNames columns_from_indices(const Program& program) {
  // Each element with a fixed index, such as `t[k][2]`, is rewritten as the letter of that index.
  std::string formulas;
  for_each_token_line(program.tokens, [&](std::span<const Token> line) {
    std::vector<std::string> words;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const bool is_index = i > 1 && i + 1 < line.size() && line[i].is("0 1 2 3 4 5 6") &&
                            line[i - 1].is("[ ( ,") && line[i + 1].is("] )");
      if (!is_index) words.push_back(line[i].word);
      while (is_index && !words.empty() && !is_listed(words.back(), "+ * =")) words.pop_back();
      if (is_index) words.push_back("#" + line[i++].word);
    }
    for (const std::string& word : words) formulas += word;
    formulas += '\n';
    return false;
  });
  for (const char first : {'0', '1'}) {
    std::string letters = formulas;
    for (std::size_t i = letters.find('#'); i != std::string::npos; i = letters.find('#', i + 1)) {
      if (i + 1 < letters.size())
        letters.replace(i, 2, {' ', static_cast<char>('a' + letters[i + 1] - first)});
    }
    if (ColumnNames columns = columns_from_formula(letters); !columns.empty()) return columns;
  }
  return {};
}

std::string advice_for(const Program& program) {
  const bool is_game =
      program.mentions(
          "vertex vertices corner corners midpoint halfway lerp triangle polygon points") ||
      std::ranges::any_of(program.vocabulary, [](const std::string& name) {
        return name.starts_with("chaos") || name.starts_with("sierpi");
      });
  return is_game && std::ranges::count_if(program.tokens, is_fraction) < 12
             ? R"(for a game of corners and a jump, write a preset such as {"polygon": {"sides": 3, "jump": 0.5}})"
             : "write each map as a row a b c d e f p, such as `0.5 0 0 0.5 1 0 0.3`, for x' = a x "
               "+ b y + e, y' = c x + d y + f";
}

std::string explain_absence(const Program& program) {
  if (program.mentions("define defun defn") &&
      std::ranges::count_if(program.tokens, [](const Token& token) {
        return token.starts_line && token.is("(");
      }) > 1)
    return "this looks like Lisp, whose prefix notation is not read; " + advice_for(program);
  int line = 0;
  for_each_token_line(program.tokens, [&](std::span<const Token> tokens) {
    if (std::ranges::count_if(tokens, is_fraction) >= 2) line = tokens[0].line;
    return line > 0;
  });
  const std::string found = line > 0 ? format_text(
                                           "the numbers from line {} on may be coefficients, but "
                                           "they could not be put together as maps",
                                           line)
                            : program.mentions_chance
                                ? "this text makes random choices, but the maps or corners that it "
                                  "chooses from could not be worked out"
                                : "found no system in this text, only prose or other data: no rows "
                                  "of six numbers, and no equations for x and y";
  return found + "; " + advice_for(program);
}

}  // namespace ifsrender
