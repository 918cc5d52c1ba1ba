// The options of a dataset.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include "options/options.hpp"

namespace ifsrender {

enum class DatasetStyle { color, fractaldb, plain };
enum class Split { train, val };

std::string_view name_of(DatasetStyle style);
std::string_view name_of(Split split);
Split parse_split(std::string_view name);

struct DatasetOptions {
  /// By default, the number of given systems, or `usual_classes` if there are none.
  std::optional<std::size_t> classes;
  std::uint64_t per_class = 1000;
  /// The further pictures of each class, for validation.
  std::uint64_t val = 0;
  DatasetStyle style = DatasetStyle::color;
  /// These two default to the style's own values.
  std::optional<Size> given_size;
  std::optional<std::uint64_t> given_samples;
  std::uint64_t seed = 0;

  static constexpr std::size_t usual_classes = 1000;

  /// Reads a value as it is written on the command line. Throws if it, or the key, is bad.
  void set(std::string_view key, std::string_view value);

  Size size() const;
  std::uint64_t samples() const;
  std::uint64_t instances(Split split) const { return split == Split::train ? per_class : val; }
  /// Throws if `classes` disagrees with the number of given systems.
  std::size_t class_count(std::size_t given) const;
};

/// The keys that `set` accepts, separated by spaces.
constexpr std::string_view dataset_keys = "classes per_class val style size samples seed";

}  // namespace ifsrender
