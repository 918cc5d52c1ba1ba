#include "sample/stratified/stratified_sampler.hpp"

#include <algorithm>
#include <cstdint>
#include <variant>
#include <vector>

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
        walk_(sampling.attractor.graph, pools_, sampling_.window, plan.leaf_samples) {}

  Density draw(Rows rows, const Resources& resources) const override {
    const auto threads = static_cast<std::size_t>(resources.threads.count());
    const bool whole = rows.count() == sampling_.window.size.height;
    const std::vector<Task> tasks =
        whole ? cut_into_tasks(focus_, walk_, threads == 1 && !resources.advance ? 1 : 64 * threads)
              : tasks_in(rows, resources.threads);
    const auto draw_task = [&](std::size_t task, Density& density) {
      std::visit([&](auto& plane) { draw_leaves(tasks[task], *resources.kernels, plane); },
                 density);
      if (resources.advance) resources.advance(share_of(tasks[task].piece.samples));
    };
    return accumulate(sampling_.layout(), rows, tasks.size(), resources.threads, draw_task);
  }

  double equivalent_samples() const override {
    return static_cast<double>(sampling_.samples) / std::max(focus_.mass(), 1e-200);
  }

  bool repeats_work_for_each_strip() const override { return false; }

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
  bool is_trustworthy(double settling_steps) const {
    if (!focus_.is_resampled() && std::ranges::none_of(pools_, &Pool::has_heavy_tail)) return true;
    return passes_audit(
        sampling_,
        [this](const Window& coarse, std::uint64_t samples) { return sketch(coarse, samples); },
        focus_.mass(), settling_steps);
  }

 private:
  double share_of(std::uint64_t samples) const {
    return static_cast<double>(samples) / static_cast<double>(sampling_.samples);
  }

  template <class Cell>
  void draw_leaves(const Task& task, const Kernels& kernels, Plane<Cell>& plane) const {
    task.for_each_leaf(focus_, walk_, [&](const Piece& leaf) {
      const LinearRgb color = leaf.color + leaf.unknown_color * means_[leaf.state];
      splat(leaf, walk_.footprint(leaf), pools_[leaf.state], color, kernels, plane);
    });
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
        walk.for_each_leaf(piece, [&](const Piece& leaf) {
          splat(leaf, walk.footprint(leaf), pools_[leaf.state], {}, choose_kernels(), plane);
        });
      });
    }
    return plane;
  }

  // One dry walk finds exactly which rows each task inks, so that a strip can skip the others and
  // lose no sample, even where there are no bounds.
  std::vector<Task> tasks_in(Rows rows, const Threads& threads) const {
    constexpr std::size_t surveyed_tasks = 8192;
    surveyed_.run([&] {
      survey_ = cut_into_tasks(focus_, walk_, surveyed_tasks);
      inked_.resize(survey_.size());
      threads.for_each(survey_.size(), [&](std::size_t task, std::size_t) {
        inked_[task] = rows_inked_by(survey_[task]);
      });
    });
    std::vector<Task> tasks;
    for (std::size_t task = 0; task < survey_.size(); ++task) {
      if (rows.meets(inked_[task])) tasks.push_back(survey_[task]);
    }
    return tasks;
  }

  Rows rows_inked_by(const Task& task) const {
    Rows inked = {sampling_.window.size.height, 0};
    task.for_each_leaf(focus_, walk_, [&](const Piece& leaf) {
      const Footprint footprint = walk_.footprint(leaf);
      if (footprint.is_empty()) return;
      inked = {std::min(inked.top, footprint.rows.top),
               std::max(inked.bottom, footprint.rows.bottom)};
    });
    return inked;
  }

  Sampling sampling_;
  Focus focus_;
  std::uint64_t leaf_samples_;
  std::vector<Pool> pools_;
  std::vector<LinearRgb> means_;
  Walk walk_;
  mutable Once surveyed_;
  mutable std::vector<Task> survey_;
  mutable std::vector<Rows> inked_;
};

}  // namespace

std::unique_ptr<Sampler> make_stratified_sampler(const Sampling& sampling, Anchors anchors,
                                                 Focus focus, const Plan& plan,
                                                 const Threads& threads) {
  const double settling_steps = anchors.mean_steps();
  auto sampler = std::make_unique<StratifiedSampler>(sampling, std::move(anchors), std::move(focus),
                                                     plan, threads);
  return sampler->is_trustworthy(settling_steps) ? std::move(sampler) : nullptr;
}

}  // namespace ifsrender
