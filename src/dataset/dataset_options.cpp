#include "dataset/dataset_options.hpp"
#include <algorithm>
#include <array>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "options/option_table.hpp"

namespace ifsrender {
namespace {

constexpr std::array<std::string_view, 3> style_names = {"color", "fractaldb", "plain"};
constexpr std::array<std::string_view, 2> split_names = {"train", "val"};

template <class Choice>
Choice parse_choice(std::string_view text, std::span<const std::string_view> names) {
  const auto found = std::ranges::find(names, lowercase(text));
  if (found == names.end()) fail("{} is not one of {}", quote(text), join(names, ", "));
  return static_cast<Choice>(found - names.begin());
}

Size parse_size(std::string_view text) {
  Options options;
  find_option("size")->set(options, text);
  const auto [width, height] = options.size;
  if (!options.physical_size.empty() || std::min(width, height) < limits::min_dataset_side ||
      std::max(width, height) > limits::dataset_side) {
    fail("a dataset's pictures need both sides in pixels, from {} to {}, not {}",
         limits::min_dataset_side, limits::dataset_side, quote(text));
  }
  return options.size;
}

}  // namespace

std::string_view name_of(DatasetStyle style) {
  return style_names[static_cast<std::size_t>(style)];
}
std::string_view name_of(Split split) { return split_names[static_cast<std::size_t>(split)]; }
Split parse_split(std::string_view name) { return parse_choice<Split>(name, split_names); }

void DatasetOptions::set(std::string_view key, std::string_view value) {
  if (key == "classes") {
    classes = static_cast<std::size_t>(parse_whole(value, 1, limits::classes));
  } else if (key == "per_class") {
    per_class = parse_whole(value, 1, limits::instances);
  } else if (key == "val") {
    val = parse_whole(value, 0, limits::instances);
  } else if (key == "style") {
    style = parse_choice<DatasetStyle>(value, style_names);
  } else if (key == "size") {
    given_size = parse_size(value);
  } else if (key == "samples" || key == "n") {
    given_samples = parse_whole(value, limits::min_dataset_samples, limits::dataset_samples);
  } else if (key == "seed") {
    seed = parse_whole(value, 0, UINT64_MAX);
  } else {
    fail("a dataset has no such option{}", did_you_mean(key, tokens(dataset_keys, " ")));
  }
}

Size DatasetOptions::size() const {
  return given_size.value_or(style == DatasetStyle::fractaldb ? Size{362, 362} : Size{224, 224});
}

std::uint64_t DatasetOptions::samples() const {
  return given_samples.value_or(style == DatasetStyle::fractaldb ? 200'000 : 100'000);
}

std::size_t DatasetOptions::class_count(std::size_t given) const {
  if (given == 0) return classes.value_or(usual_classes);
  if (given > limits::classes)
    fail("{} systems are past the limit of {} classes", given, limits::classes);
  if (classes && *classes != given)
    fail("each system is a class, so there are {} and not {}; leave out the number of classes",
         given, *classes);
  return given;
}

}  // namespace ifsrender
