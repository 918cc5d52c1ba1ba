#include "dataset/framing.hpp"

namespace ifsrender {

Affine stretch_over(const Box& box, Size size, int border, unsigned symmetry) {
  const Point center = box.center();
  Affine to_square =
      Affine{1 / box.width(), 0, 0, 1 / box.height()} * Affine{1, 0, 0, 1, -center.x, -center.y};
  if ((symmetry & transpose) != 0) to_square = Affine{0, 1, 1, 0} * to_square;
  // A hair less than the room, so that the box's own edges fall inside it.
  const double width = size.width - 2 * border - 0.01;
  const double height = size.height - 2 * border - 0.01;
  return Affine{(symmetry & flip_x) != 0 ? -width : width,
                0,
                0,
                (symmetry & flip_y) != 0 ? height : -height,
                size.width / 2.0,
                size.height / 2.0} *
         to_square;
}

}  // namespace ifsrender
