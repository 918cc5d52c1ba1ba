#include "support/systems.hpp"
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <string_view>
#include "base/fail.hpp"
#include "base/words.hpp"
#include "import/source_file.hpp"
#include "preset/edit.hpp"
#include "preset/json.hpp"
#include "render/renderer.hpp"
#include "render/strips.hpp"
#include "run/draw.hpp"
#include "run/edits.hpp"

namespace ifsrender::testing {

Document document_of(const std::string& input, const std::string& settings) {
  const Source source =
      input.starts_with('{') ? parse_source(input, "test.json") : open_source(input);
  Document document = read_entry(source, 0, {.all = true});
  for (const std::string_view setting : tokens(settings, " ")) {
    const std::size_t equals = setting.find('=');
    set_field(document, setting.substr(0, equals), setting.substr(equals + 1));
  }
  return document;
}

Scene scene_of(const std::string& input, const std::string& settings) {
  return prepare_job(document_of(input, settings)).scene;
}

Counts counts_of(const Scene& scene, const Resources& resources) {
  Counts counts;
  draw_counts(scene.attractor, scene.options, resources, [&](const Density& density) {
    const auto& plane = std::get<Plane<std::uint64_t>>(density);
    for (int y = plane.rows().top; y < plane.rows().bottom; ++y)
      counts.insert(counts.end(), plane.row(y).begin(), plane.row(y).end());
  });
  return counts;
}

Counts counts_of(const std::string& input, const std::string& settings) {
  return counts_of(scene_of(input, settings));
}

Image image_of(const Scene& scene, const Resources& resources) {
  return Renderer(scene.attractor, scene.options, resources).draw_whole();
}

Image image_of(const std::string& input, const std::string& settings) {
  return image_of(scene_of(input, settings));
}

bool same_pixels(const Image& a, const Image& b) {
  return a.size() == b.size() && std::ranges::equal(a.bytes(), b.bytes());
}

std::uint64_t total(const Counts& counts) {
  return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
}

double total_variation(const Counts& a, const Counts& b) {
  const auto a_total = static_cast<double>(total(a));
  const auto b_total = static_cast<double>(total(b));
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    sum += std::abs(static_cast<double>(a[i]) / a_total - static_cast<double>(b[i]) / b_total);
  }
  return sum / 2;
}

std::string random_preset(Random& random, double stretch) {
  while (true) {
    Value maps = Value::list();
    for (std::uint64_t count = 2 + below(7, random.bits()); count > 0; --count) {
      Affine map = {random.signed_unit(), random.signed_unit(), random.signed_unit(),
                    random.signed_unit(), random.signed_unit(), random.signed_unit()};
      if (stretch > 0) {
        const double scale = stretch / map.stretch();
        map = map * Affine{scale, 0, 0, scale};
      }
      maps.items.push_back(Value::of_map(map));
    }
    std::string preset = compact_json(preset_of_maps("", maps));
    try {
      scene_of(preset);
      return preset;
    } catch (const Error&) {
      continue;
    }
  }
}

double error_ratio(const Scene& scene, std::uint64_t longer) {
  Scene orbit = scene;
  orbit.options.method = Method::orbit;
  const Counts short_orbit = counts_of(orbit);
  orbit.options.samples *= longer;
  ++orbit.options.seed;
  const Counts reference = counts_of(orbit);
  return total_variation(counts_of(scene), reference) / total_variation(short_orbit, reference);
}

void exercise(const Document& document) {
  Scene scene = read_scene(document);
  const std::string shown = pretty_json(versioned(document));
  if (pretty_json(read_json(shown, "shown")) != shown) std::abort();

  scene.options.size = {12, 9};
  scene.options.samples = 3000;
  image_of(scene);
  const bool all_land =
      choose_window(scene.attractor, scene.options, scene.options.size).contains_all &&
      scene.attractor.graph.drawn_share == 1 && !scene.options.start;
  if (all_land && total(counts_of(scene)) != scene.options.samples) std::abort();
}

}  // namespace ifsrender::testing
