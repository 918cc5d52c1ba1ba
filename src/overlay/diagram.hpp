// The annotations that lie in the attractor's own plane: the maps' boxes, the vertices, and the
// orbit's first steps.
#pragma once

#include <optional>
#include <string>
#include <vector>
#include "model/attractor.hpp"
#include "overlay/canvas.hpp"

namespace ifsrender {

class Diagram {
 public:
  Diagram(const Attractor& attractor, const Options& options);

  /// The part of the plane that it needs. Empty if the options ask for none of it.
  Box extent() const;
  /// Labels keep clear of each other, and one that finds no room is left out.
  void draw(const Canvas& canvas, std::vector<Mark>& marks) const;

 private:
  // A line or a spot with no colour is drawn in the colour of the text.
  struct Line {
    std::vector<Point> points;
    std::optional<Color> color;
  };
  struct Spot {
    Point place;
    std::string label;
    std::optional<Color> color;
    bool has_dot = true;
  };

  void add_boxes(const Attractor& attractor);
  void add_vertices(const System& system);
  void add_path(const Attractor& attractor, const Options& options);

  std::vector<Line> lines_;
  std::vector<Spot> spots_;
};

}  // namespace ifsrender
