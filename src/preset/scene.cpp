#include "preset/scene.hpp"
#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/words.hpp"
#include "options/dot_size.hpp"
#include "options/sizes.hpp"
#include "preset/field.hpp"
#include "preset/key_table.hpp"
#include "preset/shape_reader.hpp"
#include "preset/system_reader.hpp"
#include "preset/time.hpp"

namespace ifsrender {
namespace {

// The value as its flag would give it.
std::string option_text(const Field& field, ValueType type) {
  if (type.is_text() && type.arity == Arity::one) return field.text();
  if (type.arity == Arity::one || field.value().is_scalar()) return plain_text(field.text());
  std::string text;
  for (const Field& item : field.items(1, limits::maps, "values")) {
    if (item.text().find(',') != std::string::npos)
      item.refuse("expected one value, with no comma");
    text += item.text() + ",";
  }
  text.pop_back();
  return plain_text(text);
}

// A system whose author coloured every part is shown in those colours.
ColorBy natural_coloring(const System& system, const Options& options, bool keeps_shapes) {
  if (options.color) return ColorBy::density;
  if (std::ranges::any_of(system.copies, [](const Map& copy) { return !!copy.color; }))
    return ColorBy::blend;
  if (!system.shapes.empty() || keeps_shapes) return ColorBy::blend;
  if (options.has(Annotation::legend)) return ColorBy::map;
  const bool colored = std::ranges::all_of(system.maps, [](const Map& map) { return !!map.color; });
  return colored && !options.palette ? ColorBy::map : ColorBy::density;
}

}  // namespace

Options read_options(const Document& document) {
  Options options;
  const std::optional<Field> render = Field(document).find("render");
  if (!render) return options;
  render->allow_keys(key_names(Section::render));
  for (const OptionSpec& spec : option_table()) {
    if (const auto field = render->find(spec.key)) {
      field->blame([&, text = option_text(*field, spec.type)] {
        spec.set(options, at_time(text, spec.type.item));
      });
    }
  }
  if (options.start) {
    if (render->find("method") && options.method != Method::orbit) {
      render->refuse("start needs the orbit method");
    }
    options.method = Method::orbit;
  }
  render->blame([&] {
    resolve_physical_size(options);
    resolve_dot(options);
  });
  if (options.is_fine() && !render->find("samples")) options.has_auto_samples = true;
  if (options.dot && !options.is_fine() && *options.dot != std::floor(*options.dot))
    render->at("dot").refuse("a fraction needs fine quality", {"quality", "fine"});
  if (options.stage && (options.method == Method::orbit || options.has(Annotation::path)))
    render->refuse(
        "a stage is drawn with no orbit, so it cannot be used with the orbit method, a start or a "
        "path");
  return options;
}

namespace {

void check_center(const Field& center, const System& system, std::size_t map) {
  const std::size_t count = system.own_maps().size();
  if (count == 0)
    center.refuse("a tree with a depth has no maps, and so no fixed points; give X,Y");
  if (map >= count)
    center.refuse(format_text("there is no map {}; they run from 0 to {}", map, count - 1));
  const std::optional<Point> fixed = system.maps[map].transform.fixed_point();
  if (!fixed || !is_in_range(*fixed))
    center.refuse(format_text("map {} has no single fixed point", map));
}

// A flame's own palette has a key of its own, so that it changes no other colouring.
Palette palette_for_indices(const Field& preset, const Options& options) {
  Palette own;
  if (const auto colors = preset.find("index_palette")) {
    for (const Field& color : colors->items(1, limits::palette_colors, "colours"))
      own.stops.push_back(color.color());
  }
  if (options.palette) return *options.palette;
  return own.stops.empty() && options.color_by == ColorBy::index ? parse_palette("aurora") : own;
}

std::pair<System, Options> lower(const Document& document) {
  const Field preset(document);
  // A newer format may have keys that this one lacks, so the version is the fault to report.
  if (const auto version = preset.find("version")) {
    if (version->whole(1, UINT32_MAX) > format_version) {
      version->refuse(format_text("version {} needs a newer ifsrender; this one reads version {}",
                                  version->text(), format_version));
    }
  }
  preset.allow_keys(key_names(Section::preset));
  for (const std::string_view key : {"$schema", "name", "description"}) {
    if (const auto field = preset.find(key)) field->text();
  }

  const std::optional<Field> render = preset.find("render");
  Options options = read_options(document);
  System system = read_system(document, options.palette);
  if (!render || !render->find("color_by"))
    options.color_by = natural_coloring(system, options, keeps_shapes(preset));
  check_shape_keys(preset, system.kind);
  if (options.center_map)
    check_center(render.value_or(preset).at("center"), system, *options.center_map);
  if (options.rotate) system.move_by(Affine::similarity(1, *options.rotate, {}));
  const Palette palette = palette_for_indices(preset, options);
  if (options.color_by == ColorBy::index) color_by_index(system, palette);
  const std::size_t count = system.own_maps().size();
  fill_colors(system.maps,
              options.palette ? options.palette->spread(count) : distinct_colors(count));
  return {std::move(system), std::move(options)};
}

}  // namespace

Scene read_scene(const Document& document) {
  try {
    std::pair<System, Options> lowered = lower(document);
    Attractor whole =
        in_context(document.label(), [&] { return Attractor(std::move(lowered.first)); });
    return {grow(std::move(whole), Field(document), lowered.second), std::move(lowered.second)};
  } catch (const Error& error) {
    if (!document.format_hint) throw;
    const Notice& hint = *document.format_hint;
    fail_with(hint.advice, "{}; {}", error.what(), hint.message);
  }
}

Scene read_system_scene(Document document) {
  if (Value* render = document.root.find("render")) {
    for (const std::string_view key : {"stage", "rotate", "dot", "outline"}) render->erase(key);
  }
  return read_scene(document);
}

Options read_scene_options(const Document& document) { return lower(document).second; }

Value option_value(const OptionSpec& spec, const Options& options) {
  const std::string text = spec.get(options);
  if (text.empty()) return {};
  // A numeric option may also have a word as its value, such as `auto`.
  const bool numeric =
      spec.type.is_numeric() && text.find_first_not_of("0123456789+-.e,") == std::string::npos;
  if (spec.type.item == ItemType::boolean) return Value::of_boolean(text == "true");
  const Value::Kind kind = numeric ? Value::Kind::number : Value::Kind::text;
  if (spec.type.arity == Arity::one || !contains(text, ",")) return {kind, text};
  Value list = Value::list();
  for (const std::string_view part : split(text, ","))
    list.items.push_back({kind, std::string(part)});
  return list;
}

Value versioned(const Document& document) {
  Value preset = Value::object();
  preset.set("version", Value::of(format_version));
  for (const Value& member : document.root.items) {
    if (member.key != "version" && member.key != "$schema") preset.set(member.key, member);
  }
  // The reader takes `FINE` for `fine`, but the schema does not.
  if (Value* render = preset.find("render")) {
    for (const OptionSpec& spec : option_table()) {
      const Value* value = render->find(spec.key);
      if (value == nullptr || spec.choices().empty()) continue;
      Options options;
      spec.set(options, value->text);
      render->set(spec.key, option_value(spec, options));
    }
  }
  return preset;
}

Value make_recipe(const Document& document, const Options& options) {
  Value recipe = versioned(document);
  fix_time(recipe, 0);
  Value& render = recipe.set("render", Value::object());
  for (const OptionSpec& spec : option_table()) {
    Value value = option_value(spec, options);
    if (value.kind != Value::Kind::null) render.set(spec.key, std::move(value));
  }
  return recipe;
}

}  // namespace ifsrender
