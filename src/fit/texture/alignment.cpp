#include "fit/texture/alignment.hpp"
#include <algorithm>
#include "fit/blur.hpp"
#include "fit/search/registration.hpp"

namespace ifsrender::fitting {
namespace {

// A band is the difference of two blurs that are this many steps apart.
constexpr std::size_t band_width = 3;
constexpr std::size_t band_texels = std::size_t{Shading::side} * Shading::side;
// A larger copy is too like the identity, and a smaller one matches anything.
constexpr double max_copy_area = 0.8;
constexpr double min_copy_area = 0.02;

// In cells.
double deviation_of(std::size_t band) { return std::sqrt(static_cast<double>(1U << band)); }

std::vector<Grid<float>> pyramid_of(const Grid<float>& picture) {
  std::vector<Grid<float>> blurs = {blurred(picture, 1)};
  while (blurs.size() < Aligner::bands + band_width)
    blurs.push_back(blurred(blurs.back(), deviation_of(blurs.size() - 1)));
  return blurs;
}

// Many designed systems keep to the axes, or to eighths of a turn.
Affine random_matrix(Random& random) {
  const double first = log_between(random, 0.22, 0.85);
  const double second = random.chance(0.55) ? first : log_between(random, 0.22, 1);
  const Affine scaling = {.a = first, .d = second};
  const bool is_mirrored = random.chance(0.5);
  if (random.chance(0.6)) return scaling * turn(90 * std::floor(random.between(0, 4)), is_mirrored);
  const double eighths = random.between(0, 8);
  return turn(45 * (random.chance(0.5) ? eighths : std::floor(eighths)), is_mirrored) * scaling;
}

// Puts the copy at a random place, and slides it until it is inside the ink.
Affine random_start(const Subject& subject, Random& random) {
  Affine map = random_matrix(random);
  Point offset = subject.sample(Subject::half_sample + random.index(Subject::half_sample));
  constexpr std::size_t stride = 48;
  for (std::size_t round = 0; round < 3; ++round) {
    Point worst;
    double longest = 0;
    for (std::size_t i = round * stride / 3; i < Subject::half_sample; i += stride) {
      const Point image = map.linear(subject.sample(i)) + offset;
      const FloatPoint nearest = subject.nearest_ink(Subject::narrowed(image));
      const Point pull = Point{nearest.x, nearest.y} - image;
      const double squared = pull.x * pull.x + pull.y * pull.y;
      worst = squared > longest ? pull : worst;
      longest = std::max(longest, squared);
    }
    offset = offset + worst;
    if (longest < 4) break;
  }
  map.e = offset.x;
  map.f = offset.y;
  return map;
}

}  // namespace

Aligner::Aligner(const Subject& subject, const Shading& shading)
    : subject_(subject),
      shading_(shading),
      blurred_masks_(pyramid_of(shading.mask())),
      own_blurs_(blurs_of(shading.density())),
      texels_(bands * band_texels) {
  for (std::size_t band = 0; band < bands; ++band) {
    const Grid<float> values = band_of(own_blurs_, band);
    const std::size_t count = band >= 7 ? 96 : band >= 5 ? 256 : Subject::half_sample;
    float squares = 1e-9F;
    for (std::size_t i = 0; i < count; ++i) {
      const Point point = subject.sample(Subject::half_sample + i * Subject::half_sample / count);
      const auto [x, y] = shading.to_cells()(point);
      const float value = values(static_cast<int>(x), static_cast<int>(y));
      samples_[band].push_back({Subject::narrowed(point), value});
      squares += value * value;
    }
    for (TextureSample& sample : samples_[band])
      sample.value /= std::sqrt(squares / static_cast<float>(count));
  }
}

std::vector<Grid<float>> Aligner::blurs_of(const Grid<float>& picture) const {
  std::vector<Grid<float>> blurs = pyramid_of(picture);
  for (std::size_t k = 0; k < blurs.size(); ++k) {
    for (std::size_t i = 0; i < band_texels; ++i) blurs[k][i] /= blurred_masks_[k][i] + 1e-6F;
  }
  return blurs;
}

// It is relative to the density nearby, so that faint parts count too. Its mean square is 1.
Grid<float> Aligner::band_of(const std::vector<Grid<float>>& blurs, std::size_t band) const {
  Grid<float> values = blurs[band];
  for (std::size_t i = 0; i < band_texels; ++i)
    values[i] =
        (values[i] - blurs[band + band_width][i]) / (own_blurs_[band + band_width][i] + 0.1F);
  float squares = 1e-9F;
  float inked = 0;
  for (std::size_t i = 0; i < band_texels; i += 7) {
    squares += shading_.mask()[i] * values[i] * values[i];
    inked += shading_.mask()[i];
  }
  const float factor = std::sqrt(inked / squares);
  for (float& value : values) value *= factor;
  return values;
}

void Aligner::set_target(const Grid<float>& target) {
  const std::vector<Grid<float>> blurs = blurs_of(target);
  for (std::size_t band = 0; band < bands; ++band) {
    const Grid<float> values = band_of(blurs, band);
    // Slopes are stored per deviation, which gives every band the same range.
    const auto per_gap = static_cast<float>(deviation_of(band) / 2);
    for_each_pixel(padded(values.region(), -1), [&](int x, int y) {
      if (shading_.mask()(x, y) == 0) return;
      texels_[band * band_texels + values.index(x, y)] =
          Texel::pack(values(x, y), per_gap * (values(x + 1, y) - values(x - 1, y)),
                      per_gap * (values(x, y + 1) - values(x, y - 1)));
    });
  }
}

GuessLanes Aligner::align_lanes(MapLanes& maps, std::size_t band, int rounds) const {
  TextureMatching matching = {.texels = texels_.data(),
                              .side = Shading::side,
                              .cells_per_pixel = static_cast<float>(shading_.cells_per_pixel()),
                              .origin = Subject::narrowed(subject_.origin()),
                              .samples = samples_[band],
                              .band_start = {},
                              .slope_scale = {},
                              .contrast = in_every_lane(1)};
  for (std::size_t lane = 0; lane < guess_count; ++lane) {
    std::size_t finer = band;
    for (double area = std::abs(maps.get(lane).determinant()); area < 0.707 && finer > 0; area *= 2)
      --finer;
    matching.band_start[lane] = static_cast<std::int32_t>(finer * band_texels);
    matching.slope_scale[lane] =
        static_cast<float>(shading_.cells_per_pixel() / deviation_of(finer));
  }
  for (int round = 0;; ++round) {
    EquationLanes equations = {};
    const GuessLanes correlations = subject_.kernels().match_texture(matching, maps, equations);
    if (round == rounds) return correlations;
    step_maps(subject_, equations, {0.02, 1.5, max_copy_area}, maps);
  }
}

std::vector<Aligned> Aligner::align(const std::vector<Aligned>& guesses, std::size_t band,
                                    int rounds, std::size_t keep) const {
  std::vector<Aligned> results;
  for (std::size_t first = 0; first < guesses.size(); first += guess_count) {
    const std::size_t count = std::min(guess_count, guesses.size() - first);
    MapLanes maps;
    for (std::size_t lane = 0; lane < guess_count; ++lane)
      maps.set(lane, guesses[first + lane % count].map);
    const GuessLanes correlations = align_lanes(maps, band, rounds);
    for (std::size_t lane = 0; lane < count; ++lane) {
      const double area = std::abs(maps.get(lane).determinant());
      if (area > min_copy_area && area < 0.99 * max_copy_area)
        results.push_back(
            {maps.get(lane), correlations[lane] * std::sqrt(std::sqrt(std::sqrt(area)))});
    }
  }
  std::stable_sort(results.begin(), results.end(),
                   [](const Aligned& p, const Aligned& q) { return p.score > q.score; });
  // Guesses that have met have nearly the same score, so they are close together in this order.
  constexpr std::ptrdiff_t window = 48;
  std::vector<Aligned> best;
  for (const Aligned& result : results) {
    if (best.size() == keep) break;
    const auto is_same = [&](const Aligned& other) {
      return std::abs(other.map.e - result.map.e) < 4 &&
             subject_.distance(other.map, result.map) < 4;
    };
    if (std::none_of(best.end() - std::min(window, std::ssize(best)), best.end(), is_same))
      best.push_back(result);
  }
  return best;
}

std::vector<Aligned> hunt_for_maps(const Subject& subject, const Aligner& aligner,
                                   std::size_t starts, Random& random) {
  std::vector<Aligned> maps(starts);
  for (Aligned& guess : maps) guess.map = random_start(subject, random);
  maps = aligner.align(maps, 7, 4, starts / 8);
  maps = aligner.align(maps, 5, 5, starts / 64);
  maps = aligner.align(maps, 3, 5, guess_count);
  return aligner.align(maps, 2, 6, guess_count * 3 / 4);
}

}  // namespace ifsrender::fitting
