#include "fit/search/coverage.hpp"
#include <algorithm>
#include <limits>
#include "fit/statistics.hpp"

namespace ifsrender::fitting {
namespace {

// The outline says more about a map than the area does.
constexpr double outline_weight = 3;

template <std::size_t count>
void to_steps(const std::array<float, count>& distances, double magnification,
              std::array<std::uint8_t, count>& steps) {
  // Pixels make every distance uncertain by about this much.
  constexpr float slack = 0.9F;
  const auto scale = static_cast<float>(steps_per_pixel * magnification);
  for (std::size_t i = 0; i < count; ++i)
    steps[i] = static_cast<std::uint8_t>(std::clamp((distances[i] - slack) * scale, 0.0F, 255.0F));
}

}  // namespace

Candidate::Candidate(const Subject& subject, const Affine& own_map, bool magnifies) : map(own_map) {
  const double shrink = 1.001 - std::min(map.spectral_radius(), 1.0);
  const double magnification = magnifies ? std::clamp(0.5 / shrink, 0.7, 8.0) : 1;
  const NearestInk table = subject.nearest_table(true);
  const Run samples = subject.samples();

  std::array<float, Subject::sample_size> distances;
  subject.kernels().distances_to_copy(table, map, samples, distances.data());
  to_steps(distances, magnification, gaps);

  std::array<float, std::tuple_size_v<decltype(spills)>> xs;
  auto ys = xs = {};
  for (std::size_t i = 0; i < xs.size(); ++i) {
    xs[i] = samples.x[i * Subject::half_sample / xs.size()];
    ys[i] = samples.y[i * Subject::half_sample / xs.size()];
  }
  decltype(xs) strays;
  subject.kernels().distances_of_images(table, map, {xs.data(), ys.data(), xs.size()},
                                        strays.data());
  to_steps(strays, magnification, spills);
  merit = Coverage(subject, 8, 10).score(*this);
}

Coverage::Coverage(const Subject& subject, int tolerance, double caution)
    : subject_(subject), tolerance_(static_cast<std::uint8_t>(tolerance)), caution_(caution) {
  gaps_.fill(tolerance_);
}

Coverage Coverage::at_random(const Subject& subject, Random& random) {
  const auto tolerance = static_cast<int>(log_between(random, 5, 50));
  return {subject, tolerance, log_between(random, 3, 20)};
}

void Coverage::add(const Candidate& candidate) {
  for (std::size_t i = 0; i < gaps_.size(); ++i) gaps_[i] = std::min(gaps_[i], candidate.gaps[i]);
}

double Coverage::gain_over(const std::uint8_t* gaps) const {
  constexpr std::size_t half = Subject::half_sample;
  const auto excess = [&](std::size_t first) {
    return static_cast<double>(subject_.kernels().sum_excess({&gaps_[first], half}, gaps + first));
  };
  return (outline_weight * excess(0) + excess(half)) / ((outline_weight + 1) * half * tolerance_);
}

double Coverage::score(const Candidate& candidate) const {
  decltype(candidate.spills) limits;
  limits.fill(tolerance_);
  const double room = share_of(subject_.kernels().sum_excess(limits, candidate.spills.data()),
                               limits.size() * tolerance_);
  return gain_over(candidate.gaps.data()) * portable::exp(caution_ * (room - 1));
}

double Coverage::uncovered_share() const {
  static constexpr std::array<std::uint8_t, Subject::sample_size> no_gaps = {};
  return gain_over(no_gaps.data());
}

SampleSet Coverage::further_than(double pixels) const {
  SampleSet points;
  for (std::size_t i = 0; i < gaps_.size(); ++i) {
    if (gaps_[i] >= pixels * steps_per_pixel) points.push_back(i);
  }
  return points;
}

std::vector<Goal> Coverage::goals(const SampleSet& points, std::size_t count,
                                  Random& random) const {
  std::vector<Goal> goals(std::min(count, points.size()));
  const std::size_t offset = random.index(points.size());
  for (std::size_t i = 0; i < goals.size(); ++i) {
    const std::size_t point = points[(i * points.size() + offset) / goals.size()];
    goals[i] = {Subject::narrowed(subject_.sample(point)),
                gaps_[point] < tolerance_ ? static_cast<float>(gaps_[point] / steps_per_pixel)
                                          : std::numeric_limits<float>::max()};
  }
  return goals;
}

void Pool::offer(const Member& candidate, Random& random) {
  constexpr std::size_t capacity = 600;
  const Affine& map = candidate->map;
  const double near = 2 + 0.04 * subject_->radius() * map.stretch();
  for (Member& member : members_) {
    if (std::abs(member->map.e - map.e) > near || subject_->distance(member->map, map) > near)
      continue;
    if (candidate->merit > member->merit) member = candidate;
    return;
  }
  if (members_.size() < capacity) {
    members_.push_back(candidate);
    return;
  }
  Member* poorest = &members_[random.index(capacity)];
  for (int draw = 0; draw < 2; ++draw) {
    Member& other = members_[random.index(capacity)];
    if (other->merit < (*poorest)->merit) poorest = &other;
  }
  *poorest = candidate;
}

std::vector<Pool::Member> Pool::best_for(const Coverage& coverage, std::size_t count, double noise,
                                         Random& random) const {
  std::vector<double> scores;
  scores.reserve(members_.size());
  for (const Member& member : members_)
    scores.push_back(coverage.score(*member) * (1 + noise * random.unit()));
  std::vector<Member> best;
  while (best.size() < std::min(count, scores.size())) {
    const auto top = std::max_element(scores.begin(), scores.end());
    if (*top <= 0) break;
    best.push_back(members_[static_cast<std::size_t>(top - scores.begin())]);
    *top = 0;
  }
  return best;
}

const Affine& Pool::tournament(int entrants, Random& random) const {
  const Candidate* winner = nullptr;
  for (int i = 0; i < entrants; ++i) {
    const Candidate* const entrant = members_[random.index(members_.size())].get();
    if (winner == nullptr || entrant->merit > winner->merit) winner = entrant;
  }
  return winner->map;
}

}  // namespace ifsrender::fitting
