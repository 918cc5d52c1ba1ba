#include "run/dataset/dataset_run.hpp"
#include <array>
#include "dataset/catalogue.hpp"
#include "run/dataset/folder.hpp"
#include "run/job_list.hpp"
#include "run/unused_settings.hpp"

namespace ifsrender {
namespace {

// It holds all that decides the files, and nothing else, so that every shard writes the same.
Value describe_dataset(const DatasetOptions& options, Value presets, std::uint64_t per_tar) {
  const std::uint64_t classes = options.class_count(presets.items.size());
  const Size size = options.size();
  Value json = Value::object();
  json.set("version", Value::of_whole(format_version));
  json.set("style", Value::of_text(name_of(options.style)));
  json.set("layout", Value::of_text(per_tar > 0 ? "tar" : "folder"));
  json.set("per_tar", per_tar > 0 ? Value::of_whole(per_tar) : Value{});
  json.set("classes", Value::of_whole(classes));
  json.set("per_class", Value::of_whole(options.per_class));
  json.set("val", Value::of_whole(options.val));
  json.set("size", Value::of_list(std::array{1.0 * size.width, 1.0 * size.height}));
  json.set("samples", Value::of_whole(options.samples()));
  json.set("seed", Value::of_whole(options.seed));
  json.set("train_pictures", Value::of_whole(classes * options.per_class));
  json.set("val_pictures", Value::of_whole(classes * options.val));
  json.set("inputs", std::move(presets));
  return json;
}

}  // namespace

DatasetSummary write_dataset(const Request& request, const DatasetOptions& options,
                             const DatasetWriter::Destination& destination,
                             const Resources& resources, Progress& progress) {
  std::vector<System> systems;
  Value presets = Value::list();
  Notices notices;
  const JobList jobs(request);
  options.class_count(jobs.size());
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    Document document = jobs.document(job);
    systems.push_back(read_system_scene(document).attractor.system);
    add_unused_looks(document, "a dataset");
    notices.insert(notices.end(), document.notices.begin(), document.notices.end());
    document.root.erase("render");
    presets.items.push_back(versioned(document));
  }
  for (const Notice& notice : notices) progress.notice(notice);
  Value description = describe_dataset(options, std::move(presets), destination.per_tar);
  require_no_other_dataset(destination.folder, description);

  const TrainingSet set(options, std::move(systems), resources);
  start_dataset(destination.folder, description, as_fractint(set.classes()));
  return {std::move(description), DatasetWriter(set, destination, resources, progress).write()};
}

}  // namespace ifsrender
