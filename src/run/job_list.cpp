#include "run/job_list.hpp"
#include <algorithm>
#include <utility>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"
#include "import/columns.hpp"
#include "import/source_file.hpp"
#include "preset/edit.hpp"
#include "preset/key_table.hpp"
#include "run/inputs.hpp"
#include "run/palette_files.hpp"
#include "run/placeholders.hpp"

namespace ifsrender {

JobList::JobList(const Request& request) : request_(request) {
  for (std::size_t input = 0; input < request_.inputs.size(); ++input) {
    try {
      add_subjects(input);
    } catch (const Error&) {
      subjects_.push_back({input, 0, stem_of(request_.inputs[input]), std::current_exception()});
    }
    if (size() > limits::jobs) fail("the run is past the limit of {} jobs", limits::jobs);
  }
  if (request_.morph_frames > 0) turn_into_morph();
}

// The last frame of one leg is the first of the next.
void JobList::turn_into_morph() {
  if (subjects_.size() < 2 || request_.tries_columns)
    fail("a morph needs two inputs or more, as in `ifsrender fern dragon --morph 60 -o a.gif`");
  const std::size_t frames = (subjects_.size() - 1) * (request_.morph_frames - 1) + 1;
  if (frames * request_.sweep.size() > limits::jobs)
    fail("the run is past the limit of {} jobs", limits::jobs);
  stops_ = std::exchange(subjects_, {});
  std::vector<Document> documents;
  for (const Subject& stop : stops_) documents.push_back(read(stop, request_.sweep.at(0)));
  morphing_.emplace(std::move(documents));
  for (std::size_t frame = 0; frame < frames; ++frame)
    subjects_.push_back({stops_[frame / (request_.morph_frames - 1)].input, 0, "morph"});
}

Document JobList::morph_frame(std::size_t frame, std::size_t step) const {
  const std::size_t leg = std::min(frame / (request_.morph_frames - 1), stops_.size() - 2);
  const double time = static_cast<double>(frame - leg * (request_.morph_frames - 1)) /
                      static_cast<double>(request_.morph_frames - 1);
  // A picture changes fastest near a stop, so the morph slows down there.
  const double progress = time * time * (3 - 2 * time);
  if (step == 0 && morphing_) return morphing_->at(leg, progress);
  std::vector<Document> documents;
  for (const Subject& stop : stops_) documents.push_back(read(stop, request_.sweep.at(step)));
  return Morphing(std::move(documents)).at(leg, progress);
}

void JobList::add_subjects(std::size_t input) {
  const std::string& path = request_.inputs[input];
  if (request_.preset_of) return subjects_.push_back({input, 0, path});
  if (std::string name = name_without_reading(path);
      !name.empty() && !request_.entries.name && !request_.entries.all && !request_.tries_columns) {
    subjects_.push_back({input, 0, std::move(name)});
    return;
  }
  open_source_ = std::make_shared<Source>(open_source(path));
  open_input_ = input;
  const Source& source = *open_source_;

  const bool all = request_.entries.all;
  const std::size_t first = request_.entries.index_in(source);
  const auto kept = can_be_read_again(path) ? nullptr : open_source_;
  for (std::size_t entry = first; entry < (all ? source.entries.size() : first + 1); ++entry) {
    Subject subject = {input, entry, source.names[entry], {}, kept};
    if (request_.tries_columns) {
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
      Subject trial = subject;
      trial.columns = std::move(list);
      read_sized_scene(edited(source, trial, {}));
      subjects_.push_back(std::move(trial));
    } catch (const Error&) {
      continue;  // It does not fit.
    }
  }
  if (subjects_.size() > before) return;
  read_sized_scene(edited(source, subject, {}));
  fail("{}: no common column order fits, because its maps are not rows of numbers", source.origin);
}

std::vector<Assignment> JobList::swept(std::size_t job, Digits digits) const {
  std::vector<Assignment> assignments =
      request_.sweep.at(forward_job(job) % request_.sweep.size(), digits);
  if (request_.morph_frames > 0)
    assignments.insert(assignments.begin(),
                       {"frame", std::to_string(forward_job(job) / request_.sweep.size())});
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
  auto source = std::make_shared<const Source>(open_source(request_.inputs[subject.input]));
  const Lock lock(mutex_);
  open_input_ = subject.input;
  return open_source_ = std::move(source);
}

Document JobList::read(const Subject& subject, std::span<const Assignment> swept) const {
  if (subject.error) std::rethrow_exception(subject.error);
  if (request_.preset_of) return edited(request_.preset_of(subject.input), swept);
  const std::shared_ptr<const Source> source = source_of(subject);
  if (subject.entry >= source->entries.size()) fail("{}: changed during the run", source->origin);
  return edited(*source, subject, swept);
}

Document JobList::edited(const Source& source, const Subject& subject,
                         std::span<const Assignment> swept) const {
  EntryChoice choice = request_.entries;
  if (!subject.columns.empty()) choice.columns = parse_columns(subject.columns);
  return edited(read_entry(source, subject.entry, choice), swept);
}

Document JobList::edited(Document document, std::span<const Assignment> swept) const {
  std::vector<Assignment> values(swept.size());
  std::ranges::transform(swept, values.begin(), with_palette_read);
  apply_edits(document, request_.edits, values);
  return document;
}

Document JobList::document(std::size_t job) const {
  const std::size_t step = forward_job(job) % request_.sweep.size();
  Document document = request_.morph_frames > 0
                          ? morph_frame(forward_job(job) / request_.sweep.size(), step)
                          : read(subject(job), request_.sweep.at(step));
  // Once is enough for a whole sweep.
  if (step != 0) document.notices.clear();
  for (const OptionSpec& spec : option_table()) {
    const Value* render = document.root.find("render");
    const Value* caption =
        spec.traits.is_caption && render != nullptr ? render->find(spec.key) : nullptr;
    if (caption == nullptr || !contains(caption->text, "{")) continue;
    const std::string unknown = unexpanded_placeholder(caption->text, *this);
    if (!unknown.empty() && std::ranges::count(document.edited, dotted_path(spec.key)) > 0)
      document.notices.push_back(
          {NoticeKind::no_effect,
           format_text("{} keeps {} as plain text; the placeholders are {{name}}, {{index}}, "
                       "{{dir}} and, in a sweep, {{value}}",
                       spec.key, unknown)});
    set_field(document, spec.key, expand_caption(caption->text, *this, job));
  }
  return document;
}

}  // namespace ifsrender
