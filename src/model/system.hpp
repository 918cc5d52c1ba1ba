// An iterated function system. Every input format is converted to this one model.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>
#include "color/palette.hpp"
#include "geometry/geometry.hpp"
#include "geometry/outline.hpp"

namespace ifsrender {

struct Map {
  Affine transform;
  /// Relative to the other maps and shapes. Zero turns the map off.
  double weight = 1;
  /// The share of this map's points that are drawn.
  double opacity = 1;
  std::optional<Color> color = {};
  std::string name = {};
  /// How far each step by this map moves the running colour towards its own.
  float color_speed = 0.5F;
  /// For colouring by index: its place in the palette, and a speed to use instead of that one.
  std::optional<float> color_index = {};
  std::optional<float> index_speed = {};
};

/// An affine image of a filled outline: a trunk, a leaf. An orbit that picks a shape jumps to a
/// random point in it.
struct Shape {
  Affine transform;
  double weight = 1;
  Color color;
  std::size_t outline = 0;
  /// The first stage that has it.
  int stage = 0;
  float color_index = 0;
};

/// The form in which a preset describes a system.
enum class SystemKind { maps, polygon, tree };

/// Maps and shapes are together called parts, and numbered with the maps first.
struct System {
  std::vector<Map> maps;
  /// Row i multiplies the weights of the maps that may follow map i. Empty, or one row a map; a
  /// system with shapes has none.
  std::vector<std::vector<double>> transitions;
  std::vector<Shape> shapes;
  std::vector<Outline> outlines;
  /// Moves each drawn point, and is not fed back.
  Affine final;
  /// If there are any, the figure is drawn through each of these, after the final map. Each has a
  /// positive weight, and a colour replaces all the figure's own.
  std::vector<Map> copies;
  /// Set if the points are coloured by index.
  std::optional<Palette> index_palette;

  /// Rules that look two steps back need each map twice. The second half of `maps` then represents
  /// maps that have just been repeated, and is hidden from the user.
  bool has_each_map_twice = false;
  SystemKind kind = SystemKind::maps;

  std::span<const Map> own_maps() const {
    return std::span(maps).first(has_each_map_twice ? maps.size() / 2 : maps.size());
  }
  /// The number by which a user knows this part.
  std::size_t own_number(std::size_t part) const {
    return has_each_map_twice ? part % (maps.size() / 2) : part;
  }
  std::size_t part_count() const { return maps.size() + shapes.size(); }
  LinearRgb part_color(std::size_t part) const;
  float part_index(std::size_t part) const;

  /// From the maps' coordinates to the picture's, through the first copy if there are several.
  Affine placement() const { return copies.empty() ? final : copies.front().transform * final; }
  /// Moves all that is drawn.
  void move_by(const Affine& motion);
  /// The same system with no final map and no copies.
  System unplaced() const;
};

/// Gives the maps indices in even steps, unless they have their own, and the colours of those.
void color_by_index(System& system, const Palette& palette);

std::vector<double> weights_of(std::span<const Map> maps);

/// Sets weights in proportion to the area of each map's image, but keeps flat maps visible.
void weigh_by_area(std::span<Map> maps);

/// Weights that ink every part of the attractor evenly, thin maps included. They add up to 1.
std::vector<double> even_weights(std::span<const Map> maps);

/// Assigns the colours in rotation to the maps that have none.
void fill_colors(std::span<Map> maps, std::span<const Color> colors);

}  // namespace ifsrender
