#include "sample/stratified/stratified_sampler.hpp"

#include <algorithm>
#include <cstdint>
#include <variant>
#include <vector>

#include "sample/stratified/splat.hpp"
#include "sample/stratified/walk.hpp"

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
        pools_(make_pools(sampling.attractor, std::move(anchors), plan.pool_size,
                          seed_for(SeedUse::pools, sampling.seed), threads)),
        means_(sampling.color_by == ColorBy::blend ? mean_colors(sampling.attractor.graph)
                                                   : std::vector<LinearRgb>(pools_.size())),
        walk_(sampling.attractor.graph, pools_, sampling_.window, plan.leaf_samples) {}

  Density draw(Rows rows, const Resources& resources) const override {
    const std::vector<Piece> tasks =
        rows.count() == sampling_.window.size.height
            ? cut_into(64 * static_cast<std::uint64_t>(resources.threads.count()))
            : tasks_in(rows);
    const auto draw_task = [&](std::size_t task, Density& density) {
      std::visit([&](auto& plane) { draw_leaves(tasks[task], *resources.kernels, plane); },
                 density);
      if (resources.advance) resources.advance(share_of(tasks[task].samples));
    };
    return accumulate(sampling_.layout(), rows, tasks.size(), resources.threads, draw_task);
  }

  double equivalent_samples() const override {
    return static_cast<double>(sampling_.samples) / std::max(focus_.mass, 1e-200);
  }

  bool repeats_work_for_each_strip() const override { return false; }

  SamplerReport report() const override {
    std::uint64_t bulk = 0;
    for (const Piece& piece : focus_.pieces) {
      walk_.for_each_leaf(piece, 0, [&](const Piece& leaf) {
        if (walk_.footprint(leaf).is_one_pixel()) bulk += leaf.samples;
      });
    }
    return {pools_.back().size, share_of(bulk)};
  }

 private:
  struct Task {
    Piece piece;
    Rows inked;
  };

  double share_of(std::uint64_t samples) const {
    return static_cast<double>(samples) / static_cast<double>(sampling_.samples);
  }

  template <class Cell>
  void draw_leaves(const Piece& task, const Kernels& kernels, Plane<Cell>& plane) const {
    walk_.for_each_leaf(task, 0, [&](const Piece& leaf) {
      const LinearRgb color = leaf.color + leaf.unknown_color * means_[leaf.state];
      splat(leaf, walk_.footprint(leaf), pools_[leaf.state], color, kernels, plane);
    });
  }

  // The top of the walk, as pieces of about 1 / `count` of the samples or less.
  std::vector<Piece> cut_into(std::uint64_t count) const {
    std::vector<Piece> tasks;
    for (const Piece& piece : focus_.pieces) {
      walk_.for_each_leaf(piece, sampling_.samples / count,
                          [&](const Piece& task) { tasks.push_back(task); });
    }
    return tasks;
  }

  // One dry walk finds exactly which rows each task inks, so that a strip can skip the others and
  // lose no sample, even where there are no bounds.
  std::vector<Piece> tasks_in(Rows rows) const {
    surveyed_.run([&] {
      for (const Piece& piece : cut_into(8192)) {
        Rows inked = {sampling_.window.size.height, 0};
        walk_.for_each_leaf(piece, 0, [&](const Piece& leaf) {
          const Footprint footprint = walk_.footprint(leaf);
          if (footprint.is_empty()) return;
          inked = {std::min(inked.top, footprint.rows.top),
                   std::max(inked.bottom, footprint.rows.bottom)};
        });
        survey_.push_back({piece, inked});
      }
    });
    std::vector<Piece> tasks;
    for (const Task& task : survey_) {
      if (rows.meets(task.inked)) tasks.push_back(task.piece);
    }
    return tasks;
  }

  Sampling sampling_;
  Focus focus_;
  std::vector<Pool> pools_;
  std::vector<LinearRgb> means_;
  Walk walk_;
  mutable Once surveyed_;
  mutable std::vector<Task> survey_;
};

}  // namespace

std::unique_ptr<Sampler> make_stratified_sampler(const Sampling& sampling, Anchors anchors,
                                                 Focus focus, const Plan& plan,
                                                 const Threads& threads) {
  return std::make_unique<StratifiedSampler>(sampling, std::move(anchors), std::move(focus), plan,
                                             threads);
}

}  // namespace ifsrender
