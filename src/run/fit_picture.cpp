#include "run/fit_picture.hpp"
#include <utility>
#include "base/fail.hpp"
#include "preset/scene.hpp"

namespace ifsrender {

FitResult fit_picture(const std::string& label, const std::function<Scan()>& scan,
                      const FitSettings& settings, const Resources& resources) {
  FitResult fit = in_context(label, [&] { return fit_scan(scan(), settings, resources); });
  for (Notice& notice : fit.notices) notice.message = label + ": " + notice.message;
  fit.preset = versioned({label, std::move(fit.preset)});
  return fit;
}

}  // namespace ifsrender
