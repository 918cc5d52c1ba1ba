// What can be said of a system in numbers, as `info` gives it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/dimension.hpp"
#include "preset/document.hpp"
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

}  // namespace ifsrender
