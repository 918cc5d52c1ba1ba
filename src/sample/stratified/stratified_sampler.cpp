#include "sample/stratified/stratified_sampler.hpp"
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <variant>
#include <vector>
#include "sample/index_colors.hpp"
#include "sample/stratified/audit.hpp"
#include "sample/stratified/splat.hpp"
#include "sample/stratified/tasks.hpp"

namespace ifsrender {
namespace {

// The mean blended colour of each state's points.
std::vector<LinearRgb> mean_colors(const StateGraph& graph) {
  std::vector<LinearRgb> means(graph.states.size());
  for (int round = 0; round < tuning::mean_color_steps; ++round) {
    for (std::size_t state = StateGraph::root + 1; state < means.size(); ++state) {
      LinearRgb sum;
      for (const Edge& edge : graph.states[state].edges) {
        const LinearRgb color = mix(means[edge.target], edge.color, round == 0 ? 1 : edge.blend);
        sum = sum + static_cast<float>(edge.probability) * color;
      }
      means[state] = sum;
    }
  }
  return means;
}

class StratifiedSampler final : public Sampler {
 public:
  StratifiedSampler(const Sampling& sampling, Anchors anchors, Focus focus, const Plan& plan,
                    const Threads& threads)
      : sampling_(sampling),
        focus_(std::move(focus)),
        leaf_samples_(plan.leaf_samples),
        pools_(make_pools(sampling.attractor, std::move(anchors), plan.pool_size,
                          seed_for(SeedUse::pools, sampling.seed), threads)),
        means_(sampling.color_by == ColorBy::blend ? mean_colors(sampling.attractor.graph)
                                                   : std::vector<LinearRgb>(pools_.size())),
        walk_(sampling.attractor.graph, pools_, sampling_.window, plan.leaf_samples,
              sampling.color_by == ColorBy::index ? tuning::max_unknown_index
                                                  : tuning::max_unknown_color) {
    const auto& palette = sampling.attractor.system.index_palette;
    if (palette && sampling.color_by == ColorBy::index)
      by_index_.emplace(sampling.attractor.graph, *palette);
  }

  Density draw(const Region& region, Detail detail, const Resources& resources) const override {
    // Each thread draws on a copy of a small picture. A large one would take longer to clear and
    // add up than to draw, so there each thread takes rows of its own.
    constexpr std::size_t max_bytes_to_copy = 10 << 20;
    const Rows rows = region.rows;
    const DensityLayout layout = sampling_.with(detail).layout(region.columns);
    const auto threads = static_cast<std::size_t>(resources.threads.count());
    const bool whole = rows.count() == sampling_.window.size.height &&
                       layout.columns.count() == sampling_.window.size.width;
    if (whole && (threads == 1 || layout.row_bytes() * static_cast<std::size_t>(rows.count()) <=
                                      max_bytes_to_copy)) {
      const std::vector<Task> tasks =
          cut_into_tasks(focus_, walk_, threads == 1 && !resources.advance ? 1 : 64 * threads);
      return accumulate(layout, rows, tasks.size(), resources.threads,
                        [&](std::size_t task, Density& density) {
                          draw_leaves({&tasks[task]}, resources, rows, density);
                          if (resources.advance)
                            resources.advance(share_of(tasks[task].piece.samples));
                        });
    }

    survey(resources.threads);
    Density density = layout.allocate(rows);
    const std::vector<Rows> bands =
        threads == 1 ? std::vector{rows} : bands_of_equal_work(rows, 4 * threads);
    resources.threads.for_each(bands.size(), [&](std::size_t band, std::size_t) {
      std::vector<const Task*> tasks;
      for (std::size_t task = 0; task < survey_.size(); ++task) {
        if (inked_[task].region.meets({bands[band], layout.columns}))
          tasks.push_back(&survey_[task]);
      }
      draw_leaves(tasks, resources, bands[band], density);
      if (resources.advance) resources.advance(1 / static_cast<double>(bands.size()));
    });
    return density;
  }

  double equivalent_samples() const override {
    return static_cast<double>(sampling_.samples) / std::max(focus_.mass(), 1e-200);
  }

  bool repeats_work_for_each_strip() const override { return false; }

  // A task is walked again for each region that it meets, and a leaf's samples are moved again.
  double repeated_work(Size region, const Threads& threads) const override {
    constexpr double work_to_reach_leaf = 200;
    const Size picture = sampling_.window.size;
    const auto parts_met = [](double length, int part, int whole) {
      return std::min(1 + length / part, std::ceil(static_cast<double>(whole) / part));
    };
    const auto repeats = [&](double width, double height) {
      return parts_met(width, region.width, picture.width) *
                 parts_met(height, region.height, picture.height) -
             1;
    };
    survey(threads);
    double work = 0;
    for (const Inked& task : inked_) {
      if (task.samples == 0) continue;
      work += work_to_reach_leaf * task.leaves *
              repeats(task.region.columns.count(), task.region.rows.count());
      work += task.samples * repeats(task.widths / task.samples, task.heights / task.samples);
    }
    return work;
  }

  SamplerReport report() const override {
    std::uint64_t bulk = 0;
    for (const Task& task : cut_into_tasks(focus_, walk_, 1)) {
      task.for_each_leaf(focus_, walk_, [&](const Piece& leaf) {
        if (walk_.footprint(leaf).is_one_pixel()) bulk += leaf.samples;
      });
    }
    return {pools_.back().size, share_of(bulk)};
  }

  /// Resampling can leave too few pieces, and a heavy tail can defeat the anchors and the floats.
  /// A stage has no orbit to be held against.
  bool is_accurate(double settling_steps) const {
    if (sampling_.attractor.stage) return true;
    if (!focus_.is_resampled() && std::ranges::none_of(pools_, &Pool::has_heavy_tail)) return true;
    return passes_audit(
        sampling_,
        [this](const Window& coarse, std::uint64_t samples) { return sketch(coarse, samples); },
        focus_.mass(), settling_steps);
  }

 private:
  /// What the survey finds out about a task.
  struct Inked {
    Region region = {{INT_MAX, 0}, {INT_MAX, 0}};
    double leaves = 0;
    /// The samples that are moved, and the sum over them of the size of their leaf's footprint.
    double samples = 0;
    double widths = 0;
    double heights = 0;
  };

  double share_of(std::uint64_t samples) const {
    return static_cast<double>(samples) / static_cast<double>(sampling_.samples);
  }

  LinearRgb color_of(const Piece& leaf) const {
    if (by_index_ && leaf.index != no_index)
      return by_index_->mean(leaf.state, leaf.index, leaf.unknown_color);
    return leaf.color + leaf.unknown_color * means_[leaf.state];
  }

  void draw_leaves(const std::vector<const Task*>& tasks, const Resources& resources, Rows rows,
                   Density& density) const {
    std::visit(
        [&](auto& plane) {
          Splatter splatter(plane, rows, *resources.kernels);
          for (const Task* task : tasks) {
            task->for_each_leaf(focus_, walk_, [&](const Piece& leaf) {
              resources.threads.stop().check();
              splatter.add(leaf, walk_.footprint(leaf), pools_[leaf.state], color_of(leaf));
            });
          }
        },
        density);
  }

  // The same pieces and pools, and so the same faults, with fewer samples and pixels.
  Plane<std::uint32_t> sketch(const Window& coarse, std::uint64_t samples) const {
    const Size size = sampling_.window.size;
    const Affine shrink = {1.0 * coarse.size.width / size.width, 0, 0,
                           1.0 * coarse.size.height / size.height};
    const Walk walk(sampling_.attractor.graph, pools_, coarse, leaf_samples_);
    Plane<std::uint32_t> plane(coarse.size.width, {0, coarse.size.height});
    const Focus fewer = focus_.with_samples(samples);
    for (std::size_t family = 0; family < fewer.families(); ++family) {
      fewer.for_each_piece(family, [&](Piece piece) {
        piece.transform = shrink * piece.transform;
        piece.unknown_color = 0;
        Splatter splatter(plane, plane.rows(), choose_kernels());
        walk.for_each_leaf(piece, [&](const Piece& leaf) {
          splatter.add(leaf, walk.footprint(leaf), pools_[leaf.state], {});
        });
      });
    }
    return plane;
  }

  // One dry walk finds exactly which region each task inks, so that a strip can skip the others and
  // lose no sample, even where there are no bounds.
  void survey(const Threads& threads) const {
    const Lock lock(survey_mutex_);
    if (is_surveyed_) return;
    const auto tasks =
        static_cast<std::size_t>(std::clamp<std::uint64_t>(sampling_.samples / 16384, 256, 8192));
    survey_ = cut_into_tasks(focus_, walk_, tasks);
    inked_.resize(survey_.size());
    threads.for_each(survey_.size(), [&](std::size_t task, std::size_t) {
      inked_[task] = inked_by(survey_[task], threads.stop());
    });
    is_surveyed_ = true;
  }

  // As if each task's samples were spread evenly over its rows.
  std::vector<Rows> bands_of_equal_work(Rows rows, std::size_t count) const {
    std::vector<double> change(static_cast<std::size_t>(sampling_.window.size.height) + 1);
    for (std::size_t task = 0; task < survey_.size(); ++task) {
      const Rows inked = inked_[task].region.rows;
      if (inked.count() <= 0) continue;
      const double each = share_of(survey_[task].piece.samples) / inked.count();
      change[static_cast<std::size_t>(inked.top)] += each;
      change[static_cast<std::size_t>(inked.bottom)] -= each;
    }
    std::partial_sum(change.begin(), change.end(), change.begin());
    std::vector<Rows> bands = {{rows.top, rows.top}};
    double work = 0;
    for (int y = rows.top; y < rows.bottom; ++y) {
      if (work * static_cast<double>(count) > static_cast<double>(bands.size()))
        bands.push_back({y, y});
      bands.back().bottom = y + 1;
      work += change[static_cast<std::size_t>(y)];
    }
    return bands;
  }

  Inked inked_by(const Task& task, const StopToken& stop) const {
    Inked inked;
    task.for_each_leaf(focus_, walk_, [&](const Piece& leaf) {
      stop.check();
      const Footprint footprint = walk_.footprint(leaf);
      if (footprint.is_empty()) return;
      inked.region = inked.region.joined(footprint.region());
      ++inked.leaves;
      const double samples = footprint.is_one_pixel() ? 1 : static_cast<double>(leaf.samples);
      inked.samples += samples;
      inked.widths += samples * footprint.width;
      inked.heights += samples * footprint.rows.count();
    });
    return inked;
  }

  Sampling sampling_;
  Focus focus_;
  std::uint64_t leaf_samples_;
  std::vector<Pool> pools_;
  std::vector<LinearRgb> means_;
  std::optional<PieceColors> by_index_;
  Walk walk_;
  mutable Mutex survey_mutex_;
  mutable bool is_surveyed_ = false;
  mutable std::vector<Task> survey_;
  mutable std::vector<Inked> inked_;
};

}  // namespace

std::unique_ptr<Sampler> make_stratified_sampler(const Sampling& sampling, Anchors anchors,
                                                 Focus focus, const Plan& plan,
                                                 const Threads& threads) {
  const double settling_steps = anchors.mean_steps();
  auto sampler = std::make_unique<StratifiedSampler>(sampling, std::move(anchors), std::move(focus),
                                                     plan, threads);
  return sampler->is_accurate(settling_steps) ? std::move(sampler) : nullptr;
}

}  // namespace ifsrender
