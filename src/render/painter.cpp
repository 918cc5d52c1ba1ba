#include "render/painter.hpp"
#include <algorithm>
#include <cstring>
#include <variant>
#include "base/portable_math.hpp"
#include "options/ink.hpp"
#include "sample/inked.hpp"

namespace ifsrender {
namespace {

// The tone, from 0 to 1, that the median pixel should have.
constexpr double median_tone = 0.52;
// Where hits are so few that many pixels have none, those with a hit must make up some of the
// light. The median tone rises by this much over the median count.
constexpr double sparse_boost = 0.1;
// The log curve's bend starts where a smooth cloud still has good contrast, and grows in steps too
// small to see. Past the last, a single stray hit would look like ink.
constexpr double min_bend = 6;
constexpr double bend_step = 1.05;
constexpr double max_bend = 1e5;
// How much faint ink is strengthened, from 0 to 1. Where colour names a map, it must be strong
// enough for its colour to be seen. A gradient shows density by its colours, so it need fade only
// near the faint end. One colour has nothing but its strength to show density by.
constexpr double lift_for_maps = 0.6;
constexpr double lift_for_gradient = 1;
constexpr double lift_for_one_color = 0;

struct LogCurve {
  explicit LogCurve(double how_far) : bend(how_far), at_white(portable::log(1 + bend)) {}
  double operator()(double share) const { return portable::log(1 + bend * share) / at_white; }

  double bend;
  double at_white;
};

// The curve bends just enough to put the median pixel at a middle tone. A fern, whose density spans
// decades, keeps its faint parts, and a smooth cloud keeps its contrast.
double bend_for(Reading reading, bool is_stepless) {
  const double wanted = median_tone + sparse_boost / reading.middle;
  static const std::vector<double> bends = [] {
    std::vector<double> all = {min_bend};
    while (all.back() < max_bend) all.push_back(all.back() * bend_step);
    return all;
  }();
  const auto is_too_dark = [&](double bend) {
    return LogCurve(bend)(reading.middle / reading.white) < wanted;
  };
  const auto found = std::partition_point(bends.begin(), bends.end() - 1, is_too_dark);
  double bend = *found;
  // In an animation, even those steps would flicker.
  double step = is_stepless && found != bends.begin() ? bend - found[-1] : 0;
  for (int halving = 0; halving < 12 && step > 0; ++halving) {
    step /= 2;
    if (!is_too_dark(bend - step)) bend -= step;
  }
  return bend;
}

// From a count, as a share of white, to a tone from 0 to 1.
double tone_of(double share, const LogCurve& log_curve, const Options& options) {
  if (share >= 1 || options.tone == Tone::binary) return 1;
  if (options.tone == Tone::log) share = log_curve(share);
  return options.gamma == 1 ? share : portable::pow(share, 1 / options.gamma);
}

}  // namespace

Painter::Painter(const Options& options, Reading reading, const Pen& pen, const Kernels& kernels)
    : kernels_(kernels),
      paper_(options.background),
      format_(PixelFormat::of(options)),
      pen_(pen),
      inks_(1),
      blank_({options.size.width, 1}, format_) {
  const Palette palette = density_palette(options);
  const double lift = options.color_by != ColorBy::density ? lift_for_maps
                      : palette.stops.size() > 1           ? lift_for_gradient
                                                           : lift_for_one_color;
  const LogCurve curve(bend_for(reading, options.levels.has_value()));
  const LinearRgb solid = reading.is_solid ? solid_color(options) : LinearRgb{};
  const double white = reading.white / portable::pow(2, options.exposure);
  for (double tone = 0; tone < 1 && inks_.size() <= level_of(options.samples);) {
    const double share = static_cast<double>(count_at(inks_.size())) / white;
    if (reading.is_solid) {
      tone = options.tone == Tone::binary ? 1 : std::min(share, 1.0);
      // Cells are averaged in linear light, so their cover must be in it too.
      inks_.push_back(Ink::of(solid, static_cast<float>(tone)));
      continue;
    }
    tone = tone_of(share, curve, options);
    const double coverage =
        options.tone == Tone::log ? paper_.coverage_for(tone + lift * tone * (1 - tone)) : tone;
    inks_.push_back(Ink::of(palette.at(tone), static_cast<float>(coverage)));
  }
  pixels_.reserve(inks_.size());
  for (const Ink& ink : inks_) store(paper_.with(ink), format_, pixels_.emplace_back().data());
  blank_.fill(paper_.with({}));
}

std::size_t Painter::level(std::uint64_t count) const {
  return std::min(level_of(count), inks_.size() - 1);
}

Ink Painter::ink_of(const Tally& tally) const {
  if (tally.count == 0) return {};
  const float scale = 1 / (static_cast<float>(tally.count) * Tally::full);
  const LinearRgb sum = {static_cast<float>(tally.r), static_cast<float>(tally.g),
                         static_cast<float>(tally.b)};
  return Ink::of(scale * sum, ink_of(tally.count).coverage);
}

// Where a pixel follows from one count, it is copied from a table.
template <std::size_t bytes, class Cell>
void Painter::look_up_row(std::span<const Cell> cells, std::span<std::uint8_t> out) const {
  for_each_inked(cells, kernels_,
                 [to = out.data(), table = pixels_.data(), last = pixels_.size() - 1](std::size_t x,
                                                                                      Cell count) {
                   std::memcpy(to + x * bytes, &table[std::min(level_of(count), last)], bytes);
                 });
}

template <class Cell>
void Painter::paint_row(const Plane<Cell>& plane, int y, std::span<std::uint8_t> out) const {
  std::memcpy(out.data(), blank_.row(0).data(), out.size());
  if constexpr (std::is_integral_v<Cell>) {
    if (pen_.fineness == 1) {
      if (format_.bytes() == 3) return look_up_row<3>(plane.row(y), out);
      if (format_.bytes() == 4) return look_up_row<4>(plane.row(y), out);
      return format_.bytes() == 6 ? look_up_row<6>(plane.row(y), out)
                                  : look_up_row<8>(plane.row(y), out);
    }
  } else if (pen_.fineness == 1) {
    return for_each_inked(plane.row(y), kernels_, [&](std::size_t x, const Cell& cell) {
      const Ink ink = ink_of(cell);
      if (ink.coverage > 0) store(paper_.with(ink), format_, &out[x * format_.bytes()]);
    });
  }
  const auto k = static_cast<std::size_t>(pen_.fineness);
  const float weight = 1 / static_cast<float>(k * k);
  for (std::size_t x = 0; x * k < plane.row(y * pen_.fineness).size(); ++x) {
    Ink sum;
    for (int fine = y * pen_.fineness; fine < (y + 1) * pen_.fineness; ++fine) {
      for (const Cell& cell : plane.row(fine).subspan(x * k, k)) {
        if (count_of(cell) > 0) sum = sum + ink_of(cell);
      }
    }
    if (sum.coverage > 0) store(paper_.with(weight * sum), format_, &out[x * format_.bytes()]);
  }
}

template <class Cell>
void Painter::paint_with_pen(const Plane<Cell>& plane, Rows rows, Image& image) const {
  const auto k = static_cast<std::size_t>(pen_.fineness);
  const float weight = 1 / static_cast<float>(k * k);
  std::vector<std::uint32_t> pixel_of(static_cast<std::size_t>(plane.width()));
  for (std::size_t x = 0; x < pixel_of.size(); ++x) pixel_of[x] = static_cast<std::uint32_t>(x / k);
  std::vector<Ink> inks(pixel_of.size() / k);
  PenSums sums(pen_, plane, rows.top * pen_.fineness);
  for (int y = 0; y < rows.count(); ++y) {
    for (std::size_t fine = 0; fine < k; ++fine) {
      for_each_inked(sums.next_row(), kernels_, [&](std::size_t x, const Cell& cell) {
        inks[pixel_of[x]] = inks[pixel_of[x]] + ink_of(cell);
      });
    }
    const std::span<std::uint8_t> out = image.row(y);
    std::memcpy(out.data(), blank_.row(0).data(), out.size());
    for (std::size_t x = 0; x < inks.size(); ++x) {
      if (inks[x].coverage > 0)
        store(paper_.with(weight * inks[x]), format_, &out[x * format_.bytes()]);
      inks[x] = {};
    }
  }
}

Image Painter::paint(const Density& density, Rows rows) const {
  Image image({blank_.size().width, rows.count()}, format_, Fill::anything);
  if (pen_.width > 1) {
    std::visit([&](const auto& plane) { paint_with_pen(plane, rows, image); }, density);
    return image;
  }
  for (int y = rows.top; y < rows.bottom; ++y) {
    std::visit([&](const auto& plane) { paint_row(plane, y, image.row(y - rows.top)); }, density);
  }
  return image;
}

}  // namespace ifsrender
