#include "fit/factorization.hpp"
#include <algorithm>
#include <utility>

namespace ifsrender::fitting {
namespace {

// The factor comes first, with the weight of the maps that it replaces.
Model with_factor(const Subject& subject, const Model& model, const Affine& factor) {
  const double tolerance = 2 + 0.03 * subject.radius();
  Model fewer = {{factor}, {0}, model.pen};
  for (std::size_t i = 0; i < model.maps.size(); ++i) {
    const auto makes_it = [&](const Affine& inner) {
      return subject.distance(factor * inner, model.maps[i]) < tolerance;
    };
    if (makes_it(factor) || std::any_of(model.maps.begin(), model.maps.end(), makes_it)) {
      fewer.weights[0] += model.weights[i];
    } else {
      fewer.maps.push_back(model.maps[i]);
      fewer.weights.push_back(model.weights[i]);
    }
  }
  return fewer;
}

}  // namespace

std::vector<Model> factorizations(const Subject& subject, const Model& model, std::size_t count) {
  std::vector<Model> found;
  for (const Affine& inner : model.maps) {
    const std::optional<Affine> inverse = inner.inverse();
    if (!inverse) continue;
    for (const Affine& product : model.maps) {
      const Affine factor = product * *inverse;
      const auto is_known = [&](const Model& other) {
        return subject.distance(other.maps[0], factor) < 0.05 * subject.radius();
      };
      if (!subject.can_use(factor) || std::any_of(found.begin(), found.end(), is_known)) continue;
      Model fewer = with_factor(subject, model, factor);
      if (fewer.maps.size() >= 2 && fewer.maps.size() < model.maps.size())
        found.push_back(std::move(fewer));
    }
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const Model& p, const Model& q) { return p.maps.size() < q.maps.size(); });
  found.resize(std::min(found.size(), count));
  return found;
}

}  // namespace ifsrender::fitting
