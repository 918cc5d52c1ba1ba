#include "fit/fit.hpp"
#include <utility>
#include "base/fail.hpp"
#include "fit/ink/components.hpp"
#include "fit/overlap.hpp"
#include "fit/polish/finalists.hpp"
#include "fit/polish/weights.hpp"
#include "fit/search/search.hpp"
#include "fit/texture/texture.hpp"
#include "fit/tidy/preset.hpp"
#include "fit/tidy/symmetry.hpp"

namespace ifsrender {
namespace fitting {
namespace {

// Turns the shares that each step reports into advances of the whole fit.
class StepProgress {
 public:
  explicit StepProgress(const Resources& resources) : resources_(resources) {}

  void reach(double share) {
    resources_.threads.stop().check();
    if (resources_.advance && share > done_)
      resources_.advance(share - std::exchange(done_, share));
  }
  /// For a step that takes the fit from where it is now to this share.
  std::function<void(double)> until(double end) {
    return [this, start = done_, end](double share) { reach(start + share * (end - start)); };
  }

 private:
  const Resources& resources_;
  double done_ = 0;
};

// Sparse dots are many blots, and even a good model cannot say which pixels have one.
bool has_sparse_dots(const Comparer& comparer, const Maps& maps) {
  return Components(comparer.subject().ink()).blots().size() > 100 &&
         comparer.with_best_pen(with_guessed_weights(comparer, maps)).score.mismatch > 0.15;
}

Model find_model(const Comparer& comparer, const FitSettings& settings,
                 const Resources& resources) {
  const Subject& subject = comparer.subject();
  Random random(seed_for(SeedUse::fit, settings.seed));
  StepProgress progress(resources);
  const auto budget_until = [&](double share) {
    return Budget{settings.max_maps, settings.effort, random.bits(), resources.threads,
                  progress.until(share)};
  };
  const std::vector<Contender> contenders = search_for_collages(subject, budget_until(0.6));
  const bool is_dotted = has_sparse_dots(comparer, contenders[0].maps);
  const Comparer judge(subject, resources.threads, is_dotted ? 2 : 0);
  Scored best = choose_finalist(judge, contenders);
  progress.reach(0.65);
  best = completed(judge, std::move(best), settings.max_maps, random);
  best = pruned(judge, std::move(best));
  best = with_best_turns(judge, find_symmetries(subject, random), std::move(best));
  progress.reach(0.7);
  if (is_dotted) {
    best = comparer.with_best_pen(polish(judge, best.model, 20, Comparer::quick_samples).model);
  } else {
    best = with_texture_explained(comparer, std::move(best), budget_until(0.9));
  }
  progress.reach(0.9);
  best = polish(comparer, best.model, 30, Comparer::full_samples);
  progress.reach(1);
  if (!comparer.compare(best.model, 1)) fail("no system with an attractor fits the picture");
  return best.model;
}

Notices warnings_about(const FitResult& fit, const FitSettings& settings) {
  constexpr double poor_overlap = 0.85;
  if (!fit.figure.is_clear) {
    return {{NoticeKind::poor_fit,
             "no clear figure stands out from the background, so these maps mean little; use a "
             "picture of one shape on a plain background"}};
  }
  if (fit.overlap >= poor_overlap) return {};
  const bool needs_maps = fit.collage.size() == settings.max_maps;
  return {{NoticeKind::poor_fit,
           format_text("the fit is poor, with an overlap of {:.2f}; the figure may not be made of "
                       "copies of itself",
                       fit.overlap),
           needs_maps
               ? Advice{"maps", "N", "to allow more maps"}
               : Advice{"effort", format_text("{:g}", 4 * settings.effort), "to search longer"}}};
}

}  // namespace
}  // namespace fitting

FitResult fit_scan(const Scan& scan, const FitSettings& settings, const Resources& resources) {
  using namespace fitting;
  FitResult fit;
  fit.figure = find_figure(scan);
  const Subject subject(fit.figure, *resources.kernels, Random(settings.seed));
  const Comparer comparer(subject, resources.threads);
  const TidyModel tidy = tidied(comparer, find_model(comparer, settings, resources));
  const Model placed = tidy.placed();
  fit.preset = preset_for(tidy, scan, fit.figure, subject);
  fit.overlap = measure_overlap(comparer, placed);
  for (const Affine& map : placed.maps)
    fit.collage.push_back(subject.to_figure() * map * subject.to_figure().inverse().value());
  fit.notices = warnings_about(fit, settings);
  return fit;
}

}  // namespace ifsrender
