#include "run/fit_file.hpp"
#include <utility>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "codec/jpeg_reader.hpp"
#include "codec/png.hpp"
#include "codec/png_recipe.hpp"
#include "import/source_file.hpp"
#include "os/file_identity.hpp"
#include "os/output_file.hpp"
#include "run/fit_picture.hpp"

namespace ifsrender {
namespace {

Scan scan_picture(std::string_view bytes) {
  if (bytes.empty()) fail("the file is empty");
  if (bytes.starts_with(jpeg_signature)) return scan_jpeg(bytes);
  if (!bytes.starts_with(png_signature))
    fail("this is not a PNG or a JPEG, so it cannot be fitted");
  return scan_png(bytes);
}

}  // namespace

FitResult fit_file(const std::string& path, const FitSettings& settings,
                   const Resources& resources) {
  const std::string label = file_label(path);
  std::string bytes = read_input_file(path);
  bool has_recipe = false;
  // The file's bytes are freed before the search.
  const auto scan = [&] {
    const std::string content = std::move(bytes);
    Scan scanned = scan_picture(content);
    has_recipe = content.starts_with(png_signature) && find_recipe(content);
    return scanned;
  };
  FitResult fit = fit_picture(label, scan, settings, resources);
  if (has_recipe) {
    fit.notices.insert(fit.notices.begin(),
                       {NoticeKind::hint,
                        label + ": only the pixels were fitted; this PNG holds its exact maps too",
                        {"command", "show", "to get them"}});
  }
  return fit;
}

void check_report_file(const std::string& report, const std::string& input) {
  if (extension_of(report) != ".png") fail("{}: a report can only be a PNG", report);
  require_writable(report);
  if (!input.empty() && file_identity(report) == file_identity(input))
    fail("{}: the output is also the input", report);
}

}  // namespace ifsrender
