#include "fit/search/flood.hpp"

namespace ifsrender::fitting {
namespace {

// The most steps for which one map is followed.
constexpr std::size_t max_trail = 200;
// One node's children may run this far past the limit on cells.
constexpr std::size_t flood_overrun = max_trail + 100;

}  // namespace

Flood::Flood(const Subject& subject, float cell_size, std::size_t max_cells)
    : per_pixel_(1 / cell_size), max_cells_(max_cells), nodes_(5 * max_cells + 2 * flood_overrun) {
  const int margin = std::max(border, static_cast<int>(64 * per_pixel_));
  const auto cells_across = [&](int pixels) {
    return static_cast<int>(static_cast<float>(pixels) * per_pixel_) + 2 * margin + 1;
  };
  cells_ = Grid({cells_across(subject.ink().width()), cells_across(subject.ink().height())}, empty);
  origin_ = Subject::narrowed(per_pixel_ * subject.origin() + Point{1.0 * margin, 1.0 * margin});
  last_ = Subject::narrowed({cells_.width() - 1.0, cells_.height() - 1.0});
}

// It has no branch, because new cells and old ones come in no predictable order.
inline bool Flood::add(const Node& node) {
  std::int32_t& owner = cells_[cell_of(node.point)];
  const bool is_new = owner == empty;
  nodes_[count_] = node;
  owner += is_new ? static_cast<std::int32_t>(count_) - empty : 0;
  count_ += is_new ? 1 : 0;
  return is_new;
}

// A map that barely shrinks moves a point by less than a cell, or into cells that are taken, and
// the flood would stop there. So it is followed until it has found nothing for `patience` steps.
void Flood::follow(const FloatMap& map, std::uint32_t index, std::uint32_t from, int patience) {
  int misses = 0;
  for (std::size_t step = 0; step < max_trail && misses < patience; ++step) {
    const Node node = {map(nodes_[from].point), from, index};
    misses = add(node) ? 0 : misses + 1;
    from = static_cast<std::uint32_t>(next_ancestor_++);
    nodes_[from] = node;
  }
}

bool Flood::run(const Maps& maps) {
  for (std::size_t i = 0; i < count_; ++i) cells_[cell_of(nodes_[i].point)] = empty;
  count_ = 0;
  next_ancestor_ = max_cells_ + flood_overrun;

  std::vector<FloatMap> steps;
  std::uint32_t slowest = 0;
  for (std::uint32_t i = 0; i < maps.size(); ++i) {
    steps.emplace_back(maps[i]);
    if (maps[i].spectral_radius() > maps[slowest].spectral_radius()) slowest = i;
    const Point fixed = maps[i].fixed_point().value_or(Point());
    add({Subject::narrowed(fixed), static_cast<std::uint32_t>(count_), i});
  }
  const std::size_t roots = count_;
  const double radius = maps[slowest].spectral_radius();
  const int patience = radius > 0.8 ? static_cast<int>(std::min(40.0, 0.8 / (1.001 - radius))) : 0;

  for (std::uint32_t parent = 0; parent < count_; ++parent) {
    if (count_ >= max_cells_) return false;
    const Node node = nodes_[parent];
    const bool starts_trail = patience > 0 && (node.map != slowest || parent < roots);
    if (starts_trail && next_ancestor_ + max_trail < nodes_.size())
      follow(steps[slowest], slowest, parent, patience);
    for (std::uint32_t i = 0; i < steps.size(); ++i) add({steps[i](node.point), parent, i});
  }
  return true;
}

}  // namespace ifsrender::fitting
