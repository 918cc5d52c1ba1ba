// The values that a sweep runs through.
#pragma once

#include <algorithm>
#include <string>
#include <vector>
#include "options/value_type.hpp"
#include "run/edits.hpp"

namespace ifsrender {

/// A range's values may be cut to as few digits as tell them apart, for names and captions.
enum class Digits { all, few };

/// Several axes give every combination, with the last one changing fastest. No axes give one step.
class Sweep {
 public:
  /// The value is A,B,C; FROM:TO in whole numbers; FROM:TO:COUNT; or FROM:TO:COUNT:log.
  void add(const Assignment& spec);
  /// Adds an axis for the time `t`, which stops one step short of 1, so that a cycle loops.
  void add_frames(std::size_t count);

  bool has_frames() const { return has_frames_; }
  /// Whether `t` moves, through frames or as a swept key.
  bool has_time() const { return std::ranges::count(axes_, "t", &Axis::key) > 0; }
  bool is_empty() const { return axes_.empty(); }
  std::size_t size() const { return size_; }
  /// Whether it moves one number in small steps, so that neighbouring pictures are alike.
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
    ItemType type = ItemType::number;

    double number(std::size_t index) const;
    std::string value(std::size_t index, Digits digits) const;
  };

  static Axis parse_axis(const Assignment& spec);
  void add_axis(Axis axis);

  std::vector<Axis> axes_;
  std::size_t size_ = 1;
  bool has_frames_ = false;
};

}  // namespace ifsrender
