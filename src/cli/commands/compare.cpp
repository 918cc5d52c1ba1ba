
#include <string>
#include <vector>
#include "base/format.hpp"
#include "cli/commands/commands.hpp"
#include "cli/reporting.hpp"
#include "os/file_identity.hpp"
#include "os/output_file.hpp"
#include "preset/json.hpp"
#include "run/golden/verdict.hpp"

namespace ifsrender::cli {

Status run_compare(const Arguments& arguments, Console& console) {
  const Tolerance tolerance = tolerance_for(arguments);
  const std::vector<std::string>& files = arguments.operands;
  const std::string strip = arguments.last("--diff").value_or("");
  if (arguments.has("--diff")) {
    if (format_of(strip) != FileFormat::png) fail("{}: --diff writes only PNG", strip);
    require_writable(strip);
    for (const std::string& file : files) {
      if (file_identity(file) == file_identity(strip))
        fail("{}: the output is also an input", strip);
    }
  }
  const PngFile expected = load_png(files[0]);
  const PngFile actual = load_png(files[1]);
  Report report = judge(expected, actual, tolerance);
  if (report.status != Status::success) {
    if (!strip.empty()) illustrate(report, expected, actual, tolerance, strip);
    console.error(format_text("{} and {}: {}", files[0], files[1], report.failure));
  }
  if (arguments.has("--json")) {
    Value json = as_json(report);
    json.set("expected", Value::of_text(files[0]));
    json.set("actual", Value::of_text(files[1]));
    json.set("equal", Value::of_boolean(report.status == Status::success));
    print(compact_json(json) + "\n");
  }
  return report.status;
}

}  // namespace ifsrender::cli
