// The search for a collage: maps whose copies of the ink together make up the ink.
//
// It runs in rounds. The tasks of a round start from the same pool and population, and their
// findings are merged in order, so the number of threads changes nothing.
#pragma once

#include <cmath>
#include <functional>
#include <vector>
#include "fit/search/population.hpp"
#include "os/threads.hpp"

namespace ifsrender::fitting {

/// What a step of the fit may spend.
struct Budget {
  std::size_t max_maps;
  /// Multiplies the number of rounds.
  double effort;
  std::uint64_t seed;
  Threads threads;
  /// Is told what share of the step is done, so far.
  std::function<void(double)> report;

  int rounds(int usual) const { return std::max(1, static_cast<int>(std::lround(effort * usual))); }
};

/// The best systems, best first. There is at least one.
std::vector<Contender> search_for_collages(const Subject& subject, const Budget& budget);

}  // namespace ifsrender::fitting
