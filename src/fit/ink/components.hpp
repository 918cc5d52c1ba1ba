// Connected-component labelling: the separate blots of ink, which join at edges and at corners.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>
#include "fit/grid.hpp"

namespace ifsrender::fitting {

struct Blot {
  Region box;
  std::size_t pixels = 0;

  int width() const { return box.columns.count(); }
  int height() const { return box.rows.count(); }
};

class Components {
 public:
  explicit Components(const InkGrid& ink);

  const std::vector<Blot>& blots() const { return blots_; }
  std::size_t pixels() const { return pixels_; }
  /// The index of the blot that an inked pixel belongs to.
  std::size_t blot_at(int x, int y) const { return labels_(x, y) - 1; }

  /// Erases the blots whose indices pass the test, and returns whether there were any.
  bool erase(InkGrid& ink, const std::function<bool(std::size_t)>& is_unwanted) const;

 private:
  /// One more than the blot's index, or zero.
  Grid<std::uint32_t> labels_;
  std::vector<Blot> blots_;
  std::size_t pixels_ = 0;
};

}  // namespace ifsrender::fitting
