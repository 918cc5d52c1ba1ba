#include "run/notices.hpp"

#include "base/format.hpp"

namespace ifsrender {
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

  std::string few = "nearly all the ink is in a few pixels";
  if (!is_framed)
    return few +
           "; aim at a point of the attractor with --center fixed:N, which is map N's fixed point";
  if (bounds.size() <= 1e-13 * bounds.magnitude())
    return few + ": the attractor is one point, as far as double precision can tell";
  if (!scene.attractor.bounds.whole)
    return few + ", since rare points fly very far; choose a smaller window with --view";
  return few;
}

}  // namespace

std::vector<std::string> notices_about(const Document& document, const Scene& scene,
                                       const Drawn& drawn) {
  std::vector<std::string> notices;
  const std::vector<Map>& maps = scene.attractor.system.maps;
  for (std::size_t i = 0; i < maps.size(); ++i) {
    if (maps[i].weight == 0 || !maps[i].transform.is_identity()) continue;
    notices.push_back(format_text("{}: map {} is the identity, which adds nothing to the attractor",
                                  document.label(), i));
    break;
  }
  if (drawn.has_holes) {
    notices.push_back(format_text(
        "{}: there are too few samples to fill the shapes at this size; give {}", document.label(),
        scene.options.is_fine() ? "-n auto" : "--quality fine, or -n auto"));
  }
  if (const std::string doubt = doubt_about(scene, drawn); !doubt.empty()) {
    notices.push_back(format_text("warning: {}: {}", document.label(), doubt));
  }
  return notices;
}

}  // namespace ifsrender
