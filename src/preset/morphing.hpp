// A preset for any point of a morph through several others.
#pragma once

#include <vector>
#include "generate/morph.hpp"
#include "preset/scene.hpp"

namespace ifsrender {

class Morphing {
 public:
  /// Throws if a stop is invalid or cannot morph, and names that stop.
  explicit Morphing(std::vector<Document> stops);

  /// The preset between stop number `leg` and the next. It has the first stop's size, place and
  /// options, and blends the colours of the two stops. Any thread may call it.
  Document at(std::size_t leg, double progress) const;

 private:
  Palette index_palette_at(std::size_t leg, float share) const;
  void blend_look(Document& document, std::size_t leg, double progress) const;

  Outline shape_at(std::size_t leg, double progress) const;

  Document first_;
  /// Each stop's own shape in the morph's coordinates, or an empty outline.
  std::vector<Outline> shapes_;
  std::vector<Options> options_;
  std::vector<Morph> legs_;
  /// True if every stop is coloured by density. Otherwise all are coloured by their maps.
  bool blends_palettes_ = true;
  /// One for each stop if all are coloured by index, and otherwise none.
  std::vector<Palette> index_palettes_;
};

}  // namespace ifsrender
