#include "import/code/step.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <utility>
#include "base/format.hpp"

namespace ifsrender::code {

namespace {

using Pair = std::array<std::string, 2>;
using Values = std::map<std::string, Symbolic, std::less<>>;

// A block with more variables than this is searched only among its last ones.
constexpr std::size_t max_names = 64;
// A longer list is a table, and not an object that may hold the point.
constexpr std::size_t max_members = 24;

class StepFinder {
 public:
  StepFinder(const std::vector<Outcome>& outcomes, const std::vector<std::string>& parameters)
      : outcomes_(outcomes), parameters_(parameters) {
    for (const Outcome& outcome : outcomes) {
      paths_.emplace_back();
      for (const Symbolic& value :
           std::span(outcome.values).last(std::min(outcome.values.size(), max_names)))
        add(value.key, value, 0);
    }
  }

  std::optional<Step> find() const {
    std::optional<Step> broken;
    for (const auto& [pair, is_closed] : candidates()) {
      std::optional<Step> step = step_in(pair, is_closed);
      if (step && step->fault.empty()) {
        if (broken && broken->is_closed)
          step->doubt = "the point is also changed in a way that was not followed";
        return step;
      }
      if (step && step->fault == fault_of_3d) return step;
      if (!broken) broken = std::move(step);
    }
    return broken;
  }

 private:
  void add(const std::string& name, const Symbolic& value, int depth) {
    if (value.is_list() && value.items.size() <= max_members && depth < 2) {
      for (std::size_t i = 0; const Symbolic& item : value.items) {
        const std::optional<std::size_t> axis = item.key.empty() ? i : axis_named(item.key);
        add(axis ? format_text("{}[{}]", name, *axis) : format_text("{}.{}", name, item.key), item,
            depth + 1);
        ++i;
      }
    } else if (!value.is_list()) {
      paths_.back()[name] = value;
      if (names_.size() < 2 * max_names && std::ranges::count(names_, name) == 0)
        names_.push_back(name);
      for (const auto& term : value.terms) symbols_.insert(term.first);
    }
  }

  // `p[0]` also has a value if `p` was assigned as a whole.
  static std::optional<Symbolic> value_of(const Values& path, const std::string& name) {
    if (const auto own = path.find(name); own != path.end()) return own->second;
    const auto whole =
        name.ends_with(']') ? path.find(name.substr(0, name.rfind('['))) : path.end();
    if (whole == path.end()) return std::nullopt;
    const std::size_t axis = name.ends_with("[0]") ? 0 : 1;
    Symbolic part = coordinate(whole->second, axis);
    // A number that is added to a point is the real part of a complex one.
    if (axis == 1 && !whole->second.is_number()) part.constant = 0;
    return part;
  }

  // A counter also depends on itself, but with the factor 1.
  bool is_coordinate(const std::string& name) const {
    return symbols_.contains(name) && std::ranges::any_of(paths_, [&](const Values& path) {
             std::optional<Symbolic> value = value_of(path, name);
             return value && value->terms[name] != 1;
           });
  }

  // The variables that may hold the new point, with the likeliest first.
  std::vector<std::pair<Pair, bool>> candidates() const {
    std::vector<std::string> closed;
    std::ranges::copy_if(names_, std::back_inserter(closed),
                         [&](const std::string& name) { return is_coordinate(name); });
    std::vector<std::pair<Pair, bool>> pairs;
    const auto add_twins = [&](const auto& names, bool is_closed) {
      for (auto first = names.rbegin(); first != names.rend(); ++first) {
        for (const std::string& second : names) {
          if (are_twins(*first, second) && axis_of(*first) != 1)
            pairs.push_back({{*first, second}, is_closed});
        }
      }
    };
    add_twins(closed, true);
    if (pairs.empty() && closed.size() == 2)
      pairs.emplace_back(in_order({closed[0], closed[1]}), true);
    pairs.push_back({{"result[0]", "result[1]"}, false});
    add_twins(names_, false);
    return pairs;
  }

  // 0 for x, 1 for y, 2 for z, and -1 if the name does not tell.
  int axis_of(const std::string& name) const {
    if (name.ends_with(']') && name.size() > 3) return name[name.size() - 2] - '0';
    const std::string word = lowercase(variable_name(name));
    for (const char letter : {char_at(word, word.size() - 1), char_at(word, 0)}) {
      if (is_any_of(letter, "xyz")) return letter - 'x';
    }
    const auto parameter = std::ranges::find(parameters_, name);
    return parameters_.size() == 2 && parameter != parameters_.end()
               ? static_cast<int>(parameter - parameters_.begin())
               : -1;
  }

  Pair in_order(Pair pair) const {
    if (axis_of(pair[0]) == 1 || axis_of(pair[1]) == 0 || are_twins(pair[1], pair[0]))
      std::swap(pair[0], pair[1]);
    return pair;
  }

  // The symbols that the forms use most are the old point. Any others are unknown constants.
  Pair old_point(const std::vector<Symbolic>& forms) const {
    std::map<std::string, int> uses;
    for (const Symbolic& form : forms) {
      for (const auto& [name, coefficient] : form.terms)
        uses[name] += (axis_of(name) >= 0 ? 2 : 1) * (coefficient == 1 ? 1 : 3);
    }
    Pair pair;
    for (std::string& name : pair) {
      if (uses.empty()) break;
      name = uses.extract(
                     std::ranges::max_element(uses, {}, [](const auto& use) { return use.second; }))
                 .key();
    }
    if (pair[1].empty()) return in_order(pair);
    return in_order({std::min(pair[0], pair[1]), std::max(pair[0], pair[1])});
  }

  // Takes the terms of the point out of the form, and says what is wrong if others are left.
  std::string take_row(Symbolic form, const Pair& point, std::array<double*, 3> row) const {
    if (!form.is_form())
      return form.kind == Symbolic::Kind::unknown ? form.text : "is not a number";
    for (const std::size_t axis : {0U, 1U}) {
      *row[axis] = form.terms[point[axis]];
      form.terms.erase(point[axis]);
    }
    *row[2] = form.constant + 0.0;
    if (form.terms.empty()) return "";
    const std::string& other = form.terms.begin()->first;
    if (axis_of(other) == 2 && are_twins(point[1], other)) return std::string(fault_of_3d);
    return "depends on " + quote(variable_name(other)) + ", whose value is not known";
  }

  std::optional<Step> step_in(const Pair& pair, bool is_closed) const {
    std::vector<Symbolic> forms;
    for (const Values& path : paths_) {
      for (const std::string& name : pair)
        forms.push_back(value_of(path, name)
                            .value_or(is_closed ? Symbolic::symbol(name)
                                                : Symbolic::unknown("is not set on every path")));
    }
    const Pair point = is_closed ? pair : old_point(forms);
    const bool is_plausible = is_closed || point[0].empty() || point[1].empty() ||
                              (axis_of(point[0]) == 0 && axis_of(point[1]) == 1) ||
                              (axis_of(point[0]) < 0 && axis_of(point[1]) < 0);
    if (!is_plausible) return std::nullopt;
    Step step = {.maps = {}, .coordinates = {point.begin(), point.end()}, .is_closed = is_closed};
    for (std::string& name : step.coordinates) std::erase(name, '?');
    step.is_scalar =
        std::ranges::none_of(paths_, [&](const Values& path) { return path.contains(pair[0]); });
    bool contracts = false;
    double idle = 0;
    for (std::size_t i = 0; i < paths_.size(); ++i) {
      Step::Map map = {
          {}, outcomes_[i].probability, std::max(forms[2 * i].origin, forms[2 * i + 1].origin)};
      auto& [a, b, c, d, e, f] = map.transform;
      const std::array faults = {take_row(forms[2 * i], point, {&a, &b, &e}),
                                 take_row(forms[2 * i + 1], point, {&c, &d, &f})};
      const double stretch = map.transform.stretch();
      if (stretch == 0)
        step.doubt = "one map does not use the old point, so a term may have been missed";
      contracts = contracts || (stretch > 0 && stretch < 1);
      const auto same = std::ranges::find_if(step.maps, [&](const Step::Map& other) {
        return other.transform == map.transform && other.origin == map.origin;
      });
      if (!faults[0].empty() || !faults[1].empty()) {
        step.fault = faults[faults[0].empty() ? 1 : 0];
      } else if (map.transform == Affine{} && map.origin == 0) {
        idle += map.weight;
      } else if (same != step.maps.end()) {
        same->weight += map.weight;
      } else {
        step.maps.push_back(map);
      }
    }
    if (is_closed && is_3d(pair)) step.fault = fault_of_3d;
    if (idle > 0)
      step.doubt = format_text("no map was found for {:.3g}% of the random numbers", 100 * idle);
    std::ranges::stable_sort(step.maps, {}, &Step::Map::origin);
    const bool is_identity = step.maps.size() == 1 && step.maps[0].transform == Affine{};
    return contracts || is_identity ? std::optional(std::move(step)) : std::nullopt;
  }

  bool is_3d(const Pair& pair) const {
    return std::ranges::any_of(names_, [&](const std::string& name) {
      return axis_of(name) == 2 && are_twins(pair[1], name) && is_coordinate(name);
    });
  }

  const std::vector<Outcome>& outcomes_;
  const std::vector<std::string>& parameters_;
  /// The single numbers that each path leaves, by name.
  std::vector<Values> paths_;
  /// Their names, in the order of assignment.
  std::vector<std::string> names_;
  std::set<std::string> symbols_;
};

}  // namespace

std::optional<Step> find_step(const std::vector<Outcome>& outcomes,
                              const std::vector<std::string>& parameters) {
  return StepFinder(outcomes, parameters).find();
}

bool are_twins(std::string_view first, std::string_view second) {
  const auto [own, other] = std::ranges::mismatch(first, second);
  return first.size() == second.size() && own != first.end() && *own + 1 == *other &&
         std::equal(own + 1, first.end(), other + 1);
}

}  // namespace ifsrender::code
