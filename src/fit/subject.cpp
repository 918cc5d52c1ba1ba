#include "fit/subject.hpp"
#include "fit/distance_transform.hpp"
#include "fit/ink/dots.hpp"
#include "fit/ink/hues.hpp"
#include "fit/statistics.hpp"
#include "sample/stratified/hilbert.hpp"

namespace ifsrender::fitting {
namespace {

// More pixels than this across the ink would make the search slower, and hardly more exact.
constexpr int max_working_side = 640;
// The blank border lets the polish see where an attractor spills over.
constexpr int working_margin = 12;

// A cell is inked if any of its pixels is.
InkGrid pooled_ink(const InkGrid& ink, const Region& region, int factor) {
  const Size inner = pooled_size({region.columns.count(), region.rows.count()}, factor);
  Grid<int> sums({inner.width + 2 * working_margin, inner.height + 2 * working_margin});
  for_each_pixel(region, [&](int x, int y) {
    sums(working_margin + (x - region.columns.left) / factor,
         working_margin + (y - region.rows.top) / factor) += ink(x, y);
  });
  std::vector<int> inked(sums.begin(), sums.end());
  std::erase(inked, 0);
  const int strongest = quantile(std::move(inked), 0.995);
  InkGrid result(sums.size());
  for (std::size_t i = 0; i < sums.count(); ++i)
    result[i] =
        static_cast<std::uint8_t>(std::min((255 * sums[i] + strongest - 1) / strongest, 255));
  return result;
}

// The strengths of the pixels that have ink all around them, out to two pixels.
std::vector<std::uint8_t> inner_strengths(const InkGrid& ink) {
  std::vector<std::uint8_t> strengths;
  for_each_pixel(padded(ink.region(), -2), [&](int x, int y) {
    bool is_inner = ink(x, y) != 0;
    if (!is_inner) return;
    for_each_pixel(padded(one_pixel(x, y), 2), [&](int i, int j) { is_inner &= ink(i, j) != 0; });
    if (is_inner) strengths.push_back(ink(x, y));
  });
  return strengths;
}

}  // namespace

Subject::Subject(const Figure& figure, const Kernels& kernels, Random random) : kernels_(kernels) {
  const Region region = inked_region(figure.ink);
  const int side = std::max(region.rows.count(), region.columns.count());
  const int factor = (side + max_working_side - 1) / max_working_side;
  ink_ = pooled_ink(figure.ink, region, factor);
  const std::optional<InkGrid> centers = centers_of_dots(ink_);
  core_ = centers.value_or(ink_);

  std::vector<Point> pixels;
  std::vector<std::uint8_t> strengths;
  for_each_pixel(ink_.region(), [&](int x, int y) {
    if (ink_(x, y) == 0) return;
    pixels.push_back(center_of(x, y));
    strengths.push_back(ink_(x, y));
  });
  spread_ = ellipse_of(pixels);
  origin_ = offset_of(spread_);
  spread_.e = spread_.f = 0;
  whitening_ = spread_.inverse().value();
  const Point corner = {1.0 * region.columns.left, 1.0 * region.rows.top};
  to_figure_ = Affine::similarity(
      factor, 0, corner + factor * (origin_ - Point{working_margin, working_margin}));

  // Smooth edges have every strength, so the inner ink decides wherever there is much of it.
  const std::vector<std::uint8_t> inner = inner_strengths(ink_);
  is_solid_ = share_of(inner.size(), pixels.size()) > 0.7 && !centers;
  if (inner.size() > pixels.size() / 4) strengths = inner;
  is_shaded_ = !figure.is_photograph && quantile(strengths, 0.9) - quantile(strengths, 0.1) > 20;
  // A flat shape that touches the edges has more likely been cropped to fit than cut off.
  in_view_ =
      to_figure_.inverse().value()(Box{0, 1.0 * figure.ink.width(), 0, 1.0 * figure.ink.height()});
  const auto open_unless = [&](bool is_reached, double& edge, double sign) {
    if (!is_reached || !is_shaded_) edge = sign * std::numeric_limits<double>::infinity();
  };
  open_unless(region.columns.left <= 1, in_view_.xmin, -1);
  open_unless(region.columns.right >= figure.ink.width() - 1, in_view_.xmax, 1);
  open_unless(region.rows.top <= 1, in_view_.ymin, -1);
  open_unless(region.rows.bottom >= figure.ink.height() - 1, in_view_.ymax, 1);
  is_multicolored_ = has_many_hues(figure);

  nearest_ = find_nearest_ink(core_);
  coarse_nearest_ = halved(nearest_);
  choose_samples(random);
}

void Subject::choose_samples(Random& random) {
  // A pixel that is missing from a cloud of dots makes no outline.
  const auto is_open = [&](int x, int y) { return squared_distance_to(nearest_(x, y), x, y) >= 2; };
  std::vector<Point> outline;
  std::vector<Point> area;
  for_each_pixel(ink_.region(), [&](int x, int y) {
    if (core_(x, y) == 0) return;
    area.push_back(center_of(x, y));
    if (is_open(x - 2, y) || is_open(x + 2, y) || is_open(x, y - 2) || is_open(x, y + 2))
      outline.push_back(area.back());
  });
  const Box box = {-origin_.x, ink_.width() - origin_.x, -origin_.y, ink_.height() - origin_.y};
  for (const std::vector<Point>* points : {&outline, &area}) {
    const std::vector<std::uint32_t> order = hilbert_order(*points, box);
    for (std::size_t i = 0; i < half_sample; ++i) {
      const std::size_t place = (i * order.size() + random.index(order.size())) / half_sample;
      const auto [x, y] = narrowed((*points)[order[place]]);
      xs_.push_back(x);
      ys_.push_back(y);
    }
  }
}

double Subject::distance(const Affine& first, const Affine& second) const {
  const Affine gap = changed(first, second, -1) * spread_;
  return length({norm_of(gap), length(offset_of(gap))});
}

bool Subject::can_use(const Affine& map) const {
  return map.spectral_radius() < max_spectral_radius && map.stretch() < 1.101 &&
         std::abs(map.e) < 2 * ink_.width() && std::abs(map.f) < 2 * ink_.height();
}

Affine Subject::random_change(double pixels, Random& random) const {
  Affine change;
  for (double* number : {&change.a, &change.b, &change.c, &change.d, &change.e, &change.f})
    *number = 0.7 * pixels * random.signed_unit();
  return change * whitening_;
}

NearestInk Subject::nearest_table(bool is_fine) const {
  const Grid<std::int32_t>& table = is_fine ? nearest_ : coarse_nearest_;
  return {.cells = &table[0],
          .width = table.width(),
          .height = table.height(),
          .cells_per_pixel = is_fine ? 1.0F : 0.5F,
          .origin = narrowed(origin_),
          .slack = is_fine ? 0.7F : 1.3F};
}

}  // namespace ifsrender::fitting
