#include "run/job_list.hpp"

#include <algorithm>
#include <utility>

#include "base/file_names.hpp"
#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"
#include "import/columns.hpp"
#include "preset/edit.hpp"
#include "run/inputs.hpp"
#include "run/placeholders.hpp"

namespace ifsrender::cli {

JobList::JobList(const Arguments& arguments)
    : overrides_(arguments),
      sweep_(arguments.all("--sweep")),
      inputs_(gather_inputs(arguments)),
      bounces_(arguments.has("--bounce")),
      morph_frames_(static_cast<std::size_t>(arguments.number("--morph", 2, limits::jobs, 0))) {
  if (arguments.has("--all") && arguments.has("--entry")) fail("give --all or --entry, not both");
  for (std::size_t input = 0; input < inputs_.size(); ++input) {
    try {
      add_subjects(input, arguments);
    } catch (const Error& error) {
      subjects_.push_back({input, 0, stem_of(inputs_[input]), error.what()});
    }
    if (size() > limits::jobs) fail("the run is past the limit of {} jobs", limits::jobs);
  }
  if (morph_frames_ > 0) turn_into_morph();
}

// The last frame of one leg is the first of the next.
void JobList::turn_into_morph() {
  if (subjects_.size() < 2 || overrides_.tries_columns())
    fail("--morph needs two inputs or more, as in `ifsrender fern dragon --morph 60 -o a.gif`");
  const std::size_t frames = (subjects_.size() - 1) * (morph_frames_ - 1) + 1;
  if (frames * sweep_.size() > limits::jobs)
    fail("the run is past the limit of {} jobs", limits::jobs);
  stops_ = std::exchange(subjects_, {});
  std::vector<Document> documents;
  for (const Subject& stop : stops_) documents.push_back(read(stop, sweep_.at(0)));
  morphing_.emplace(std::move(documents));
  for (std::size_t frame = 0; frame < frames; ++frame)
    subjects_.push_back({stops_[frame / (morph_frames_ - 1)].input, 0, "morph"});
}

Document JobList::morph_frame(std::size_t frame, std::size_t step) const {
  const std::size_t leg = std::min(frame / (morph_frames_ - 1), stops_.size() - 2);
  const double time = static_cast<double>(frame - leg * (morph_frames_ - 1)) /
                      static_cast<double>(morph_frames_ - 1);
  // A picture changes fastest near a stop, so the morph slows down there.
  const double progress = time * time * (3 - 2 * time);
  if (step == 0 && morphing_) return morphing_->at(leg, progress);
  std::vector<Document> documents;
  for (const Subject& stop : stops_) documents.push_back(read(stop, sweep_.at(step)));
  return Morphing(std::move(documents)).at(leg, progress);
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
      read_scene(overrides_.read(source, subject.entry, {}, parse_columns(list)));
      subjects_.emplace_back(subject).columns = std::move(list);
    } catch (const Error&) {
      continue;  // It does not fit.
    }
  }
  if (subjects_.size() > before) return;
  read_scene(overrides_.read(source, subject.entry));
  fail("{}: --columns try: no usual layout fits, since its maps are not rows of numbers",
       source.origin);
}

std::vector<Assignment> JobList::swept(std::size_t job, Digits digits) const {
  std::vector<Assignment> assignments = sweep_.at(forward_job(job) % sweep_.size(), digits);
  if (morph_frames_ > 0)
    assignments.insert(assignments.begin(),
                       {"frame", std::to_string(forward_job(job) / sweep_.size())});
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

Document JobList::read(const Subject& subject, std::span<const Assignment> swept) const {
  if (!subject.error.empty()) fail("{}", subject.error);
  const std::shared_ptr<const Source> source = source_of(subject);
  if (subject.entry >= source->entries.size()) fail("{}: changed during the run", source->origin);
  return overrides_.read(*source, subject.entry, swept,
                         subject.columns.empty() ? Columns() : parse_columns(subject.columns));
}

Document JobList::document(std::size_t job) const {
  const std::size_t step = forward_job(job) % sweep_.size();
  Document document = morph_frames_ > 0 ? morph_frame(forward_job(job) / sweep_.size(), step)
                                        : read(subject(job), sweep_.at(step));
  // Once is enough for a whole sweep.
  if (step != 0) document.notices.clear();
  for (const OptionSpec& spec : option_table()) {
    const Value* render = document.root.find("render");
    const Value* caption =
        spec.traits.is_caption && render != nullptr ? render->find(spec.key) : nullptr;
    if (caption != nullptr && contains(caption->text, "{"))
      set_field(document, spec.key, expand_caption(caption->text, *this, job));
  }
  return document;
}

}  // namespace ifsrender::cli
