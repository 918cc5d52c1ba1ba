#include "render/renderer.hpp"
#include <algorithm>
#include <array>
#include <vector>
#include "image/difference.hpp"
#include "overlay/caption.hpp"
#include "render/dots.hpp"
#include "render/exposure.hpp"
#include "render/strips.hpp"

namespace ifsrender {
namespace {

void finish_band(const Threads::Finish& rest) {
  if (rest) rest();
}

}  // namespace

Renderer::Renderer(const Attractor& attractor, const Options& options, Resources resources)
    : options_(options),
      resources_(std::move(resources)),
      pen_(attractor, options),
      layout_(lay_out(attractor, options, pen_.fineness)),
      sampling_(attractor, options, layout_.window),
      sampler_(make_sampler(sampling_, resources_)) {}

Region Renderer::with_room_for_dots(const Region& region) const {
  const int room = options_.is_fine()         ? pen_.width / 2
                   : dot_width(options_) == 1 ? 0
                                              : dot_width(options_) * pen_.fineness;
  const Region all = {{0, window().size.height}, {0, window().size.width}};
  const auto [rows, columns] = region.within(all);
  return all.within(
      {{rows.top - room, rows.bottom + room}, {columns.left - room, columns.right + room}});
}

Density Renderer::with_dots(Density density) const {
  const int dot = options_.is_fine() ? 1 : dot_width(options_);
  return dot == 1 ? std::move(density) : spread_dots(density, dot * pen_.fineness);
}

Density Renderer::sample(const Sampler& sampler, const Region& region, Detail detail,
                         const Resources& resources) const {
  return with_dots(sampler.draw(with_room_for_dots(region), detail, resources));
}

Meter Renderer::read_meter(std::span<const Rows> bands, const std::optional<Density>& whole) const {
  Meter total;
  if (whole) {
    std::vector<Meter> meters(static_cast<std::size_t>(resources_.threads.count()));
    for (const Rows band : bands) {
      for_each_band(band, resources_.threads, [&](Rows rows, std::size_t worker) {
        meters[worker].add(*whole, rows, pen_, *resources_.kernels);
      });
    }
    for (const Meter& meter : meters) total.add(meter);
    return total;
  }
  Resources unreported = resources_;
  unreported.advance = nullptr;
  // An orbit fills many bands in one run, and the stratified sampler fills one on each thread.
  const Sampling counting = sampling_.with(Detail::counts);
  const std::vector<Rows> strips = cut_into_strips(counting, *sampler_, bands, 1, resources_);
  const std::size_t together = strips_per_run(counting, *sampler_, strips.front(), resources_);
  for_each_run(*sampler_, (strips.size() + together - 1) / together, unreported,
               [&](std::size_t run, const Resources& own) {
                 const auto rows = std::span(strips).subspan(
                     run * together, std::min(together, strips.size() - run * together));
                 std::vector<Rows> padded(rows.size());
                 std::ranges::transform(rows, padded.begin(), [this](Rows strip) {
                   return with_room_for_dots(strip).rows;
                 });
                 Meter meter;
                 sampler_->count_each(padded, own, [&](std::size_t i, Density density) {
                   meter.add(with_dots(std::move(density)), rows[i], pen_, *own.kernels);
                 });
                 return [&total, meter] { total.add(meter); };
               });
  return total;
}

std::optional<Density> Renderer::sample_if_it_fits(Detail detail) const {
  if (!fits_whole(sampling_.with(detail), *sampler_, resources_)) return std::nullopt;
  return sample(*sampler_, Rows{0, window().size.height}, detail, resources_);
}

Reading Renderer::read_exposure() { return choose_exposure(sample_if_it_fits(Detail::counts)); }

Reading Renderer::choose_exposure(const std::optional<Density>& whole) {
  const Size size = window().size;
  // With the exposure given, the meter only has to tell how widely the ink is spread.
  const std::vector<Rows> bands =
      options_.levels && !whole ? sparse_bands(size.height) : metered_rows(size.width, size.height);
  Meter meter = read_meter(bands, whole);
  double share_seen = bands.size() > 1 ? 1.0 / 8 : 1;
  // If the bands got far less than their share of the ink, they missed it.
  if (share_seen < 1 && meter.ink() / pen_.area() < static_cast<double>(options_.samples) / 64) {
    meter = read_meter(std::array{Rows{0, size.height}}, whole);
    share_seen = 1;
  }
  spread_ = meter.spread(options_.size.pixels(), share_seen, pen_.area());
  const double solid = count_inside_shapes(sampling_, sampler_->equivalent_samples(), pen_);
  // At this mean count, one pixel in fifty has none.
  constexpr double count_with_holes = 4;
  has_holes_ = solid < count_with_holes && dot_width(options_) == 1;
  if (options_.levels)
    return {options_.levels->x, options_.levels->y, sampling_.attractor.stage.has_value()};
  return expose(meter.read(), solid, sampling_.attractor, options_);
}

// The pen works a row at a time, so its bands may be taller; but a strip is at least one band.
int Renderer::band_height() const {
  const int k = pen_.fineness;
  return rows_per_band(options_.size.width * (pen_.width > 1 ? k : k * k),
                       PixelFormat::of(options_));
}

BandFormat Renderer::band_format() const {
  return {band_height(), pen_.fineness, PixelFormat::of(options_)};
}

void Renderer::draw(const BandSink& sink) {
  draw_heading(options_, band_height(), [&](Image band, int top) {
    if (omits_overlays_) band.fill(Paper(options_.background).with({}));
    finish_band(sink(std::move(band), top));
  });
  const BandSink annotated = [&](Image band, int top) {
    if (!omits_overlays_) draw_annotations(layout_, options_, band, layout_.heading + top);
    return sink(std::move(band), layout_.heading + top);
  };

  // Holding all the counts saves sampling twice, once for the meter and once for the painter. That
  // does not count if the exposure is given.
  const bool prefers_tiles =
      options_.levels && is_quicker_in_tiles(sampling_, *sampler_, band_format(), resources_);
  const std::optional<Density> whole =
      prefers_tiles ? std::nullopt : sample_if_it_fits(Detail::colors);
  reading_ = choose_exposure(whole);
  const Painter painter(options_, reading_, pen_, *resources_.kernels);
  if (!whole) return paint_tiles(painter, annotated);

  const std::vector<Rows> bands = Rows{0, window().size.height / pen_.fineness}.cut(band_height());
  resources_.threads.in_order(bands.size(), 4 * resources_.threads.count(), [&](std::size_t i) {
    return std::bind_front(finish_band, annotated(painter.paint(*whole, bands[i]), bands[i].top));
  });
}

void Renderer::paint_tiles(const Painter& painter, const BandSink& sink) const {
  const int k = pen_.fineness;
  const int width = options_.size.width;
  const PixelFormat format = PixelFormat::of(options_);
  const Tiling tiling = choose_tiling(sampling_, *sampler_, band_format(), resources_);
  const auto paint_strip = [&](std::size_t index, const Resources& own) -> Threads::Finish {
    const Rows strip = tiling.strips[index];
    const std::vector<Rows> bands = Rows{strip.top / k, strip.bottom / k}.cut(band_height());
    std::vector<Image> images(bands.size());
    std::vector<Threads::Finish> rests(bands.size());
    for (const Columns tile : tiling.tiles) {
      const Density density = sample(*sampler_, {strip, tile}, Detail::colors, own);
      const Columns columns = {tile.left / k, tile.right / k};
      // A band's pixels are held only from its first tile to its last.
      own.threads.for_each(bands.size(), [&](std::size_t i, std::size_t) {
        if (columns.left == 0) images[i] = Image({width, bands[i].count()}, format, Fill::anything);
        painter.paint(density, {bands[i], columns}, images[i]);
        if (columns.right == width) rests[i] = sink(std::move(images[i]), bands[i].top);
      });
    }
    return [rests = std::move(rests)] { std::ranges::for_each(rests, finish_band); };
  };
  for_each_run(*sampler_, tiling.strips.size(), resources_, paint_strip);
}

double Renderer::measure_grain() const {
  constexpr int bands = 8;
  const int k = pen_.fineness;
  const int height = window().size.height / k;
  const int band_rows = std::min(3, height);
  const Resources quiet = {resources_.threads, resources_.kernels};
  Options opaque_options = options_;
  if (!options_.background) opaque_options.background = Options().background;
  const Painter painter(opaque_options, reading_, pen_, *quiet.kernels);
  const auto paint = [&](const Sampler& sampler) {
    Image rows({options_.size.width, bands * band_rows}, PixelFormat::of(opaque_options));
    for (int i = 0; i < bands; ++i) {
      const int top = (height - band_rows) * (2 * i + 1) / (2 * bands);
      const Density density =
          sample(sampler, Rows{top * k, (top + band_rows) * k}, Detail::colors, quiet);
      rows.paste(painter.paint(density, {top, top + band_rows}), 0, i * band_rows);
    }
    return rows;
  };

  Sampling other = sampling_;
  ++other.seed;
  Image blank({1, 1}, PixelFormat::of(opaque_options));
  blank.fill(Paper(opaque_options.background).with({}));
  return mean_difference_on_ink(paint(*sampler_), paint(*make_sampler(other, quiet)),
                                blank.get(0, 0));
}

Image Renderer::draw_whole() {
  Image picture(options_.size, PixelFormat::of(options_));
  draw([&](const Image& band, int top) {
    picture.paste(band, 0, top);
    return nullptr;
  });
  return picture;
}

}  // namespace ifsrender
