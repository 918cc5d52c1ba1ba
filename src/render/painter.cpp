#include "render/painter.hpp"
#include <algorithm>
#include <cstring>
#include <optional>
#include <utility>
#include <variant>
#include "base/portable_math.hpp"
#include "options/ink.hpp"
#include "render/pen_sums.hpp"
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

// The inked pixels of a row, gathered so that they can be painted together.
class Painter::InkList {
 public:
  explicit InkList(std::size_t width) : columns_(width), inks_(width) {}

  // It has no branch, because blank and inked pixels come in no predictable order.
  void add(std::size_t column, Ink ink) {
    columns_[count_] = static_cast<std::uint32_t>(column);
    inks_[count_] = ink;
    count_ += ink.coverage > 0 ? 1U : 0U;
  }

  // Leaves the list empty.
  void paint(const Paper& paper, PixelFormat format, std::uint8_t* row, const Kernels& kernels) {
    paper.paint({inks_.data(), std::exchange(count_, 0)}, columns_.data(), format, row, kernels);
  }

 private:
  std::vector<std::uint32_t> columns_;
  std::vector<Ink> inks_;
  std::size_t count_ = 0;
};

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
  // No sum reaches 2^63, and x86 converts signed numbers far more quickly.
  const auto narrow = [](std::uint64_t sum) {
    return static_cast<float>(static_cast<std::int64_t>(sum));
  };
  const float scale = 1 / (narrow(tally.count) * Tally::full);
  const LinearRgb sum = {narrow(tally.r), narrow(tally.g), narrow(tally.b)};
  return Ink::of(scale * sum, ink_of(tally.count).coverage);
}

// Where a pixel follows from one count, it is copied from a table.
template <std::size_t bytes, class Cell>
void Painter::look_up_row(std::span<const Cell> cells, std::uint8_t* out) const {
  for_each_inked(
      cells, kernels_,
      [to = out, table = pixels_.data(), last = pixels_.size() - 1](std::size_t x, Cell count) {
        std::memcpy(to + x * bytes, &table[std::min(level_of(count), last)], bytes);
      });
}

// Returns the first of the pixels that it has filled with the background.
std::uint8_t* Painter::clear_row(const Region& pixels, int y, Image& image) const {
  const auto bytes = [&](int count) { return static_cast<std::size_t>(count) * format_.bytes(); };
  std::uint8_t* const out = &image.row(y - pixels.rows.top)[bytes(pixels.columns.left)];
  std::memcpy(out, blank_.row(0).data(), bytes(pixels.columns.count()));
  return out;
}

// Each pixel is one cell.
template <class Cell>
void Painter::paint_cells(const Plane<Cell>& plane, const Region& pixels, Image& image) const {
  const auto first = static_cast<std::size_t>(pixels.columns.left - plane.columns().left);
  const auto width = static_cast<std::size_t>(pixels.columns.count());
  InkList inks(std::is_integral_v<Cell> ? 0 : width);
  for (int y = pixels.rows.top; y < pixels.rows.bottom; ++y) {
    const std::span<const Cell> cells = plane.row(y).subspan(first, width);
    std::uint8_t* const out = clear_row(pixels, y, image);
    if constexpr (!std::is_integral_v<Cell>) {
      for_each_inked(cells, kernels_,
                     [&](std::size_t x, const Cell& cell) { inks.add(x, ink_of(cell)); });
      inks.paint(paper_, format_, out, kernels_);
    } else if (format_.bytes() <= 4) {
      format_.bytes() == 3 ? look_up_row<3>(cells, out) : look_up_row<4>(cells, out);
    } else {
      format_.bytes() == 6 ? look_up_row<6>(cells, out) : look_up_row<8>(cells, out);
    }
  }
}

// Each pixel is the mean ink of a square block of cells, or of the pen's sums at those cells.
template <class Cell>
void Painter::paint_blocks(const Plane<Cell>& plane, const Region& pixels, Image& image) const {
  const int k = pen_.fineness;
  const float weight = 1 / static_cast<float>(k * k);
  // Cells outside the pixels go to one more sum, which is never painted.
  const auto width = static_cast<std::uint32_t>(pixels.columns.count());
  std::vector<std::uint32_t> pixel_of(static_cast<std::size_t>(plane.width()), width);
  auto next = pixel_of.begin() + (pixels.columns.left * k - plane.columns().left);
  for (std::uint32_t x = 0; x < width; ++x) next = std::fill_n(next, k, x);
  std::vector<Ink> sums(width + 1);
  InkList inks(width);
  std::optional<PenSums<Cell>> pen_sums;
  if (pen_.width > 1) pen_sums.emplace(pen_, plane, pixels.rows.top * k, kernels_);

  for (int y = pixels.rows.top; y < pixels.rows.bottom; ++y) {
    std::uint32_t left = width;
    std::uint32_t right = 0;
    for (int fine = y * k; fine < (y + 1) * k; ++fine) {
      const auto [first, cells] =
          pen_sums ? pen_sums->next_row() : inked_part(plane.row(fine), kernels_);
      if (cells.empty()) continue;
      const std::uint32_t* const places = &pixel_of[first];
      for_each_inked(cells, kernels_, [&](std::size_t x, const Cell& cell) {
        sums[places[x]] = sums[places[x]] + ink_of(cell);
      });
      left = std::min(left, places[0] == width ? 0 : places[0]);
      right = std::max(right, std::min(places[cells.size() - 1] + 1, width));
    }
    for (std::uint32_t x = left; x < right; ++x) inks.add(x, weight * std::exchange(sums[x], {}));
    inks.paint(paper_, format_, clear_row(pixels, y, image), kernels_);
  }
}

void Painter::paint(const Density& density, const Region& pixels, Image& image) const {
  std::visit(
      [&](const auto& plane) {
        pen_.fineness == 1 ? paint_cells(plane, pixels, image) : paint_blocks(plane, pixels, image);
      },
      density);
}

Image Painter::paint(const Density& density, Rows rows) const {
  Image image({blank_.size().width, rows.count()}, format_, Fill::anything);
  paint(density, {rows, {0, image.size().width}}, image);
  return image;
}

}  // namespace ifsrender
