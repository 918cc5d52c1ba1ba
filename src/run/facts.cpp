#include "run/facts.hpp"
#include <array>
#include <cmath>
#include <span>
#include <string_view>
#include "base/format.hpp"
#include "base/words.hpp"
#include "model/orbit.hpp"
#include "sample/box_counting.hpp"

namespace ifsrender {

namespace {

std::optional<Point> fixed_point_of(const Map& map) {
  const std::optional<Point> point = map.transform.fixed_point();
  return point && std::isfinite(point->x + point->y) ? point : std::nullopt;
}

double without_noise(double value, double noise) {
  return std::abs(value) < noise ? 0 : value + 0.0;
}

std::string map_table(const Facts& facts) {
  const std::span<const Map> maps = facts.attractor.system.own_maps();
  if (maps.empty()) return "";
  const double noise = 1e-13 * facts.attractor.bounds.box.size();
  constexpr std::string_view row = "{:<4} {:<10} {:<12} {:<26} {}";
  std::string text = format_text(row, "map", "weight", "contraction", "fixed point", "name") + "\n";
  for (std::size_t i = 0; i < maps.size(); ++i) {
    const std::optional<Point> fixed = fixed_point_of(maps[i]);
    text += trim(format_text(row, i, format_text("{:.4g}", facts.weights[i]),
                             format_text("{:.4f}", maps[i].transform.stretch()),
                             fixed ? format_text("({:.6g}, {:.6g})", without_noise(fixed->x, noise),
                                                 without_noise(fixed->y, noise))
                                   : "none",
                             printable(maps[i].name)));
    text += "\n";
  }
  return text + "\n";
}

}  // namespace

Facts find_facts(const Attractor& attractor, const Resources& resources) {
  const System& system = attractor.system;
  Facts facts = {attractor, theoretical_dimension(attractor),
                 box_counting_dimension(attractor, resources)};
  double sum = 0;
  for (const Map& map : system.own_maps()) sum += map.weight;
  for (const Shape& shape : system.shapes) sum += shape.weight;
  for (const Map& map : system.own_maps()) facts.weights.push_back(map.weight / sum);
  return facts;
}

Value as_json(const Facts& facts) {
  const System& system = facts.attractor.system;
  Value json = Value::object();
  Value& maps = json.set("maps", Value::list());
  for (const Map& map : system.own_maps()) {
    const std::optional<Point> fixed = fixed_point_of(map);
    const double weight = facts.weights[maps.items.size()];
    Value& item = maps.items.emplace_back(Value::object());
    item.set("name", map.name.empty() ? Value{} : Value::of_text(map.name));
    item.set("weight", Value::of(weight));
    item.set("contraction", Value::of(map.transform.stretch()));
    item.set("fixed_point", fixed ? Value::of_list(std::array{fixed->x, fixed->y}) : Value{});
  }
  json.set("shapes", Value::of(static_cast<double>(system.shapes.size())));
  json.set("every_map_contracts", Value::of_boolean(facts.attractor.contraction.every_map));
  json.set("bounds", Value::of_box(facts.attractor.bounds.box));
  json.set("bounds_hold_all", Value::of_boolean(facts.attractor.bounds.whole));
  Value& dimension = json.set("dimension", Value::object());
  dimension.set("theory", facts.theory ? Value::of(facts.theory->value) : Value{});
  dimension.set("method", facts.theory ? Value::of_text(facts.theory->method) : Value{});
  dimension.set("upper_bound",
                facts.theory ? Value::of_boolean(facts.theory->upper_bound) : Value{});
  dimension.set("box_counting", Value::of(std::round(facts.box_counting * 1e4) / 1e4));
  return json;
}

std::string as_text(const Facts& facts) {
  const Attractor& attractor = facts.attractor;
  const Box& box = attractor.bounds.box;
  // The search stops within a millionth of the size, so a bound that small is zero.
  const auto bound = [](double value, double size) { return without_noise(value, 1e-7 * size); };
  std::string text = map_table(facts);
  if (!attractor.system.shapes.empty()) {
    text += format_text("shapes     {}\n", attractor.system.shapes.size());
  }
  if (!attractor.contraction.every_map) text += "The system contracts only on average.\n";
  text += format_text("bounds     x from {:.7g} to {:.7g}, y from {:.7g} to {:.7g}{}\n",
                      bound(box.xmin, box.width()), bound(box.xmax, box.width()),
                      bound(box.ymin, box.height()), bound(box.ymax, box.height()),
                      attractor.bounds.whole ? "" : " (of nearly all the ink)");
  if (facts.theory) {
    text += format_text("dimension  {:.4f} from theory: the {} dimension{}\n", facts.theory->value,
                        facts.theory->method, facts.theory->upper_bound ? ", an upper bound" : "");
  } else {
    text += "dimension  none from theory, which needs maps that all contract and no shapes\n";
  }
  return text + format_text("           {:.2f} by box counting\n", facts.box_counting);
}

void for_each_point(const Scene& scene, std::uint64_t steps,
                    const std::function<void(Point, std::size_t)>& visit, const StopToken& stop) {
  const System& system = scene.attractor.system;
  Orbit orbit(system, scene.attractor.chain, scene.options.seed, scene.options.start);
  for (std::uint64_t i = 0; i < steps; ++i) {
    stop.check();
    if (const Orbit::Step step = orbit.next(); step.drawn)
      visit(step.point, system.own_number(step.part));
  }
}

}  // namespace ifsrender
