#include "model/contraction.hpp"
#include <algorithm>
#include <cmath>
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
    // These copies stay in registers.
    Affine product = product_;
    Random random = random_;
    for (int step = 0; step < steps; ++step) {
      const std::size_t part = chain_.after(part_).sample(random.bits());
      // Without memory, the next choice need not wait for this one.
      if (chain_.has_memory()) part_ = part;
      const Affine next = system_.maps[part].transform * product;
      product = {next.a, next.b, next.c, next.d};
      const double size = product.rough_stretch();
      if (size < 1e-20 || size > 1e20) log_scale += rescale(product, size);
    }
    log_scale += rescale(product, product.stretch());
    product_ = product;
    random_ = random;
    return log_scale / steps;
  }

  bool has_collapsed() const { return collapsed_; }

 private:
  double rescale(Affine& m, double size) {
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
[[noreturn]] void refuse_growth(double exponent, bool collapses) {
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
    fail("no attractor: the maps do not contract, but stretch by {:.4g} a step on average",
         portable::exp(exponent));
  }
  fail("no attractor: the maps do not contract, even on average");
}

bool has_constant_map(const System& system, const Chain& chain) {
  for (std::size_t i = 0; i < system.maps.size(); ++i) {
    if (chain.long_run()[i] > 0 && system.maps[i].transform.rough_stretch() == 0) return true;
  }
  return false;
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
  refuse_growth(mean, product.has_collapsed() ||
                          (chain.groups().size() == 1 && has_constant_map(system, chain)));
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

  result.exponent = portable::log(tiniest);
  for (const Chain::Group& group : chain.groups()) {
    result.exponent = std::max(result.exponent, lyapunov_exponent(system, chain, group.first_part));
  }
  return result;
}

}  // namespace ifsrender
