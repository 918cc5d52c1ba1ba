#include "run/fit_file.hpp"
#include <utility>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "codec/jpeg_reader.hpp"
#include "codec/png.hpp"
#include "codec/png_recipe.hpp"
#include "import/source_file.hpp"
#include "preset/scene.hpp"

namespace ifsrender {
namespace {

Scan scan_picture(std::string_view bytes, Notices& notices) {
  if (bytes.empty()) fail("the file is empty");
  if (bytes.starts_with(jpeg_signature)) return scan_jpeg(bytes);
  if (!bytes.starts_with(png_signature))
    fail("this is not a PNG or a JPEG, so it cannot be fitted");
  Scan scan = scan_png(bytes);
  if (find_recipe(bytes)) {
    notices.push_back({NoticeKind::hint,
                       "only the pixels were fitted; this PNG holds its exact maps too, which "
                       "`show` prints"});
  }
  return scan;
}

}  // namespace

FitResult fit_file(const std::string& path, const FitSettings& settings,
                   const Resources& resources) {
  const std::string label = file_label(path);
  Notices notices;
  std::string bytes = read_input_file(path);
  FitResult fit = in_context(label, [&] {
    const Scan scan = scan_picture(std::exchange(bytes, {}), notices);
    return fit_scan(scan, settings, resources);
  });
  fit.notices.insert(fit.notices.begin(), notices.begin(), notices.end());
  for (Notice& notice : fit.notices) notice.message = label + ": " + notice.message;
  fit.preset = versioned({label, std::move(fit.preset)});
  return fit;
}

}  // namespace ifsrender
