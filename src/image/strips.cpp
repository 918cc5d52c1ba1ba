#include "image/strips.hpp"

#include <algorithm>
#include <memory>
#include <variant>
#include <vector>

#include "os/threads.hpp"

namespace ifsrender {
namespace {

void hand_over(const Density& density,
               const std::function<void(const Plane<std::uint64_t>&)>& sink) {
  constexpr int band = 16;
  std::visit(
      [&](const auto& plane) {
        for (int top = plane.rows().top; top < plane.rows().bottom; top += band) {
          Plane<std::uint64_t> wide(plane.width(),
                                    {top, std::min(top + band, plane.rows().bottom)});
          for (int y = top; y < wide.rows().bottom; ++y) {
            std::ranges::transform(plane.row(y), wide.row(y).begin(),
                                   [](const auto& cell) { return count_of(cell); });
          }
          sink(wide);
        }
      },
      density);
}

}  // namespace

bool fits_whole(const Sampling& sampling, const Resources& resources) {
  return sampling.layout().row_bytes() * static_cast<std::size_t>(sampling.window.size.height) <=
         resources.whole_picture_bytes;
}

void for_each_strip(const Sampling& sampling, const Sampler& sampler, std::span<const Rows> bands,
                    int unit, const Resources& resources,
                    const std::function<StripFinish(Rows, const Resources&)>& start) {
  // An orbit must run in full for every strip, so it gets fewer and taller ones.
  const bool tall = sampler.repeats_work_for_each_strip();
  const int most_in_flight = tall ? 3 : 16;
  const std::size_t strip_bytes = resources.whole_picture_bytes / (tall ? 1 : 6);
  const int height =
      std::max(1, static_cast<int>(strip_bytes / sampling.layout().row_bytes()) / unit) * unit;
  std::vector<Rows> strips;
  for (const Rows band : bands) {
    for (int top = band.top; top < band.bottom; top += height) {
      strips.push_back({top, std::min(top + height, band.bottom)});
    }
  }
  const Resources one_thread = {1, resources.kernels};
  const int in_flight = std::min(2 * resources.threads.count(), most_in_flight);
  resources.threads.in_order(strips.size(), in_flight, [&](std::size_t i) -> StripFinish {
    const double share = 1.0 * strips[i].count() / sampling.window.size.height;
    return [&resources, share, finish = start(strips[i], one_thread)] {
      finish();
      if (resources.advance) resources.advance(share);
    };
  });
}

Window draw_counts(const Attractor& attractor, Options options, const Resources& resources,
                   const std::function<void(const Plane<std::uint64_t>&)>& sink) {
  options.color_by = ColorBy::density;
  const Sampling sampling(attractor, options, choose_window(attractor, options, options.size));
  const std::unique_ptr<Sampler> sampler = make_sampler(sampling, resources.threads);
  const Rows all = {0, options.size.height};
  if (fits_whole(sampling, resources)) {
    hand_over(sampler->draw(all, resources), sink);
    return sampling.window;
  }
  for_each_strip(sampling, *sampler, {&all, 1}, 1, resources, [&](Rows rows, const Resources& own) {
    return [&sink, strip = std::make_shared<Density>(sampler->draw(rows, own))] {
      hand_over(*strip, sink);
    };
  });
  return sampling.window;
}

std::vector<std::uint64_t> count_whole(const Attractor& attractor, const Options& options,
                                       const Resources& resources) {
  std::vector<std::uint64_t> counts;
  counts.reserve(static_cast<std::size_t>(options.size.pixels()));
  draw_counts(attractor, options, resources, [&](const Plane<std::uint64_t>& plane) {
    for (int y = plane.rows().top; y < plane.rows().bottom; ++y) {
      counts.insert(counts.end(), plane.row(y).begin(), plane.row(y).end());
    }
  });
  return counts;
}

}  // namespace ifsrender
