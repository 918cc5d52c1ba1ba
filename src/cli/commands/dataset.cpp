#include <algorithm>
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "cli/commands/commands.hpp"
#include "preset/json.hpp"
#include "run/dataset/dataset_run.hpp"

namespace ifsrender::cli {
namespace {

DatasetOptions dataset_options_for(const Arguments& arguments) {
  DatasetOptions options;
  for (const std::string_view key : tokens(dataset_keys, " ")) {
    std::string flag = "--" + std::string(key);
    std::ranges::replace(flag, '_', '-');
    for (const std::string& value : arguments.all(flag))
      in_context(flag, [&] { options.set(key, value); });
  }
  return options;
}

DatasetWriter::Destination destination_for(const Arguments& arguments, const Request& request) {
  const std::string folder = request.output.value_or("");
  if (folder.empty() || folder == "-") fail("a dataset needs a folder; give -o DIR");
  const std::string layout = lowercase(arguments.last("--layout").value_or("folder"));
  if (!is_listed(layout, "folder tar"))
    fail("--layout: {} is not one of folder, tar", quote(layout));
  if (arguments.has("--per-tar") && layout != "tar") fail("--per-tar needs --layout tar");
  const std::uint64_t per_tar = in_context("--per-tar", [&] {
    return parse_whole(arguments.last("--per-tar").value_or("10000"), 1, limits::instances);
  });
  return {folder, layout == "tar" ? per_tar : 0, request.shard, request.skips_existing};
}

}  // namespace

Status run_dataset(const Arguments& arguments, Console& console) {
  const DatasetOptions options = dataset_options_for(arguments);
  Request request = request_for(arguments, console);
  // The size, the samples and the seed are the dataset's own, and not its classes'.
  request.edits.options.clear();
  for (const char* flag : {"--set", "--weights", "--variant", "--mutate", "--entry", "--columns",
                           "--all", "--sweep", "--as-maps"}) {
    if (arguments.has(flag) && request.inputs.empty())
      fail("{} needs an input; without one, the classes are found at random", flag);
  }
  const DatasetWriter::Destination destination = destination_for(arguments, request);
  auto [json, totals] =
      write_dataset(request, options, destination, resources_for(arguments), console);

  console.summarize(format_text("{}: {} pictures, {:.1f} MB", destination.folder, totals.written,
                                static_cast<double>(totals.bytes) / 1e6));
  if (!arguments.has("--json")) return Status::success;
  json.erase("inputs");
  json.set("folder", Value::of_text(destination.folder));
  json.set("written", Value::of_whole(totals.written));
  json.set("skipped", Value::of_whole(totals.skipped));
  json.set("bytes", Value::of_whole(totals.bytes));
  json.set("digest", Value::of_text(totals.digest.hex()));
  console.data(compact_json(json) + "\n");
  return Status::success;
}

}  // namespace ifsrender::cli
