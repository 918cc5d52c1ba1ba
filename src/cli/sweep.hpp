// The values that `--sweep` runs through.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/overrides.hpp"

namespace ifsrender::cli {

/// Several sweeps give every combination, with the last changing fastest. None gives one step.
class Sweep {
 public:
  /// Each is KEY=A,B,C or KEY=FROM:TO:COUNT.
  explicit Sweep(std::span<const std::string> specs);

  bool is_empty() const { return axes_.empty(); }
  std::size_t size() const { return size_; }
  std::vector<Assignment> at(std::size_t step) const;

 private:
  struct Axis {
    std::string key;
    /// Empty for a range.
    std::vector<std::string> listed = {};
    double from = 0;
    double to = 0;
    std::size_t count = 0;

    std::string value(std::size_t index) const;
  };

  static Axis parse_axis(const Assignment& spec);

  std::vector<Axis> axes_;
  std::size_t size_ = 1;
};

}  // namespace ifsrender::cli
