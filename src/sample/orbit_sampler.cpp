#include "sample/orbit_sampler.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <variant>
#include <vector>

#include "model/orbit.hpp"

namespace ifsrender {
namespace {

struct Stream {
  std::uint64_t seed;
  std::uint64_t samples;
  std::size_t first_part;
};

class OrbitSampler final : public Sampler {
 public:
  OrbitSampler(const Sampling& sampling, std::vector<Stream> streams)
      : sampling_(sampling), streams_(std::move(streams)) {
    if (sampling.color_by == ColorBy::density) return;
    const System& system = sampling.attractor.system;
    for (std::size_t part = 0; part < system.part_count(); ++part) {
      const bool blends = sampling.color_by == ColorBy::blend && part < system.maps.size();
      part_colors_.push_back({system.part_color(part), blends ? system.maps[part].color_speed : 1});
    }
  }

  Density draw(Rows rows, const Resources& resources) const override {
    std::vector<int> places(static_cast<std::size_t>(sampling_.window.size.height), nowhere);
    std::iota(places.begin() + rows.top, places.begin() + rows.bottom, 0);
    return play_all(rows, places, resources);
  }

  // The bands' rows are packed into one plane, so that the orbits run only once.
  void draw_each(std::span<const Rows> bands, const Resources& resources,
                 const std::function<void(std::size_t, Density)>& take) const override {
    if (bands.size() == 1) return take(0, draw(bands.front(), resources));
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
        play_all({0, height}, places, resources));
  }

  double equivalent_samples() const override { return static_cast<double>(sampling_.samples); }

  bool repeats_work_for_each_strip() const override { return true; }

 private:
  struct PartColor {
    LinearRgb color;
    float speed;
  };

  static constexpr int nowhere = -1;

  // `places` has, for each row of the picture, its row in the plane from the plane's top.
  Density play_all(Rows rows, std::span<const int> places, const Resources& resources) const {
    const DensityLayout layout = sampling_.layout();
    const auto play_on = [&](std::size_t i, Density& density, Mutex* shared) {
      std::visit([&](auto& plane) { play(streams_[i], plane, places, shared, resources); },
                 density);
    };
    if (layout.row_bytes() * static_cast<std::size_t>(rows.count()) <=
        resources.whole_picture_bytes) {
      return accumulate(layout, rows, streams_.size(), resources.threads,
                        [&](std::size_t i, Density& density) { play_on(i, density, nullptr); });
    }
    // Too large for each thread to have a copy, so they take turns to count.
    Density density = layout.allocate(rows);
    Mutex mutex;
    resources.threads.for_each(streams_.size(),
                               [&](std::size_t i, std::size_t) { play_on(i, density, &mutex); });
    return density;
  }

  template <class Cell>
  void play(const Stream& stream, Plane<Cell>& plane, std::span<const int> places, Mutex* shared,
            const Resources& resources) const {
    constexpr std::uint64_t steps_per_report = 1 << 24;
    const Attractor& attractor = sampling_.attractor;
    const Window window = sampling_.window;
    Orbit orbit(attractor.system, attractor.chain, stream.seed, sampling_.start, stream.first_part);
    LinearRgb color = part_colors_.empty() ? LinearRgb{} : part_colors_[stream.first_part].color;
    // Hits are counted a batch at a time, so that their cache misses overlap and never hold up the
    // orbit.
    std::vector<std::pair<Cell*, LinearRgb>> batch(shared != nullptr ? 8192 : 256);
    for (std::uint64_t done = 0, reported = 0; done < stream.samples;) {
      std::size_t count = 0;
      for (const std::uint64_t end = std::min<std::uint64_t>(done + batch.size(), stream.samples);
           done < end; ++done) {
        const Orbit::Step step = orbit.next();
        if constexpr (std::is_same_v<Cell, Tally>) {
          color = mix(color, part_colors_[step.part].color, part_colors_[step.part].speed);
        }
        Cell* const cell = step.drawn ? cell_under(step.point, window, places, plane) : nullptr;
        if (cell != nullptr) batch[count++] = {cell, color};
      }
      std::optional<Lock> turn;
      if (shared != nullptr) turn.emplace(*shared);
      for (const auto& [cell, tint] : std::span(batch).first(count)) *cell += hits<Cell>(1, tint);
      turn.reset();
      if (resources.advance && (done % steps_per_report == 0 || done == stream.samples)) {
        resources.advance(static_cast<double>(done - std::exchange(reported, done)) /
                          equivalent_samples());
      }
    }
  }

  template <class Cell>
  static Cell* cell_under(Point point, const Window& window, std::span<const int> places,
                          Plane<Cell>& plane) {
    Point p = window.to_pixels(point);
    if (!(p.x >= 0 && p.x < window.size.width && p.y >= 0 && p.y < window.size.height)) {
      if (!window.holds_all || std::isnan(p.x + p.y)) return nullptr;
      p = {std::clamp(p.x, 0.0, window.size.width - 1.0),
           std::clamp(p.y, 0.0, window.size.height - 1.0)};
    }
    const int place = places[static_cast<unsigned>(p.y)];
    return place == nowhere ? nullptr
                            : &plane.row(plane.rows().top + place)[static_cast<unsigned>(p.x)];
  }

  Sampling sampling_;
  std::vector<Stream> streams_;
  std::vector<PartColor> part_colors_;
};

}  // namespace

std::unique_ptr<Sampler> make_orbit_sampler(const Sampling& sampling) {
  const Stream stream = {sampling.seed, sampling.samples,
                         sampling.attractor.chain.pick_group(sampling.seed)};
  return std::make_unique<OrbitSampler>(sampling, std::vector{stream});
}

std::unique_ptr<Sampler> make_many_orbits_sampler(const Sampling& sampling, double settling_steps) {
  // Each orbit first has to settle, which must stay a small part of its length.
  constexpr double length_over_settling = 64;
  constexpr double shortest = 0x1p18;
  constexpr std::uint64_t most_streams = 4096;
  const std::uint64_t length = std::max(
      static_cast<std::uint64_t>(std::max(length_over_settling * settling_steps, shortest)),
      sampling.samples / most_streams);
  const Chain& chain = sampling.attractor.chain;
  Random random(sampling.seed);
  std::vector<Stream> streams;
  chain.group_distribution().sample_systematic(
      sampling.samples, random.bits(), [&](std::size_t i, std::uint64_t n) {
        for (; n > 0; n -= streams.back().samples) {
          streams.push_back({random.bits(), std::min(n, length), chain.groups()[i].first_part});
        }
      });
  return std::make_unique<OrbitSampler>(sampling, std::move(streams));
}

}  // namespace ifsrender
