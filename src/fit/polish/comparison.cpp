#include "fit/polish/comparison.hpp"
#include <utility>
#include "fit/blur.hpp"
#include "fit/ink/components.hpp"
#include "fit/search/population.hpp"
#include "fit/statistics.hpp"

namespace ifsrender::fitting {

namespace {

double share_missed(const InkGrid& ink, const Grid<float>& counts) {
  std::size_t inked = 0;
  InkGrid far(ink.size());
  for_each_pixel(ink.region(), [&](int x, int y) {
    if (ink(x, y) == 0) return;
    ++inked;
    if (counts(x, y) > 0) return;
    bool is_near = false;
    for_each_pixel(padded(one_pixel(x, y), 2), [&](int i, int j) { is_near |= counts(i, j) > 0; });
    if (!is_near) far(x, y) = 1;
  });
  // Stray dots are no part of the figure.
  constexpr int min_length = 8;
  std::size_t missed = 0;
  const Components pieces(far);
  for (const Blot& piece : pieces.blots()) {
    if (std::max(piece.width(), piece.height()) >= min_length) missed += piece.pixels;
  }
  return share_of(missed, inked);
}

}  // namespace

double Score::cost(std::size_t maps) const {
  return portable::log(mismatch + 0.02) + portable::log(1.03 - tone) +
         0.4 * portable::log(missed + 0.002) + cost_per_map * static_cast<double>(maps);
}

Comparer::Comparer(const Subject& subject, Threads threads, double smoothing)
    : subject_(subject),
      threads_(std::move(threads)),
      smoothing_(smoothing),
      brightness_(subject.ink().size()) {
  const InkGrid& ink = subject.ink();
  const bool is_flat = !subject.is_shaded() && subject.is_solid();
  for (std::size_t i = 0; i < ink.count(); ++i) {
    if (ink[i] != 0) brightness_[i] = is_flat ? 1 : 0.5F + static_cast<float>(ink[i]) / 510;
  }
  brightness_ = blurred(std::move(brightness_), smoothing);
}

Comparison Comparer::compare_counts(Grid<float> counts, double pen) const {
  counts = blurred(std::move(counts), pen);
  for_each_pixel(counts.region(), [&](int x, int y) {
    if (!subject_.in_view().contains(subject_.center_of(x, y))) counts(x, y) = 0;
  });
  const double missed = share_missed(subject_.ink(), counts);
  counts = blurred(std::move(counts), smoothing_);
  // A solid shape has no haze around it, so a model may not pass off its spill as too faint to see.
  const float floor = !subject_.is_solid() ? 0 : subject_.is_shaded() ? 0.5F : 1;
  const ToneCurve curve(counts, brightness_, floor);
  double errors = 0;
  double squares = 0;
  Correlation tone;
  for (std::size_t i = 0; i < counts.count(); ++i) {
    if (counts[i] == 0 && brightness_[i] == 0) continue;
    const double actual = brightness_[i];
    const double predicted = curve(counts[i]);
    errors += (actual - predicted) * (actual - predicted);
    squares += actual * actual;
    if (subject_.ink()[i] != 0)
      tone.add(actual, smoothing_ > 0 ? predicted : std::max(predicted, 0.5));
  }
  const double trust = !subject_.is_shaded() ? 0 : subject_.is_multicolored() ? 0.25 : 1;
  const Score score = {errors / squares, 1 - trust * (1 - tone.value()), missed};
  return {std::move(counts), curve, score};
}

Scored Comparer::with_best_pen(Model model) const {
  const std::optional<Grid<float>> counts =
      draw_counts(subject_, model, full_samples, seed_for(SeedUse::fit, 0), threads_);
  Scored best = {std::move(model), {}};
  if (!counts) return best;
  for (const double pen : {0.0, 0.3, 0.7, 1.2, 2.0, 3.0}) {
    // A wide pen also hides a model's faults, so it must be clearly better.
    const Score score = compare_counts(*counts, pen).score;
    if (score.mismatch > 1.02 * best.score.mismatch) break;
    if (score.mismatch > 0.95 * best.score.mismatch) continue;
    best.model.pen = pen;
    best.score = score;
    if (subject_.is_solid()) break;
  }
  return best;
}

std::optional<Comparison> Comparer::compare(const Model& model, std::uint64_t samples,
                                            std::uint64_t seed) const {
  // The picture may be one of ours, and must not seem to fit better for sharing its noise.
  std::optional<Grid<float>> counts =
      draw_counts(subject_, model, samples, seed_for(SeedUse::fit, seed), threads_);
  if (!counts) return {};
  return compare_counts(std::move(*counts), model.pen);
}

Score Comparer::score(const Model& model, std::uint64_t samples) const {
  const std::optional<Comparison> comparison = compare(model, samples);
  return comparison ? comparison->score : Score();
}

}  // namespace ifsrender::fitting
