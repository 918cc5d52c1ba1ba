#include "generate/tree.hpp"
#include <algorithm>
#include <cmath>
#include <vector>
#include "base/random.hpp"
#include "generate/polygon.hpp"

namespace ifsrender {
namespace {

// The corners of a 96-gon stray from its circle by 0.05% of the radius.
constexpr int disc_sides = 96;
// Past this level a fork is too thin for its notch to show.
constexpr int last_rounded_level = 10;
// Where shapes overlap their colours mix by density, so denser leaves hide the wood behind them.
constexpr double leaf_density = 5;

// An endless tree's colour moves from the trunk's to the leaves' over several levels.
constexpr float slow_blend = 0.15F;

// A branch of length 1 that is 1 wide at its foot and `taper` wide at its tip.
Outline branch(double taper) { return {{-0.5, 0}, {0.5, 0}, {taper / 2, 1}, {-taper / 2, 1}}; }

Affine disc(Point center, double radius) { return {radius, 0, 0, radius, center.x, center.y}; }

class TreeBuilder {
 public:
  TreeBuilder(const Tree& tree, double taper) : tree_(tree), taper_(taper) {
    system_.outlines = {branch(taper), regular_vertices(disc_sides)};
    for (const Outline& outline : system_.outlines) areas_.push_back(area(outline));
  }

  System finite(int depth) && {
    last_level_ = depth;
    leaf_radius_ = leaf_radius(tree_);
    grow({{0, 0}, 0, 1, tree_.width, 1, hash(tree_.seed, 0)});
    return std::move(system_);
  }

  System endless() && {
    add(branch_outline, {tree_.width, 0, 0, 1, 0, 0}, tree_.trunk_color, 1);
    add(disc_outline, disc({0, 1}, tree_.width * taper_ / 2), tree_.trunk_color, 1);
    // Weights that follow area ink every level alike. The area of a bushy tree is infinite, so its
    // far levels must fade instead.
    const double branches = std::min(2 * tree_.ratio * tree_.ratio, 0.9);
    const double trunk = system_.shapes[0].weight + system_.shapes[1].weight;
    for (const double side : {1.0, -1.0}) {
      system_.maps.push_back({Affine::similarity(tree_.ratio, side * tree_.angle, {0, 1}),
                              trunk * branches / (1 - branches) / 2, 1, tree_.leaf_color,
                              side > 0 ? "left branch" : "right branch", slow_blend});
    }
    return std::move(system_);
  }

 private:
  struct Limb {
    Point foot;
    double heading;
    double length;
    double width;
    int level;
    std::uint64_t path;
  };

  void add(std::size_t outline, const Affine& transform, Color color, double density) {
    const double weight = density * areas_[outline] * std::abs(transform.determinant());
    system_.shapes.push_back({transform, weight, color, outline, stage_});
  }

  // Jitter comes from the path, so a deeper tree grows on from the same limbs.
  void grow(const Limb& limb) {
    stage_ = limb.level - 1;
    const Affine frame = Affine::similarity(1, limb.heading, limb.foot);
    const Point tip = frame(Point{0, limb.length});
    add(branch_outline, frame * Affine{limb.width, 0, 0, limb.length, 0, 0}, tree_.trunk_color, 1);
    if (limb.level <= last_rounded_level) {
      add(disc_outline, disc(tip, limb.width * taper_ / 2), tree_.trunk_color, 1);
    }
    if (limb.level == last_level_) {
      if (tree_.leaves) add(disc_outline, disc(tip, leaf_radius_), leaf_color(limb), leaf_density);
      return;
    }
    for (const double side : {1.0, -1.0}) {
      const std::uint64_t path = hash(limb.path, side > 0 ? 0 : 1);
      Random random(path);
      const double turn = side * tree_.angle + tree_.angle_jitter * random.signed_unit();
      const double scale = tree_.ratio * (1 + tree_.length_jitter * random.signed_unit());
      grow({tip, limb.heading + turn, limb.length * scale, limb.width * taper_, limb.level + 1,
            path});
    }
  }

  // The leaves of a jittered tree vary in shade too.
  Color leaf_color(const Limb& limb) const {
    if (tree_.angle_jitter == 0 && tree_.length_jitter == 0) return tree_.leaf_color;
    const auto shade = static_cast<float>(Random(hash(limb.path, 2)).unit());
    return to_color((0.3F + 0.7F * shade) * to_linear(tree_.leaf_color));
  }

  const Tree& tree_;
  double taper_;
  int last_level_ = 0;
  /// Of the limb that is being drawn.
  int stage_ = 0;
  double leaf_radius_ = 0;
  std::vector<double> areas_;
  System system_;
};

}  // namespace

double leaf_radius(const Tree& tree) {
  double twig = 1;
  for (int level = 1; level < tree.depth.value_or(1); ++level) twig *= tree.ratio;
  return tree.leaf_size.value_or(0.3 * twig);
}

System build_tree(const Tree& tree) {
  // Two branches that together have their parent's cross-section are 0.707 times as wide. An
  // endless tree is its own scaled copy, so its widths can only follow the ratio.
  return tree.depth ? TreeBuilder(tree, std::min(tree.ratio, 0.707)).finite(*tree.depth)
                    : TreeBuilder(tree, tree.ratio).endless();
}

}  // namespace ifsrender
