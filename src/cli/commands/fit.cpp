#include <string>
#include "base/file_names.hpp"
#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "cli/commands/commands.hpp"
#include "cli/data_output.hpp"
#include "output/picture_file.hpp"
#include "preset/json.hpp"
#include "run/fit_file.hpp"
#include "run/fit_report.hpp"

namespace ifsrender::cli {
namespace {

FitSettings fit_settings_for(const Arguments& arguments) {
  FitSettings settings;
  settings.max_maps = static_cast<std::size_t>(arguments.number(
      "--maps", limits::min_fitted_maps, limits::fitted_maps, static_cast<int>(settings.max_maps)));
  if (const auto text = arguments.last("--effort")) {
    settings.effort = in_context("--effort", [&] {
      return parse_number(*text, limits::min_fit_effort, limits::fit_effort);
    });
  }
  if (const auto text = arguments.last("--seed"))
    settings.seed = in_context("--seed", [&] { return parse_whole(*text, 0, UINT64_MAX); });
  return settings;
}

// A fit takes seconds, so its outputs are checked first.
void check_fit_outputs(const Arguments& arguments) {
  const std::string output = arguments.last("--output").value_or("-");
  if (output == "-" && arguments.has("--json"))
    fail("--json needs -o FILE, because the preset itself would go to stdout");
  if (is_listed(extension_of(output), ".png .jpg .jpeg .svg"))
    fail("{}: -o names the preset, which is JSON; for a picture, give --report FILE.png", output);
  if (const auto report = arguments.last("--report"))
    check_report_file(*report, arguments.operands.front());
}

}  // namespace

Status run_fit(const Arguments& arguments, Console& console) {
  const FitSettings settings = fit_settings_for(arguments);
  check_fit_outputs(arguments);
  DataOutput output(arguments);
  Resources resources = resources_for(arguments);
  resources.advance = [&](double share) { console.advance(share, 0); };

  const FitResult fit = fit_file(arguments.operands.front(), settings, resources);
  if (const auto report = arguments.last("--report"))
    write_image(draw_fit_report(fit, resources), "", *report, resources.threads);
  for (const Notice& notice : fit.notices) console.notice(notice);
  console.summarize(format_text("{} maps, overlap {:.3f}", fit.collage.size(), fit.overlap));
  output.write(pretty_json(fit.preset));
  output.commit();
  if (arguments.has("--json")) {
    Value json = Value::object();
    json.set("maps", Value::of_whole(fit.collage.size()));
    json.set("overlap", Value::of(std::round(1e4 * fit.overlap) / 1e4));
    console.data(compact_json(json) + "\n");
  }
  return Status::success;
}

}  // namespace ifsrender::cli
