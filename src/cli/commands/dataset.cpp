#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "base/numbers.hpp"
#include "base/words.hpp"
#include "cli/commands/commands.hpp"
#include "dataset/catalogue.hpp"
#include "preset/json.hpp"
#include "run/dataset/folder.hpp"
#include "run/dataset/writer.hpp"

namespace ifsrender::cli {
namespace {

// The systems that the inputs give as classes, and their presets.
struct Given {
  std::vector<System> systems;
  Value presets = Value::list();
};

Value whole(std::uint64_t number) { return {Value::Kind::number, std::to_string(number)}; }

DatasetOptions options_from(const Arguments& arguments) {
  DatasetOptions options;
  for (const std::string_view key : tokens(dataset_keys, " ")) {
    std::string flag = "--" + std::string(key);
    std::ranges::replace(flag, '_', '-');
    for (const std::string& value : arguments.all(flag))
      in_context(flag, [&] { options.set(key, value); });
  }
  return options;
}

DatasetWriter::Destination destination_from(const Arguments& arguments) {
  const std::string folder = arguments.last("--output").value_or("");
  if (folder.empty() || folder == "-") fail("a dataset needs a folder; give -o DIR");
  const std::string layout = lowercase(arguments.last("--layout").value_or("folder"));
  if (!is_listed(layout, "folder tar"))
    fail("--layout: {} is not one of folder, tar", quote(layout));
  if (arguments.has("--per-tar") && layout != "tar") fail("--per-tar needs --layout tar");
  const std::uint64_t per_tar = in_context("--per-tar", [&] {
    return parse_whole(arguments.last("--per-tar").value_or("10000"), 1, limits::instances);
  });
  return {folder, layout == "tar" ? per_tar : 0, shard_for(arguments),
          arguments.has("--skip-existing")};
}

Given read_given(const Arguments& arguments, const DatasetOptions& options, Console& console) {
  Given given;
  if (arguments.operands.empty() && !arguments.has("--from-file")) {
    for (const char* flag : {"--set", "--weights", "--variant", "--mutate", "--entry", "--columns",
                             "--all", "--sweep"}) {
      if (arguments.has(flag))
        fail("{} needs an input; without one, the classes are found at random", flag);
    }
    return given;
  }
  const JobList jobs(arguments);
  options.class_count(jobs.size());
  std::vector<std::string> notices;
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    Document document = jobs.document(job);
    given.systems.push_back(read_system_scene(document).attractor.system);
    notices.insert(notices.end(), document.notices.begin(), document.notices.end());
    document.root.erase("render");
    given.presets.items.push_back(versioned(document));
  }
  for (const std::string& notice : notices) console.notice(notice);
  return given;
}

// All that decides the files, and nothing else, so that every shard writes the same.
Value describe_dataset(const DatasetOptions& options, Value presets, std::uint64_t per_tar) {
  const std::size_t classes = options.class_count(presets.items.size());
  Value json = Value::object();
  json.set("version", whole(format_version));
  json.set("style", Value::of_text(name_of(options.style)));
  json.set("layout", Value::of_text(per_tar > 0 ? "tar" : "folder"));
  json.set("per_tar", per_tar > 0 ? whole(per_tar) : Value{});
  json.set("classes", whole(classes));
  json.set("per_class", whole(options.per_class));
  json.set("val", whole(options.val));
  json.set("size",
           Value::of_list(std::array{1.0 * options.size().width, 1.0 * options.size().height}));
  json.set("samples", whole(options.samples()));
  json.set("seed", whole(options.seed));
  json.set("train_pictures", whole(classes * options.per_class));
  json.set("val_pictures", whole(classes * options.val));
  json.set("inputs", std::move(presets));
  return json;
}

}  // namespace

Status run_dataset(const Arguments& arguments, Console& console) {
  const DatasetOptions options = options_from(arguments);
  const DatasetWriter::Destination destination = destination_from(arguments);
  const Resources resources = resources_for(arguments);
  Given given = read_given(arguments, options, console);
  Value json = describe_dataset(options, std::move(given.presets), destination.per_tar);
  require_no_other_dataset(destination.folder, json);

  const TrainingSet set(options, std::move(given.systems), resources);
  start_dataset(destination.folder, json, as_fractint(set.classes()));
  console.summarize(format_text("{} classes", set.classes().size()));
  const DatasetWriter::Totals totals = DatasetWriter(set, destination, resources, console).write();
  console.summarize(format_text("{}: {} pictures, {:.1f} MB", destination.folder.string(),
                                totals.written, static_cast<double>(totals.bytes) / 1e6));
  if (!arguments.has("--json")) return Status::success;
  json.erase("inputs");
  json.set("folder", Value::of_text(destination.folder.string()));
  json.set("written", whole(totals.written));
  json.set("skipped", whole(totals.skipped));
  json.set("bytes", whole(totals.bytes));
  json.set("digest", Value::of_text(totals.digest.hex()));
  console.data(compact_json(json) + "\n");
  return Status::success;
}

}  // namespace ifsrender::cli
