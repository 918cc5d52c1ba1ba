#include "run/golden/check.hpp"
#include <memory>
#include <vector>
#include "base/file_names.hpp"
#include "cli/commands/commands.hpp"
#include "cli/records/record.hpp"
#include "cli/reporting.hpp"
#include "os/file_identity.hpp"
#include "os/folders.hpp"
#include "os/output_file.hpp"

namespace ifsrender::cli {
namespace {

using Records = std::vector<std::unique_ptr<Record>>;

CheckOptions check_options_for(const Arguments& arguments) {
  CheckOptions options = {.golden_folder = arguments.last("--golden").value_or(""),
                          .diff_folder = arguments.last("--diff-dir").value_or(""),
                          .tolerance = tolerance_for(arguments),
                          .updates = arguments.has("--update"),
                          .is_strict = arguments.has("--strict"),
                          .prunes = arguments.has("--prune"),
                          .wants_pictures = arguments.has("--report")};
  if (options.golden_folder.empty()) fail("check needs --golden DIR");
  for (const std::string_view flag : {"--skip-existing", "--prune"}) {
    if (arguments.has(flag) && !options.updates) fail("{} needs --update here", flag);
  }
  if (options.prunes && arguments.has("--shard"))
    fail(
        "--prune cannot be used with --shard, because one shard does not know whether the others "
        "passed");
  if (!options.diff_folder.empty() &&
      file_identity(options.diff_folder) == file_identity(options.golden_folder))
    fail("--diff-dir must not be the folder of golden images");
  return options;
}

Records open_records(const Arguments& arguments, OutputPaths& paths) {
  Records records;
  std::string taken;
  for (const auto& [flag, make] :
       {std::pair{"--junit", &make_junit_record}, {"--report", &make_html_record}}) {
    const std::optional<std::string> path = arguments.last(flag);
    if (!path) continue;
    if (extension_of(*path) == ".png") fail("{}: {} does not write a picture", *path, flag);
    paths.check(*path);
    const std::string identity = file_identity(*path);
    if (!identity.empty() && (identity == taken || (identity == "-" && arguments.has("--json"))))
      fail("{}: {} needs a file of its own", *path, flag);
    taken = identity;
    records.push_back(make(*path));
  }
  return records;
}

}  // namespace

Status run_check(const Arguments& arguments, Console& console) {
  const CheckOptions options = check_options_for(arguments);
  const Request request = request_for(arguments, console);
  Records records;
  Batch batch(request, resources_for(arguments), console, [&](const Report& report) {
    for (const auto& record : records) record->add(report);
    print_report(report, arguments.has("--json"), console);
  });
  // The records may be inside this folder.
  if (options.updates) make_folder(options.golden_folder);
  records = open_records(arguments, batch.paths());
  check_goldens(batch, options);
  for (const auto& record : records) record->finish();
  if (!options.updates && !request.is_sheet && batch.jobs().size() > 1)
    console.say(format_text("{} passed, {} failed", batch.succeeded(), batch.failed()));
  return batch.status();
}

}  // namespace ifsrender::cli
