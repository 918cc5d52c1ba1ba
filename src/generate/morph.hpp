// Interpolating between two systems.
#pragma once

#include <optional>
#include <vector>
#include "generate/pairing.hpp"
#include "model/attractor.hpp"
#include "model/moments.hpp"

namespace ifsrender {

/// The same attractor, with its final map worked into the others, moved and scaled to have the
/// centre and the size of `frame`. Throws if it cannot take part in a morph.
System fit_for_morphing(const Attractor& attractor, const Box& frame);
/// The change of coordinates that this makes.
Affine fitting_transform(const Attractor& attractor, const Box& frame);

class Morph {
 public:
  /// Both must have been fitted to `frame`, and have a colour for every map.
  Morph(System from, System to, const Box& frame);

  /// The system at a `progress` from 0 to 1. It always has an attractor.
  System at(double progress) const;

 private:
  System blended(double progress) const;
  double needed_enlargement() const;
  void enlarge(System& system, double progress) const;
  void hold_steady(System& system, double progress) const;

  System from_;
  System to_;
  Point center_;
  std::vector<MapPair> pairs_;
  std::optional<Moments> from_moments_;
  std::optional<Moments> to_moments_;
  /// How much the copies are enlarged halfway through, as a fraction.
  double enlargement_ = 0;
};

}  // namespace ifsrender
