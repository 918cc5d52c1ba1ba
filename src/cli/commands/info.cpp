#include <string>

#include "base/words.hpp"
#include "cli/advice.hpp"
#include "cli/commands/commands.hpp"
#include "preset/json.hpp"
#include "run/facts.hpp"

namespace ifsrender::cli {

namespace {

// With several inputs, each one's facts come under its name.
std::string describe_job(const JobList& jobs, std::size_t job, const Arguments& arguments,
                         const Resources& resources, Console& console) {
  const Document document = jobs.document(job);
  const Scene scene = read_system_scene(document);
  for (const std::string& notice : document.notices) console.notice(notice);
  const bool is_alone =
      jobs.size() == 1 && !arguments.has("--from-file") && !arguments.has("--all");
  if (const std::string how_read = how_rows_were_read(document); is_alone && !how_read.empty())
    console.notice(how_read);

  const Facts facts = find_facts(scene.attractor, resources);
  if (!arguments.has("--json"))
    return (is_alone ? ""
                     : format_text("{}{}:\n", job > 0 ? "\n" : "", printable(document.label()))) +
           as_text(facts);
  Value json = as_json(facts);
  if (!is_alone) {
    json.set("input", Value::of_text(jobs.input(job)));
    json.set("name", Value::of_text(jobs.name(job)));
  }
  return compact_json(json) + "\n";
}

}  // namespace

Status run_info(const Arguments& arguments, Console& console) {
  const Resources resources = resources_for(arguments);
  const JobList jobs(arguments);
  if (jobs.has_sweep())
    fail("--columns try gives several systems; draw them with --sheet, and name one here");
  Status status = Status::success;
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    try {
      print(describe_job(jobs, job, arguments, resources, console));
    } catch (const Error& error) {
      console.error(error.what());
      status = Status::error;
      if (!arguments.has("--json") || jobs.size() == 1) continue;
      Value json = Value::object();
      json.set("input", Value::of_text(jobs.input(job)));
      json.set("name", Value::of_text(jobs.name(job)));
      json.set("error", Value::of_text(error.what()));
      print(compact_json(json) + "\n");
    }
  }
  return status;
}

}  // namespace ifsrender::cli
