// Comparing a drawing of a model with the picture, pixel by pixel.
#pragma once

#include <optional>
#include "fit/model.hpp"
#include "fit/polish/tone_curve.hpp"

namespace ifsrender::fitting {

struct Score {
  /// The sum of the squared errors in brightness, over that of the squared brightness.
  double mismatch = 2;
  /// The correlation of the brightness inside the ink. It is 1 if the picture has no shading,
  /// and nearer to 1 than it would be if its shading is in doubt.
  double tone = 0;
  /// The share of the ink that is a few pixels from all of the model's. A missing stem is too thin
  /// to show in the mismatch, but it is plain to see.
  double missed = 1;

  /// Lower is better. It weighs the outline, the shading and the number of maps together.
  double cost(std::size_t maps) const;
};

struct Scored {
  Model model;
  Score score;

  double cost() const { return score.cost(model.maps.size()); }
};

struct Comparison {
  /// The model's counts, spread by the pen.
  Grid<float> counts;
  ToneCurve curve;
  Score score;
};

/// Draws models as the picture seems to have been drawn. Any number of threads may share it.
class Comparer {
 public:
  /// The renderer's usual number, and one that is enough for a first look.
  static constexpr std::uint64_t full_samples = 10'000'000;
  static constexpr std::uint64_t quick_samples = 3'000'000;

  /// Both pictures are blurred by `smoothing` before they are compared. That takes the noise out of
  /// a plot of sparse dots.
  Comparer(const Subject& subject, Threads threads, double smoothing = 0);

  const Subject& subject() const { return subject_; }
  const Threads& threads() const { return threads_; }
  /// Half of an inked pixel's brightness is for having any ink, and half for its strength.
  const Grid<float>& brightness() const { return brightness_; }

  bool has_soft_edges(const Model& model) const { return model.pen + smoothing_ > 0; }

  /// The model with the pen that suits it best.
  Scored with_best_pen(Model model) const;

  /// Returns nothing if the model has no attractor.
  std::optional<Comparison> compare(const Model& model, std::uint64_t samples,
                                    std::uint64_t seed = 0) const;
  Score score(const Model& model, std::uint64_t samples) const;

 private:
  Comparison compare_counts(Grid<float> counts, double pen) const;

  const Subject& subject_;
  Threads threads_;
  double smoothing_;
  Grid<float> brightness_;
};

}  // namespace ifsrender::fitting
