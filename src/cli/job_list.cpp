#include "cli/job_list.hpp"

#include <algorithm>

#include "base/file_names.hpp"
#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"
#include "cli/inputs.hpp"
#include "cli/placeholders.hpp"
#include "import/columns.hpp"
#include "preset/edit.hpp"

namespace ifsrender::cli {

JobList::JobList(const Arguments& arguments)
    : overrides_(arguments), sweep_(arguments.all("--sweep")), inputs_(gather_inputs(arguments)) {
  if (arguments.has("--all") && arguments.has("--entry")) fail("give --all or --entry, not both");
  for (std::size_t input = 0; input < inputs_.size(); ++input) {
    try {
      add_subjects(input, arguments);
    } catch (const Error& error) {
      subjects_.push_back({input, 0, stem_of(inputs_[input]), error.what()});
    }
    if (size() > limits::jobs) fail("the run is past the limit of {} jobs", limits::jobs);
  }
}

void JobList::add_subjects(std::size_t input, const Arguments& arguments) {
  const std::string& path = inputs_[input];
  if (std::string name = name_without_reading(path); !name.empty() && !arguments.has("--entry") &&
                                                     !arguments.has("--all") &&
                                                     !overrides_.tries_columns()) {
    subjects_.push_back({input, 0, std::move(name)});
    return;
  }
  open_source_ = std::make_shared<Source>(open_source(path));
  open_input_ = input;
  const Source& source = *open_source_;

  const bool all = arguments.has("--all");
  const std::size_t first = overrides_.choose_entry(source);
  const auto kept = can_be_read_again(path) ? nullptr : open_source_;
  for (std::size_t entry = first; entry < (all ? source.entries.size() : first + 1); ++entry) {
    Subject subject = {input, entry, source.names[entry], {}, kept};
    if (overrides_.tries_columns()) {
      add_usual_columns(subject, source);
    } else {
      subjects_.push_back(std::move(subject));
    }
  }
}

void JobList::add_usual_columns(const Subject& subject, const Source& source) {
  const std::size_t before = subjects_.size();
  for (std::string& list : usual_columns()) {
    try {
      read_scene(overrides_.read(source, subject.entry, parse_columns(list)));
      subjects_.emplace_back(subject).columns = std::move(list);
    } catch (const Error&) {
      continue;  // It does not fit.
    }
  }
  if (subjects_.size() > before) return;
  read_scene(overrides_.read(source, subject.entry, {}));
  fail("{}: --columns try: no usual layout fits, since its maps are not rows of numbers",
       source.origin);
}

std::vector<Assignment> JobList::swept(std::size_t job, Digits digits) const {
  std::vector<Assignment> assignments = sweep_.at(job % sweep_.size(), digits);
  if (!subject(job).columns.empty())
    assignments.insert(assignments.begin(), {"columns", subject(job).columns});
  return assignments;
}

std::shared_ptr<const Source> JobList::source_of(const Subject& subject) const {
  if (subject.kept) return subject.kept;
  {
    const Lock lock(mutex_);
    if (open_source_ && open_input_ == subject.input) return open_source_;
  }
  auto source = std::make_shared<const Source>(open_source(inputs_[subject.input]));
  const Lock lock(mutex_);
  open_input_ = subject.input;
  return open_source_ = std::move(source);
}

Document JobList::document(std::size_t job) const {
  const Subject& chosen = subject(job);
  if (!chosen.error.empty()) fail("{}", chosen.error);
  const std::shared_ptr<const Source> source = source_of(chosen);
  if (chosen.entry >= source->entries.size()) fail("{}: changed during the run", source->origin);
  Document document = chosen.columns.empty()
                          ? overrides_.read(*source, chosen.entry)
                          : overrides_.read(*source, chosen.entry, parse_columns(chosen.columns));
  // Once is enough for a whole sweep.
  if (job % sweep_.size() != 0) document.notices.clear();
  for (const Assignment& assignment : sweep_.at(job % sweep_.size()))
    assign(document, "--sweep", assignment);
  for (const OptionSpec& spec : option_table()) {
    const Value* render = document.root.find("render");
    const Value* caption =
        spec.traits.is_caption && render != nullptr ? render->find(spec.key) : nullptr;
    if (caption != nullptr && holds(caption->text, "{"))
      set_field(document, spec.key, expand_caption(caption->text, *this, job));
  }
  return document;
}

}  // namespace ifsrender::cli
