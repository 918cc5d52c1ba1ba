#include "ifsrender/fit.hpp"
#include <functional>
#include "api/boundary.hpp"
#include "api/monitor.hpp"
#include "base/file_names.hpp"
#include "base/limits.hpp"
#include "output/picture_file.hpp"
#include "run/fit_file.hpp"
#include "run/fit_picture.hpp"
#include "run/fit_report.hpp"

namespace ifsrender {
namespace {

using Fitter = std::function<FitResult(const FitSettings&, const Resources&)>;

// `path` is empty for a picture in memory.
Fitted fit_with(const Fitter& fitter, const std::string& path, const FitOptions& options,
                const Control& control) {
  Monitor monitor(control);
  return monitor.run([&] {
    require_between("maps", options.maps, limits::min_fitted_maps, limits::fitted_maps);
    require_between("effort", options.effort, limits::min_fit_effort, limits::fit_effort);
    if (!options.report.empty()) check_report_file(options.report, path);
    Resources resources = monitor.resources();
    resources.advance = monitor.advancer();
    FitResult result =
        fitter({static_cast<std::size_t>(options.maps), options.effort, options.seed}, resources);
    resources.advance = nullptr;
    if (!options.report.empty())
      write_image(draw_fit_report(result, resources), "", options.report, resources.threads);
    monitor.say(result.notices);
    const std::string name = path.empty() ? "fit" : stem_of(path);
    return Fitted{PresetAccess::make({name, std::move(result.preset)}, name), result.overlap};
  });
}

}  // namespace

Fitted fit(const std::string& path, const FitOptions& options, const Control& control) {
  return fit_with(std::bind_front(fit_file, path), path, options, control);
}

Fitted fit(const Picture& picture, const FitOptions& options, const Control& control) {
  const auto fitter = [&](const FitSettings& settings, const Resources& resources) {
    const Image image = image_of(picture, "picture");
    return fit_picture(
        "picture", [&] { return scan_image(image); }, settings, resources);
  };
  return fit_with(fitter, "", options, control);
}

}  // namespace ifsrender
