#include "fit/search/regions.hpp"
#include <algorithm>

namespace ifsrender::fitting {
namespace {

double squared_length_of(Point p) { return p.x * p.x + p.y * p.y; }

// It has no branch, because points come in and out in no predictable order.
template <class Test>
SampleSet points_where(const Subject& subject, const SampleSet& points, const Test& test) {
  SampleSet chosen(points.size());
  std::size_t count = 0;
  for (const std::size_t i : points) {
    chosen[count] = i;
    count += test(subject.sample(i)) ? 1U : 0U;
  }
  chosen.resize(count);
  return chosen;
}

Point mean_of(const Subject& subject, const SampleSet& points) {
  Point sum;
  for (const std::size_t i : points) sum = sum + subject.sample(i);
  return (1 / static_cast<double>(points.size())) * sum;
}

SampleSet in_random_ellipse(const Subject& subject, const SampleSet& points, Point center,
                            Random& random) {
  const double radius = subject.radius() * (random.chance(0.5) ? log_between(random, 0.15, 2)
                                                               : random.between(0.4, 2));
  const double aspect = random.chance(0.5) ? 1 : log_between(random, 1, 2.5);
  const Affine to_disc =
      Affine{.a = aspect / radius, .d = 1 / (aspect * radius)} * turn(random.between(0, 360));
  const auto is_inside = [&](Point p) { return squared_length_of(to_disc.linear(p - center)) < 1; };
  SampleSet inside = points_where(subject, points, is_inside);
  if (random.chance(0.5)) return inside;
  center = mean_of(subject, inside);
  return points_where(subject, points, is_inside);
}

}  // namespace

SampleSet thinned(const SampleSet& points, std::size_t count) {
  SampleSet few;
  const std::size_t stride = 1 + points.size() / count;
  for (std::size_t i = stride / 2; i < points.size(); i += stride) few.push_back(points[i]);
  return few;
}

std::vector<SampleSet> random_clusters(const Subject& subject, const SampleSet& points,
                                       std::size_t count, Random& random) {
  struct Center {
    Point place;
    /// It multiplies squared distances.
    double reluctance;
  };
  std::vector<Center> centers(count);
  for (Center& center : centers) {
    center.place = subject.sample(points[random.index(points.size())]);
    center.reluctance = log_between(random, 0.5, 2);
  }
  std::vector<SampleSet> clusters(count);
  const std::size_t rounds = 1 + random.index(3);
  for (std::size_t round = 0; round < rounds; ++round) {
    for (std::size_t k = 0; k < count; ++k) {
      if (!clusters[k].empty()) centers[k].place = mean_of(subject, clusters[k]);
      clusters[k].clear();
    }
    for (const std::size_t i : points) {
      std::size_t nearest = 0;
      double least = std::numeric_limits<double>::infinity();
      for (std::size_t k = 0; k < count; ++k) {
        const double cost =
            centers[k].reluctance * squared_length_of(subject.sample(i) - centers[k].place);
        nearest = cost < least ? k : nearest;
        least = std::min(cost, least);
      }
      clusters[nearest].push_back(i);
    }
  }
  return clusters;
}

SampleSet random_region(const Subject& subject, const SampleSet& points, Random& random) {
  const Point start = subject.sample(points[random.index(points.size())]);
  const double kind = random.unit();
  SampleSet region;
  if (kind < 0.5) {
    region = in_random_ellipse(subject, points, start, random);
  } else if (kind < 0.7) {
    const std::size_t count = 2 + random.index(random.chance(0.5) ? 2 : 7);
    region = random_clusters(subject, thinned(points, 400), count, random).front();
  } else if (kind < 0.9) {
    const Point edge = turn(random.between(0, 360))(Point{1, 0});
    region = points_where(subject, points, [&](Point p) { return cross(edge, p - start) >= 0; });
  }
  return region.size() < 4 ? points : region;
}

Affine ellipse_around(const Subject& subject, const SampleSet& points) {
  constexpr std::ptrdiff_t enough = 12;
  auto first = std::lower_bound(points.begin(), points.end(), Subject::half_sample);
  if (points.end() - first < enough) first = points.begin();
  std::vector<Point> places(static_cast<std::size_t>(points.end() - first));
  std::transform(first, points.end(), places.begin(),
                 [&](std::size_t i) { return subject.sample(i); });
  return ellipse_of(places);
}

}  // namespace ifsrender::fitting
