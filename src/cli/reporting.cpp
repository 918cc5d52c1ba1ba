#include "cli/reporting.hpp"
#include <array>
#include "cli/preview.hpp"
#include "preset/json.hpp"

namespace ifsrender::cli {

Value as_json(const Report& report) {
  Value json = Value::object();
  if (const auto& job = report.job) {
    json.set("index", Value::of(static_cast<double>(job->index)));
    json.set("input", Value::of_text(job->input));
    json.set("name", Value::of_text(job->name));
    if (!job->swept.empty()) json.set("sweep", Value::object());
    for (const auto& [key, value] : job->swept) json.find("sweep")->set(key, Value::of_text(value));
  }
  if (report.file) json.set("file", Value::of_text(*report.file));
  if (report.was_skipped) json.set("skipped", Value::of_boolean(true));
  if (report.was_updated) json.set("updated", Value::of_boolean(true));
  if (const auto& difference = report.difference) {
    json.set("different_pixels", Value::of(static_cast<double>(difference->pixels)));
    json.set("largest_difference", Value::of(difference->largest));
  }
  if (const auto& result = report.result) {
    json.set("size",
             Value::of_list(std::array{1.0 * result->size.width, 1.0 * result->size.height}));
    json.set("window", Value::of_box(result->drawn.window.box));
    json.set("samples", Value::of_whole(result->samples));
    json.set("seed", Value::of_whole(result->seed));
    json.set("digest", Value::of_text(result->drawn.digest.value_or(Digest()).hex()));
  }
  if (report.status != Status::success)
    json.set(report.status == Status::error ? "error" : "failure", Value::of_text(report.failure));
  return json;
}

void print_report(const Report& report, bool wants_json, Console& console) {
  if (report.preview) console.show(preview_of(*report.preview));
  for (const Notice& notice : report.notices) console.notice(notice);
  if (report.status != Status::success) console.error(report.failure);
  if (wants_json) console.data(compact_json(as_json(report)) + "\n");
}

}  // namespace ifsrender::cli
