#include "cli/verdict.hpp"

#include <fmt/format.h>

#include <map>

#include "base/file_names.hpp"
#include "base/numbers.hpp"
#include "image/difference.hpp"
#include "preset/json.hpp"

namespace ifsrender::cli {
namespace {

using Settings = std::map<std::string, std::string>;

// Each field by the path that `--set` would take.
void flatten(const Value& value, const std::string& path, Settings& settings) {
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
    flatten(value.items[i], path.empty() ? step : fmt::format("{}.{}", path, step), settings);
  }
}

std::string recipe_changes(const PngFile& expected, const PngFile& actual) {
  constexpr int most_named = 8;
  if (!expected.recipe || !actual.recipe) return "";
  Settings before;
  Settings after;
  try {
    flatten(read_json(*expected.recipe, ""), "", before);
    flatten(read_json(*actual.recipe, ""), "", after);
  } catch (const Error&) {
    return "";  // The pixels decide; a damaged recipe only cannot explain them.
  }
  for (const auto& setting : before) after.try_emplace(setting.first, "unset");
  // Options come first, so that a changed system cannot push them out.
  std::string options;
  std::string system;
  int named = 0;
  for (const auto& [key, now] : after) {
    const std::string& was = before.try_emplace(key, "unset").first->second;
    if (was == now) continue;
    const std::string change = fmt::format("; {} was {} and is {}", key, was, now);
    if (find_option(key) != nullptr) {
      options += change;
    } else if (++named <= most_named) {
      system += change;
    }
  }
  if (named > most_named) system += fmt::format("; and {} more", named - most_named);
  return options.empty() && system.empty() ? "; the recipes are the same" : options + system;
}

}  // namespace

PngFile load_png(const std::string& path) {
  const std::string bytes = read_input_file(path);
  return in_context(file_label(path), [&] { return read_png(bytes); });
}

Report judge(const PngFile& expected, const PngFile& actual, int tolerance) {
  Report report;
  const Size was = expected.image.size();
  const Size now = actual.image.size();
  if (was == now) {
    const Difference difference = compare(expected.image, actual.image, tolerance);
    report.json.set("different_pixels", Value::of(static_cast<double>(difference.pixels)));
    report.json.set("largest_difference", Value::of(difference.largest));
    if (difference.pixels == 0) return report;
    report.failure = fmt::format("{} {} of {}, by up to {} of 255", difference.pixels,
                                 difference.pixels == 1 ? "pixel differs" : "pixels differ",
                                 was.pixels(), difference.largest);
  } else {
    report.failure = fmt::format("the sizes differ: expected {}x{}, not {}x{}", was.width,
                                 was.height, now.width, now.height);
  }
  report.status = Status::different;
  report.failure += recipe_changes(expected, actual);
  return report;
}

void illustrate(Report& failed, const PngFile& expected, const PngFile& actual, int tolerance,
                const std::string& file) {
  write_image(difference_strip(expected.image, actual.image, tolerance), "", file);
  failed.failure += "; see " + file;
}

}  // namespace ifsrender::cli
