#include <string>

#include "cli/commands/commands.hpp"
#include "cli/contact_sheet.hpp"

namespace ifsrender::cli {

Status run_render(const Arguments& arguments, Console& console) {
  const std::string pattern = arguments.last("--output").value_or("{name}.png");
  if (pattern == "-" && arguments.has("--json")) fail("--json and -o - cannot both have stdout");
  Batch batch(arguments, console);

  if (arguments.has("--sheet")) {
    const std::string file = sheet_file(batch.jobs(), pattern);
    batch.check_file(file);

    if (const auto sheet = draw_sheet(batch, arguments, file))
      write_image(*sheet, "", file, batch.threads());
    return batch.status();
  }

  const auto file_of = [&](std::size_t job) { return batch.jobs().expand(pattern, job); };
  const auto draw = [&](const Job& job, const Resources& resources) {
    Report report;
    report.add(job, draw_to_file(job.document, job.scene, file_of(job.index), resources));
    return report;
  };
  batch.check_files(file_of, true);
  return batch.run({draw, file_of});
}

}  // namespace ifsrender::cli
