// Choosing colours that make a drawing of the model resemble the picture.
#pragma once

#include <vector>
#include "fit/model.hpp"

namespace ifsrender::fitting {

/// One of the two lists is empty.
struct Coloring {
  /// From sparse to dense. It has one colour if the ink has only one.
  std::vector<Color> palette;
  std::vector<Color> by_map;
  /// Nearly all the ink is at full strength.
  bool is_binary = false;
};

Coloring choose_colors(const Figure& figure, const Subject& subject, const Model& model);

}  // namespace ifsrender::fitting
