#include "import/code/builtins.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>
#include "base/limits.hpp"
#include "base/quantity.hpp"

namespace ifsrender::code {

namespace {

using Kind = Symbolic::Kind;
using Result = std::optional<Symbolic>;

// C's rand() runs from 0 to this. If a program never names the limit, 1 serves as well.
constexpr double rand_max = 2147483647;
constexpr std::string_view uniform_names =
    "random rand rnd ran runif uniform nextdouble nextfloat gen drand48 randf random_sample "
    "randomreal float32_range";
constexpr std::string_view exclusive_names =
    "nextint next intn randrange integers gen_range random_range arc4random_uniform irand";
constexpr std::string_view inclusive_names = "randint randi randominteger getrandomvalue";
constexpr std::string_view choice_names =
    "choice choices choose sample randsample randomchoice randomelement";
constexpr std::string_view conversions =
    "float double real f32 f64 float32 float64 tofloat todouble cgfloat static_cast number csng "
    "cdbl "
    "copy clone array asarray matrix tuple list unlist flatten ravel unwrap weights iff hcat "
    "to_vec";
constexpr std::array<std::pair<std::string_view, char>, 6> operations = {
    {{"add plus", '+'},
     {"sub subtract minus", '-'},
     {"mul mult multiply times", '*'},
     {"div divide", '/'},
     {"dot matmul", '@'},
     {"pow", '^'}}};

class Builtins {
 public:
  Builtins(Call call, Chance& chance, const Program& program, double first_index)
      : call_(std::move(call)), chance_(chance), program_(program), first_index_(first_index) {
    for (const Symbolic& argument : call_.arguments.items) {
      if (argument.key.empty() || is_listed(argument.key, "in x data")) values_.push_back(argument);
    }
  }

  Result call() {
    if (is("pi m_pi")) return Symbolic::of(std::numbers::pi);
    if (is("two_pi tau")) return Symbolic::of(2 * std::numbers::pi);
    if (is("rand_max")) return Symbolic::of(rand_max);
    if (is("rand random") && values_.empty() && program_.mentions("rand_max"))
      return calculate('*', chance_.uniform(), Symbolic::of(rand_max));
    if (is("true")) return Symbolic::of(1);
    if (is("false zeros")) return Symbolic::of(0);
    const bool is_unity_range = is("range") && call_.receiver && call_.receiver->name() == "Random";
    if (is(uniform_names) || is(exclusive_names) || is(inclusive_names) || is_unity_range)
      return draw();
    if ((is("float32 float64") || contains(call_.name, "rand")) && values_.empty() &&
        !is(choice_names))
      return chance_.uniform();
    for (const auto& [names, sign] : operations) {
      if (is(names) && has(2)) return calculate(sign, values_[0], values_[1]);
    }
    if (is("lerp mix") && has(3))
      return calculate('+', calculate('*', values_[0], calculate('-', Symbolic::of(1), values_[2])),
                       calculate('*', values_[1], values_[2]));
    // A C++ distribution stands for its numbers.
    if (is("uniform_int_distribution") && has_numbers(2))
      return Symbolic::range(values_[0].constant, values_[1].constant);
    if (is("uniform_real_distribution"))
      return call_builtin({"uniform", call_.arguments}, chance_, program_, first_index_);
    if (is("getx gety") && has(1)) return look_up(values_[0], {{Symbolic::string(call_.name)}});
    if (is("complex") && has(2)) return Symbolic::complex(values_[0], values_[1]);
    if (is("range") && (has_numbers(1) || has_numbers(2)))
      return Symbolic::range(values_.size() == 1 ? 0 : values_[0].constant,
                             values_.back().constant - 1);
    if (is(choice_names) && (!values_.empty() || has(1))) return choose();
    if (Result matrix = make_matrix()) return matrix;
    if (is("max min ones rep seq linspace constrain clamp mod") ||
        (is("map") && values_.size() == 5) || named("dim"))
      return Symbolic::unknown();
    return has(1) ? of_one_value(values_[0]) : std::nullopt;
  }

 private:
  bool is(std::string_view names) const { return is_listed(call_.name, names); }
  const Symbolic* named(std::string_view keys) const {
    const auto found = std::ranges::find_if(call_.arguments.items, [&](const Symbolic& argument) {
      return is_listed(lowercase(argument.key), keys);
    });
    return found != call_.arguments.items.end() ? &*found : nullptr;
  }
  // If just one argument is missing, the function is a method, and its object is the first.
  bool has(std::size_t count) {
    if (values_.size() + 1 == count && call_.receiver)
      values_.insert(values_.begin(), *std::exchange(call_.receiver, {}));
    return values_.size() == count;
  }
  bool has_numbers(std::size_t count) const {
    return values_.size() == count && std::ranges::all_of(values_, &Symbolic::is_number);
  }

  Symbolic whole_from(double first, double last) {
    return calculate('+', chance_.whole(last - first + 1), Symbolic::of(first));
  }

  Symbolic draw() {
    const bool is_numpy = call_.receiver && (call_.receiver->name().starts_with("np") ||
                                             call_.receiver->name().starts_with("numpy"));
    if (call_.receiver && call_.receiver->is_constant() && call_.receiver->size() > 1) has(1);
    // These take the number of results, and not their range.
    if (is("runif") && !values_.empty()) values_.erase(values_.begin());
    if (is("rand random") &&
        (is_numpy || (program_.mentions("end") && program_.mentions("zeros using plot scatter") &&
                      !program_.mentions("local begin def"))) &&
        !values_.empty() && values_[0].is_form())
      values_.clear();
    if (is("randi") && !values_.empty())
      values_ = values_[0].is_list() ? std::vector(values_[0].items)
                                     : std::vector{Symbolic::of(1), values_[0]};
    if (is_numpy || is("uniform")) values_.resize(std::min<std::size_t>(values_.size(), 2));
    if (const Symbolic* low = named("min low")) values_.insert(values_.begin(), *low);
    if (const Symbolic* high = named("max high")) values_.push_back(*high);
    if (values_.empty())
      return is(uniform_names) || program_.mentions("randi") ? chance_.uniform()
                                                             : Symbolic::unknown();
    if (values_[0].is_list() || values_[0].kind == Kind::range) return choose();
    if (!has_numbers(1) && !has_numbers(2)) return Symbolic::unknown("is random");
    const bool is_lua = is("random") && program_.mentions("local love");
    const double low = values_.size() == 2 ? values_[0].constant : is_lua ? 1 : 0;
    const double high = values_.back().constant;
    if (is_lua || (is(inclusive_names) && !is_numpy)) return whole_from(low, high);
    if (!is(uniform_names)) return whole_from(low, high - 1);
    // In BASIC, RND(0) and RND(1) both run from 0 to 1.
    return calculate('+',
                     calculate('*', chance_.uniform(), Symbolic::of(high > low ? high - low : 1)),
                     Symbolic::of(low));
  }

  Symbolic choose() {
    if (call_.receiver && call_.receiver->is_list() && !call_.receiver->items.empty())
      values_.insert(values_.begin(), *call_.receiver);
    // Python's own function needs a list. Such a number comes from `[0] * 80 + [1] * 20`.
    if (values_[0].is_number() && is("choice choices") && !program_.mentions("np numpy"))
      return Symbolic::unknown();
    Symbolic options = values_[0].is_number()
                           ? Symbolic::range(first_index_, first_index_ + values_[0].constant - 1)
                           : values_[0];
    const bool is_range = options.kind == Kind::range;
    const double count = is_range ? options.items[1].constant - options.items[0].constant + 1
                                  : static_cast<double>(options.items.size());
    const auto list = std::find_if(values_.begin() + 1, values_.end(),
                                   [](const Symbolic& value) { return value.is_list(); });
    const Symbolic* given = list != values_.end() ? &*list : named("p prob weights cum_weights");
    if (given == nullptr && is("choices") && values_.size() > 1) given = &values_[1];
    if (is_range && given == nullptr)
      return whole_from(options.items[0].constant, options.items[1].constant);
    if (count < 1 || count > limits::maps)
      return Symbolic::unknown("is a random choice from a list that is not known");
    std::vector<double> weights(static_cast<std::size_t>(count), 1.0);
    const bool are_known =
        given == nullptr || (given->items.size() == weights.size() && given->key != "cum_weights" &&
                             std::ranges::all_of(given->items, &Symbolic::is_number));
    if (given != nullptr && are_known)
      std::ranges::transform(given->items, weights.begin(), &Symbolic::constant);
    const Symbolic position = are_known ? chance_.weighted(weights)
                                        : Symbolic::of(chance_.guess(call_.name, weights.size()));
    // An index stays undecided, because the loop that uses it may come later.
    const auto follows = [](const Symbolic& item, const Symbolic& next) {
      return item.is_number() && next.constant == item.constant + 1;
    };
    if (is_range || std::equal(options.items.begin(), options.items.end() - 1,
                               options.items.begin() + 1, follows))
      return calculate('+', position, options.items[0]);
    const std::optional<double> number = chance_.settle(position);
    return number ? look_up(options, {{Symbolic::of(*number)}}) : Symbolic::unknown();
  }

  // R, GLSL and MATLAB fill a matrix column by column, and NumPy row by row.
  Result make_matrix() {
    if (is("eye identity diag") && has_numbers(1) && values_[0].constant == 2)
      return Symbolic::list({Symbolic::list({Symbolic::of(1), Symbolic::of(0)}),
                             Symbolic::list({Symbolic::of(0), Symbolic::of(1)})});
    if (is("cbind column_stack hcat") && values_.size() > 1)
      return transposed(Symbolic::list(values_));
    if (is("mat2 mat3") && !values_.empty())
      return values_[0].is_list() ? transposed(Symbolic::list(values_))
                                  : filled(values_, is("mat2") ? 2 : 3, false);
    if (is("reshape") && call_.receiver && call_.receiver->is_list())
      values_.insert(values_.begin(), *call_.receiver);
    if (!is("matrix reshape") || values_.empty() || !values_[0].is_list() || values_[0].is_matrix())
      return std::nullopt;
    const std::vector<Symbolic>& numbers = values_[0].items;
    const Symbolic* rows = values_.size() > 1
                               ? (values_[1].items.empty() ? &values_[1] : values_[1].items.data())
                               : named("nrow nr");
    const Symbolic* columns = named("ncol nc");
    if ((rows == nullptr && columns == nullptr) || numbers.size() <= 3) return values_[0];
    const Symbolic* by_row = values_.size() > 3 ? &values_[3] : named("byrow by b");
    const bool is_by_row =
        is("reshape") ? program_.mentions("np numpy")
                      : by_row != nullptr && (by_row->constant == 1 || by_row->name() == "T");
    return filled(
        numbers,
        rows != nullptr ? rows->constant : static_cast<double>(numbers.size()) / columns->constant,
        is_by_row);
  }

  static Symbolic filled(const std::vector<Symbolic>& numbers, double row_count, bool is_by_row) {
    const auto size = static_cast<double>(numbers.size());
    if (!(row_count >= 1 && row_count <= size) || std::fmod(size, std::floor(row_count)) != 0)
      return Symbolic::unknown();
    const auto rows = static_cast<std::size_t>(row_count);
    Symbolic matrix = Symbolic::list(std::vector(rows, Symbolic::list({})));
    for (std::size_t i = 0; i < numbers.size(); ++i)
      matrix.items[is_by_row ? i / (numbers.size() / rows) : i % rows].items.push_back(numbers[i]);
    return matrix;
  }

  Result of_one_value(const Symbolic& value) {
    if (is(conversions)) return value;
    if (is("t transpose")) return transposed(value);
    if (is("floor int i32 u32 usize trunc fix toint intval parseint round cint ceil ceiling")) {
      // Rounding the point to a pixel does not change its map.
      // A bare random number that is rounded must be a large whole one, as rand() gives.
      if (!value.is_number() &&
          (!chance_.is_random(value) || (!value.name().empty() && !is("round cint"))))
        return value;
      if (value.is_number())
        return Symbolic::of(is("ceil ceiling")
                                ? std::ceil(value.constant)
                                : std::floor(value.constant + (is("round cint") ? 0.5 : 0)));
      return chance_.floor(calculate('+', value,
                                     Symbolic::of(is("ceil ceiling") ? 1
                                                  : is("round cint") ? 0.5
                                                                     : 0)));
    }
    if (is("conj conjugate"))
      return Symbolic::complex(
          look_up(value, {{Symbolic::of(0)}}),
          calculate('*', look_up(value, {{Symbolic::of(1)}}), Symbolic::of(-1)));
    if (value.is_list() && !value.items.empty()) return of_list(value);
    const Function* function = find_function(is("sqr sqrtf")           ? "sqrt"
                                             : is("toradians deg2rad") ? "radians"
                                                                       : call_.name);
    if (function == nullptr) return std::nullopt;
    const Quantity result = function->apply({{value.constant}});
    if (!value.is_number() || !result.is_real())
      return Symbolic::unknown("uses the function " + quote(call_.name) + ", which is not affine");
    return calculate('+', Symbolic::of(result.constant.re), calculate('*', value, Symbolic::of(0)));
  }

  Result of_list(const Symbolic& list) const {
    const Symbolic count = Symbolic::of(static_cast<double>(list.items.size()));
    if (is("len length size count numel nrow")) return count;
    if (!is("sum mean cumsum accumulate")) return std::nullopt;
    Symbolic totals = list;
    for (std::size_t i = 1; i < list.items.size(); ++i)
      totals.items[i] = calculate('+', totals.items[i - 1], list.items[i]);
    return is("sum")    ? totals.items.back()
           : is("mean") ? calculate('/', totals.items.back(), count)
                        : totals;
  }

  Call call_;
  Chance& chance_;
  const Program& program_;
  double first_index_;
  /// The arguments without names.
  std::vector<Symbolic> values_;
};

}  // namespace

std::optional<Symbolic> call_builtin(Call call, Chance& chance, const Program& program,
                                     double first_index) {
  return Builtins(std::move(call), chance, program, first_index).call();
}

}  // namespace ifsrender::code
