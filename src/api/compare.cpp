#include "ifsrender/compare.hpp"
#include "api/boundary.hpp"
#include "api/monitor.hpp"
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "os/file_identity.hpp"
#include "run/golden/check.hpp"

namespace ifsrender {
namespace {

CheckOptions check_options_of(const std::string& golden, const GoldenOptions& options) {
  require_between("tolerance", options.tolerance, 0, Tolerance::max_levels);
  CheckOptions check = {.golden_folder = folder_of(golden),
                        .diff_folder = options.diff_dir,
                        .updates = options.update};
  check.tolerance = in_context(
      "max_different", [&] { return parse_tolerance(options.tolerance, options.max_different); });
  if (!check.diff_folder.empty() &&
      file_identity(check.diff_folder) == file_identity(check.golden_folder))
    fail("diff_dir: it must not be the folder of the golden image");
  return check;
}

}  // namespace

Picture load_picture(const std::string& path) {
  return guarded([&] { return to_picture(load_png(path).image); });
}

Comparison compare(const Picture& a, const Picture& b, int tolerance) {
  return guarded([&] {
    require_between("tolerance", tolerance, 0, Tolerance::max_levels);
    const Image one = image_of(a, "a");
    const Image other = image_of(b, "b");
    if (one.size() != other.size())
      fail("the sizes differ: a is {}x{}, and b is {}x{}", a.width, a.height, b.width, b.height);
    const Difference difference = compare(one, other, tolerance);
    return Comparison{difference.pixels, difference.largest};
  });
}

GoldenResult check_golden(const Preset& preset, const std::string& golden,
                          const GoldenOptions& options, const Control& control) {
  Monitor monitor(control);
  return monitor.run([&] {
    const auto& content = PresetAccess::content(preset);
    Request request;
    request.inputs = {content.name};
    request.preset_of = [&](std::size_t) { return content.document; };
    request.edits = edits_of(options.picture);
    request.output = file_name_of(golden);
    request.output_is_literal = true;
    if (extension_of(golden) != ".png") fail("{}: a golden image must be a PNG", golden);

    GoldenResult result;
    Batch batch(request, monitor.resources(), monitor, [&](const Report& report) {
      if (report.status == Status::error) throw Error(report.failure);
      for (const Notice& notice : report.notices) {
        if (notice.kind != NoticeKind::file) monitor.notice(notice);
      }
      result = {report.status == Status::success, report.failure};
    });
    check_goldens(batch, check_options_of(golden, options));
    return result;
  });
}

}  // namespace ifsrender
