#include "fit/tidy/rounding.hpp"
#include <algorithm>
#include <functional>
#include <tuple>
#include <utility>
#include "fit/statistics.hpp"
#include "model/attractor.hpp"

namespace ifsrender::fitting {
namespace {

// A set of simple numbers, and how far a number may move to reach one.
struct Snapping {
  std::vector<int> denominators;
  double tolerance;

  double operator()(double number) const {
    for (const int denominator : denominators) {
      // Adding zero turns -0 into 0.
      const double simple = std::round(number * denominator) / denominator + 0.0;
      if (std::abs(simple - number) <= tolerance) return simple;
    }
    return number;
  }
};

// The offsets change too, so that each copy's centroid stays where it is.
TidyModel with_simple_matrices(TidyModel tidy, const Snapping& snap) {
  const Point centroid = offset_of(tidy.placement.inverse().value());
  for (Affine& map : tidy.model.maps) {
    const Point image = map(centroid);
    map = {snap(map.a), snap(map.b), snap(map.c), snap(map.d)};
    const auto [e, f] = image - map(centroid);
    map.e = e;
    map.f = f;
  }
  return tidy;
}

// Many maps flatten a figure onto the same segment, as the fern's stem. This one reads only y.
TidyModel with_simple_flat_maps(TidyModel tidy) {
  const Box box = Attractor(tidy.model.system()).bounds.box;
  for (Affine& map : tidy.model.maps) {
    if (std::abs(map.determinant()) > 0.02 * map.stretch() || box.height() < 0.1) continue;
    System copy = tidy.model.system();
    copy.final = map;
    const Box segment = Attractor(std::move(copy)).bounds.box;
    const bool rises = map.a * map.c + map.b * map.d >= 0;
    const double across = (rises ? 1 : -1) * segment.width() / box.height();
    const double up = segment.height() / box.height();
    const Point middle = segment.center() - box.center().y * Point{across, up};
    map = {0, across, 0, up, middle.x, middle.y};
  }
  return tidy;
}

TidyModel with_simple_offsets(TidyModel tidy, const Snapping& snap) {
  for (Affine& map : tidy.model.maps) map = {map.a, map.b, map.c, map.d, snap(map.e), snap(map.f)};
  return tidy;
}

TidyModel with_weights(TidyModel tidy, const std::function<double(double)>& change) {
  std::transform(tidy.model.weights.begin(), tidy.model.weights.end(), tidy.model.weights.begin(),
                 change);
  return tidy;
}

TidyModel in_unit_square(const Model& model) {
  const Box box = Attractor(model.system()).bounds.box;
  const double side = std::max(box.size(), 1.0);
  TidyModel tidy = {model, {side, 0, 0, -side, box.xmin, box.ymax}};
  for (Affine& map : tidy.model.maps) map = tidy.placement.inverse().value() * map * tidy.placement;
  return tidy;
}

void sort_by_weight(Model& model) {
  std::vector<std::tuple<double, double, double>> keys;
  for (std::size_t i = 0; i < model.maps.size(); ++i)
    keys.emplace_back(-model.weights[i], model.maps[i].f, model.maps[i].e);
  Model sorted = {{}, {}, model.pen};
  for (const std::size_t i : ranking(keys)) {
    sorted.maps.push_back(model.maps[i]);
    sorted.weights.push_back(model.weights[i]);
  }
  model = std::move(sorted);
}

}  // namespace

Model TidyModel::placed() const {
  Model result = model;
  for (Affine& map : result.maps) map = placement * map * placement.inverse().value();
  result.weigh(result.weights);
  return result;
}

TidyModel tidied(const Comparer& comparer, const Model& model) {
  TidyModel tidy = in_unit_square(model);
  Score best = comparer.score(model, Comparer::full_samples);
  const auto adopt = [&](const TidyModel& trial) {
    if (trial.model.maps == tidy.model.maps && trial.model.weights == tidy.model.weights)
      return true;
    const Score score = comparer.score(trial.placed(), Comparer::full_samples);
    if (score.mismatch > best.mismatch + 0.0005 || score.tone < best.tone - 0.002) return false;
    if (score.mismatch < best.mismatch) best = score;
    tidy = trial;
    return true;
  };

  adopt(with_simple_flat_maps(tidy));
  const std::vector<int> fractions = {1, 2, 3, 4, 5, 6, 8, 9};
  std::vector<int> decimals = fractions;
  decimals.push_back(100);
  if (!adopt(with_simple_matrices(tidy, {fractions, 0.012})))
    adopt(with_simple_matrices(tidy, {fractions, 0.003}));
  adopt(with_simple_matrices(tidy, {decimals, 0.002}));
  // The box has moved a little. Its corner must be exact for the offsets to be simple.
  const TidyModel moved = in_unit_square(tidy.placed());
  // An edge that lies between two rows of pixels makes even a negligible change look large.
  tidy = with_simple_matrices(with_simple_matrices(moved, {decimals, 1e-9}), {fractions, 6e-5});
  tidy = with_simple_offsets(tidy, {fractions, 6e-5});
  best = comparer.score(tidy.placed(), Comparer::full_samples);
  if (!adopt(with_simple_offsets(tidy, {fractions, 0.004})))
    adopt(with_simple_offsets(tidy, {fractions, 0.001}));

  const double equal = 1 / static_cast<double>(model.maps.size());
  const auto [lightest, heaviest] = std::minmax_element(model.weights.begin(), model.weights.end());
  if (*heaviest > 1.3 * *lightest || !adopt(with_weights(tidy, [&](double) { return equal; })))
    adopt(with_weights(tidy, [](double p) { return std::max(std::round(100 * p), 1.0) / 100; }));
  sort_by_weight(tidy.model);
  return tidy;
}

}  // namespace ifsrender::fitting
