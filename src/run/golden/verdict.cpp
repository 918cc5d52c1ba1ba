#include "run/golden/verdict.hpp"
#include "base/file_names.hpp"
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "image/difference.hpp"
#include "import/source_file.hpp"
#include "output/picture_file.hpp"

namespace ifsrender {

std::int64_t Tolerance::allowed_pixels(Size size) const {
  // The small addition keeps 0.07% of 10,000 from being rounded down to 6.
  return static_cast<std::int64_t>(
      is_percentage ? max_different * static_cast<double>(size.pixels()) / 100 + 1e-6
                    : max_different);
}

Tolerance parse_tolerance(int levels, std::string_view max_different) {
  if (!max_different.ends_with('%'))
    return {levels, static_cast<double>(parse_whole(max_different, 0, UINT32_MAX))};
  max_different.remove_suffix(1);
  return {levels, parse_number(max_different, 0, 100), true};
}

PngFile load_png(const std::string& path) {
  const std::string bytes = read_input_file(path);
  return in_context(file_label(path), [&] { return read_png(bytes); });
}

Report judge(const PngFile& expected, const PngFile& actual, const Tolerance& tolerance) {
  Report report;
  const Size was = expected.image.size();
  const Size now = actual.image.size();
  if (was == now) {
    const Difference difference = compare(expected.image, actual.image, tolerance.levels);
    report.difference = difference;
    const std::int64_t allowed = tolerance.allowed_pixels(was);
    if (difference.pixels <= allowed) return report;
    report.failure = format_text("{} {} of {}, by up to {} of 255", difference.pixels,
                                 difference.pixels == 1 ? "pixel differs" : "pixels differ",
                                 was.pixels(), difference.largest);
    if (allowed > 0) report.failure += format_text(", and only {} may", allowed);
  } else {
    report.failure = format_text("the sizes differ: expected {}x{}, not {}x{}", was.width,
                                 was.height, now.width, now.height);
  }
  report.status = Status::different;
  // The pixels decide. A recipe that is missing or damaged only cannot explain them.
  if (const auto changes =
          recipe_changes(expected.recipe.value_or(""), actual.recipe.value_or(""))) {
    report.failure +=
        "; " + (changes->empty() ? "the recipes are the same" : describe_changes(*changes));
    report.changes = *changes;
  }
  return report;
}

void illustrate(Report& failed, const PngFile& expected, const PngFile& actual,
                const Tolerance& tolerance, const std::string& file) {
  write_image(difference_strip(expected.image, actual.image, tolerance.levels), "", file);
  failed.failure += "; see " + file;
}

}  // namespace ifsrender
