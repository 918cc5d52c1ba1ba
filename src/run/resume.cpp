#include "run/resume.hpp"
#include <optional>
#include "base/fail.hpp"
#include "codec/png.hpp"
#include "import/source_file.hpp"
#include "os/input_file.hpp"
#include "output/picture.hpp"
#include "preset/changes.hpp"
#include "preset/json.hpp"

namespace ifsrender {
namespace {

// How the file differs from a PNG with this recipe, or nothing.
std::string difference_from(const std::string& file, const std::string& recipe) {
  try {
    const std::optional<std::string> held = read_png_recipe(read_input_file(file));
    const auto changes = recipe_changes(held.value_or(""), recipe);
    if (!changes) return "it holds no ifsrender recipe";
    return changes->empty() ? "" : "it has another recipe: " + describe_changes(*changes);
  } catch (const Error& error) {
    return error.what();
  }
}

}  // namespace

std::string recipe_for(const Document& document, const Resources& resources) {
  const Options options = read_scene_options(document);
  if (options.has_auto_samples || options.size.pixels() == 0)
    return prepare_job(document, resources).recipe();
  return compact_json(make_recipe(document, options));
}

bool is_whole_png(const std::string& file) {
  const std::optional<FileEnds> ends = read_ends(file, png_signature.size());
  return ends && ends->head == png_signature && ends->tail == png_end;
}

Existing inspect_existing(const std::string& file, const std::function<std::string()>& recipe_of) {
  // Room for a usual recipe, which then need not be parsed, nor the pixels read.
  constexpr std::size_t head_bytes = 4096;
  const std::optional<FileEnds> ends = read_ends(file, head_bytes);
  if (!ends || ends->size == 0) return {};
  if (format_of(file) != FileFormat::png) return {true};
  if (ends->head.starts_with(png_signature) && ends->tail.find(png_end) == std::string::npos)
    return {};

  const std::string recipe = recipe_of();
  if (ends->head.find(recipe) != std::string::npos) return {true};
  const std::string difference = difference_from(file, recipe);
  if (difference.empty()) return {true};
  return {true,
          {{NoticeKind::stale_file, format_text("{} was skipped, but {}", file, difference)}}};
}

}  // namespace ifsrender
