// Which part follows which: a system's Markov chain, forwards in time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>
#include "base/discrete_distribution.hpp"
#include "model/system.hpp"

namespace ifsrender {

class Chain {
 public:
  /// Parts that lead to each other and to no others. An orbit stays in one group for ever.
  struct Group {
    std::size_t first_part;
    double share;
  };

  /// Throws if no part has weight, or if the transitions leave a map no successor.
  explicit Chain(const System& system);

  /// The share of all steps that each part takes in the long run. Zero for a map that is turned
  /// off, or that the orbit leaves for good.
  const std::vector<double>& long_run() const { return long_run_; }
  const std::vector<Group>& groups() const { return groups_; }
  std::vector<double> group_shares() const;
  DiscreteDistribution group_distribution() const { return DiscreteDistribution(group_shares()); }
  /// The first part of the group that an orbit with this seed runs in.
  std::size_t pick_group(std::uint64_t seed) const;

  /// False when each step is independent of the one before.
  bool has_memory() const { return rows_.size() > 1; }
  double probability(std::size_t from, std::size_t to) const { return rows_[row(from)][to]; }
  const DiscreteDistribution& after(std::size_t part) const { return successors_[row(part)]; }

 private:
  std::size_t row(std::size_t part) const { return has_memory() ? part : 0; }
  void find_groups(const std::vector<double>& weights);

  std::vector<std::vector<double>> rows_;
  std::vector<DiscreteDistribution> successors_;
  std::vector<double> long_run_;
  std::vector<Group> groups_;
};

}  // namespace ifsrender
