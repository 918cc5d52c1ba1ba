#include "fit/polish/polish.hpp"
#include <utility>
#include "fit/polish/weights.hpp"

namespace ifsrender::fitting {
namespace {

// Two neighbouring pixels, between which the model's brightness falls.
struct Boundary {
  /// The brighter pixel, and the step to the other.
  std::int16_t x, y, across, down;
  float contrast;
  /// The sum of the amounts by which the two pixels are too dark.
  float error;
};

std::vector<Boundary> find_boundaries(const Comparer& comparer, const Comparison& comparison) {
  constexpr float min_contrast = 0.02F;
  Grid<float> predicted = comparison.counts;
  for (float& value : predicted) value = comparison.curve(value);
  const Grid<float>& actual = comparer.brightness();
  const Box inner_view = comparer.subject().in_view().padded(-1);
  std::vector<Boundary> boundaries;
  const auto consider = [&](int x, int y, int across, int down) {
    const float here = predicted(x, y);
    const float there = predicted(x + across, y + down);
    if (std::abs(here - there) < min_contrast) return;
    if (!inner_view.contains(comparer.subject().center_of(x, y))) return;
    const float error = actual(x, y) - here + actual(x + across, y + down) - there;
    const auto narrow = [](int number) { return static_cast<std::int16_t>(number); };
    const int back = here > there ? 0 : 1;
    boundaries.push_back({narrow(x + back * across), narrow(y + back * down),
                          narrow((1 - 2 * back) * across), narrow((1 - 2 * back) * down),
                          std::abs(here - there), error});
  };
  for_each_pixel(padded(predicted.region(), -1), [&](int x, int y) {
    consider(x, y, 1, 0);
    consider(x, y, 0, 1);
  });
  return boundaries;
}

// Visits about `count` boundaries, which are chosen in proportion to the size of their amounts.
// Each is given an amount that stands for those that were passed over too.
template <class AmountOf, class Visit>
void sample_by_amount(const std::vector<Boundary>& boundaries, double count, AmountOf amount_of,
                      Visit visit) {
  double total = 0;
  for (const Boundary& boundary : boundaries) total += std::abs(amount_of(boundary));
  if (total == 0) return;
  const double spacing = total / count;
  double owed = spacing / 2;
  for (const Boundary& boundary : boundaries) {
    const double amount = amount_of(boundary);
    owed += std::abs(amount);
    if (owed < spacing) continue;
    const double taken = spacing * std::floor(owed / spacing);
    owed -= taken;
    visit(boundary, std::copysign(taken, amount));
  }
}

// An edge should move by its error over its contrast, and counts as the square of that contrast.
Maps step_to_boundaries(const Comparer& comparer, const Comparison& comparison, const Trace& trace,
                        const Maps& maps, double gain) {
  const std::vector<Boundary> boundaries = find_boundaries(comparer, comparison);
  MotionEquations equations(comparer.subject(), maps);
  const auto select = [&](const Boundary& at) {
    std::uint32_t node = trace.node_near(at.x, at.y);
    // Under a wide pen, the points that make an edge lie well inside it.
    if (node == 0) node = trace.node_near(at.x - 3 * at.across, at.y - 3 * at.down);
    if (node != 0) equations.select(trace.nodes(), node, {1.0 * at.across, 1.0 * at.down});
    return node != 0;
  };
  sample_by_amount(
      boundaries, 2000, [](const Boundary& at) { return at.contrast * at.contrast; },
      [&](const Boundary& at, double weight) {
        if (select(at)) equations.add_to_matrix(weight);
      });
  sample_by_amount(
      boundaries, 8000, [](const Boundary& at) { return at.contrast * at.error; },
      [&](const Boundary& at, double vote) {
        if (select(at)) equations.add_to_right_side(vote);
      });
  return equations.stepped(0.003, gain, 2);
}

}  // namespace

Scored polish(const Comparer& comparer, Model model, int steps, std::uint64_t samples) {
  const Subject& subject = comparer.subject();
  const bool fits_weights = subject.is_shaded() || !subject.is_solid();
  Scored best = {model, {}};
  std::optional<Comparison> earlier;
  // At a soft edge, both pixels change as it moves, so the votes overstate the distance.
  double gain = comparer.has_soft_edges(model) ? 0.8 : 1.3;
  const double max_gain = comparer.has_soft_edges(model) ? 2 : gain;
  for (int step = 0, idle = 0; idle < 4; ++step) {
    const auto seed = static_cast<std::uint64_t>(step);
    std::optional<Comparison> now;
    std::optional<Trace> trace;
    comparer.threads().for_each(step < steps ? 2 : 1, [&](std::size_t task, std::size_t) {
      if (task == 0) now = comparer.compare(model, samples, seed);
      if (task == 1) trace.emplace(subject, model, samples / 10, seed);
    });
    if (!now) break;
    const double progress = best.score.cost(0) - now->score.cost(0);
    if (progress > 0) best = {model, now->score};
    idle = progress > 0.004 ? 0 : idle + 1;
    if (!trace) break;

    if (earlier)
      gain = now->score.cost(0) > earlier->score.cost(0) ? 0.55 * gain
                                                         : std::min(1.15 * gain, max_gain);
    Maps maps = step_to_boundaries(comparer, *now, *trace, model.maps, gain);
    if (fits_weights && earlier) improve_weights(comparer, *now, *earlier, *trace, model);
    model.maps = std::move(maps);
    earlier = std::move(now);
  }
  return best;
}

}  // namespace ifsrender::fitting
