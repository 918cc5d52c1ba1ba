#include "import/text/program_reader.hpp"
#include <algorithm>
#include <cmath>
#include <exception>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <tuple>
#include <utility>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "import/code/evaluation.hpp"
#include "import/columns.hpp"
#include "import/text/accounting.hpp"
#include "import/text/arrays.hpp"
#include "import/text/equations.hpp"
#include "preset/system_reader.hpp"

namespace ifsrender {

using code::Evaluation;
using code::Program;
using code::Step;
using code::Updates;

namespace {

// This gives the 0.85 that was meant, and not 0.8499999999999999.
double rounded(double number) { return parse_number(format_text("{:.12g}", number)); }

// A system that may become an entry.
struct Candidate {
  Entry entry;
  /// Empty if the entry cannot be read.
  std::vector<Map> maps = {};
  int line = 0;
  bool has_weights = false;
  bool has_bare_rows = false;
  /// True if the code was seen to apply these maps.
  bool is_followed = false;
  /// These replace the entry's own.
  std::vector<double> weights = {};
  std::vector<std::pair<int, std::string>> doubts = {};

  /// Other lists of numbers have the shape of maps too, but seldom contract on average.
  bool is_plausible() const {
    constexpr double least = 0.1;
    double growth = 1;
    for (const Map& map : maps) growth *= std::max(map.transform.stretch(), least);
    return maps.size() > 1 && growth < 1 &&
           std::ranges::any_of(maps, [](const Map& map) { return map.transform.stretch() > 0; });
  }
};

Candidate examine(Entry entry) {
  Candidate candidate = {std::move(entry)};
  try {
    const Document document = candidate.entry.read();
    candidate.maps = read_system(document).maps;
    candidate.has_bare_rows = document.has_bare_rows && !document.format_hint;
    const Value* maps = document.root.find("maps");
    candidate.line = maps != nullptr ? maps->items[0].place.line : 0;
    candidate.has_weights =
        maps == nullptr || maps->items[0].find("p") != nullptr || maps->items[0].items.size() == 7;
  } catch (const Error&) {
    candidate.maps.clear();
  }
  return candidate;
}

bool is_near(const Affine& p, const Affine& q) {
  return Affine{p.a - q.a, p.b - q.b, p.c - q.c, p.d - q.d}.rough_stretch() + std::abs(p.e - q.e) +
             std::abs(p.f - q.f) <
         1e-9;
}

const Map* find_map(const std::vector<Map>& maps, const Affine& transform) {
  const auto found =
      std::ranges::find_if(maps, [&](const Map& map) { return is_near(map.transform, transform); });
  return found != maps.end() ? &*found : nullptr;
}

bool contains_maps(const Candidate& whole, const Candidate& part) {
  return std::ranges::all_of(
      part.maps, [&](const Map& map) { return find_map(whole.maps, map.transform) != nullptr; });
}

std::vector<double> numbers_of(const Candidate& candidate) {
  std::vector<double> numbers;
  for (const Map& map : candidate.maps) {
    const auto [a, b, c, d, e, f] = map.transform;
    numbers.insert(numbers.end(), {a, b, c, d, e, f, map.weight});
  }
  return numbers;
}

// Whether the step uses the list's numbers, but in other roles.
bool rearranges(const Candidate& step, const Candidate& list) {
  const std::vector<double> numbers = numbers_of(list);
  const std::set<double> known(numbers.begin(), numbers.end());
  return step.maps.size() == list.maps.size() &&
         std::ranges::all_of(step.maps, [&](const Map& map) {
           const auto [a, b, c, d, e, f] = map.transform;
           return std::ranges::all_of(std::array{a, b, c, d, e, f}, [&](double number) {
             return number == 0 || known.contains(number);
           });
         });
}

// Maps that are all flat, and that mix x with y, come from mistaking other values for the point.
bool is_flat(const Step& step) {
  return std::ranges::all_of(
             step.maps, [](const Step::Map& map) { return map.transform.determinant() == 0; }) &&
         std::ranges::any_of(step.maps, [](const Step::Map& map) {
           return map.transform.b != 0 || map.transform.c != 0;
         });
}

// A point that moves the same share of the way to a corner picked from a list plays a polygon's
// game.
std::optional<Value> polygon_of(const Step& step) {
  const double ratio = step.maps[0].transform.a;
  if (!step.has_picked || !step.has_weights || step.maps.size() < 3 || std::abs(ratio) >= 1)
    return std::nullopt;
  Value polygon = Value::object();
  Value vertices = Value::list();
  for (const Step::Map& map : step.maps) {
    const auto [a, b, c, d, e, f] = map.transform;
    if (a != ratio || d != ratio || b != 0 || c != 0 ||
        std::abs(map.weight - step.maps[0].weight) > 1e-9)
      return std::nullopt;
    vertices.items.push_back(
        Value::of_list(std::array{rounded(e / (1 - ratio)), rounded(f / (1 - ratio))}));
  }
  polygon.set("vertices", std::move(vertices));
  polygon.set("ratio", Value::of(ratio));
  return polygon;
}

class ProgramReader {
 public:
  ProgramReader(const Program& program, const std::string& origin)
      : program_(program),
        origin_(origin),
        evaluation_(in_context(origin, [&] { return evaluate(program, Updates::simultaneous); })) {}

  std::vector<Entry> read(std::vector<Entry> tables, const EntryMaker& make_entries) && {
    for (Entry& table : tables) systems_.push_back(examine(std::move(table)));
    // Lines of code may look like a damaged table.
    if (!systems_.empty() && systems_[0].maps.empty() &&
        (has_much_code() || !whole_steps(evaluation_).empty()))
      systems_.clear();
    const bool has_tables = !systems_.empty();
    if (!has_tables) attempt([&] { add_lists(make_entries(find_lists(evaluation_.data))); });
    for (const Step* step : whole_steps(evaluation_)) merge(candidate_of(*step), has_tables);
    if (!has_tables) {
      if (const Step* broken = broken_step();
          !is_followed_ && broken != nullptr && broken->fault == code::fault_of_3d)
        return refusal();
      if (systems_.empty()) add_separate_maps(make_entries);
      if (systems_.empty() || is_followed_)
        attempt([&] { add_lists(make_entries(find_loose_maps(evaluation_.data, origin_))); });
      if (systems_.empty() || (program_.unclosed_line > 0 && !is_followed_)) return refusal();
      for (Candidate& system : systems_) account_for(system);
    }
    if (!is_followed_) doubt_order();
    add_sequential_steps();
    systems_.insert(systems_.end(), unreadable_.begin(), unreadable_.end());
    std::vector<Entry> entries;
    for (Candidate& system : systems_) entries.push_back(finish(std::move(system)));
    return entries;
  }

 private:
  // An error is shown only if no other way of reading finds a system.
  template <class Action>
  void attempt(Action action) {
    try {
      action();
    } catch (const Error&) {
      if (!error_) error_ = std::current_exception();
    }
  }

  // The steps that choose between maps, with the most trustworthy first.
  static std::vector<const Step*> whole_steps(const Evaluation& evaluation) {
    std::vector<const Step*> steps;
    for (const Step& step : evaluation.steps) {
      if (step.fault.empty() && step.maps.size() > 1 && !step.is_scalar && !is_flat(step) &&
          steps.size() < limits::paths)
        steps.push_back(&step);
    }
    std::ranges::stable_sort(steps, {}, [](const Step* step) {
      return std::tuple(!step->doubt.empty(), !step->has_weights, !step->is_closed);
    });
    return steps;
  }

  Candidate candidate_of(const Step& step) const {
    Value maps = Value::list();
    for (const Step::Map& map : step.maps) {
      Value& own = maps.items.emplace_back(Value::of_map(map.transform));
      own.place = {map.origin > 0 ? program_.tokens[map.origin - 1].line : step.line, 0};
      if (step.has_weights) own.set("p", Value::of(rounded(map.weight)));
    }
    Candidate candidate = examine(trusted_entry_of({origin_, preset_of_maps("", std::move(maps))}));
    if (std::optional<Value> polygon = polygon_of(step)) {
      Document document = {origin_, Value::object()};
      document.root.set("polygon", std::move(*polygon));
      candidate.entry = trusted_entry_of(std::move(document));
    }
    candidate.is_followed = true;
    if (!step.doubt.empty()) candidate.doubts.emplace_back(step.line, step.doubt);
    return candidate;
  }

  void add_lists(std::vector<Entry> entries) {
    for (Entry& entry : entries) {
      Candidate list = examine(std::move(entry));
      const auto has_it = [&](const Candidate& system) {
        return system.is_followed && (contains_maps(system, list) || rearranges(system, list));
      };
      if (!list.is_plausible()) {
        (list.maps.empty() && !list.entry.name.empty() && !program_.mentions_chance ? unreadable_
                                                                                    : implausible_)
            .push_back(std::move(list));
      } else if (!is_followed_ || std::ranges::none_of(systems_, has_it)) {
        systems_.push_back(std::move(list));
      }
    }
  }

  // A list that has the step's maps keeps its name and colours, and takes the step's weights.
  void merge(Candidate step, bool has_tables) {
    is_followed_ = true;
    for (Candidate& system : systems_) {
      if (!contains_maps(system, step) ||
          (system.maps.size() != step.maps.size() && !system.is_followed))
        continue;
      if (std::exchange(system.is_followed, true) || has_tables) return;
      system.doubts = step.doubts;
      double total = 0;
      for (const Map& map : system.maps) total += map.weight;
      std::vector<double> weights;
      bool differ = !system.has_weights;
      for (const Map& map : system.maps) {
        const Map* own = find_map(step.maps, map.transform);
        weights.push_back(own != nullptr ? own->weight : 0);
        // A program's test with `<=` often gives a map one percent more than its table does.
        differ = differ || std::abs(weights.back() - map.weight / total) > 0.011;
      }
      if (differ && step.has_weights) system.weights = std::move(weights);
      return;
    }
    const auto list = std::ranges::find_if(systems_, [&](const Candidate& system) {
      return !system.is_followed && rearranges(step, system);
    });
    if (list == systems_.end() || has_tables) {
      systems_.push_back(std::move(step));
    } else {
      step.entry.name = list->entry.name;
      *list = std::move(step);
      has_other_order_ = true;
    }
  }

  // Maps that stand one by one, as equations or in functions or branches of their own.
  void add_separate_maps(const EntryMaker& make_entries) {
    // A function of other symbols than most, such as one that scales to the screen, is no map.
    std::map<std::vector<std::string>, int> votes;
    for (const Step& step : evaluation_.steps) {
      const bool is_whole = !step.coordinates[0].empty() && !step.coordinates[1].empty();
      if (step.fault.empty() && step.maps.size() == 1)
        votes[step.coordinates] += step.is_scalar || !is_whole ? 0 : 1;
    }
    const auto point =
        std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; });
    std::vector<Step> groups(1);
    std::set<std::string> names;
    std::set<std::pair<Affine, std::size_t>> seen;
    for (const Step& step : evaluation_.steps) {
      if (!step.fault.empty() || step.maps.size() != 1 || point->second == 0 ||
          (step.coordinates[0] != point->first[0] && step.coordinates[1] != point->first[1]) ||
          !seen.emplace(step.maps[0].transform, step.maps[0].origin).second)
        continue;
      // A name that is used again starts another system.
      if (!step.name.empty() && !names.insert(step.name).second) {
        groups.emplace_back();
        names = {step.name};
      }
      groups.back().maps.push_back(step.maps[0]);
      groups.back().line = step.line;
      if (step.is_branch)
        groups.back().doubt = "the test that chooses between the maps could not be followed";
      if (!step.doubt.empty()) groups.back().doubt = step.doubt;
    }
    std::vector<Candidate> functions;
    for (Step& group : groups) {
      std::ranges::stable_sort(group.maps, {}, &Step::Map::origin);
      if (group.maps.size() > 1 && !is_flat(group))
        functions.emplace_back(candidate_of(group)).is_followed = false;
    }
    // Equations are preferred, because prose may give their weights.
    attempt([&] {
      std::optional<Document> document = read_equations(program_.without_comments, origin_);
      Candidate equations =
          document ? examine(make_entries({std::move(document->root)})[0]) : Candidate();
      for (const Notice& notice : document ? document->notices : Notices())
        equations.doubts.emplace_back(0, notice.message.substr(origin_.size() + 2));
      if (functions.size() > 1 || !document ||
          (!functions.empty() && !contains_maps(equations, functions[0])))
        return;
      if (!functions.empty() && !equations.has_weights) equations.doubts = functions[0].doubts;
      if (equations.is_plausible() || !program_.mentions_chance) functions = {std::move(equations)};
    });
    systems_ = std::move(functions);
  }

  void account_for(Candidate& system) const {
    if (!system.has_weights && system.weights.empty() && system.maps.size() > 1) {
      // Each search goes through the whole program, so their number is limited.
      constexpr std::size_t max_searches = 100;
      const std::optional<FoundWeights> found =
          systems_.size() > max_searches
              ? std::nullopt
              : find_weights_in(program_, evaluation_, system.maps, system.line);
      if (found) {
        std::ranges::transform(found->weights, std::back_inserter(system.weights), rounded);
        if (!found->is_certain)
          system.doubts.emplace_back(found->line, "these numbers were taken to be the weights");
      } else if (system.doubts.empty() &&
                 (program_.mentions_chance ||
                  program_.mentions("probability probabilities weights"))) {
        system.doubts.emplace_back(
            system.line,
            "the weights of these maps were not found, so each is weighted by its area");
      }
    }
    if (system.is_followed) return;
    if (has_other_order_)
      system.doubts.emplace_back(system.line,
                                 "the program does not use its other rows as a b c d e f, so these "
                                 "may be in another order too");
    if (is_followed_ || &system != systems_.data()) return;
    if (const Step* broken = broken_step())
      system.doubts.emplace_back(
          broken->line, "a map in this code " + broken->fault + ", so it may be missing or differ");
    std::vector<double> used;
    for (const Candidate& other : systems_) {
      std::ranges::copy(numbers_of(other), std::back_inserter(used));
      for (double total = 0; const Map& map : other.maps) used.push_back(total += map.weight);
      for (double total = 0; const double weight : other.weights)
        used.insert(used.end(), {weight, total += weight});
    }
    if (const int line = find_unused_line(program_, std::move(used));
        line > 0 && system.maps.size() > 1 && !is_within_a_map(line))
      system.doubts.emplace_back(line, "this line may be part of a map, but it was not used");
  }

  // A map's own line may have other numbers, as `0.5 * (x + 0.3)` and a polar spelling do.
  bool is_within_a_map(int line) const {
    return std::ranges::any_of(systems_, [&](const Candidate& system) {
      const Document document = system.entry.read();
      const Value* maps = document.root.find("maps");
      return maps == nullptr || std::ranges::any_of(maps->items, [&](const Value& map) {
               return map.place.line == line || map.find("scale") != nullptr;
             });
    });
  }

  bool has_much_code() const {
    constexpr int few = 4;
    return std::ranges::count_if(program_.tokens,
                                 [](const code::Token& token) { return token.is("="); }) > few;
  }

  // Code that uses bare rows decides what their columns mean.
  void doubt_order() {
    if (!has_much_code() || !(program_.mentions_chance || program_.mentions("prob"))) return;
    for (Candidate& system : systems_) {
      if (system.has_bare_rows)
        system.doubts.emplace_back(system.line,
                                   "the code that uses these rows could not be followed, so their "
                                   "order may not be a b c d e f");
    }
  }

  const Step* broken_step() const {
    const auto found = std::ranges::find_if(evaluation_.steps, [](const Step& step) {
      return !step.fault.empty() && !step.is_scalar && (step.is_closed || step.has_weights);
    });
    return found != evaluation_.steps.end() ? &*found : nullptr;
  }

  // A program that overwrites x before it computes y draws other maps than those it spells out.
  void add_sequential_steps() {
    if (evaluation_.sequential_line == 0) return;
    const Evaluation sequential =
        in_context(origin_, [&] { return evaluate(program_, Updates::sequential); });
    for (const Step* step : whole_steps(sequential)) {
      Candidate system = candidate_of(*step);
      if (std::ranges::any_of(systems_,
                              [&](const Candidate& other) { return contains_maps(other, system); }))
        continue;
      system.entry.name = "as-run";
      systems_.push_back(std::move(system));
    }
    for (Candidate& system : systems_) {
      if (system.is_followed && system.entry.name != "as-run" &&
          systems_.back().entry.name == "as-run")
        system.doubts.emplace_back(
            evaluation_.sequential_line,
            "y is computed from the new x, which is probably a mistake; this picture uses the old "
            "x, and the entry \"as-run\" is what the program draws");
    }
  }

  // A lone map or a damaged list is the answer only if the text has nothing else.
  std::vector<Entry> refusal() {
    const auto refuse = [&](int line, std::string_view cause) {
      fail("{}: {}", format_place(origin_, {line, 0}), cause);
    };
    if (program_.unclosed_line > 0)
      refuse(program_.unclosed_line,
             "this bracket is never closed, so the rest of the system may be missing");
    if (const Step* broken = broken_step())
      refuse(broken->line,
             format_text("a map in this code {}; {}", broken->fault, advice_for(program_)));
    if (!program_.mentions_chance) {
      // Among other statements, three corners are no map.
      if (has_much_code())
        std::erase_if(implausible_, [](const Candidate& list) { return list.maps.size() == 1; });
      for (const std::vector<Candidate>* lists : {&unreadable_, &implausible_}) {
        if (!lists->empty() && (!error_ || lists == &unreadable_)) return {lists->front().entry};
      }
      if (error_) std::rethrow_exception(error_);
    }
    if (program_.too_deep_line > 0)
      refuse(program_.too_deep_line,
             format_text("brackets are nested past the limit of {} levels", limits::nesting));
    if (program_.is_too_long)
      refuse(0, format_text("it has no table, and is past the limit of {} tokens for code",
                            limits::tokens));
    return {};
  }

  Entry finish(Candidate system) const {
    return {
        system.entry.name, [system = std::move(system)](const ColumnNames& columns) {
          Document document = system.entry.read_with(columns);
          if (!system.weights.empty() && columns.empty()) {
            for (std::size_t i = 0; Value & map : document.root.find("maps")->items)
              map.set("p", Value::of(system.weights[i++]));
            std::erase_if(document.notices,
                          [](const Notice& notice) { return notice.advice.key == "columns"; });
          }
          if (system.is_followed) document.has_bare_rows = false;
          for (const auto& [line, doubt] : system.doubts)
            document.notices.push_back({NoticeKind::input_doubtful,
                                        format_text("{}: {}", document.label({line, 0}), doubt)});
          return document;
        }};
  }

  const Program& program_;
  const std::string& origin_;
  Evaluation evaluation_;
  std::vector<Candidate> systems_;
  /// Lists of maps that have a fault, and lists that only have the shape of maps.
  std::vector<Candidate> unreadable_;
  std::vector<Candidate> implausible_;
  /// True if the code was seen to choose between maps.
  bool is_followed_ = false;
  /// True if it reads the rows of a list in an order of its own.
  bool has_other_order_ = false;
  std::exception_ptr error_;
};

}  // namespace

std::vector<Entry> read_program(const Program& program, std::vector<Entry> tables,
                                const EntryMaker& make_entries, const std::string& origin) {
  return ProgramReader(program, origin).read(std::move(tables), make_entries);
}

}  // namespace ifsrender
