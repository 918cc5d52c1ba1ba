#include "run/golden/check.hpp"
#include <vector>
#include "os/folders.hpp"
#include "run/contact_sheet.hpp"
#include "run/golden/orphans.hpp"

namespace ifsrender {
namespace {

using Files = std::vector<std::string>;

// Each of these two returns the golden images that the run names.
Files check_sheet(Batch& batch, const Checker& checker, const std::string& pattern,
                  const CheckOptions& options) {
  const std::string golden = checker.golden(batch.paths().shared_file(pattern, "sheet"));
  if (options.updates) batch.paths().check(golden);
  std::optional<Image> sheet = draw_sheet(batch, golden, [&](const Job& job, Report& report) {
    checker.check_source(job.document, report);
  });
  if (sheet && !(options.updates && batch.status() == Status::different)) {
    Report report = checker.check(golden, {std::move(*sheet), std::nullopt});
    report.file = golden;
    batch.publish(report);
  }
  return {golden};
}

Files check_each(Batch& batch, const Checker& checker, const std::string& pattern,
                 const CheckOptions& options) {
  const auto golden_of = [&](std::size_t job) {
    return checker.golden(batch.paths().file_of(pattern, job));
  };
  const auto check_job = [&](std::size_t index, const Job& job, const Resources& resources) {
    Report report;
    checker.check_source(job.document, report);
    if (report.status != Status::success) return report;
    in_context(job.document.label(),
               [&] { require_fits_in_memory(job.scene.options.size, "a comparison"); });
    PngFile actual = {{}, job.recipe()};
    Result result = draw(job, to_image(actual.image), resources);
    report = checker.check(golden_of(index), actual).with(std::move(result));
    checker.check_source(job.document, report);
    return report;
  };
  batch.paths().check_each(golden_of, options.updates);
  batch.run({check_job, golden_of});

  Files goldens;
  if (!options.is_strict && !options.prunes) return goldens;
  for (std::size_t job = 0; job < batch.jobs().size(); ++job) goldens.push_back(golden_of(job));
  return goldens;
}

// A job that failed may have golden images whose names are unknown, so then nothing is deleted.
void handle_orphans(const Files& orphans, Batch& batch, const CheckOptions& options) {
  const auto say = [&](const std::string& text) {
    batch.progress().notice({NoticeKind::file, text});
  };
  const bool prunes = options.prunes && batch.status() == Status::success;
  if (options.prunes && !prunes) say("nothing was pruned, because a job failed");
  for (const std::string& orphan : orphans) {
    if (batch.paths().is_input(orphan)) continue;
    if (prunes && prune(orphan)) {
      say("deleted " + orphan);
    } else if (options.is_strict) {
      batch.publish({.status = Status::different,
                     .failure = orphan + ": no job names this golden image; " +
                                (prunes ? "it holds no recipe, so delete it yourself"
                                        : "--update --prune deletes it"),
                     .file = orphan});
    } else if (prunes) {
      say(orphan + " was kept, because it holds no ifsrender recipe");
    }
  }
}

}  // namespace

void check_goldens(Batch& batch, const CheckOptions& options) {
  if (options.updates) make_folder(options.golden_folder);
  const Checker checker(options, batch.paths());
  const bool is_sheet = batch.request().is_sheet;
  const std::string pattern = batch.paths().pattern(
      batch.jobs().has_sweep() && !is_sheet ? "{name}-{value}.png" : "{name}.png");
  const Files goldens = (is_sheet ? check_sheet : check_each)(batch, checker, pattern, options);
  if (options.is_strict || options.prunes)
    handle_orphans(find_orphans(options.golden_folder, pattern, goldens), batch, options);
}

}  // namespace ifsrender
