// Lines, discs and text over a picture. They are described once, in pixels from the top left
// corner, for the rasteriser here and for the SVG writer.
#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>
#include "image/image.hpp"
#include "image/paper.hpp"

namespace ifsrender {

struct Stroke {
  std::vector<Point> points;
  double width;
  Color color;
};

struct Disc {
  Point center;
  double radius;
  Color color;
};

/// One line, centred in its box and shrunk to fit. The box has whole pixels.
struct Label {
  std::string text;
  Box box;
  float height;
  Color color;
  /// SVG writes a number with an ASCII minus sign, because LaTeX cannot set the Unicode one.
  bool is_number = false;
};

/// Whole pixels of bare background.
struct Panel {
  Box box;
};

using Mark = std::variant<Stroke, Disc, Label, Panel>;

/// A label in a box that just holds it, with its top left corner at the origin.
Label make_label(std::string text, float height, Color color);
/// The same label with its box's centre as near to `center` as whole pixels allow.
Label centered(Label label, Point center);

/// The colour of text on this paper. `quiet` text is dimmer.
Color text_color(const Paper& paper, bool quiet);

/// Draws them in order, on a band of the picture that starts at row `top`.
void draw_marks(std::span<const Mark> marks, const Paper& paper, Image& band, int top);

}  // namespace ifsrender
