#include "base/words.hpp"
#include "cli/commands/commands.hpp"
#include "preset/json.hpp"
#include "run/facts.hpp"
#include "run/job_list.hpp"
#include "run/notices.hpp"
#include "run/unused_settings.hpp"

namespace ifsrender::cli {

Status run_info(const Arguments& arguments, Console& console) {
  const Resources resources = resources_for(arguments);
  const Request request = request_for(arguments, console);
  const JobList jobs(request);
  // With several inputs, each one's facts come under its name.
  const bool is_alone = jobs.size() == 1 && request.input_lists.empty() && !request.entries.all;
  const bool wants_json = arguments.has("--json");
  const auto print_named = [&](Value json, std::size_t job) {
    if (!is_alone) json.set("input", Value::of_text(jobs.input(job)));
    if (!is_alone) json.set("name", Value::of_text(jobs.name(job)));
    print(compact_json(json) + "\n");
  };
  Status status = Status::success;
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    try {
      Document document = jobs.document(job);
      const Scene scene = read_system_scene(document);
      add_unused_looks(document, "the facts about a system");
      if (is_alone) add_columns_hint(document, document.notices);
      for (const Notice& notice : document.notices) console.notice(notice);
      const Facts facts = find_facts(scene.attractor, resources);
      if (wants_json) {
        print_named(as_json(facts), job);
        continue;
      }
      if (!is_alone)
        print(format_text("{}{}:\n", job > 0 ? "\n" : "", printable(document.label())));
      print(as_text(facts));
    } catch (const Error& error) {
      console.error(explain(error));
      status = Status::error;
      Value json = Value::object();
      json.set("error", Value::of_text(explain(error)));
      if (wants_json && jobs.size() > 1) print_named(std::move(json), job);
    }
  }
  return status;
}

}  // namespace ifsrender::cli
