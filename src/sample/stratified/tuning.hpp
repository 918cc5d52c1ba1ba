// The stratified sampler's constants. Each of them decides pixels, so none can change without a new
// name for the method. docs/sampler.md explains the terms.
#pragma once

#include <cstdint>

namespace ifsrender {

namespace tuning {
// ---- Anchors

/// A path that shrinks the plane this much has forgotten its start, as far as a float can show.
constexpr double forgotten_in_floats = 0x1p-26;
/// A first few anchors show whether the system forgets quickly enough to make more.
constexpr std::size_t trial_anchors = 2;
/// With a Lyapunov exponent below this, it plainly does.
constexpr double quick_exponent = -0.03;
/// Enough for the plan's trials, which use the first eight.
constexpr std::size_t min_anchors = 32;

// ---- Focus

/// The anchors, over all states, that test how much of a piece lands in the window.
constexpr std::size_t probe_anchors = 512;
/// While there are fewer pieces than this, each gets many probes, so that their sum is steady.
constexpr std::size_t few_pieces = 64;
constexpr int many_probes = 32;
constexpr int few_probes = 2;
/// Bounds are found from the inside, so a state's box is widened by this share of its size.
constexpr double box_padding = 1e-5;
/// A piece this small, in pixels, is not worth splitting to learn on which side of an edge it
/// lies.
constexpr double negligible_size = 0x1p-8;
/// Splitting stops once this share of the samples would land in the window.
constexpr double good_landing = 0.9;
/// The same, once the pieces are more than `small_population`, and each round is costly.
constexpr double fair_landing = 0.6;
/// The same, where some map does not contract. Boxes then fit the ink so loosely that resampling
/// would add more noise than the lost samples do.
constexpr double poor_landing = 0.1;
/// Resampling shows as blotches only when pieces are near the window's size. Until this share
/// lands they are far larger, and a small population will do.
constexpr double distant_landing = 0.02;
/// The most pieces that may cross the window's edge before they are resampled: far from the
/// window, and near it. The large population has a piece for each so many samples.
constexpr std::size_t small_population = 2048;
constexpr std::size_t largest_population = 1 << 18;
constexpr std::uint64_t samples_per_population = 256;
/// The pieces that may be made or probed before the search stops where it is.
constexpr std::size_t max_focus_work = 1 << 24;

/// With an identity map, a descent that lands less than this is done again without it.
constexpr double landing_despite_identity = 0.8;
/// A descent that resampled and lands less than this has failed, and is done again with a guide.
constexpr double lost_landing = 0.01;
/// A descent's progress is measured after each so much work. It gives up early if, at that rate,
/// its pieces would still be this many times the window's size when its work runs out.
constexpr std::size_t progress_interval = 1 << 19;
constexpr double hopeless_size = 1000;
/// A guided descent keeps only pieces that matter, so far from the window it needs few. Its pieces
/// are faint at their edges, so it stops while they are still about as large as the window: smaller
/// ones would show as blotches.
constexpr std::size_t min_guided_population = 64;
constexpr std::size_t largest_guided_population = 2048;
constexpr std::size_t max_guided_children = 1 << 19;
constexpr double guided_overlap = 0.2;
/// At its end, a piece is dropped if it overlaps the window by less than this, and none of the
/// anchors lands within this share of the window's size from it. Such pieces have much mass and no
/// ink to show.
constexpr double negligible_overlap = 0.03;
constexpr double near_miss = 0.2;

// ---- Plan

/// A pool has this many points times the square root of the samples. A larger one has less error,
/// but takes longer to make.
constexpr double pool_per_root_sample = 3;
constexpr double smallest_pool = 144;
/// Past this a pool no longer fits in a core's own cache.
constexpr double largest_usual_pool = 75000;
/// For all states together, however much the pieces repeat each other.
constexpr double largest_pool = 800000;
/// What a pool point costs, in steps of an orbit: a fixed part to sort and store it, and its
/// path, which is this many times shorter than an anchor's.
constexpr double pool_point_steps = 16;
constexpr double anchor_path_over_pool_path = 4;
/// Pools may cost half as many steps as there are samples, and never need cost fewer than this.
constexpr double min_pool_budget = 1e6;
/// A leaf takes at most a fifth of the pool, so that different leaves take different points.
constexpr double pool_over_leaf = 5;
constexpr double smallest_leaf = 32;
/// Larger leaves are less noisy where copies overlap, but fewer of them fit inside one pixel.
constexpr double largest_leaf = 8192;
/// Reusing the pool may add a sixth of the orbit's variance. At twice that, orbits take over.
constexpr double orbit_variance_over_reuse = 6;
constexpr double max_reuse_excess = 2;
/// Orbits cannot aim at a window, so they take over only where the focus holds this share or
/// more.
constexpr double min_mass_for_orbits = 0.8;
/// The plan tries the square root of the samples over this many leaves. The number of pairs then
/// grows with the samples, and so keeps up with how small a chance can matter.
constexpr double root_samples_per_trial_leaf = 6;
constexpr double min_trial_leaves = 32;
constexpr double max_trial_leaves = 65536;
/// Finding them may take a step for each so many samples, or `min_pool_budget` steps. Past
/// that, half of the least number must do.
constexpr double samples_per_trial_step = 16;
/// A trial leaf this small, in pixels, would stay in its pixel however far it were split.
constexpr double settled_trial_size = 1e-3;
/// The pairs of anchors that each trial leaf draws.
constexpr std::size_t trial_rounds = 4;

// ---- Pool

/// Each anchor serves about this many pool points, on paths that shrink it as many times, so its
/// reuse adds little to the pool's own error.
constexpr std::size_t anchor_reuse = 32;

// ---- Audit

/// A pool is audited if its box is this many times the usual distance between its points.
constexpr double audited_spread = 1e4;
/// The audit compares pictures of at most this many pixels a side, and samples.
constexpr int audit_side = 64;
constexpr std::uint64_t max_audit_samples = 1 << 22;
/// The first orbits are this many times shorter than that, and each later pair 4 times longer.
constexpr std::uint64_t first_audit_shortening = 16;
/// Orbits that land fewer points than this in the window can show nothing.
constexpr double min_audit_hits = 30;
/// The margin, in standard errors, by which short orbits must agree for the picture to be accepted.
constexpr double audit_margin = 4;
/// A picture is wrong if it is further from two orbits than this many times their distance from
/// each other, plus a share of the ink that nobody would see.
constexpr double wrong_over_noise = 1.9;
constexpr double unseen_error = 0.007;

// ---- Walk

/// A weight near 1 on a map that barely shrinks would split for ever. Stopping is always right,
/// only noisier.
constexpr std::uint32_t deepest = 1 << 16;
/// A leaf has one colour, so a blend is split until only this share of its colour is unknown, or
/// until it has too few samples for that to show.
constexpr float max_unknown_color = 0.125F;
constexpr std::uint64_t min_blended_samples = 64;
/// A palette can change its hue completely within an eighth, so an index must be known better.
constexpr float max_unknown_index = 1.0F / 32;
/// Left to dwindle, the unknown share would become a subnormal float, which is very slow.
constexpr float min_unknown_color = 1e-6F;
/// With many maps, a piece is not split into children of fewer samples than this, which would
/// take longer to set up than to draw.
constexpr std::uint64_t min_child_samples = 32;
/// The steps of the past that go into a state's mean colour.
constexpr int mean_color_steps = 16;

}  // namespace tuning

}  // namespace ifsrender
