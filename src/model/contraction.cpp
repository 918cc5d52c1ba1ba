#include "model/contraction.hpp"
#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/portable_math.hpp"
#include "base/random.hpp"

namespace ifsrender {
namespace {

// Stands for a map that squashes the plane to a point, whose logarithm is minus infinity.
constexpr double tiniest = 1e-100;

// Multiplies random maps together, in blocks that each give one estimate of the exponent.
class RandomProduct {
 public:
  RandomProduct(const System& system, const Chain& chain, std::size_t part)
      : system_(system), chain_(chain), part_(part) {}

  double mean_log_stretch(int steps) {
    double log_scale = 0;
    for (int left = steps; left > 0;) {
      left = multiply(left);
      if (is_extreme(product_)) log_scale += rescale(product_.rough_stretch());
    }
    return (log_scale + rescale(product_.stretch())) / steps;
  }

  bool has_collapsed() const { return collapsed_; }

 private:
  static bool is_extreme(const Affine& m) {
    return m.rough_stretch() < 1e-20 || m.rough_stretch() > 1e20;
  }

  // Stops early if the product needs rescaling, and returns the steps that are left.
  int multiply(int left) {
    // These copies stay in registers.
    Affine product = product_;
    Random random = random_;
    const DiscreteDistribution* next = &chain_.after(part_);
    const bool has_memory = chain_.has_memory();
    do {
      const std::size_t part = next->sample(random.bits());
      if (has_memory) next = &chain_.after(part_ = part);
      const Affine whole = system_.maps[part].transform * product;
      product = {whole.a, whole.b, whole.c, whole.d};
    } while (--left > 0 && !is_extreme(product));
    product_ = product;
    random_ = random;
    return left;
  }

  double rescale(double size) {
    Affine& m = product_;
    collapsed_ = collapsed_ || size == 0;
    m = size > tiniest ? Affine{m.a / size, m.b / size, m.c / size, m.d / size} : Affine{};
    return portable::log(std::max(size, tiniest));
  }

  const System& system_;
  const Chain& chain_;
  std::size_t part_;
  Random random_{0};
  Affine product_;
  bool collapsed_ = false;
};

// After a map to a point, the orbit has forgotten its start, so in exact numbers there is always an
// attractor. What the other maps do to the orbit in between is then the trouble.
[[noreturn]] void refuse_growth(const System& system, double exponent, bool collapses) {
  if (collapses && exponent > 0) {
    fail(
        "the orbit overflows: between the steps that squash the plane to a point, the other maps "
        "stretch it past the limit of {} on numbers",
        limits::magnitude);
  }
  if (collapses)
    fail(
        "the maps squash the plane to a point too seldom for an orbit to settle, and do not "
        "otherwise contract");
  if (exponent > 1e-3) {
    const std::optional<std::size_t> culprit = most_expanding_map(system);
    fail("no attractor: the maps do not contract, but stretch by {:.4g} a step on average{}",
         portable::exp(exponent),
         culprit ? format_text("; map {} expands the most", *culprit) : "");
  }
  fail("no attractor: the maps do not contract, even on average");
}

bool has_constant_map(const System& system, const Chain& chain) {
  for (std::size_t i = 0; i < system.maps.size(); ++i) {
    if (chain.long_run()[i] > 0 && system.maps[i].transform.rough_stretch() == 0) return true;
  }
  return false;
}

// Returns an upper bound on the exponent, from all the products of a few maps, if that bound is so
// low that sampling is not needed. Nothing depends on the value of an exponent below -0.05, and by
// Chernoff's bound, the chance that sampling would give a higher one is under 1e-16.
std::optional<double> low_bound_from_products(const System& system, const Chain& chain) {
  constexpr double low_enough = -0.07;
  constexpr std::size_t max_products = 512;
  constexpr int max_factors = 8;
  // With larger maps, rounding could matter in a product.
  const auto is_large = [](const Map& map) { return map.transform.rough_stretch() > 10; };
  if (chain.has_memory() || std::ranges::any_of(system.maps, is_large)) return std::nullopt;

  struct Product {
    Affine transform;
    double chance;
  };
  std::vector<Product> products = {{{}, 1}};
  for (int factors = 1;
       factors <= max_factors && products.size() * system.maps.size() <= max_products; ++factors) {
    std::vector<Product> longer;
    double mean_root = tiniest;
    for (const auto& [transform, chance] : products) {
      for (std::size_t i = 0; i < system.maps.size(); ++i) {
        longer.push_back({transform * system.maps[i].transform, chance * chain.long_run()[i]});
        mean_root += longer.back().chance * std::sqrt(longer.back().transform.stretch());
      }
    }
    const double bound = 2 * portable::log(mean_root) / factors;
    if (bound < low_enough) return bound;
    products = std::move(longer);
  }
  return std::nullopt;
}

double lyapunov_exponent(const System& system, const Chain& chain, std::size_t part) {
  constexpr int blocks = 32;
  RandomProduct product(system, chain, part);
  double mean = 0;
  for (const int steps : {128, 2048, 32768}) {
    double sum = 0;
    double squares = 0;
    for (int block = 0; block < blocks; ++block) {
      const double estimate = product.mean_log_stretch(steps);
      sum += estimate;
      squares += estimate * estimate;
    }
    mean = sum / blocks;
    const double error = std::sqrt(std::max(0.0, squares / blocks - mean * mean) / (blocks - 1));
    if (mean + 4 * error < -min_shrink) return mean;
    if (mean - 8 * error > 0) break;
  }
  refuse_growth(
      system, mean,
      product.has_collapsed() || (chain.groups().size() == 1 && has_constant_map(system, chain)));
}

}  // namespace

bool clearly_contracts(const System& system, const Chain& chain) {
  // Over this many steps, an estimate of the exponent is good to about half of that margin.
  constexpr int steps = 1024;
  constexpr double margin = 0.04;
  if (std::ranges::all_of(system.maps,
                          [](const Map& map) { return map.transform.stretch() < 1 - min_shrink; }))
    return true;
  return system.shapes.empty() &&
         std::ranges::all_of(chain.groups(), [&](const Chain::Group& group) {
           return RandomProduct(system, chain, group.first_part).mean_log_stretch(steps) < -margin;
         });
}

std::optional<std::size_t> most_expanding_map(const System& system) {
  std::optional<std::size_t> found;
  double greatest = 1 + 1e-9;
  for (std::size_t i = 0; i < system.maps.size(); ++i) {
    const double factor = system.maps[i].transform.spectral_radius();
    if (system.maps[i].weight == 0 || factor <= greatest) continue;
    greatest = factor;
    found = system.own_number(i);
  }
  return found;
}

Contraction require_contraction(const System& system, const Chain& chain) {
  Contraction result = {true, 0};
  bool none_expands = true;
  for (std::size_t part = 0; part < system.part_count(); ++part) {
    if (chain.long_run()[part] == 0) continue;
    const double stretch = part < system.maps.size() ? system.maps[part].transform.stretch() : 0;
    result.every_map = result.every_map && stretch < 1 - min_shrink;
    none_expands = none_expands && stretch < 1 + min_shrink;
    result.exponent += chain.long_run()[part] * portable::log(std::max(stretch, tiniest));
  }
  if (result.every_map || !system.shapes.empty()) return result;
  // This needs no sampling, so it sees a contracting map however rare.
  if (none_expands && chain.groups().size() == 1 && result.exponent < -min_shrink) return result;

  if (const auto bound = low_bound_from_products(system, chain)) return {false, *bound};

  result.exponent = portable::log(tiniest);
  for (const Chain::Group& group : chain.groups()) {
    result.exponent = std::max(result.exponent, lyapunov_exponent(system, chain, group.first_part));
  }
  return result;
}

}  // namespace ifsrender
