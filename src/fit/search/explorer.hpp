// One task of the search. It works on its own copy of what is known, and judges whole systems on
// ever finer grids, so that a poor one costs little.
#pragma once

#include <vector>
#include "fit/search/chamfer.hpp"
#include "fit/search/coverage.hpp"
#include "fit/search/population.hpp"

namespace ifsrender::fitting {

/// The three grids that systems are judged on.
struct Judges {
  explicit Judges(const Subject& subject);
  Judges(const Subject& subject, int fine_cell);

  Chamfer coarse;
  Chamfer middle;
  Chamfer fine;
};

struct Explorer {
  /// Looks for single maps that would add to the coverage, and puts them in the pool.
  void propose(const Coverage& coverage, int batches);
  /// Refines a system, and admits it to the population if it is good. A rough one starts on the
  /// coarse grid.
  void submit(Maps maps, bool is_rough);
  /// Registers all the maps of up to 16 systems of one size, and submits the best system. `scale`
  /// is about how many pixels they are from being right.
  void submit_best(const std::vector<Maps>& systems, double scale);

  const Subject& subject;
  std::size_t max_maps;
  Pool pool;
  Population population;
  Random random;
  Judges* judges = nullptr;
  /// What this task has offered to the pool.
  std::vector<Pool::Member> offers = {};
};

/// By the collage theorem, an attractor may be further from the ink than the copies are. This is
/// about how much, for these maps.
double collage_magnification(const Maps& maps);

/// The system without the map that it misses least, and its distance then.
std::pair<Maps, double> without_least_needed(const Maps& maps, Chamfer& chamfer);

}  // namespace ifsrender::fitting
