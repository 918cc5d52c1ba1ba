
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/file_names.hpp"
#include "base/format.hpp"
#include "cli/commands/commands.hpp"
#include "cli/records/record.hpp"
#include "os/output_file.hpp"
#include "preset/json.hpp"
#include "run/contact_sheet.hpp"
#include "run/golden/checker.hpp"
#include "run/golden/orphans.hpp"
#include "run/placeholders.hpp"

namespace ifsrender::cli {
namespace {

using Files = std::vector<std::string>;

std::vector<std::unique_ptr<Record>> open_records(const Arguments& arguments, Batch& batch) {
  std::vector<std::unique_ptr<Record>> records;
  std::string taken;
  for (const auto& [flag, make] :
       {std::pair{"--junit", &make_junit_record}, {"--report", &make_html_record}}) {
    const std::optional<std::string> path = arguments.last(flag);
    if (!path) continue;
    if (extension_of(*path) == ".png") fail("{}: {} does not write a picture", *path, flag);
    batch.check_file(*path);
    const std::string identity = file_identity(*path);
    if (!identity.empty() && (identity == taken || (identity == "-" && arguments.has("--json"))))
      fail("{}: {} needs a file of its own", *path, flag);
    taken = identity;
    records.push_back(make(*path));
  }
  return records;
}

// Each of these two returns the goldens that the run names.
Files check_sheet(Batch& batch, const Checker& checker, const std::string& pattern,
                  const Arguments& arguments) {
  const std::string golden = checker.golden(sheet_file(batch.jobs(), pattern));
  if (arguments.has("--update")) batch.check_file(golden);
  const auto inspect = [&](const Job& job, Report& report) {
    checker.check_source(job.document, report);
  };
  std::optional<Image> sheet = draw_sheet(batch, arguments, golden, inspect);
  if (sheet && !(arguments.has("--update") && batch.status() == Status::different)) {
    Report report = checker.check(golden, {std::move(*sheet), std::nullopt});
    report.json.set("file", Value::of_text(golden));
    batch.publish(std::move(report));
  }
  return {golden};
}

Files check_each(Batch& batch, const Checker& checker, const std::string& pattern,
                 const Arguments& arguments) {
  const auto golden_of = [&](std::size_t job) {
    return checker.golden(expand_file_name(pattern, batch.jobs(), job));
  };
  const auto draw = [&](const Job& job, const Resources& resources) {
    Report source;
    checker.check_source(job.document, source);
    if (source.status != Status::success) return source;
    const Options& options = job.scene.options;
    in_context(job.document.label(), [&] { require_fits_in_memory(options.size, "a comparison"); });
    auto [picture, facts] = draw_in_memory(job.scene, resources);
    Report report =
        checker.check(golden_of(job.index),
                      {std::move(picture), compact_json(make_recipe(job.document, options))});
    report.alerts = source.alerts;
    report.add(job, facts);
    return report;
  };
  batch.check_files(golden_of, arguments.has("--update"));
  batch.run({draw, golden_of});

  Files goldens;
  if (!arguments.has("--strict") && !arguments.has("--prune")) return goldens;
  for (std::size_t job = 0; job < batch.jobs().size(); ++job) goldens.push_back(golden_of(job));
  return goldens;
}

// A job that failed may have named more goldens than can be known, so then none is deleted.
void handle_strays(const Files& orphans, Batch& batch, const Arguments& arguments,
                   Console& console) {
  const bool prunes = arguments.has("--prune") && batch.status() == Status::success;
  if (arguments.has("--prune") && !prunes) console.notice("nothing was pruned, since a job failed");
  for (const std::string& stray : orphans) {
    if (batch.is_input(stray)) continue;
    if (prunes && prune(stray)) {
      console.notice("deleted " + stray);
    } else if (arguments.has("--strict")) {
      Report report = {Status::different,
                       format_text("{}: no job names this golden image; {}", stray,
                                   prunes ? "it holds no recipe, so delete it yourself"
                                          : "--update --prune deletes it")};
      report.json.set("file", Value::of_text(stray));
      batch.publish(std::move(report));
    } else if (prunes) {
      console.notice(stray + " was kept, since it holds no ifsrender recipe");
    }
  }
}

}  // namespace

Status run_check(const Arguments& arguments, Console& console) {
  Checker::require_sound_flags(arguments);
  Batch batch(arguments, console);
  const Checker checker(arguments, batch);
  const std::vector<std::unique_ptr<Record>> records = open_records(arguments, batch);
  batch.listen([&](const Report& report) {
    for (const auto& record : records) record->add(report);
  });

  const bool sheet = arguments.has("--sheet");
  const std::string pattern = output_pattern(
      arguments, batch.jobs().has_sweep() && !sheet ? "{name}-{value}.png" : "{name}.png");
  const Files goldens = (sheet ? check_sheet : check_each)(batch, checker, pattern, arguments);
  if (arguments.has("--strict") || arguments.has("--prune")) {
    handle_strays(find_strays(arguments.last("--golden").value_or(""), pattern, goldens), batch,
                  arguments, console);
  }
  for (const auto& record : records) record->finish();
  if (!arguments.has("--update") && !sheet && batch.jobs().size() > 1) {
    console.notice(format_text("{} passed, {} failed", batch.succeeded(), batch.failed()));
  }
  return batch.status();
}

}  // namespace ifsrender::cli
