// Noise depends on the samples in a typical pixel, and on how well the system takes to being
// stratified. Small pilot pictures measure both.
#include "render/auto_samples.hpp"
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <numbers>
#include <utility>
#include "base/portable_math.hpp"
#include "image/difference.hpp"
#include "render/exposure.hpp"
#include "render/renderer.hpp"
#include "render/strips.hpp"

namespace ifsrender {

namespace {

constexpr int survey_side = 256;
constexpr std::uint64_t survey_samples = 1'000'000;
constexpr int trial_side = 64;
constexpr double max_first_trial_samples = 4e6;
constexpr double max_trial_samples = 4e7;
// The samples in the median pixel: for the first trial, and the least for the picture.
constexpr double trial_depth = 200;
constexpr double min_depth = 120;
// Under a solid shape's pen. Its white is at least 2.5 standard deviations lower.
constexpr double solid_depth = 100;
// So that a dust of a few pixels still shows its faint ones.
constexpr double min_samples = 1e6;

Options pilot_of(Options options, int side, std::uint64_t samples, std::uint64_t seed) {
  const double shrink = std::min(1.0, side / std::sqrt(static_cast<double>(options.size.pixels())));
  const auto shrunk = [&](int length) {
    return std::max(1, static_cast<int>(std::lround(length * shrink)));
  };
  options.size = {shrunk(options.size.width), shrunk(options.size.height)};
  options.samples = samples;
  options.seed = seed;
  options.title = options.subtitle = "";
  options.annotations = {};
  options.dot = 1;
  options.supersample = 1;
  options.depth = 8;
  return options;
}

// The median pixel's share of the samples, at any size.
class Survey {
 public:
  Survey(const Attractor& attractor, const Options& options, const Resources& resources) {
    Options pilot = pilot_of(options, survey_side, survey_samples, 0);
    pilot.color_by = ColorBy::density;
    const Sampling sampling(attractor, pilot, choose_window(attractor, pilot, pilot.size));
    const std::unique_ptr<Sampler> sampler = make_sampler(sampling, resources);
    const Density density = sampler->draw(Rows{0, pilot.size.height}, Detail::counts, resources);
    const auto& fine = std::get<Plane<std::uint32_t>>(density);
    Plane<std::uint32_t> coarse((fine.width() + 1) / 2, {0, (pilot.size.height + 1) / 2});
    for (int y = 0; y < pilot.size.height; ++y) {
      for (std::size_t x = 0; const std::uint32_t count : fine.row(y))
        coarse.row(y / 2)[x++ / 2] += count;
    }
    const Rows coarse_rows = coarse.rows();
    const double middle = middle_of(density, fine.rows());
    share_ = middle / survey_samples;
    dimension_ = std::clamp(
        portable::log(middle_of(std::move(coarse), coarse_rows) / middle) / std::numbers::ln2, 0.0,
        2.0);
    // So few hits mean a wide, faint haze, which the survey cannot resolve.
    constexpr double fewest_hits = 8;
    if (middle < fewest_hits) dimension_ = 2;
    pixels_ = static_cast<double>(pilot.size.pixels());
    aim_ = sampler->equivalent_samples() / survey_samples;
    runs_orbits_ = sampler->repeats_work_for_each_strip();
  }

  double share_at(Size size) const {
    return share_ * portable::pow(pixels_ / static_cast<double>(size.pixels()), dimension_ / 2);
  }
  /// How many times the samples a picture of this size needs, to be as clean as a `small` one. What
  /// looks like a line when it is small may open into an area, so this errs on the high side.
  double growth(Size small, Size size) const {
    constexpr double min_dimension = 1.85;
    return portable::pow(static_cast<double>(size.pixels()) / static_cast<double>(small.pixels()),
                         std::max(dimension_, min_dimension) / 2);
  }
  /// How many samples of an orbit each of the sampler's is worth.
  double aim() const { return aim_; }
  bool runs_orbits() const { return runs_orbits_; }
  bool is_blank() const { return is_blank_; }

 private:
  double middle_of(const Density& density, Rows rows) {
    Meter meter;
    meter.add(density, rows);
    is_blank_ = meter.ink() == 0;
    return meter.read().middle;
  }

  double share_ = 0;
  /// The power of the size by which that share falls.
  double dimension_ = 0;
  double pixels_ = 0;
  double aim_ = 1;
  bool runs_orbits_ = false;
  bool is_blank_ = false;
};

double samples_against_grain(const Attractor& attractor, Options options, const Survey& survey,
                             const Resources& resources) {
  if (!options.background) options.background = Options().background;
  const Size small = pilot_of(options, trial_side, 0, 0).size;
  double samples = std::clamp(trial_depth / survey.share_at(small), 1e4, max_first_trial_samples);
  const auto trial = [&](std::uint64_t seed) {
    return Renderer(attractor,
                    pilot_of(options, trial_side, static_cast<std::uint64_t>(samples), seed),
                    resources)
        .draw_whole();
  };
  Image paper({1, 1}, {});
  paper.fill(Paper(options.background).with({}));
  // More samples bring out more faint pixels, so noise may fall more slowly than the root of their
  // number. A trial that is far off is therefore run again.
  for (int round = 0;; ++round) {
    const double excess =
        mean_difference_on_ink(trial(1), trial(2), paper.get(0, 0)) / wanted_grain;
    const double needed = samples * excess * excess;
    if (needed < 3 * samples || samples >= max_trial_samples || round == 3)
      return needed * survey.growth(small, options.size);
    samples = std::min(needed, max_trial_samples);
  }
}

// Where the maps' copies overlap, stratifying helps a large picture less than it helps the trial.
bool may_be_grainier(const Attractor& attractor, const Options& options) {
  double area = 0;
  for (const Map& map : attractor.system.own_maps()) area += std::abs(map.transform.determinant());
  return (area > 1.05 || !attractor.contraction.every_map) && attractor.system.shapes.empty() &&
         options.size.pixels() > 16 * trial_side * trial_side && options.tone != Tone::binary;
}

}  // namespace

std::uint64_t rounded_up(double samples) {
  std::uint64_t unit = 1;
  while (samples / static_cast<double>(unit) >= 100) unit *= 10;
  return unit * static_cast<std::uint64_t>(std::ceil(samples / static_cast<double>(unit)));
}

bool choose_samples(const Attractor& attractor, Options& options, const Resources& resources) {
  if (!std::exchange(options.has_auto_samples, false)) return true;
  const Resources quiet = {resources.threads.at_most(1), resources.kernels};
  // An orbit's first steps, and the last stray hits of a binary picture, differ from seed to seed
  // however many samples there are.
  Options settled = options;
  if (settled.start) settled.hold = framed_box(attractor, options);
  settled.start.reset();
  if (settled.tone == Tone::binary) settled.tone = Tone::log;
  const Survey survey(attractor, settled, quiet);
  if (survey.is_blank()) return true;
  const Pen pen(attractor, options);
  // A pen that is thinner than a pixel, or a cell of a supersampled picture, gathers less.
  const double thinning = std::max(1.0, 1.0 * pen.fineness / pen.width);
  // A pen that grows with the picture gathers what a pixel of a small picture would.
  if (const double width = options.dot.value_or(1); !options.scaled_dot.empty() && width > 1)
    settled.size = {static_cast<int>(std::ceil(options.size.width / width)),
                    static_cast<int>(std::ceil(options.size.height / width))};
  double samples = thinning * std::max(samples_against_grain(attractor, settled, survey, quiet),
                                       min_depth / survey.share_at(settled.size));

  const Window window = choose_window(
      attractor, options, {options.size.width * pen.fineness, options.size.height * pen.fineness});
  samples = std::max(
      {samples, solid_depth / count_inside_shapes({attractor, options, window}, survey.aim(), pen),
       min_samples});
  const std::uint64_t ceiling =
      survey.runs_orbits() ? limits::auto_orbit_samples : limits::auto_samples;
  const bool is_enough = samples <= static_cast<double>(ceiling);
  options.samples = is_enough ? rounded_up(samples) : ceiling;
  options.samples_may_be_few =
      is_enough && !survey.runs_orbits() && may_be_grainier(attractor, options);
  return is_enough;
}

}  // namespace ifsrender
