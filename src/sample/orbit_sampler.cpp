#include "sample/orbit_sampler.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <variant>
#include <vector>
#include "sample/index_colors.hpp"
#include "sample/lanes.hpp"
#include "sample/orbit_stepper.hpp"

namespace ifsrender {
namespace {

class OrbitSampler final : public Sampler {
 public:
  OrbitSampler(const Sampling& sampling, std::vector<OrbitSpec> orbits)
      : sampling_(sampling),
        few_maps_(few_maps_of(sampling.attractor.system, sampling.attractor.chain)),
        orbits_(std::move(orbits)) {
    if (sampling.color_by == ColorBy::density) return;
    const System& system = sampling.attractor.system;
    if (system.index_palette && sampling.color_by == ColorBy::index)
      by_index_.emplace(*system.index_palette);
    for (std::size_t part = 0; part < system.part_count(); ++part) {
      const bool blends = sampling.color_by != ColorBy::map && part < system.maps.size();
      part_colors_.push_back({system.part_color(part), blends ? system.maps[part].color_speed : 1,
                              system.part_index(part)});
    }
    for (const Map& copy : system.copies)
      copy_colors_.push_back(copy.color ? std::optional(to_linear(*copy.color)) : std::nullopt);
  }

  Density draw(const Region& region, Detail detail, const Resources& resources) const override {
    const Rows rows = region.rows;
    std::vector<int> places(static_cast<std::size_t>(sampling_.window.size.height), nowhere);
    std::iota(places.begin() + rows.top, places.begin() + rows.bottom, 0);
    return play_all(rows, places, detail, resources);
  }

  // The bands' rows are packed into one plane, so that the orbits run only once.
  void count_each(std::span<const Rows> bands, const Resources& resources,
                  const std::function<void(std::size_t, Density)>& take) const override {
    if (bands.size() == 1) return take(0, draw(bands.front(), Detail::counts, resources));
    std::vector<int> places(static_cast<std::size_t>(sampling_.window.size.height), nowhere);
    int height = 0;
    for (const Rows band : bands) {
      for (int& place : std::span(places).subspan(static_cast<std::size_t>(band.top),
                                                  static_cast<std::size_t>(band.count()))) {
        if (place == nowhere) place = height++;
      }
    }
    std::visit(
        [&]<class Cell>(const Plane<Cell>& packed) {
          for (std::size_t i = 0; i < bands.size(); ++i) {
            Plane<Cell> plane(packed.width(), bands[i]);
            for (int y = bands[i].top; y < bands[i].bottom; ++y)
              std::ranges::copy(packed.row(places[static_cast<std::size_t>(y)]),
                                plane.row(y).begin());
            take(i, std::move(plane));
          }
        },
        play_all({0, height}, places, Detail::counts, resources));
  }

  double equivalent_samples() const override { return static_cast<double>(sampling_.samples); }

  bool repeats_work_for_each_strip() const override { return true; }

 private:
  struct PartColor {
    LinearRgb color;
    float speed;
    float index;
  };

  /// What an orbit remembers of the parts that it has passed through.
  struct Tint {
    LinearRgb color;
    float index = first_index;
  };

  static constexpr int nowhere = -1;

  // `places` has, for each row of the picture, its row in the plane from the plane's top.
  Density play_all(Rows rows, std::span<const int> places, Detail detail,
                   const Resources& resources) const {
    // Lanes pay once a few of them are filled, but not at the price of an idle thread.
    const auto threads = static_cast<std::size_t>(resources.threads.count());
    const std::size_t each = (orbits_.size() + threads - 1) / threads;
    const std::size_t rounds = (each + OrbitLanes::count - 1) / OrbitLanes::count;
    const std::size_t together = few_maps_ && each >= 3 ? (each + rounds - 1) / rounds : 1;
    const std::size_t tasks = (orbits_.size() + together - 1) / together;
    const auto play_on = [&](std::size_t task, Density& density, Mutex* shared) {
      const auto orbits = std::span(orbits_).subspan(
          task * together, std::min(together, orbits_.size() - task * together));
      std::visit([&](auto& plane) { play(orbits, plane, places, shared, resources); }, density);
    };
    const DensityLayout layout = sampling_.with(detail).layout();
    if (layout.row_bytes() * static_cast<std::size_t>(rows.count()) <=
        resources.whole_picture_bytes) {
      return accumulate(
          layout, rows, tasks, resources.threads,
          [&](std::size_t task, Density& density) { play_on(task, density, nullptr); });
    }
    // Too large for each thread to have a copy, so they take turns to count.
    Density density = layout.allocate(rows);
    Mutex mutex;
    resources.threads.for_each(
        tasks, [&](std::size_t task, std::size_t) { play_on(task, density, &mutex); });
    return density;
  }

  // Hits are found a batch at a time and then counted, so that their cache misses overlap and never
  // hold up an orbit.
  template <class Cell>
  void play(std::span<const OrbitSpec> orbits, Plane<Cell>& plane, std::span<const int> places,
            Mutex* shared, const Resources& resources) const {
    constexpr std::uint64_t steps_per_report = 1 << 22;
    OrbitStepper stepper(sampling_, orbits, few_maps_, *resources.kernels,
                         shared != nullptr ? 8192 : 1024);
    std::array<Tint, OrbitLanes::count> tints{};
    std::uint64_t longest = 0;
    for (std::size_t lane = 0; lane < orbits.size(); ++lane) {
      longest = std::max(longest, orbits[lane].samples);
      if (!part_colors_.empty()) tints[lane].color = part_colors_[orbits[lane].first_part].color;
    }
    // With one more in front, for the row -1 of a point that is dropped.
    std::vector<Cell*> row_starts(places.size() + 1);
    for (std::size_t y = 0; y < places.size(); ++y) {
      if (places[y] != nowhere) row_starts[y + 1] = plane.row(plane.rows().top + places[y]).data();
    }

    double unreported = 0;
    for (std::uint64_t done = 0; done < longest;) {
      resources.threads.stop().check();
      const OrbitHits found = stepper.step(longest - done, std::is_same_v<Cell, Tally>);
      std::optional<Lock> turn;
      if (shared != nullptr) turn.emplace(*shared);
      for (std::size_t lane = 0; lane < orbits.size(); ++lane) {
        const auto steps = static_cast<std::size_t>(std::min<std::uint64_t>(
            stepper.steps(), orbits[lane].samples - std::min(done, orbits[lane].samples)));
        count_hits(found, lane, stepper.stride(), steps, row_starts.data() + 1, tints[lane]);
        unreported += static_cast<double>(steps);
      }
      turn.reset();
      done += stepper.steps();
      if (resources.advance && (done % steps_per_report == 0 || done >= longest))
        resources.advance(std::exchange(unreported, 0) / equivalent_samples());
    }
  }

  template <class Cell>
  void count_hits(OrbitHits found, std::size_t lane, std::size_t stride, std::size_t steps,
                  Cell* const* row_starts, Tint& running) const {
    Tint tint = running;
    Cell dropped{};
    for (std::size_t at = lane; at < steps * stride; at += stride) {
      LinearRgb color;
      if constexpr (std::is_same_v<Cell, Tally>)
        color = step_color(static_cast<std::size_t>(found.parts[at]), tint);
      Cell* const row = row_starts[found.rows[at]];
      *(row != nullptr ? row + found.columns[at] : &dropped) += hits<Cell>(1, color);
    }
    running = tint;
  }

  // Moves the tint on by one step, and returns the colour of that step's point.
  LinearRgb step_color(std::size_t number, Tint& tint) const {
    const std::size_t copy = copy_colors_.empty() ? 0 : number / part_colors_.size();
    const PartColor& part = part_colors_[number - copy * part_colors_.size()];
    if (by_index_) {
      tint.index += part.speed * (part.index - tint.index);
      tint.color = by_index_->at(tint.index);
    } else {
      tint.color = mix(tint.color, part.color, part.speed);
    }
    return copy_colors_.empty() ? tint.color : copy_colors_[copy].value_or(tint.color);
  }

  Sampling sampling_;
  std::optional<FewMaps> few_maps_;
  std::vector<OrbitSpec> orbits_;
  std::vector<PartColor> part_colors_;
  std::vector<std::optional<LinearRgb>> copy_colors_;
  std::optional<IndexColors> by_index_;
};

}  // namespace

std::unique_ptr<Sampler> make_orbit_sampler(const Sampling& sampling) {
  const OrbitSpec orbit = {sampling.seed, sampling.samples,
                           sampling.attractor.chain.pick_group(sampling.seed)};
  return std::make_unique<OrbitSampler>(sampling, std::vector{orbit});
}

std::unique_ptr<Sampler> make_many_orbits_sampler(const Sampling& sampling, double settling_steps) {
  // Each orbit first has to settle, which must stay a small part of its length.
  constexpr double length_over_settling = 64;
  constexpr double shortest = 0x1p18;
  constexpr std::uint64_t max_orbits = 4096;
  const std::uint64_t length = std::max(
      static_cast<std::uint64_t>(std::max(length_over_settling * settling_steps, shortest)),
      sampling.samples / max_orbits);
  const Chain& chain = sampling.attractor.chain;
  Random random(sampling.seed);
  std::vector<OrbitSpec> orbits;
  chain.group_distribution().sample_systematic(
      sampling.samples, random.bits(), [&](std::size_t i, std::uint64_t n) {
        for (; n > 0; n -= orbits.back().samples) {
          orbits.push_back({random.bits(), std::min(n, length), chain.groups()[i].first_part});
        }
      });
  return std::make_unique<OrbitSampler>(sampling, std::move(orbits));
}

}  // namespace ifsrender
