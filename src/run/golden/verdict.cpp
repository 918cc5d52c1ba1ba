#include "run/golden/verdict.hpp"
#include "base/file_names.hpp"
#include "base/format.hpp"
#include "image/difference.hpp"
#include "import/source_file.hpp"
#include "output/picture_file.hpp"

namespace ifsrender {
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
    report.difference = difference;
    if (difference.pixels == 0) return report;
    report.failure = format_text("{} {} of {}, by up to {} of 255", difference.pixels,
                                 difference.pixels == 1 ? "pixel differs" : "pixels differ",
                                 was.pixels(), difference.largest);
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

void illustrate(Report& failed, const PngFile& expected, const PngFile& actual, int tolerance,
                const std::string& file) {
  write_image(difference_strip(expected.image, actual.image, tolerance), "", file);
  failed.failure += "; see " + file;
}

}  // namespace ifsrender
