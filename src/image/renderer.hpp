// One picture from start to finish: sample, meter, paint and caption.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "image/image.hpp"
#include "image/meter.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

/// Refers to the attractor, which must outlive it.
class Renderer {
 public:
  Renderer(const Attractor& attractor, const Options& options, Resources resources);

  /// Hands the picture to `sink` in strips, from the top down.
  void draw(const std::function<void(Image)>& sink);
  Image draw_whole();

  /// Of the part under the captions, at the supersampled size.
  const Window& window() const { return sampling_.window; }
  /// After drawing: whether no sample landed in the window.
  bool is_blank() const { return blank_; }

 private:
  Meter read_meter(std::span<const Rows> bands, const std::optional<Density>& whole) const;
  Reading expose(const std::optional<Density>& whole);
  Density sample(Rows rows, const Resources& resources) const;

  Options options_;
  Resources resources_;
  Sampling sampling_;
  std::unique_ptr<Sampler> sampler_;
  bool blank_ = false;
};

}  // namespace ifsrender
