#include "preset/shape_reader.hpp"
#include <optional>
#include <string_view>

namespace ifsrender {

namespace {

Color color_of_shape(const Field& preset, const System& system) {
  if (const auto color = preset.find("shape_color")) return color->color();
  LinearRgb sum;
  for (std::size_t i = 0; i < system.maps.size(); ++i) sum = sum + system.part_color(i);
  return to_color(1 / static_cast<float>(system.maps.size()) * sum);
}

}  // namespace

std::optional<Outline> read_outline(const Field& preset) {
  const std::optional<Field> shape = preset.find("shape");
  if (!shape) return std::nullopt;
  Outline corners;
  for (const Field& corner : shape->items(2, limits::shape_corners, "points"))
    corners.push_back(corner.point());
  return shape->blame([&] { return checked_outline(std::move(corners)); });
}

bool keeps_shapes(const Field& preset) {
  return preset.find("keep") && preset.at("keep").boolean();
}

void check_shape_keys(const Field& preset, SystemKind kind) {
  for (const std::string_view key : {"shape", "shape_color", "keep"}) {
    if (preset.find(key) && kind == SystemKind::tree)
      preset.at(key).refuse("a tree has shapes of its own; this goes with maps or a polygon");
  }
  read_outline(preset);
  keeps_shapes(preset);
  if (const auto color = preset.find("shape_color")) color->color();
}

Attractor grow(Attractor attractor, const Field& preset, const Options& options) {
  const bool keeps = keeps_shapes(preset);
  if (!keeps && !options.stage) return attractor;
  if (!options.stage && !attractor.system.transitions.empty())
    preset.at("keep").refuse("with rules for which map may follow which, this needs a stage",
                             {"stage", "N"});
  const std::optional<Outline> outline = read_outline(preset);
  std::optional<InitialShape> initial;
  if (attractor.system.kind != SystemKind::tree)
    initial = {outline.value_or(Outline{}), color_of_shape(preset, attractor.system), keeps};
  return preset.blame([&] {
    if (initial && !outline) initial->outline = hull_of(attractor);
    return options.stage
               ? stage_of(std::move(attractor), initial, *options.stage, options.is_outlined)
               : Attractor(with_shape_kept(std::move(attractor.system),
                                           initial.value_or(InitialShape{})));
  });
}

}  // namespace ifsrender
