#include "cli/report.hpp"

#include <array>

#include "base/format.hpp"

namespace ifsrender::cli {
namespace {

// What is wrong with the picture, or nothing.
std::string doubt_about(const Scene& scene, const Drawn& drawn) {
  const Box& bounds = scene.attractor.bounds.box;
  const Options& options = scene.options;
  const bool is_framed = !options.view && !options.zoom;
  if (is_past_precision(scene.attractor, drawn.window)) {
    return is_framed ? "the attractor is too small, so far from the origin, for double precision "
                       "to show its detail"
                     : "the zoom is past what double precision can show, so detail is lost";
  }
  if (drawn.spread == Spread::none)
    return "no point landed in the window, so the picture is empty" +
           std::string(options.zoom ? "; --center fixed:N aims at map N's fixed point" : "");
  if (drawn.spread == Spread::wide) return "";

  const std::string few = "nearly all the ink is in a few pixels";
  if (!is_framed)
    return few +
           "; aim at a point of the attractor with --center fixed:N, which is map N's fixed point";
  if (bounds.size() <= 1e-13 * bounds.magnitude())
    return few + ": the attractor is one point, as far as double precision can tell";
  if (!scene.attractor.bounds.whole)
    return few + ", since rare points fly very far; choose a smaller window with --view";
  return few;
}

void add_facts(Value& json, const Options& options, const Box& box, const Digest& digest) {
  json.set("size", Value::of_list(std::array{1.0 * options.size.width, 1.0 * options.size.height}));
  json.set("window", Value::of_list(std::array{box.xmin, box.xmax, box.ymin, box.ymax}));
  for (const OptionSpec& spec : option_table()) {
    if (spec.traits.is_reported) json.set(spec.key, option_value(spec, options));
  }
  json.set("digest", Value::of_text(digest.hex()));
}

}  // namespace

void Report::add(const Job& job, const Drawn& drawn) {
  if (drawn.digest) add_facts(json, job.scene.options, drawn.window.box, *drawn.digest);

  const std::vector<Map>& maps = job.scene.attractor.system.maps;
  for (std::size_t i = 0; i < maps.size(); ++i) {
    if (maps[i].weight == 0 || !maps[i].transform.is_identity()) continue;
    notices.push_back(format_text("{}: map {} is the identity, which adds nothing to the attractor",
                                  job.document.label(), i));
    break;
  }
  if (drawn.has_holes) {
    notices.push_back(
        format_text("{}: there are too few samples to fill the shapes at this size; give {}",
                    job.document.label(),
                    job.scene.options.is_fine() ? "-n auto" : "--quality fine, or -n auto"));
  }
  if (const std::string doubt = doubt_about(job.scene, drawn); !doubt.empty()) {
    notices.push_back(format_text("warning: {}: {}", job.document.label(), doubt));
  }
}

}  // namespace ifsrender::cli
