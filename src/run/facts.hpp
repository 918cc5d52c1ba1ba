// Facts about a system that need no picture: its maps, bounds, dimension and orbit.
#pragma once

#include <optional>
#include <string>
#include <vector>
#include "model/dimension.hpp"
#include "preset/scene.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

struct Facts {
  const Attractor& attractor;
  std::optional<Dimension> theory;
  double box_counting = 0;
  /// Each map's share of all the weights.
  std::vector<double> weights = {};
};

/// The attractor must outlive the result.
Facts find_facts(const Attractor& attractor, const Resources& resources);

Value as_json(const Facts& facts);
std::string as_text(const Facts& facts);

/// Plays `steps` steps of the chaos game, and visits each drawn point with the number of its map.
void for_each_point(const Scene& scene, std::uint64_t steps,
                    const std::function<void(Point, std::size_t)>& visit,
                    const StopToken& stop = {});

}  // namespace ifsrender
