// One picture from start to finish: sample, meter, paint, caption and annotate.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include "image/image.hpp"
#include "overlay/layout.hpp"
#include "render/meter.hpp"
#include "render/painter.hpp"
#include "render/tiling.hpp"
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

  /// The exposure that `draw` would choose, at the cost of sampling alone.
  Reading read_exposure();

  /// Omits the captions and the annotations, but still reserves their space.
  void omit_overlays() { omits_overlays_ = true; }

  const Layout& layout() const { return layout_; }
  /// The window of the part below the captions, on the pen's grid.
  const Window& window() const { return sampling_.window; }

  // These are known after drawing.
  Spread spread() const { return spread_; }
  /// There were too few samples to fill the shapes.
  bool has_holes() const { return has_holes_; }
  /// The mean difference from another seed's picture, in 8-bit levels. It draws only a few rows.
  double measure_grain() const;

 private:
  /// In pixels.
  int band_height() const;
  BandFormat band_format() const;
  void paint_tiles(const Painter& painter, const BandSink& sink) const;
  Meter read_meter(std::span<const Rows> bands, const std::optional<Density>& whole) const;
  std::optional<Density> sample_if_it_fits(Detail detail) const;
  Reading choose_exposure(const std::optional<Density>& whole);
  Region with_room_for_dots(const Region& region) const;
  Density with_dots(Density density) const;
  Density sample(const Sampler& sampler, const Region& region, Detail detail,
                 const Resources& resources) const;

  Options options_;
  Resources resources_;
  Pen pen_;
  Layout layout_;
  Sampling sampling_;
  std::unique_ptr<Sampler> sampler_;
  bool omits_overlays_ = false;
  Reading reading_;
  Spread spread_ = Spread::none;
  bool has_holes_ = false;
};

}  // namespace ifsrender
