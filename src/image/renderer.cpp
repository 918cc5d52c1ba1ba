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
      sampler_(make_sampler(sampling_, resources_.threads)) {}

Density Renderer::sample(Rows rows, const Resources& resources) const {
  const int dot = dot_width(options_);
  if (dot == 1) return sampler_->draw(rows, resources);
  const int width = dot * options_.supersample;
  const Rows padded = {std::max(rows.top - width, 0),
                       std::min(rows.bottom + width, window().size.height)};
  return spread_dots(sampler_->draw(padded, resources), width);
}

Meter Renderer::read_meter(std::span<const Rows> bands, const std::optional<Density>& whole) const {
  Meter total;
  if (whole) {
    std::vector<Meter> meters(static_cast<std::size_t>(resources_.threads.count()));
    for (const Rows band : bands) {
      for_each_band(band, resources_.threads,
                    [&](Rows rows, std::size_t worker) { meters[worker].add(*whole, rows); });
    }
    for (const Meter& meter : meters) total.add(meter);
    return total;
  }
  Resources unreported = resources_;
  unreported.advance = nullptr;
  for_each_strip(sampling_, *sampler_, bands, 1, unreported, [&](Rows rows, const Resources& own) {
    Meter meter;
    meter.add(sample(rows, own), rows);
    return [&total, meter] { total.add(meter); };
  });
  return total;
}

Reading Renderer::expose(const std::optional<Density>& whole) {
  const Size size = window().size;
  const std::vector<Rows> bands = metered_rows(size.width, size.height);
  Meter meter = read_meter(bands, whole);
  // The bands hold an eighth of the rows. If they got far less than that of the ink, they missed
  // it.
  if (bands.size() > 1 && meter.ink() < static_cast<double>(options_.samples) / 64) {
    meter = read_meter(std::array{Rows{0, size.height}}, whole);
  }
  blank_ = meter.ink() == 0;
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

void Renderer::draw(const std::function<void(Image)>& sink) {
  if (heading_height(options_) > 0) sink(draw_heading(options_));
  const int k = options_.supersample;
  const Rows all = {0, window().size.height};
  std::optional<Density> whole;
  if (fits_whole(sampling_, resources_)) whole = sample(all, resources_);
  const Painter painter(options_, expose(whole));

  if (whole) {
    Image image = painter.paint(*whole, {0, all.bottom / k}, resources_.threads);
    whole.reset();
    return sink(std::move(image));
  }
  for_each_strip(
      sampling_, *sampler_, {&all, 1}, k, resources_, [&](Rows rows, const Resources& own) {
        auto strip = std::make_shared<Image>(
            painter.paint(sample(rows, own), {rows.top / k, rows.bottom / k}, own.threads));
        return [&sink, strip] { sink(std::move(*strip)); };
      });
}

Image Renderer::draw_whole() {
  Image picture;
  int top = 0;
  draw([&](Image strip) {
    if (strip.size() == options_.size) {
      picture = std::move(strip);
      return;
    }
    if (top == 0) picture = Image(options_.size, strip.format());
    picture.paste(strip, 0, top);
    top += strip.size().height;
  });
  return picture;
}

}  // namespace ifsrender
