// How well `fit` finds the maps of pictures whose true systems are known.
#include "fit/fit.hpp"
#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <string>
#include <vector>
#include "base/format.hpp"
#include "bench.hpp"
#include "fit/statistics.hpp"
#include "import/source_file.hpp"
#include "overlay/caption.hpp"
#include "preset/json.hpp"
#include "process.hpp"
#include "render/renderer.hpp"
#include "run/edits.hpp"
#include "support/scans.hpp"
#include "support/systems.hpp"

namespace ifsrender::bench {
namespace {

using namespace testing;
using fitting::for_each_pixel;
using fitting::InkGrid;

// Development used other variants and entries than these.
constexpr int first_fitted_variant = 7001;
constexpr std::size_t fitted_systems = 40;

class FitTable {
 public:
  FitResult fit(const Scan& scan, const InkGrid& truth, std::size_t true_maps) {
    const std::clock_t start = std::clock();
    FitResult result = fit_scan(scan, {}, {.threads = 2});
    seconds_.push_back(static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    overlaps_.push_back(overlap_of(truth, ink_of(result)));
    maps_.push_back(result.collage.size());
    few_enough_ += maps_.back() <= true_maps ? 1 : 0;
    return result;
  }

  void print(const std::string& what, const std::string& limit_on_maps) const {
    const auto percent = [&](auto count) { return 100 * fitting::share_of(count, maps_.size()); };
    print_row(format_text("{} {}", maps_.size(), what),
              format_text("median overlap {:.3f}, {} maps, {:.1f} CPU s",
                          fitting::quantile(overlaps_, 0.5), fitting::quantile(maps_, 0.5),
                          fitting::quantile(seconds_, 0.5)));
    const auto good =
        std::ranges::count_if(overlaps_, [](double overlap) { return overlap > 0.9; });
    print_row("  overlap above 0.9; " + limit_on_maps,
              format_text("{:.0f}%; {:.0f}%", percent(good), percent(few_enough_)));
  }

 private:
  std::vector<double> seconds_;
  std::vector<double> overlaps_;
  std::vector<std::size_t> maps_;
  int few_enough_ = 0;
};

// The correlation of the brightness over the true ink, with the fit drawn in the same colours.
double tone_against(const Image& truth, const FitResult& fit) {
  const Image drawn = image_of(compact_json(fit.preset), "seed=77 palette=gray tone=log");
  const InkGrid ink = ink_of(truth);
  fitting::Correlation tone;
  for_each_pixel(fitting::region_of(fitting::pooled_size(ink.size(), 2)), [&](int column, int row) {
    std::array<double, 2> sums = {};
    bool is_inked = false;
    for_each_pixel(Region{{2 * row, 2 * row + 2}, {2 * column, 2 * column + 2}}, [&](int x, int y) {
      is_inked |= ink(x, y) != 0;
      sums = {sums[0] + truth.get(x, y)[1], sums[1] + drawn.get(x, y)[1]};
    });
    if (is_inked) tone.add(sums[0], sums[1]);
  });
  return tone.value();
}

void fit_drawings(const std::string& what, const std::vector<Scene>& scenes) {
  FitTable table;
  int good_tones = 0;
  for (const Scene& scene : scenes) {
    const Image truth = image_of(scene);
    const FitResult fit =
        table.fit(scan_of(truth), ink_of(truth), scene.attractor.system.maps.size());
    good_tones += tone_against(truth, fit) > 0.9 ? 1 : 0;
  }
  table.print(what, "no more maps than the truth");
  print_row("  tone above 0.9",
            format_text("{:.0f}%", 100 * fitting::share_of(good_tones, scenes.size())));
}

Scene random_variant(std::size_t i, const std::string& settings) {
  Document document = document_of("random", "size=512 color_by=density " + settings);
  Edits edits;
  edits.variant = first_fitted_variant + i;
  apply_edits(document, edits);
  return read_scene(document);
}

// The files take turns, so that no large one decides the result.
std::vector<Scene> fractint_scenes(const std::string& folder) {
  std::vector<std::string> files;
  for (const auto& file : std::filesystem::directory_iterator(folder)) files.push_back(file.path());
  std::ranges::sort(files);
  Random random(first_fitted_variant);
  std::vector<Scene> scenes;
  std::vector<std::string> seen;
  for (std::size_t turn = 0; scenes.size() < fitted_systems && turn < 1000; ++turn) {
    try {
      const Source source = open_source(files[turn % files.size()]);
      const std::string preset =
          compact_json(source.entries[random.index(source.entries.size())].read().root);
      Scene scene = scene_of(preset, "size=512 color_by=density palette=gray");
      const std::size_t maps = scene.attractor.system.maps.size();
      if (maps < 2 || maps > 12 || std::ranges::count(seen, preset) > 0) continue;
      seen.push_back(preset);
      scenes.push_back(std::move(scene));
    } catch (const Error&) {
      continue;
    }
  }
  return scenes;
}

void fit_dot_plots() {
  FitTable table;
  const std::string plot =
      "annotate=axes title=Figure background=white color=darkgreen quality=standard ";
  for (std::size_t i = 0; i < fitted_systems / 2; ++i) {
    const Scene dots = random_variant(
        i,
        plot + format_text("method=orbit tone=binary n={}e4 dot={}", 2 + 4 * (i % 3), 1 + i % 2));
    const Scene whole = random_variant(i, plot + "tone=binary");
    Renderer truth(whole.attractor, whole.options, {});
    truth.omit_overlays();
    table.fit(jpeg_scan_of(image_of(dots)), ink_of(truth.draw_whole()),
              dots.attractor.system.maps.size());
  }
  table.print("JPEG dot plots with axes and a title", "no more maps than the truth");
}

// A leaf with lobes and teeth, in polar coordinates around the top of its stalk.
Image leaf_silhouette(Random& random) {
  const double lobes = std::floor(random.between(3, 9));
  const double depth = random.between(0.05, 0.35);
  return silhouette({512, 512}, [&](int x, int y) {
    const Point p = {x - 256.0, 340.0 - y};
    const double angle = std::atan2(p.x, p.y);
    const double radius = 130 * (1 + 0.7 * std::cos(angle)) *
                          (1 + depth * std::cos(lobes * angle)) *
                          (1 + 0.025 * std::cos(44 * angle));
    return length(p) < radius || (std::abs(p.x) < 4 && p.y < 0 && p.y > -130);
  });
}

void fit_silhouettes() {
  constexpr std::size_t few_maps = 12;
  FitTable table;
  Random random(first_fitted_variant);
  for (const char* const letter : {"D", "H", "L", "M", "P", "V", "Y", "h"}) {
    const Image text = draw_caption(letter, {1000, 1000}, Options());
    const Image picture = silhouette(
        {512, 512}, [&](int x, int y) { return text.get(x + 244, y + 244)[1] > opaque / 2; });
    table.fit(scan_of(picture), ink_of(picture), few_maps);
    const Image leaf = leaf_silhouette(random);
    table.fit(scan_of(leaf), ink_of(leaf), few_maps);
  }
  table.print("silhouettes of letters and leaves", format_text("at most {} maps", few_maps));
}

}  // namespace

void measure_fit() {
  // This comes first, because a child's peak memory is never under its parent's.
  race({{"ifsrender maple -q -s 8660x5774 -n 3e8 --background wheat --color green -o large.jpg"}},
       1);
  print_row("a JPEG of 50 megapixels",
            describe(race({{"ifsrender fit large.jpg -q -j 2 -o out/a.json"}}, 1)[0]));

  std::vector<Scene> variants;
  for (std::size_t i = 0; i < fitted_systems; ++i)
    variants.push_back(random_variant(i, "palette=gray quality=standard"));
  fit_drawings("variants of random", variants);
  if (const char* const folder = std::getenv("FRACTINT"))
    fit_drawings("Fractint entries", fractint_scenes(folder));
  fit_dot_plots();
  fit_silhouettes();
}

}  // namespace ifsrender::bench
