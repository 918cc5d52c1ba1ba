#include "render/strips.hpp"
#include <algorithm>
#include <memory>
#include <variant>
#include "os/threads.hpp"

namespace ifsrender {
namespace {

void hand_over(const Density& density, const std::function<void(const Density&)>& sink) {
  std::visit(
      [&](const auto& plane) {
        for (const Rows band : plane.rows().cut(16)) {
          Plane<std::uint64_t> wide(plane.width(), band);
          for (int y = band.top; y < band.bottom; ++y) {
            std::ranges::transform(plane.row(y), wide.row(y).begin(),
                                   [](const auto& cell) { return count_of(cell); });
          }
          sink(std::move(wide));
        }
      },
      density);
}

// An orbit must run in full for every strip, so it gets far more memory, for one strip at a time.
std::size_t bytes_for_orbits(const Resources& resources) {
  return resources.whole_picture_bytes / 2 * 5;
}

int rows_in(std::size_t bytes, const Sampling& sampling) {
  return static_cast<int>(std::min<std::size_t>(bytes / sampling.layout().row_bytes(), 1 << 30));
}

}  // namespace

bool fits_whole(const Sampling& sampling, const Sampler& sampler, const Resources& resources) {
  const std::size_t bytes = sampler.repeats_work_for_each_strip() ? bytes_for_orbits(resources)
                                                                  : resources.whole_picture_bytes;
  return sampling.window.size.height <= rows_in(bytes, sampling);
}

std::size_t bytes_for_strip(const Sampler& sampler, const Resources& resources) {
  return sampler.repeats_work_for_each_strip() ? bytes_for_orbits(resources)
                                               : resources.whole_picture_bytes / 6;
}

std::vector<Rows> cut_into_strips(const Sampling& sampling, const Sampler& sampler,
                                  std::span<const Rows> bands, int unit,
                                  const Resources& resources) {
  const int height =
      std::max(1, rows_in(bytes_for_strip(sampler, resources), sampling) / unit) * unit;
  std::vector<Rows> strips;
  for (const Rows band : bands) std::ranges::copy(band.cut(height), std::back_inserter(strips));
  return strips;
}

std::size_t strips_per_run(const Sampling& sampling, const Sampler& sampler, Rows strip,
                           const Resources& resources) {
  if (!sampler.repeats_work_for_each_strip()) return 1;
  return static_cast<std::size_t>(
      std::max(1, rows_in(bytes_for_orbits(resources), sampling) / strip.count()));
}

void for_each_run(const Sampler& sampler, std::size_t runs, const Resources& resources,
                  const std::function<Threads::Finish(std::size_t, const Resources&)>& start) {
  constexpr int max_in_flight = 16;
  const bool one_at_a_time = sampler.repeats_work_for_each_strip();
  const Resources own = {one_at_a_time ? resources.threads : resources.threads.at_most(1),
                         resources.kernels};
  const int in_flight = one_at_a_time ? 1 : std::min(2 * resources.threads.count(), max_in_flight);
  resources.threads.in_order(runs, in_flight, [&](std::size_t run) -> Threads::Finish {
    return [&resources, runs, finish = start(run, own)] {
      finish();
      if (resources.advance) resources.advance(1 / static_cast<double>(runs));
    };
  });
}

Window draw_counts(const Attractor& attractor, Options options, const Resources& resources,
                   const std::function<void(const Density&)>& sink) {
  options.color_by = ColorBy::density;
  const Sampling sampling(attractor, options, choose_window(attractor, options, options.size));
  const std::unique_ptr<Sampler> sampler = make_sampler(sampling, resources);
  const Rows all = {0, options.size.height};
  if (fits_whole(sampling, *sampler, resources)) {
    hand_over(sampler->draw(all, Detail::counts, resources), sink);
    return sampling.window;
  }
  const std::vector<Rows> strips = cut_into_strips(sampling, *sampler, {&all, 1}, 1, resources);
  for_each_run(*sampler, strips.size(), resources, [&](std::size_t i, const Resources& own) {
    return
        [&sink, strip = std::make_shared<Density>(sampler->draw(strips[i], Detail::counts, own))] {
          hand_over(*strip, sink);
        };
  });
  return sampling.window;
}

}  // namespace ifsrender
