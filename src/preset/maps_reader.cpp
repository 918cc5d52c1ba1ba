#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <vector>
#include "base/format.hpp"
#include "base/limits.hpp"
#include "preset/equation.hpp"
#include "preset/key_table.hpp"
#include "preset/system_reader.hpp"

namespace ifsrender {

namespace {

bool is_formula(const Field& map) { return map.value().kind == Value::Kind::text; }

Affine formula_in(const Field& field) {
  return field.blame([&text = field.text()] { return read_formula(text); });
}

std::vector<Field> row_of(const Field& map) {
  return map.items(6, 7, "numbers for a, b, c, d, e, f and p");
}

std::optional<Field> weight_of(const Field& map) {
  if (!map.is_list()) return map.find("p");
  const std::vector<Field> row = row_of(map);
  return row.size() == 7 ? std::optional(row.back()) : std::nullopt;
}

Affine read_scale_and_rotation(const Field& map, Point offset) {
  Point scale = {1, 1};
  if (const auto field = map.find("scale")) {
    scale = field->is_list() ? field->point() : Point{field->number(), field->number()};
  }
  const auto rotate = map.find("rotate");
  if (rotate && rotate->is_list()) {
    const std::vector<Field> angles = rotate->items(2, 2, "angles");
    return Polar{scale.x, scale.y, angles[0].degrees(), angles[1].degrees()}.with_offset(offset);
  }
  return Affine::similarity(1, rotate ? rotate->degrees() : 0, offset) *
         Affine{scale.x, 0, 0, scale.y};
}

// The map that takes (0, 0), (1, 0) and (0, 1) to the three points.
Affine map_to_points(const Field& field) {
  const std::vector<Field> points = field.items(3, 3, "points");
  const Point corner = points[0].point();
  const Point first = points[1].point() - corner;
  const Point second = points[2].point() - corner;
  return {first.x, second.x, first.y, second.y, corner.x, corner.y};
}

Affine read_three_points(const Field& map) {
  const Affine from = map_to_points(map.at("from"));
  const std::optional<Affine> back = from.inverse();
  if (!back || std::abs(from.determinant()) <= 1e-12 * from.stretch() * from.stretch())
    map.at("from").refuse("the three points lie on one line, so they do not determine a map");
  return map_to_points(map.at("to")) * *back;
}

// Reads a map in any of its spellings.
Affine read_transform(const Field& map) {
  if (is_formula(map)) return formula_in(map);
  std::vector<Field> numbers;
  if (map.is_list()) {
    numbers = row_of(map);
  } else {
    const bool lettered = std::ranges::any_of(
        coefficient_keys, [&](std::string_view key) { return map.find(key).has_value(); });
    const auto matrix = map.find("matrix");
    const auto offset = map.find("offset");
    const bool scaled = map.find("scale") || map.find("rotate");
    const auto formula = map.find("formula");
    const bool by_points = map.find("from") || map.find("to");
    const std::array spellings = {lettered, matrix || offset || scaled, formula.has_value(),
                                  by_points};
    if (std::ranges::count(spellings, true) > 1 || (matrix && scaled)) {
      map.refuse(
          "mixed spellings: give a to f; or matrix and offset; or scale, rotate and offset; "
          "or from and to; or a formula");
    }
    if (by_points) return read_three_points(map);
    if (formula) return formula_in(*formula);
    const Point move = offset ? offset->point() : Point{};
    if (scaled) return read_scale_and_rotation(map, move);
    if (matrix) {
      const std::vector<Field> rows = matrix->items(2, 2, "rows");
      const Point top = rows[0].point();
      const Point bottom = rows[1].point();
      return {top.x, top.y, bottom.x, bottom.y, move.x, move.y};
    }
    numbers.reserve(coefficient_keys.size());
    for (const std::string_view key : coefficient_keys) numbers.push_back(map.at(key));
  }
  return {numbers[0].number(), numbers[1].number(), numbers[2].number(),
          numbers[3].number(), numbers[4].number(), numbers[5].number()};
}

Map read_map(const Field& field, Section section) {
  if (!field.is_list() && !is_formula(field)) field.allow_keys(key_names(section));
  Map map = {read_transform(field)};
  if (const auto weight = weight_of(field)) map.weight = weight->weight();
  if (const auto opacity = field.find("opacity")) map.opacity = opacity->number(0, 1);
  if (const auto color = field.find("color")) map.color = color->color();
  if (const auto speed = field.find("color_speed"))
    map.color_speed = static_cast<float>(speed->number(0, 1));
  if (const auto index = field.find("color_index"))
    map.color_index = static_cast<float>(index->number(0, 1));
  if (const auto speed = field.find("index_speed"))
    map.index_speed = static_cast<float>(speed->number(0, 1));
  if (const auto name = field.find("name")) map.name = name->text();
  return map;
}

std::vector<Map> read_weighted(const std::vector<Field>& fields, Section section) {
  std::vector<Map> maps;
  maps.reserve(fields.size());
  for (const Field& field : fields) maps.push_back(read_map(field, section));

  const auto unweighted = [](const Field& field) { return !weight_of(field); };
  if (std::ranges::all_of(fields, unweighted)) {
    weigh_by_area(maps);
  } else if (const auto odd = std::ranges::find_if(fields, unweighted); odd != fields.end()) {
    odd->refuse("the weight p is missing; give it for every map or for none");
  }
  return maps;
}

}  // namespace

std::vector<Map> read_copies(const Field& copies) {
  std::vector<Map> maps = read_weighted(copies.items(1, limits::copies, "copies"), Section::copy);
  if (std::ranges::none_of(maps, [](const Map& copy) { return copy.weight > 0; }))
    copies.refuse("every copy has the weight 0, so there is nothing to draw");
  return maps;
}

System read_maps(const Field& preset) {
  System system;
  const std::vector<Field> fields = preset.at("maps").items(1, limits::maps, "maps");
  system.maps = read_weighted(fields, Section::map);

  if (const auto transitions = preset.find("transitions")) {
    require_few_maps(*transitions, fields.size());
    for (const Field& row : transitions->items(fields.size(), fields.size(), "rows")) {
      system.transitions.push_back(row.weights(fields.size()));
    }
  }
  if (const auto final = preset.find("final")) {
    if (final->is_list()) {
      final->items(6, 6, "numbers");
    } else if (!is_formula(*final)) {
      final->allow_keys(key_names(Section::transform));
    }
    system.final = read_transform(*final);
  }
  return system;
}

void require_few_maps(const Field& rules, std::size_t maps) {
  if (maps > limits::maps_with_transitions) {
    rules.refuse(format_text("{} maps are past the limit of {} for a system with rules", maps,
                             limits::maps_with_transitions));
  }
}

}  // namespace ifsrender
