// A preset for any point of a morph through several others.
#pragma once

#include <vector>

#include "generate/morph.hpp"
#include "preset/scene.hpp"

namespace ifsrender {

class Morphing {
 public:
  /// Throws, with its name, if one of them is not sound or cannot morph.
  explicit Morphing(std::vector<Document> stops);

  /// From stop `leg` to the next. It has the first stop's size, place and options, and the colours
  /// of the two that it lies between. Any thread may call it.
  Document at(std::size_t leg, double progress) const;

 private:
  void blend_look(Document& document, const Options& from, const Options& to,
                  double progress) const;

  Document first_;
  std::vector<Options> options_;
  std::vector<Morph> legs_;
  /// Every stop is coloured by density. Otherwise all are coloured by their maps.
  bool blends_palettes_ = true;
};

}  // namespace ifsrender
