// Everything but the given systems that decides a dataset's pictures.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "options/options.hpp"

namespace ifsrender {

enum class Style { color, fractaldb, plain };
enum class Split { train, val };

std::string_view name_of(Style style);
std::string_view name_of(Split split);
Split parse_split(std::string_view name);

struct DatasetOptions {
  /// None for as many as there are given systems, or else for `usual_classes`.
  std::optional<std::size_t> classes;
  std::uint64_t per_class = 1000;
  /// The further pictures of each class, for validation.
  std::uint64_t val = 0;
  Style style = Style::color;
  /// Without these, the style's own hold.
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

/// Those that `set` takes, between spaces.
constexpr std::string_view dataset_keys = "classes per_class val style size samples seed";

}  // namespace ifsrender
