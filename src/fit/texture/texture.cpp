#include "fit/texture/texture.hpp"
#include <algorithm>
#include <optional>
#include <utility>
#include "fit/factorization.hpp"
#include "fit/polish/finalists.hpp"
#include "fit/texture/alignment.hpp"
#include "fit/texture/pursuit.hpp"

namespace ifsrender::fitting {
namespace {

class TextureSearch {
 public:
  TextureSearch(const Subject& subject, const Budget& budget, const Maps& known)
      : subject_(subject),
        budget_(budget),
        random_(budget.seed),
        shading_(subject),
        pursuit_(subject, shading_, budget.threads) {
    aligner_.emplace(subject, shading_);
    pursuit_.offer(known);
  }

  /// Returns the maps that now explain the density best.
  const Model& run_round(bool looks_at_remainder) {
    constexpr std::size_t hunts = 4;
    constexpr std::size_t starts_per_hunt = 6144;
    const Grid<float> left = remainder();
    aligner_->set_target(looks_at_remainder ? left : shading_.density());
    std::array<Maps, hunts> found;
    const std::uint64_t seed = random_.bits();
    budget_.threads.for_each(hunts, [&](std::size_t hunt, std::size_t) {
      Random random(hash(seed, hunt));
      for (const Aligned& result : hunt_for_maps(subject_, *aligner_, starts_per_hunt, random))
        found[hunt].push_back(result.map);
    });
    for (const Maps& maps : found) pursuit_.offer(maps);
    choose();
    pursuit_.offer(realigned());
    for (const Model& model : factorizations(subject_, model_, 6)) pursuit_.offer(model.maps);
    choose();
    return model_;
  }

  void learn_from(const Model& model, const Grid<float>& counts) {
    shading_.match_histogram(counts);
    aligner_.emplace(subject_, shading_);
    pursuit_.update();
    pursuit_.offer(model.maps);
  }

 private:
  void choose() {
    constexpr std::size_t max_maps = 16;
    model_ = pursuit_.choose(std::min(budget_.max_maps, max_maps));
  }

  void add_image(Grid<float>& density, std::size_t map, double sign) const {
    const Grid<float> image = shading_.image_under(model_.maps[map]);
    const auto weight = static_cast<float>(sign * model_.weights[map]);
    for (std::size_t i = 0; i < density.count(); ++i)
      density[i] += weight * image[i] * shading_.mask()[i];
  }

  Grid<float> remainder() const {
    Grid<float> density = shading_.density();
    for (std::size_t map = 0; map < model_.maps.size(); ++map) add_image(density, map, -1);
    return density;
  }

  // Each map is aligned again, with the other maps' copies out of the way.
  Maps realigned() {
    const Grid<float> left = remainder();
    Maps maps = model_.maps;
    for (std::size_t map = 0; map < maps.size(); ++map) {
      Grid<float> own = left;
      add_image(own, map, 1);
      aligner_->set_target(own);
      std::vector<Aligned> guesses(guess_count);
      for (std::size_t i = 0; i < guess_count; ++i)
        guesses[i].map =
            changed(maps[map], subject_.random_change(0.6 * static_cast<double>(i), random_));
      guesses = aligner_->align(aligner_->align(guesses, 3, 4, guess_count), 2, 6, 1);
      if (!guesses.empty()) maps[map] = guesses[0].map;
    }
    return maps;
  }

  const Subject& subject_;
  const Budget& budget_;
  Random random_;
  Shading shading_;
  std::optional<Aligner> aligner_;
  Pursuit pursuit_;
  Model model_;
};

}  // namespace

Scored with_texture_explained(const Comparer& comparer, Scored best, const Budget& budget) {
  constexpr double good_tone = 0.95;
  const Subject& subject = comparer.subject();
  // Dots and colours make a texture of their own, which no maps explain.
  const bool is_misleading = best.model.pen > 0 || subject.is_multicolored();
  if (best.score.tone > good_tone || (is_misleading && !subject.is_solid())) return best;
  TextureSearch search(subject, budget, best.model.maps);
  Scored found;
  const int rounds = budget.rounds(16);
  for (int round = 0, idle = 0; round < rounds; ++round, ++idle) {
    if (idle >= budget.rounds(found.score.tone > good_tone ? 1 : 5)) break;
    budget.report(1.0 * round / rounds);
    Model model = search.run_round(round % 3 != 0);
    if (model.maps.size() < 2) continue;
    std::transform(model.maps.begin(), model.maps.end(), model.maps.begin(), tamed);
    model.weigh(model.weights);
    model.pen = best.model.pen;
    const std::optional<Comparison> comparison = comparer.compare(model, Comparer::quick_samples);
    if (!comparison || comparison->score.tone < found.score.tone + 0.005) continue;
    found = {model, comparison->score};
    idle = -1;
    if (found.score.tone > 0.6) search.learn_from(model, comparison->counts);
  }
  if (found.score.tone < 0.5) return best;
  found = pruned(comparer, polish(comparer, found.model, 10, Comparer::quick_samples));
  return found.cost() < best.cost() && found.score.tone > 0.7 ? found : best;
}

}  // namespace ifsrender::fitting
