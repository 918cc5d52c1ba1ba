#include "fit/texture/pursuit.hpp"
#include <algorithm>
#include <numeric>
#include <utility>
#include "fit/blur.hpp"

namespace ifsrender::fitting {
namespace {

constexpr int feature_reduction = 2;

// Eight sums run side by side, which is quick and has the same order on every machine.
double dot_product(const Grid<float>& first, const Grid<float>& second) {
  std::array<float, 8> sums = {};
  for (std::size_t i = 0; i < first.count(); i += sums.size()) {
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += first[i + k] * second[i + k];
  }
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

struct Selection {
  std::vector<std::size_t> atoms;
  std::vector<double> weights = {};
  double cost = std::numeric_limits<double>::infinity();
};

// `products` holds the equations for all the atoms, for a target whose length is 1.
Selection evaluated(std::vector<std::size_t> atoms, NormalEquations& products) {
  std::sort(atoms.begin(), atoms.end());
  NormalEquations equations(atoms.size());
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) equations.at(i, j) = products.at(atoms[i], atoms[j]);
    equations.right_side(i) = products.right_side(atoms[i]);
  }
  std::vector<double> weights = equations.solve();
  double unexplained = 1;
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    if (weights[i] <= 0) return {};
    unexplained -= weights[i] * equations.right_side(i);
  }
  const double cost =
      portable::log(std::max(unexplained, 1e-5)) + 0.06 * static_cast<double>(atoms.size());
  return {std::move(atoms), std::move(weights), cost};
}

// The best selection that adds, removes or exchanges one atom.
Selection best_neighbour(const Selection& from, NormalEquations& products, std::size_t max_atoms) {
  Selection best;
  const auto consider = [&](std::vector<std::size_t> atoms) {
    if (atoms.empty() || atoms.size() > max_atoms) return;
    Selection trial = evaluated(std::move(atoms), products);
    if (trial.cost < best.cost) best = std::move(trial);
  };
  for (std::size_t removed = 0; removed <= from.atoms.size(); ++removed) {
    std::vector<std::size_t> kept = from.atoms;
    if (removed < kept.size()) kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(removed));
    consider(kept);
    kept.emplace_back();
    for (kept.back() = 0; kept.back() < products.size(); ++kept.back()) {
      if (std::count(from.atoms.begin(), from.atoms.end(), kept.back()) == 0) consider(kept);
    }
  }
  return best;
}

}  // namespace

Pursuit::Pursuit(const Subject& subject, const Shading& shading, const Threads& threads)
    : subject_(subject), shading_(shading), threads_(threads) {
  update();
}

// Much of the smooth part is taken out, because nearly any maps can explain it.
Grid<float> Pursuit::features_of(const Affine& map) const {
  Grid<float> features = blurred(shading_.image_under(map, feature_reduction), 0.6);
  const Grid<float> smooth = blurred(features, 5);
  for (std::size_t i = 0; i < features.count(); ++i)
    features[i] = (features[i] - 0.7F * smooth[i]) * importance_[i];
  return features;
}

void Pursuit::measure_from(std::size_t first) {
  threads_.for_each(atoms_.size() - first, [&](std::size_t i, std::size_t) {
    atoms_[first + i].features = features_of(atoms_[first + i].map);
  });
}

void Pursuit::update() {
  importance_ = blurred(shading_.image_under({}, feature_reduction), 3);
  for (float& value : importance_) value = 1 / (value + 1);
  wanted_ = features_of({});
  measure_from(0);
}

void Pursuit::offer(const Maps& maps) {
  const std::size_t known = atoms_.size();
  for (const Affine& map : maps) {
    const auto is_same = [&](const Atom& atom) { return subject_.distance(atom.map, map) < 0.5; };
    const bool contracts = map.spectral_radius() < 1.01 && std::abs(map.determinant()) < 0.8;
    if (contracts && std::none_of(atoms_.begin(), atoms_.end(), is_same))
      atoms_.push_back({map, {}});
  }
  measure_from(known);
}

Model Pursuit::choose(std::size_t max_maps) {
  NormalEquations products(atoms_.size());
  const double scale = 1 / (dot_product(wanted_, wanted_) + 1e-9);
  threads_.for_each(atoms_.size(), [&](std::size_t i, std::size_t) {
    products.right_side(i) = scale * dot_product(atoms_[i].features, wanted_);
    for (std::size_t j = 0; j <= i; ++j)
      products.at(i, j) = scale * dot_product(atoms_[i].features, atoms_[j].features);
  });
  std::vector<std::size_t> last(chosen_count_);
  std::iota(last.begin(), last.end(), std::size_t{0});
  Selection best = last.empty() ? Selection() : evaluated(last, products);
  for (Selection next; (next = best_neighbour(best, products, max_maps)).cost < best.cost - 1e-3;)
    best = next;

  Model model = {{}, best.weights};
  for (std::size_t i = 0; i < best.atoms.size(); ++i) {
    model.maps.push_back(atoms_[best.atoms[i]].map);
    std::swap(atoms_[i], atoms_[best.atoms[i]]);
  }
  chosen_count_ = best.atoms.size();
  constexpr std::ptrdiff_t max_spares = 30;
  const auto spares = atoms_.begin() + static_cast<std::ptrdiff_t>(chosen_count_);
  if (atoms_.end() - spares > max_spares) atoms_.erase(spares, atoms_.end() - max_spares);
  return model;
}

}  // namespace ifsrender::fitting
