#include "sample/stratified/pool.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>
#include "model/path.hpp"
#include "sample/stratified/hilbert.hpp"
#include "sample/stratified/tuning.hpp"

namespace ifsrender {
namespace {

// A path that `count` points share, to be stored from index `first` on.
struct Stratum {
  Path path;
  std::uint64_t count;
  std::uint64_t bits;
  std::size_t first;
  std::uint32_t depth;
};

// Shares the points among ever longer paths, in proportion to their probability, until each point
// has a path of its own.
class Stratifier {
 public:
  Stratifier(const StateGraph& graph, const Anchors& anchors, std::span<Point> points)
      : graph_(graph), anchors_(anchors), points_(points) {}

  // Returns the strata of at most `grain` points that are left to do.
  std::vector<Stratum> fill(const Stratum& whole, std::uint64_t grain) && {
    jobs_.reserve(std::min(points_.size(), max_waiting));
    places_.reserve(jobs_.capacity());
    std::vector<Stratum> stack = {whole};
    std::vector<Stratum> left;
    while (!stack.empty()) {
      const Stratum stratum = stack.back();
      stack.pop_back();
      if (stratum.depth == tuning::deepest ||
          stratum.path.transform.rough_stretch() < tuning::forgotten_in_floats) {
        finish(stratum);
        continue;
      }
      const State& state = graph_.states[stratum.path.state];
      std::size_t first = stratum.first;
      state.distribution.sample_systematic(
          stratum.count, stratum.bits, [&](std::size_t i, std::uint64_t count) {
            const Path path = {stratum.path.transform * state.edges[i].transform,
                               state.edges[i].target};
            const Stratum child = {path, count, hash(stratum.bits, i), first, stratum.depth + 1};
            first += count;
            if (count == 1) {
              finish(child);
            } else {
              (count > grain ? stack : left).push_back(child);
            }
          });
    }
    flush();
    return left;
  }

 private:
  // Each of its points goes on alone, along a random path to an anchor.
  void finish(const Stratum& stratum) {
    for (std::uint64_t i = 0; i < stratum.count; ++i) {
      jobs_.push_back({stratum.path, hash(stratum.bits, i)});
      places_.push_back(stratum.first + i);
      if (jobs_.size() == max_waiting) flush();
    }
  }

  void flush() {
    anchors_.shrinker().shrink_to(1.0 / tuning::anchor_reuse, jobs_);
    for (std::size_t i = 0; i < jobs_.size(); ++i) {
      const Point anchor = anchors_.pick(jobs_[i].path.state, jobs_[i].bits);
      const Point p = jobs_[i].path.transform(anchor);
      points_[places_[i]] = is_in_range(p) ? p : anchor;
    }
    jobs_.clear();
    places_.clear();
  }

  // The last few paths of a batch leave lanes idle, so batches are as long as the cache allows.
  static constexpr std::size_t max_waiting = 1024;

  std::vector<PathShrinker::Job> jobs_;
  std::vector<std::size_t> places_;
  const StateGraph& graph_;
  const Anchors& anchors_;
  std::span<Point> points_;
};

// Consecutive Fibonacci numbers, whose ratio is as near the golden one as whole numbers allow.
struct GoldenStride {
  std::size_t step = 1;
  std::size_t size = 2;

  explicit GoldenStride(std::size_t min_size) {
    while (size < min_size) size += std::exchange(step, size);
  }
};

// Stepping round the Hilbert order by the golden ratio leaves no large gaps, however many steps are
// taken and wherever they start.
Pool arrange(const std::vector<Point>& points, GoldenStride stride, Point origin) {
  Pool pool;
  pool.size = points.size();
  for (const Point p : points) pool.box.add(p);
  std::vector<std::uint32_t> order = hilbert_order(points, pool.box);

  pool.box.add(origin);
  pool.to_state = {pool.box.width(), 0, 0, pool.box.height(), origin.x, origin.y};
  const auto inverse = [](double span) { return span > 1e-300 ? 1 / span : 0; };
  const Point scale = {inverse(pool.to_state.a), inverse(pool.to_state.d)};
  pool.x.resize(pool.size + Run::overrun);
  pool.y.resize(pool.size + Run::overrun);
  std::size_t rank = 0;
  for (std::size_t i = 0; i < pool.size; ++i) {
    const Point p = points[order[rank]] - origin;
    pool.x[i] = static_cast<float>(p.x * scale.x);
    pool.y[i] = static_cast<float>(p.y * scale.y);
    rank += stride.step;
    rank -= rank >= pool.size ? pool.size : 0;
  }
  const auto [xmin, xmax, ymin, ymax] = pool.box;
  pool.extent = {(xmin - origin.x) * scale.x, (xmax - origin.x) * scale.x,
                 (ymin - origin.y) * scale.y, (ymax - origin.y) * scale.y};
  return pool;
}

// In each axis, against the median gap between two of the anchors.
bool has_heavy_tail(const Box& box, std::span<const Point> anchors) {
  std::array<double, tuning::min_anchors / 2> gaps{};
  for (const auto axis : {&Point::x, &Point::y}) {
    for (std::size_t i = 0; i < gaps.size(); ++i)
      gaps[i] = std::abs(anchors[2 * i].*axis - anchors[2 * i + 1].*axis);
    const auto median = gaps.begin() + gaps.size() / 2;
    std::nth_element(gaps.begin(), median, gaps.end());
    if ((axis == &Point::x ? box.width() : box.height()) > tuning::audited_spread * *median)
      return true;
  }
  return false;
}

}  // namespace

std::vector<Pool> make_pools(const Attractor& attractor, Anchors anchors, std::size_t min_size,
                             std::uint64_t seed, const Threads& threads) {
  const GoldenStride stride(min_size);
  anchors.grow(stride.size / tuning::anchor_reuse);
  std::vector<Pool> pools(attractor.graph.states.size());
  std::vector<Point> points(stride.size);
  const auto stratifier = [&] { return Stratifier(attractor.graph, anchors, points); };
  // A small pool is made sooner than another thread can be woken.
  const std::uint64_t grain = threads.count() > 1 && stride.size > 2000 ? stride.size / 16 : 0;
  for (std::uint32_t state = StateGraph::root + 1; state < pools.size(); ++state) {
    if (attractor.bounds.is_one_point(state)) {
      std::ranges::fill(points, anchors.of(state).front());
    } else {
      const std::vector<Stratum> tasks =
          stratifier().fill({{{}, state}, stride.size, hash(seed, state), 0, 0}, grain);
      threads.for_each(tasks.size(),
                       [&](std::size_t task, std::size_t) { stratifier().fill(tasks[task], 0); });
    }
    // Floats are finest near zero, so zero goes on a typical point and not amid far outliers.
    pools[state] = arrange(points, stride, anchors.of(state).front());
    if (attractor.bounds.states.empty()) {
      pools[state].has_heavy_tail = has_heavy_tail(pools[state].box, anchors.of(state));
    } else {
      pools[state].box.add(attractor.bounds.states[state]);
    }
  }
  return pools;
}

}  // namespace ifsrender
