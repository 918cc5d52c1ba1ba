// The values that `--sweep` runs through.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "run/edits.hpp"

namespace ifsrender::cli {

/// A range's values may be cut to as few digits as tell them apart, for names and captions.
enum class Digits { all, few };

/// Several sweeps give every combination, with the last changing fastest. None gives one step.
class Sweep {
 public:
  /// Each is KEY=A,B,C; KEY=FROM:TO, in whole numbers; KEY=FROM:TO:COUNT; or that with :log.
  explicit Sweep(std::span<const std::string> specs);

  bool is_empty() const { return axes_.empty(); }
  std::size_t size() const { return size_; }
  /// Whether it moves one number in small steps, as against going through unrelated values.
  bool is_smooth() const;
  std::vector<Assignment> at(std::size_t step, Digits digits = Digits::all) const;

 private:
  struct Axis {
    std::string key;
    /// Empty for a range.
    std::vector<std::string> listed = {};
    double from = 0;
    double to = 0;
    std::size_t count = 0;

    bool has_equal_ratios = false;
    /// Its key takes only whole numbers.
    bool is_rounded = false;

    double number(std::size_t index) const;
    std::string value(std::size_t index, Digits digits) const;
  };

  static Axis parse_axis(const Assignment& spec);

  std::vector<Axis> axes_;
  std::size_t size_ = 1;
};

}  // namespace ifsrender::cli
