#include "model/chain.hpp"
#include <algorithm>
#include <bitset>
#include <cmath>
#include "base/fail.hpp"
#include "base/limits.hpp"

namespace ifsrender {
namespace {

using Matrix = std::vector<std::vector<double>>;
using MapSet = std::bitset<limits::maps_with_transitions>;

bool any_positive(const std::vector<double>& weights) {
  return std::any_of(weights.begin(), weights.end(), [](double weight) { return weight > 0; });
}

// The maps that each map leads to, in any number of steps (Warshall's algorithm).
std::vector<MapSet> reachable(const Matrix& rows) {
  std::vector<MapSet> leads_to(rows.size());
  for (std::size_t from = 0; from < rows.size(); ++from) {
    for (std::size_t to = 0; to < rows.size(); ++to) leads_to[from][to] = rows[from][to] > 0;
  }
  for (std::size_t via = 0; via < rows.size(); ++via) {
    for (MapSet& from : leads_to) {
      if (from[via]) from |= leads_to[via];
    }
  }
  return leads_to;
}

// The long-run distribution of one group, by Grassmann, Taksar and Heyman's elimination. It never
// subtracts, so it stays accurate for rare maps, and it does not mind a periodic chain.
std::vector<double> stationary(const Matrix& rows, const std::vector<std::size_t>& members) {
  const std::size_t count = members.size();
  Matrix p(count);
  for (std::size_t i = 0; i < count; ++i) {
    for (const std::size_t to : members) p[i].push_back(rows[members[i]][to]);
  }
  for (std::size_t last = count - 1; last > 0; --last) {
    double leaving = 0;
    for (std::size_t j = 0; j < last; ++j) leaving += p[last][j];
    for (std::size_t i = 0; i < last; ++i) {
      const double via = p[i][last] /= leaving;
      for (std::size_t j = 0; j < last; ++j) p[i][j] += via * p[last][j];
    }
  }
  std::vector<double> shares(count, 0.0);
  shares[0] = 1;
  for (std::size_t j = 1; j < count; ++j) {
    for (std::size_t i = 0; i < j; ++i) shares[j] += shares[i] * p[i][j];
    if (!std::isfinite(shares[j])) fail("the transitions' weights are too far apart to compute");
  }
  return normalized(shares);
}

}  // namespace

Chain::Chain(const System& system) {
  std::vector<double> weights;
  weights.reserve(system.part_count());
  for (const Map& map : system.maps) weights.push_back(map.weight);
  for (const Shape& shape : system.shapes) weights.push_back(shape.weight);
  if (!any_positive(weights)) fail("all weights are zero");
  weights = normalized(weights);

  for (std::size_t from = 0; from < system.transitions.size(); ++from) {
    std::vector<double> row = weights;
    // No orbit takes a map that is turned off, so its row does not matter.
    if (weights[from] > 0) {
      for (std::size_t to = 0; to < row.size(); ++to) row[to] *= system.transitions[from][to];
      if (!any_positive(row)) fail("the rules leave no next map after map {}", from);
    }
    rows_.push_back(normalized(row));
  }
  if (has_memory()) {
    find_groups(weights);
  } else {
    rows_ = {weights};
    long_run_ = weights;
    groups_ = {{0, 1}};
  }
  for (const std::vector<double>& row : rows_) successors_.emplace_back(row);
}

void Chain::find_groups(const std::vector<double>& weights) {
  const std::vector<MapSet> leads_to = reachable(rows_);
  long_run_.assign(weights.size(), 0.0);
  MapSet grouped;
  for (std::size_t first = 0; first < weights.size(); ++first) {
    if (grouped[first] || !leads_to[first][first]) continue;
    std::vector<std::size_t> members;
    double weight = 0;
    bool closed = true;
    for (std::size_t map = 0; map < weights.size(); ++map) {
      if (!leads_to[first][map]) continue;
      members.push_back(map);
      weight += weights[map];
      closed = closed && leads_to[map][first];
    }
    if (!closed) continue;
    grouped |= leads_to[first];
    groups_.push_back({first, weight});
    const std::vector<double> shares = stationary(rows_, members);
    for (std::size_t i = 0; i < members.size(); ++i) long_run_[members[i]] = weight * shares[i];
  }
  long_run_ = normalized(long_run_);
}

std::vector<double> Chain::group_shares() const {
  std::vector<double> shares;
  shares.reserve(groups_.size());
  for (const Group& group : groups_) shares.push_back(group.share);
  return shares;
}

std::size_t Chain::pick_group(std::uint64_t seed) const {
  return groups_[group_distribution().sample(seed_for(SeedUse::group, seed))].first_part;
}

}  // namespace ifsrender
