// One picture from start to finish: sample, meter, paint and caption.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "image/image.hpp"
#include "image/meter.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

/// Refers to the attractor, which must outlive it.
class Renderer {
 public:
  Renderer(const Attractor& attractor, const Options& options, Resources resources);

  /// Takes a band of the picture and its top row, on any thread. What it returns is called once the
  /// bands above are finished, and may be empty.
  using BandSink = std::function<Threads::Finish(Image, int)>;

  /// How the picture is cut into bands depends on its options alone.
  void draw(const BandSink& sink);
  Image draw_whole();

  /// Of the part under the captions, at the supersampled size.
  const Window& window() const { return sampling_.window; }
  /// Known after drawing.
  Spread spread() const { return spread_; }

 private:
  Meter read_meter(std::span<const Rows> bands, const std::optional<Density>& whole) const;
  Reading expose(const std::optional<Density>& whole);
  Rows with_room_for_dots(Rows rows) const;
  Density with_dots(Density density) const;
  Density sample(Rows rows, const Resources& resources) const;

  Options options_;
  Resources resources_;
  Sampling sampling_;
  std::unique_ptr<Sampler> sampler_;
  Spread spread_ = Spread::none;
};

}  // namespace ifsrender
