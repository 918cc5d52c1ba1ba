// From an attractor, a window and a seed to hit counts.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include "model/attractor.hpp"
#include "options/options.hpp"
#include "options/window.hpp"
#include "sample/density.hpp"
#include "sample/kernels.hpp"

namespace ifsrender {

/// Whether a picture that has colours is to be drawn with them. Its counts are the same either way.
enum class Detail { counts, colors };

/// Everything that decides the counts. The attractor must outlive the sampler.
struct Sampling {
  Sampling(const Attractor& source, const Options& options, const Window& where)
      : attractor(source),
        window(where),
        samples(options.samples),
        seed(options.seed),
        method(options.method),
        start(options.start),
        color_by(options.color_by) {}

  /// For finding how much memory that detail needs.
  Sampling with(Detail detail) const {
    Sampling own = *this;
    if (detail == Detail::counts) own.color_by = ColorBy::density;
    return own;
  }
  DensityLayout layout(Columns columns = Region().columns) const {
    return {{columns.left, std::min(columns.right, window.size.width)},
            samples,
            color_by != ColorBy::density};
  }

  const Attractor& attractor;
  Window window;
  std::uint64_t samples;
  std::uint64_t seed;
  Method method;
  std::optional<Point> start;
  ColorBy color_by;
};

/// What a job may use. None of it changes a pixel.
struct Resources {
  Threads threads = 1;
  const Kernels* kernels = &choose_kernels();
  /// A picture whose counts would take more bytes than this is drawn in strips.
  std::size_t whole_picture_bytes = std::size_t{72} << 20;
  /// Whether anyone will ask for the picture's digest.
  bool wants_digest = true;
  /// Told of each share of the picture as it is done, from any thread. May be empty.
  std::function<void(double)> advance = {};
};

/// Statistics about a sampler, for tests and the benchmark.
struct SamplerReport {
  /// Points in each pool; zero where orbits are run.
  std::size_t pool_size = 0;
  /// The share of the samples that are added a whole piece at a time, without being moved.
  double bulk_share = 0;
};

class Sampler {
 public:
  virtual ~Sampler() = default;

  /// The counts in this region, just as if the whole picture were drawn. Any number of threads may
  /// call this at once. A sampler that repeats its work for each strip always gives whole rows.
  virtual Density draw(const Region& region, Detail detail, const Resources& resources) const = 0;
  /// Hands `take` the counts of each of these bands, without colours, and with the band's index.
  virtual void count_each(std::span<const Rows> bands, const Resources& resources,
                          const std::function<void(std::size_t, Density)>& take) const {
    for (std::size_t i = 0; i < bands.size(); ++i)
      take(i, draw(bands[i], Detail::counts, resources));
  }

  /// The length of an orbit that would put as much ink in the window. A zoom makes it exceed n.
  virtual double equivalent_samples() const = 0;
  /// Whether a strip takes as long as the whole picture, as it does for an orbit.
  virtual bool repeats_work_for_each_strip() const = 0;

  /// About how much work would be repeated if the picture were drawn in regions of this size. The
  /// unit is the time to move one sample. It is not asked of a sampler that repeats all its work.
  virtual double repeated_work(Size /*region*/, const Threads& /*threads*/) const { return 0; }

  virtual SamplerReport report() const { return {}; }
};

/// Chooses the sampler. The stratified method falls back to many orbits where its pools would not
/// reduce the noise, or fail the audit.
std::unique_ptr<Sampler> make_sampler(const Sampling& sampling, const Resources& resources = {});

}  // namespace ifsrender
