// What differs between two recipes.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifsrender {

struct Change {
  /// The path that `--set` would take.
  std::string key;
  /// As JSON, or "unset".
  std::string was;
  std::string now;
};

/// The picture's options come first. None if either recipe is damaged.
std::optional<std::vector<Change>> recipe_changes(std::string_view before, std::string_view after);

/// Such as "seed was 0 and is 3", between semicolons. Of many changes to the system it names a few.
std::string describe_changes(std::span<const Change> changes);

}  // namespace ifsrender
