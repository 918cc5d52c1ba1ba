#include "support/awkward.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include "base/fail.hpp"
#include "base/portable_math.hpp"
#include "base/words.hpp"
#include "model/orbit.hpp"
#include "preset/json.hpp"

namespace ifsrender::testing {
namespace {

class AwkwardMaker {
 public:
  explicit AwkwardMaker(std::uint64_t seed) : random_(seed) {}

  Value awkward() && {
    std::vector<Affine> maps(one_in(12) ? 50 + pick(350) : 1 + pick(6));
    const double usual = one_in(4) ? 1 - power_of_ten(-3, -0.5) : 0.2 + 0.6 * random_.unit();
    const int odds = one_in(3) ? 1000 : 3;
    for (Affine& map : maps) map = one_in(odds) ? odd_map() : plain_map(usual);
    const Affine place = odd_place();
    const Affine back = {1 / place.a, 0, 0, 1 / place.d, -place.e / place.a, -place.f / place.d};

    Value list = Value::list();
    const double decades = one_in(4) ? 12 : one_in(3) ? 2 : 0;
    for (const Affine& map : maps) {
      Value& item = list.items.emplace_back(Value::of_map(place * map * back));
      item.set("p", Value::of(power_of_ten(-decades, 0)));
      if (one_in(30)) item.set("opacity", Value::of(random_.unit()));
    }
    Value preset = preset_of_maps("", list);
    if (maps.size() < 100 && one_in(6)) preset.set("transitions", transitions(maps.size()));
    if (one_in(10)) preset.set("final", Value::of_map(one_in(2) ? odd_map() : back));
    Value& render = preset.set("render", picture());
    if (one_in(2)) aim(preset, render);
    return preset;
  }

  Value uniform() && {
    Value list = Value::list();
    const std::size_t weighting = pick(3);
    for (std::size_t count = 2 + pick(7); count > 0; --count) {
      Value& map = list.items.emplace_back(Value::of_map(any_map()));
      if (weighting > 0) map.set("p", Value::of(weighting == 1 ? 1 : random_.unit()));
    }
    Value preset = preset_of_maps("", list);
    preset.set("render", picture());
    return preset;
  }

 private:
  std::size_t pick(std::size_t count) {
    return static_cast<std::size_t>(below(count, random_.bits()));
  }
  bool one_in(int count) { return pick(static_cast<std::size_t>(count)) == 0; }
  double any() { return random_.signed_unit(); }
  double power_of_ten(double least, double most) {
    return portable::pow(10, least + (most - least) * random_.unit());
  }
  Affine any_map() { return {any(), any(), any(), any(), any(), any()}; }
  Affine turn(double scale) {
    const double degrees = 180 * any();
    return Affine::similarity(scale, degrees, {any(), any()});
  }

  Affine plain_map(double stretch) {
    if (one_in(3)) return {stretch, 0, 0, stretch, any(), any()};
    if (one_in(2)) return turn(stretch);
    const Affine map = any_map();
    return map * Affine{stretch / map.stretch(), 0, 0, stretch / map.stretch()};
  }

  Affine odd_map() {
    const Affine outer = turn(1);
    switch (pick(9)) {
      case 0:
        return {};
      case 1:
        return Affine::similarity(1, 360.0 / static_cast<double>(2 + pick(6)), {});
      case 2:
        return outer * Affine{-0.7, 0, 0, 0.7};
      case 3:
        return outer * Affine{any(), any(), 0, 0};
      case 4:
        return {0, 0, 0, 0, any(), any()};
      case 5:
        return {0, power_of_ten(-1, 3), 0, 0, any(), any()};
      case 6:
        return outer * Affine{1 + random_.unit(), any(), 0, any()};
      case 7:
        return {0.5, 0, 0, 0.5, power_of_ten(-9, 9), any()};
      default:
        return turn(power_of_ten(0, 0.7));
    }
  }

  // Makes the attractor thin, huge, tiny or far away.
  Affine odd_place() {
    if (!one_in(3)) return {};
    const double size = one_in(2) ? power_of_ten(-30, 30) : 1;
    const double height = one_in(2) ? size * power_of_ten(-11, 0) : size;
    const double distance = one_in(3) ? power_of_ten(0, 9) : 0;
    return {size, 0, 0, height, distance * size, distance * height};
  }

  Value transitions(std::size_t count) {
    Value rows = Value::list();
    for (std::size_t from = 0; from < count; ++from) {
      std::vector<double> row(count);
      for (double& factor : row) factor = one_in(3) ? 0 : power_of_ten(-2, 0);
      rows.items.push_back(Value::of_list(row));
    }
    return rows;
  }

  Value picture() {
    Value render = Value::object();
    // With no margin, a point or a line lies in the very middle, which must not be a pixel's edge.
    const bool tight = one_in(8);
    const double height = tight ? 63 : 64;
    render.set("size", Value::of_list(std::array{
                           one_in(10) ? 1 + 2 * static_cast<double>(pick(5)) : height, height}));
    render.set("samples", Value::of(2e6));
    render.set("seed", Value::of(static_cast<double>(pick(1000))));
    if (one_in(3)) render.set("fit", Value::of_text("stretch"));
    if (tight) render.set("margin", Value::of(0));
    return render;
  }

  // At a point of the attractor, or at the middle of its box, which may be empty. That point can
  // hold much of the ink, so it is kept off the edges between pixels, where rounding decides.
  void aim(const Value& preset, Value& render) {
    render.set("zoom", Value::of(power_of_ten(-0.5, one_in(4) ? 9 : 2)));
    try {
      const Scene scene = scene_of(compact_json(preset));
      const Window window = choose_window(scene.attractor, scene.options, scene.options.size);
      Point center = Orbit(scene.attractor.system, scene.attractor.chain, 7).next().point;
      if (one_in(4) || !is_in_range(center)) center = window.box.center();
      center.x += 0.23 * window.box.width() / window.size.width;
      center.y += 0.31 * window.box.height() / window.size.height;
      render.set("center", Value::of_list(std::array{center.x, center.y}));
    } catch (const Error&) {
      return;
    }
  }

  Random random_;
};

}  // namespace

std::string awkward_preset(std::uint64_t seed) {
  return compact_json(AwkwardMaker(seed).awkward());
}

std::string uniform_preset(std::uint64_t seed) {
  return compact_json(AwkwardMaker(seed).uniform());
}

Counts orbit_counts(Scene scene, std::uint64_t seed) {
  const Chain& chain = scene.attractor.chain;
  const auto samples = static_cast<double>(scene.options.samples);
  const std::vector<double> shares = normalized(chain.group_shares());
  scene.options.method = Method::orbit;
  Counts sum(static_cast<std::size_t>(scene.options.size.pixels()));
  for (std::size_t group = 0; group < shares.size(); ++group) {
    Random seeds(seed);
    scene.options.samples = static_cast<std::uint64_t>(std::llround(samples * shares[group]));
    if (scene.options.samples == 0) continue;
    do {
      scene.options.seed = seeds.bits();
    } while (chain.pick_group(scene.options.seed) != chain.groups()[group].first_part);
    std::ranges::transform(sum, counts_of(scene), sum.begin(), std::plus());
  }
  return sum;
}

double excess_over_orbits(const Counts& counts, const Counts& first, const Counts& second) {
  if (total(first) == 0 || total(second) == 0) return 0;
  const double distance =
      total(counts) == 0 ? 1
                         : (total_variation(counts, first) + total_variation(counts, second)) / 2;
  // Orbits that land only a few points can agree by chance, so they count as one point apart.
  const double one_point = 1 / static_cast<double>(std::min(total(first), total(second)));
  return distance / (2.5 * std::max(total_variation(first, second), one_point) + 0.01);
}

std::optional<Scene> scene_to_compare(const std::string& preset) {
  try {
    Scene scene = scene_of(preset);
    const Window window = choose_window(scene.attractor, scene.options, scene.options.size);
    if (is_past_precision(scene.attractor, window)) return std::nullopt;
    return scene;
  } catch (const Error& error) {
    for (const char* cause : {"no attractor", "the rules leave no next map", "squash the plane",
                              "past the limit", "too small for double precision"}) {
      if (contains(error.what(), cause)) return std::nullopt;
    }
    throw;
  }
}

}  // namespace ifsrender::testing
