// The best systems that have been found so far: a few of each size.
#pragma once

#include <vector>
#include "fit/subject.hpp"

namespace ifsrender::fitting {

/// A map must lower an error by about this share to earn its place.
constexpr double cost_per_map = 0.1;

/// Lower is better. Distances that are much smaller than the floor all count as exact.
inline double objective_of(double chamfer_distance, std::size_t maps) {
  constexpr double floor = 0.004;
  return portable::log(chamfer_distance + floor) + cost_per_map * static_cast<double>(maps);
}

struct Contender {
  Maps maps;
  /// Chamfer distances on the middle and the fine grid.
  double middle_distance;
  double distance;

  double objective() const { return objective_of(distance, maps.size()); }
};

class Population {
 public:
  Population(const Subject& subject, std::size_t max_maps);

  /// The best comes first.
  const std::vector<Contender>& members() const { return members_; }

  /// The lowest distances that systems of one size have reached. A system that is far behind them
  /// gets no more work.
  struct Record {
    double coarse = 9;
    double middle = 9;
  };
  Record& record(std::size_t maps) { return records_[maps]; }

  /// Whether a system with this distance on the middle grid is likely to get in.
  bool may_admit(const Maps& maps, double middle_distance) const;
  void add(const Contender& contender);
  void merge(const Population& other);

 private:
  bool are_alike(const Maps& first, const Maps& second) const;

  const Subject* subject_;
  std::vector<Contender> members_;
  std::vector<Record> records_;
};

}  // namespace ifsrender::fitting
