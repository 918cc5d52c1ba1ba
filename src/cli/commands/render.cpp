#include <cstdint>
#include <optional>
#include <string>

#include "cli/commands/commands.hpp"
#include "cli/guesses.hpp"
#include "cli/preview.hpp"
#include "os/output_file.hpp"
#include "output/animation_file.hpp"
#include "run/animation.hpp"
#include "run/contact_sheet.hpp"
#include "run/placeholders.hpp"

namespace ifsrender::cli {

namespace {

// 10000000 as 10 million.
std::string in_words(std::uint64_t count) {
  const auto number = static_cast<double>(count);
  if (number < 1e6) return std::to_string(count);
  return number < 1e9 ? format_text("{:.4g} million", number / 1e6)
                      : format_text("{:.4g} billion", number / 1e9);
}

Status render_sheet(Batch& batch, const Arguments& arguments, Console& console) {
  const std::string file = sheet_file(batch.jobs(), output_pattern(arguments, "{name}.png"));
  batch.check_file(file);
  if (format_of(file) == FileFormat::svg) {
    if (const std::optional<std::string> svg = draw_svg_sheet(batch, arguments, file)) {
      OutputFile output(file);
      output.write(*svg);
      output.commit();
      console.summarize(format_text("{}: {} pictures", file, batch.succeeded()));
    }
  } else if (const auto sheet = draw_sheet(batch, arguments, file)) {
    write_image(*sheet, "", file, batch.threads(),
                style_of(batch.jobs(), arguments).dpi.value_or(0));
    if (arguments.has("--show")) console.show(preview_of(*sheet));
    console.summarize(format_text("{}: {} x {}, {} pictures", file, sheet->size().width,
                                  sheet->size().height, batch.succeeded()));
  }
  return batch.status();
}

Status render_each(Batch& batch, const Arguments& arguments, Console& console) {
  const JobList& jobs = batch.jobs();
  const std::string pattern =
      output_pattern(arguments, jobs.is_numbered()       ? "{name}-{index}.png"
                                : jobs.has_many_values() ? "{name}-{short}.png"
                                                         : "{name}.png");
  const auto file_of = [&](std::size_t job) { return expand_file_name(pattern, jobs, job); };
  std::string summary;
  const auto draw = [&](const Job& job, const Resources& resources) {
    const std::string file = file_of(job.index);
    const Options& options = job.scene.options;
    Report report;
    report.add(job, draw_to_file(job.document, job.scene, file, resources));
    if (arguments.has("--show")) report.preview = preview_of(job.scene);
    if (jobs.size() == 1)
      summary = format_text("{}: {} x {}, {} samples", file, options.size.width,
                            options.size.height, in_words(options.samples));
    return report;
  };
  batch.check_files(file_of, true);
  batch.run({draw, file_of});
  if (jobs.size() > 1 && batch.succeeded() > 0)
    summary = format_text("{}: {} pictures", pattern, batch.succeeded());
  if (!summary.empty()) console.summarize(summary);
  return batch.status();
}

}  // namespace

Status run_render(const Arguments& arguments, Console& console) {
  if (arguments.last("--output") == "-" && arguments.has("--json"))
    fail("--json and -o - cannot both have stdout");
  refuse_output_as_operand(arguments);
  const bool is_a_film =
      is_animation(arguments.last("--output").value_or("")) && !arguments.has("--sheet");
  if (arguments.has("--fps") && !is_a_film)
    fail("--fps needs a film; give -o with .gif, .apng, .mp4 or .webm");
  Batch batch(arguments, console);
  if (is_a_film) return draw_film(batch, arguments, console);
  return (arguments.has("--sheet") ? render_sheet : render_each)(batch, arguments, console);
}

}  // namespace ifsrender::cli
