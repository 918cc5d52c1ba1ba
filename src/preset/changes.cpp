#include "preset/changes.hpp"
#include <algorithm>
#include <map>
#include "base/fail.hpp"
#include "base/numbers.hpp"
#include "options/option_table.hpp"
#include "preset/json.hpp"

namespace ifsrender {
namespace {

using Settings = std::map<std::string, std::string>;

void flatten(const Value& value, const std::string& path, Settings& settings) {
  if (value.kind == Value::Kind::null) return;
  if (value.is_scalar() || path.starts_with("render.")) {
    const std::optional<double> number = to_number(value.text);
    const bool decimal = number && value.text.find_first_of(".eE") != std::string::npos;
    settings[path.starts_with("render.") ? path.substr(7) : path] =
        decimal ? format_number(*number) : compact_json(value);
    return;
  }
  for (std::size_t i = 0; i < value.items.size(); ++i) {
    const std::string step =
        value.kind == Value::Kind::list ? std::to_string(i) : value.items[i].key;
    flatten(value.items[i], path.empty() ? step : format_text("{}.{}", path, step), settings);
  }
}

bool is_option(const Change& change) { return find_option(change.key) != nullptr; }

}  // namespace

std::optional<std::vector<Change>> recipe_changes(std::string_view before, std::string_view after) {
  Settings was;
  Settings now;
  try {
    flatten(read_json(before, ""), "", was);
    flatten(read_json(after, ""), "", now);
  } catch (const Error&) {
    return std::nullopt;
  }
  for (const auto& setting : was) now.try_emplace(setting.first, "unset");
  std::vector<Change> changes;
  for (const auto& [key, value] : now) {
    const std::string& old = was.try_emplace(key, "unset").first->second;
    if (old != value) changes.push_back({key, old, value});
  }
  std::stable_partition(changes.begin(), changes.end(), is_option);
  return changes;
}

std::string describe_changes(std::span<const Change> changes) {
  constexpr std::size_t most_of_system = 8;
  const std::size_t named =
      std::min(changes.size(), static_cast<std::size_t>(std::ranges::count_if(changes, is_option)) +
                                   most_of_system);
  std::string text;
  for (const auto& [key, was, now] : changes.first(named))
    text += format_text("{}{} was {} and is {}", text.empty() ? "" : "; ", key, was, now);
  if (named < changes.size()) text += format_text("; and {} more", changes.size() - named);
  return text;
}

}  // namespace ifsrender
