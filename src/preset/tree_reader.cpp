#include <optional>
#include <string>
#include "base/limits.hpp"
#include "base/words.hpp"
#include "generate/tree.hpp"
#include "preset/key_table.hpp"
#include "preset/system_reader.hpp"

namespace ifsrender {

namespace {

void read_jitter(const Field& jitter, Tree& tree) {
  jitter.allow_keys(key_names(Section::jitter));
  if (const auto angle = jitter.find("angle")) {
    tree.angle_jitter = angle->degrees();
    if (tree.angle_jitter < 0 || tree.angle_jitter > 180)
      angle->refuse(quote(angle->text()) + " is not from 0 to 180");
  }
  if (const auto length = jitter.find("length")) tree.length_jitter = length->number(0, 1);
  tree.seed = jitter.seed(tree.seed);
}

void read_leaves(const Field& leaves, Tree& tree) {
  const std::string word = lowercase(trim(leaves.text()));
  if (word == "true" || word == "false") {
    tree.leaves = leaves.boolean();
  } else {
    tree.leaf_size = leaves.number(0, 1e6);
    tree.leaves = tree.leaf_size > 0.0;
  }
}

}  // namespace

Tree read_tree(const Field& tree, const std::optional<Palette>& palette) {
  tree.allow_keys(key_names(Section::tree));
  Tree plan;
  plan.ratio = tree.at("ratio").number(1e-3, 10);
  plan.angle = tree.at("angle").degrees();
  plan.seed = tree.seed();
  if (const auto depth = tree.find("depth")) {
    plan.depth = static_cast<int>(depth->whole(1, limits::tree_depth));
  }
  if (const auto width = tree.find("width")) plan.width = width->number(1e-6, 10);
  if (const auto leaves = tree.find("leaves")) read_leaves(*leaves, plan);
  if (const auto jitter = tree.find("jitter")) read_jitter(*jitter, plan);
  if (palette) {
    plan.trunk_color = palette->spread(2).front();
    plan.leaf_color = palette->spread(2).back();
  }
  if (const auto color = tree.find("trunk_color")) plan.trunk_color = color->color();
  if (const auto color = tree.find("leaf_color")) plan.leaf_color = color->color();

  if (!plan.depth) {
    if (plan.ratio >= 1) {
      tree.at("ratio").refuse(
          "a tree with no depth grows without bound unless its ratio is below 1");
    }
    if (plan.leaves || plan.angle_jitter > 0 || plan.length_jitter > 0) {
      tree.refuse("leaves and jitter need a depth");
    }
  }
  return plan;
}

}  // namespace ifsrender
