#include "preset/system_reader.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"
#include "model/polygon.hpp"
#include "model/tree.hpp"
#include "preset/preset_keys.hpp"

namespace ifsrender {
namespace {

bool is_list(const Field& field) { return field.value().kind == Value::Kind::list; }

std::vector<Field> row_of(const Field& map) {
  return map.items(6, 7, "numbers for a, b, c, d, e, f and p");
}

std::optional<Field> weight_of(const Field& map) {
  if (!is_list(map)) return map.find("p");
  const std::vector<Field> row = row_of(map);
  return row.size() == 7 ? std::optional(row.back()) : std::nullopt;
}

Affine read_scale_and_rotation(const Field& map, Point offset) {
  Point scale = {1, 1};
  if (const auto field = map.find("scale")) {
    scale = is_list(*field) ? field->point() : Point{field->number(), field->number()};
  }
  const auto rotate = map.find("rotate");
  return Affine::similarity(1, rotate ? rotate->number() : 0, offset) *
         Affine{scale.x, 0, 0, scale.y};
}

Map read_map(const Field& field) {
  if (!is_list(field)) field.allow_keys(preset_keys::map);
  Map map = {read_transform(field)};
  if (const auto weight = weight_of(field)) map.weight = weight->weight();
  if (const auto opacity = field.find("opacity")) map.opacity = opacity->number(0, 1);
  if (const auto color = field.find("color")) map.color = color->color();
  if (const auto speed = field.find("color_speed"))
    map.color_speed = static_cast<float>(speed->number(0, 1));
  if (const auto name = field.find("name")) map.name = name->text();
  return map;
}

std::vector<double> read_weights(const Field& list, std::size_t count) {
  std::vector<double> weights;
  for (const Field& item : list.items(count, count, "weights")) weights.push_back(item.weight());
  return weights;
}

void require_few_maps(const Field& rules, std::size_t maps) {
  if (maps > limits::maps_with_transitions) {
    rules.refuse(format_text("{} maps are past the limit of {} for a system with rules", maps,
                             limits::maps_with_transitions));
  }
}

std::uint64_t read_seed(const Field& object, std::uint64_t otherwise = 0) {
  const auto seed = object.find("seed");
  return seed ? seed->whole(0, UINT64_MAX) : otherwise;
}

std::vector<Point> read_vertices(const Field& polygon) {
  const auto sides = polygon.find("sides");
  const auto listed = polygon.find("vertices");
  const auto random = polygon.find("random");
  const std::uint64_t seed = read_seed(polygon);
  if (sides.has_value() == listed.has_value()) polygon.refuse("give one of sides and vertices");
  std::vector<Point> vertices;
  if (listed) {
    for (const Field& vertex : listed->items(2, limits::maps, "vertices")) {
      vertices.push_back(vertex.point());
    }
  } else {
    vertices = regular_vertices(static_cast<int>(polygon.at("sides").whole(3, limits::maps)));
  }
  if (random && random->boolean()) return random_vertices(static_cast<int>(vertices.size()), seed);
  return vertices;
}

std::vector<int> read_forbidden_steps(const Field& forbid) {
  std::vector<int> steps;
  for (const Field& item :
       is_list(forbid) ? forbid.items(0, limits::maps, "steps") : std::vector{forbid}) {
    const double step = item.number(-1.0 * limits::maps, limits::maps);
    if (step != std::floor(step)) item.refuse("a step must be a whole number");
    steps.push_back(static_cast<int>(step));
  }
  return steps;
}

void read_jitter(const Field& jitter, Tree& tree) {
  jitter.allow_keys(preset_keys::jitter);
  if (const auto angle = jitter.find("angle")) tree.angle_jitter = angle->number(0, 180);
  if (const auto length = jitter.find("length")) tree.length_jitter = length->number(0, 1);
  tree.seed = read_seed(jitter, tree.seed);
}

void read_leaves(const Field& leaves, Tree& tree) {
  const std::string word = lowercase(trim(leaves.text()));
  if (word == "true" || word == "false") {
    tree.leaves = leaves.boolean();
  } else {
    tree.leaf_size = leaves.number(0, 1e6);
    tree.leaves = tree.leaf_size > 0.0;
  }
}

}  // namespace

Affine read_transform(const Field& map) {
  std::vector<Field> numbers;
  if (is_list(map)) {
    numbers = row_of(map);
  } else {
    const bool lettered = std::ranges::any_of(
        preset_keys::coefficients, [&](std::string_view key) { return map.find(key).has_value(); });
    const auto matrix = map.find("matrix");
    const auto offset = map.find("offset");
    const bool scaled = map.find("scale") || map.find("rotate");
    if ((lettered && (matrix || offset || scaled)) || (matrix && scaled)) {
      map.refuse("mixed spellings: give a to f, or matrix and offset, or scale, rotate and offset");
    }
    const Point move = offset ? offset->point() : Point{};
    if (scaled) return read_scale_and_rotation(map, move);
    if (matrix) {
      const std::vector<Field> rows = matrix->items(2, 2, "rows");
      const Point top = rows[0].point();
      const Point bottom = rows[1].point();
      return {top.x, top.y, bottom.x, bottom.y, move.x, move.y};
    }
    for (const std::string_view key : preset_keys::coefficients) numbers.push_back(map.at(key));
  }
  return {numbers[0].number(), numbers[1].number(), numbers[2].number(),
          numbers[3].number(), numbers[4].number(), numbers[5].number()};
}

System read_maps(const Field& preset) {
  System system;
  const std::vector<Field> fields = preset.at("maps").items(1, limits::maps, "maps");
  for (const Field& field : fields) system.maps.push_back(read_map(field));

  const auto unweighted = [](const Field& field) { return !weight_of(field); };
  if (std::ranges::all_of(fields, unweighted)) {
    weigh_by_area(system.maps);
  } else if (const auto odd = std::ranges::find_if(fields, unweighted); odd != fields.end()) {
    odd->refuse("the weight p is missing; give it for every map or for none");
  }

  if (const auto transitions = preset.find("transitions")) {
    require_few_maps(*transitions, fields.size());
    for (const Field& row : transitions->items(fields.size(), fields.size(), "rows")) {
      system.transitions.push_back(read_weights(row, fields.size()));
    }
  }
  if (const auto final = preset.find("final")) {
    if (is_list(*final)) {
      final->items(6, 6, "numbers");
    } else {
      final->allow_keys(preset_keys::transform);
    }
    system.final = read_transform(*final);
  }
  return system;
}

System read_polygon(const Field& polygon) {
  polygon.allow_keys(preset_keys::polygon);
  Polygon game = {read_vertices(polygon)};
  const std::size_t count = game.vertices.size();
  if (const auto ratio = polygon.find("ratio"); ratio && lowercase(ratio->text()) != "auto") {
    game.ratio = ratio->number();
    if (std::abs(ratio->number()) >= 1) {
      ratio->refuse(ratio->text() + " gives no attractor; the ratio must be between -1 and 1");
    }
  }
  if (const auto forbid = polygon.find("forbid")) {
    game.forbid = read_forbidden_steps(*forbid);
    if (!game.forbid.empty()) require_few_maps(*forbid, count);
  }

  System system = build_polygon(game);
  if (const auto list = polygon.find("weights")) {
    const std::vector<double> weights = read_weights(*list, count);
    for (std::size_t i = 0; i < count; ++i) system.maps[i].weight = weights[i];
  }
  if (const auto list = polygon.find("colors")) {
    const std::vector<Field> colors = list->items(count, count, "colours");
    for (std::size_t i = 0; i < count; ++i) system.maps[i].color = colors[i].color();
  }
  return system;
}

System read_tree(const Field& tree, const std::optional<Palette>& palette) {
  tree.allow_keys(preset_keys::tree);
  Tree plan;
  plan.ratio = tree.at("ratio").number(1e-3, 10);
  plan.angle = tree.at("angle").number();
  plan.seed = read_seed(tree);
  if (const auto depth = tree.find("depth")) {
    plan.depth = static_cast<int>(depth->whole(1, limits::tree_depth));
  }
  if (const auto width = tree.find("width")) plan.width = width->number(1e-6, 10);
  if (const auto leaves = tree.find("leaves")) read_leaves(*leaves, plan);
  if (const auto jitter = tree.find("jitter")) read_jitter(*jitter, plan);
  if (palette) {
    plan.trunk_color = palette->spread(2).front();
    plan.leaf_color = palette->spread(2).back();
  }
  if (const auto color = tree.find("trunk_color")) plan.trunk_color = color->color();
  if (const auto color = tree.find("leaf_color")) plan.leaf_color = color->color();

  if (!plan.depth) {
    if (plan.ratio >= 1) {
      tree.at("ratio").refuse(
          "a tree with no depth grows without bound unless its ratio is below 1");
    }
    if (plan.leaves || plan.angle_jitter > 0 || plan.length_jitter > 0) {
      tree.refuse("leaves and jitter need a depth");
    }
  }
  return build_tree(plan);
}

}  // namespace ifsrender
