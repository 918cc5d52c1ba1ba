#include "run/unused_settings.hpp"
#include <algorithm>
#include <vector>
#include "base/format.hpp"
#include "base/words.hpp"
#include "render/pen.hpp"

namespace ifsrender {
namespace {

struct Rule {
  bool applies;
  /// Separated by spaces. A picture option has its own name, and any other key its `general_name`.
  std::string_view keys;
  /// The words that follow "has no effect".
  std::string_view reason;
};

constexpr std::string_view part_colors =
    "maps.color polygon.colors tree.trunk_color tree.leaf_color shape_color maps.color_speed "
    "copies.color";

// `maps.1.color` becomes `maps.color`, and `render.gamma` becomes `gamma`.
std::string general_name(std::string_view path) {
  std::vector<std::string_view> steps = split(path, ".");
  std::erase_if(
      steps, [](std::string_view step) { return step == "render" || is_digit(char_at(step, 0)); });
  return join(steps, ".");
}

std::vector<Rule> rules_for_medium(const Job& job, Medium medium) {
  const Options& options = job.scene.options;
  const bool is_vector = medium == Medium::svg_shapes || medium == Medium::svg_dots;
  const bool is_frame = medium == Medium::frame || medium == Medium::deep_frame;
  const bool has_pixel_size =
      !options.was_physical && (options.scaled_dot.empty() || options.scaled_dot.ends_with('%'));
  const bool has_lines = job.scene.attractor.stage && job.scene.attractor.stage->segment_length > 0;
  constexpr std::string_view on_counts = "on raw counts";
  return {{medium == Medium::counts,
           "palette color color_by background tone gamma exposure levels dot supersample depth "
           "annotate title subtitle",
           on_counts},
          {medium == Medium::counts, part_colors, on_counts},
          {medium == Medium::counts && !job.had_auto_samples, "quality", on_counts},
          {(medium == Medium::counts || is_frame) && has_pixel_size, "dpi",
           "on this format, unless the size is on paper"},
          {medium == Medium::frame, "depth", "on this format, which has 8 bits"},
          {is_vector, "supersample depth", "on an SVG that is drawn as vectors"},
          {is_vector && !has_lines, "quality", "on an SVG that is drawn as vectors"},
          {medium == Medium::svg_shapes, "samples tone gamma exposure levels method",
           "on an SVG of solid shapes"},
          {medium == Medium::svg_shapes && !options.has(Annotation::path), "seed",
           "on an SVG of solid shapes"}};
}

std::vector<Rule> rules_for_picture(const Job& job) {
  const auto& [attractor, options] = job.scene;
  const Value& preset = job.document.root;
  const bool is_stage = options.stage.has_value();
  const bool by_density = options.color_by == ColorBy::density;
  const bool by_index = options.color_by == ColorBy::index;
  const bool has_shapes = !attractor.system.shapes.empty();
  const Value* system = preset.find(attractor.system.kind == SystemKind::tree ? "tree" : "polygon");
  const bool is_seeded =
      system != nullptr &&
      (system->find("jitter") != nullptr ||
       (system->find("random") != nullptr && system->find("random")->text == "true"));
  Options unsampled = options;
  unsampled.supersample = 1;
  return {{is_stage, "gamma", "on a stage, whose shapes are solid"},
          {is_stage && options.tone != Tone::binary, "tone", "on a stage, unless it is binary"},
          {is_stage, "weights maps.p polygon.weights", "on a stage, except that 0 turns a map off"},
          {options.tone == Tone::binary, "gamma exposure levels", "when the tone is binary"},
          {options.is_fine() && options.supersample <= Pen(attractor, unsampled).fineness,
           "supersample", "in fine quality, whose grid is at least that fine already"},
          {options.view.has_value(), "margin frame hold", "when the view is given"},
          {job.document.is_held_by_camera, "margin", "when an animation's camera sets the window"},
          {options.hold && !job.document.is_held_by_camera, "margin frame",
           "when hold sets the window"},
          {is_stage || options.start || !attractor.bounds.whole, "frame",
           "on a stage, with a start, or on a system with no bounds"},
          {by_density && options.color, "palette", "when one colour is given"},
          {!by_density, "color", "unless the picture is coloured by density"},
          {by_density, part_colors, "when the picture is coloured by density"},
          {options.color_by == ColorBy::map, "maps.color_speed", "unless colours are blended"},
          {!by_index, "maps.color_index maps.index_speed index_palette",
           "unless the picture is coloured by index"},
          {by_index, "maps.color polygon.colors tree.trunk_color tree.leaf_color shape_color",
           "when the picture is coloured by index"},
          {by_index && options.palette, "index_palette", "when a palette is given"},
          {!is_stage, "outline", "without a stage"},
          {preset.find("shape") != nullptr && preset.find("shape")->items.size() == 2, "outline",
           "on a shape that is a segment"},
          {is_stage, "copies.p", "on a stage, except that 0 leaves a copy out"},
          {!has_shapes, "shape shape_color", "without a stage or keep"},
          {!is_seeded, "polygon.seed tree.seed",
           "on a polygon that is not random, or on a tree without jitter"}};
}

void add_notice(Notices& notices, std::string_view key, std::string_view reason) {
  notices.push_back({NoticeKind::no_effect, format_text("{} has no effect {}", key, reason)});
}

// These are worth a notice even when the preset holds them.
void add_ignored_parts(const Job& job, Notices& notices) {
  const auto& [attractor, options] = job.scene;
  const auto is_dimmed = [](const Map& map) { return map.opacity > 0 && map.opacity < 1; };
  if (options.stage && std::ranges::any_of(attractor.system.maps, is_dimmed))
    add_notice(notices, "opacity", "on a stage, except that 0 hides a map");
  const std::size_t maps = attractor.system.own_maps().size();
  const bool takes_first = options.color_by == ColorBy::map || options.color_by == ColorBy::blend;
  if (takes_first && attractor.system.shapes.empty() && options.palette &&
      options.palette->stops.size() > 8 * maps)
    add_notice(
        notices, "palette",
        format_text("past its first {} colours, unless the picture is coloured by index or density",
                    maps));
  if (attractor.system.maps.empty() &&
      (options.has(Annotation::vertices) || options.has(Annotation::maps)))
    add_notice(notices, options.has(Annotation::vertices) ? "annotate vertices" : "annotate maps",
               "on a tree with a depth, which has no maps");
}

}  // namespace

void add_unused_settings(const Job& job, Medium medium, Notices& notices) {
  add_ignored_parts(job, notices);
  std::vector<Rule> rules;
  for (const std::string& path : job.document.edited) {
    const std::string key = general_name(path);
    // Most edits in a batch are of these, which always have an effect.
    if (key == "size" || (key == "samples" && medium != Medium::svg_shapes)) continue;
    if (rules.empty()) {
      rules = rules_for_medium(job, medium);
      std::ranges::copy(rules_for_picture(job), std::back_inserter(rules));
    }
    const auto rule = std::ranges::find_if(
        rules, [&](const Rule& r) { return r.applies && is_listed(key, r.keys); });
    const bool is_option = path.starts_with("render.");
    if (rule != rules.end()) {
      add_notice(notices, is_option ? key : path, rule->reason);
    } else if (is_option && !job.document.has_option(key)) {
      add_notice(notices, key, "because another option replaces it");
    }
  }
}

void add_unused_looks(Document& document, std::string_view work, std::string_view used_options) {
  for (const std::string& path : document.edited) {
    const std::string key = general_name(path);
    const bool is_option = path.starts_with("render.");
    if (is_option ? !is_listed(key, used_options) : is_listed(key, part_colors))
      add_notice(document.notices, is_option ? key : path, format_text("on {}", work));
  }
}

}  // namespace ifsrender
