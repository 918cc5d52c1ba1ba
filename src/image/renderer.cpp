#include "image/renderer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "image/caption.hpp"
#include "image/dots.hpp"
#include "image/painter.hpp"
#include "image/strips.hpp"

namespace ifsrender {
namespace {

Size sampled_size(const Options& options) {
  return {options.size.width * options.supersample,
          (options.size.height - heading_height(options)) * options.supersample};
}

// The share of all samples that falls on a unit of area in the thinnest-inked shape.
double shape_density(const Attractor& attractor) {
  const System& system = attractor.system;
  std::vector<double> areas;
  for (const Outline& outline : system.outlines) areas.push_back(area(outline));
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < system.shapes.size(); ++i) {
    const Shape& shape = system.shapes[i];
    const double share = attractor.chain.long_run()[system.maps.size() + i];
    const double size = areas[shape.outline] * std::abs(shape.transform.determinant());
    if (share > 0 && size > 0) least = std::min(least, share / size);
  }
  return least;
}

}  // namespace

Renderer::Renderer(const Attractor& attractor, const Options& options, Resources resources)
    : options_(options),
      resources_(std::move(resources)),
      sampling_(attractor, options, choose_window(attractor, options, sampled_size(options))),
      sampler_(make_sampler(sampling_, resources_)) {}

Rows Renderer::with_room_for_dots(Rows rows) const {
  const int room = dot_width(options_) == 1 ? 0 : dot_width(options_) * options_.supersample;
  return {std::max(rows.top - room, 0), std::min(rows.bottom + room, window().size.height)};
}

Density Renderer::with_dots(Density density) const {
  const int dot = dot_width(options_);
  return dot == 1 ? std::move(density) : spread_dots(density, dot * options_.supersample);
}

Density Renderer::sample(Rows rows, const Resources& resources) const {
  return with_dots(sampler_->draw(with_room_for_dots(rows), resources));
}

Meter Renderer::read_meter(std::span<const Rows> bands, const std::optional<Density>& whole) const {
  Meter total;
  if (whole) {
    std::vector<Meter> meters(static_cast<std::size_t>(resources_.threads.count()));
    for (const Rows band : bands) {
      for_each_band(band, resources_.threads, [&](Rows rows, std::size_t worker) {
        meters[worker].add(*whole, rows, *resources_.kernels);
      });
    }
    for (const Meter& meter : meters) total.add(meter);
    return total;
  }
  Resources unreported = resources_;
  unreported.advance = nullptr;
  // An orbit fills many bands in one run, and the stratified sampler fills one on each thread.
  const std::vector<Rows> strips = cut_into_strips(sampling_, *sampler_, bands, 1, resources_);
  const std::size_t together = strips_per_run(sampling_, *sampler_, strips.front(), resources_);
  for_each_run(*sampler_, (strips.size() + together - 1) / together, unreported,
               [&](std::size_t run, const Resources& own) {
                 const auto rows = std::span(strips).subspan(
                     run * together, std::min(together, strips.size() - run * together));
                 std::vector<Rows> padded(rows.size());
                 std::ranges::transform(rows, padded.begin(),
                                        [this](Rows strip) { return with_room_for_dots(strip); });
                 Meter meter;
                 sampler_->draw_each(padded, own, [&](std::size_t i, Density density) {
                   meter.add(with_dots(std::move(density)), rows[i], *own.kernels);
                 });
                 return [&total, meter] { total.add(meter); };
               });
  return total;
}

Reading Renderer::expose(const std::optional<Density>& whole) {
  const Size size = window().size;
  const std::vector<Rows> bands = metered_rows(size.width, size.height);
  Meter meter = read_meter(bands, whole);
  double share_seen = bands.size() > 1 ? 1.0 / 8 : 1;
  // If the bands got far less than their share of the ink, they missed it.
  if (share_seen < 1 && meter.ink() < static_cast<double>(options_.samples) / 64) {
    meter = read_meter(std::array{Rows{0, size.height}}, whole);
    share_seen = 1;
  }
  spread_ = meter.spread(options_.size.pixels(), share_seen);
  const Reading reading = meter.read();
  if (sampling_.attractor.system.shapes.empty()) return reading;

  // A shape looks solid when even its unlucky pixels are at white. They lie this many standard
  // deviations below the mean count, and overlaps and edges need some room besides.
  constexpr double unlucky_deviations = 2.5;
  constexpr double most_white_over_mean = 0.6;
  const double pixel_area = 1 / std::abs(window().transform().determinant());
  const double solid =
      sampler_->equivalent_samples() * shape_density(sampling_.attractor) * pixel_area;
  return {std::clamp(
              std::min(most_white_over_mean * solid, solid - unlucky_deviations * std::sqrt(solid)),
              1.0, reading.white),
          reading.middle};
}

void Renderer::draw(const BandSink& sink) {
  const int k = options_.supersample;
  const int heading = heading_height(options_);
  const int band_rows = rows_per_band(options_.size.width * k * k, PixelFormat::of(options_));
  const auto finish = [](const Threads::Finish& rest) {
    if (rest) rest();
  };
  draw_heading(options_, band_rows,
               [&](Image band, int top) { finish(sink(std::move(band), top)); });

  const Rows all = {0, window().size.height};
  std::optional<Density> whole;
  if (fits_whole(sampling_, *sampler_, resources_)) whole = sample(all, resources_);
  const Painter painter(options_, expose(whole), *resources_.kernels);
  const auto paint = [&](const Density& density, Rows band) {
    return sink(painter.paint(density, {band.top / k, band.bottom / k}), heading + band.top / k);
  };
  if (whole) {
    const std::vector<Rows> bands = all.cut(band_rows * k);
    return resources_.threads.in_order(
        bands.size(), 4 * resources_.threads.count(),
        [&](std::size_t i) { return std::bind_front(finish, paint(*whole, bands[i])); });
  }
  for_each_strip(
      sampling_, *sampler_, band_rows * k, resources_, [&](Rows rows, const Resources& own) {
        const Density density = sample(rows, own);
        const std::vector<Rows> bands = rows.cut(band_rows * k);
        std::vector<Threads::Finish> rests(bands.size());
        own.threads.for_each(
            bands.size(), [&](std::size_t i, std::size_t) { rests[i] = paint(density, bands[i]); });
        return [finish, rests = std::move(rests)] { std::ranges::for_each(rests, finish); };
      });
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
