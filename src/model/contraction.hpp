// Whether a system has an attractor.
#pragma once

#include <optional>
#include "model/chain.hpp"
#include "model/system.hpp"

namespace ifsrender {

struct Contraction {
  /// Every map in use shrinks every length.
  bool every_map = false;
  /// The mean logarithm of the stretch per step along an orbit (the top Lyapunov exponent), or an
  /// upper bound on it. It is always negative.
  double exponent = 0;
};

/// The map in use whose repeats send points away the fastest, if any map's do.
std::optional<std::size_t> most_expanding_map(const System& system);

/// Throws unless long random products of the maps clearly shrink. No user's seed plays a part.
Contraction require_contraction(const System& system, const Chain& chain);

/// A much faster and stricter test, for filtering many systems. It rejects some that barely
/// contract.
bool clearly_contracts(const System& system, const Chain& chain);

}  // namespace ifsrender
