// The pictures that one run asks for: each chosen entry of each input, at each step of the sweep.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "os/threads.hpp"
#include "preset/morphing.hpp"
#include "run/edits.hpp"
#include "run/sweep.hpp"

namespace ifsrender::cli {

/// Holds only names. A job's file is read again when its turn comes, unless it cannot be.
class JobList {
 public:
  /// An input that cannot be read becomes jobs that fail.
  explicit JobList(const Arguments& arguments);

  std::size_t size() const {
    return bounces_ && forward_size() > 2 ? 2 * forward_size() - 2 : forward_size();
  }
  /// With `--bounce`, the later jobs repeat these backwards.
  std::size_t forward_size() const { return subjects_.size() * sweep_.size(); }
  std::size_t forward_job(std::size_t job) const {
    return job < forward_size() ? job : size() - job;
  }
  /// Whether each job is a small step from the one before.
  bool is_smooth() const {
    return morph_frames_ > 0 ? sweep_.is_empty() : subjects_.size() == 1 && sweep_.is_smooth();
  }
  /// Whether the jobs are frames, which go by their number.
  bool is_numbered() const { return morph_frames_ > 0 || bounces_; }
  const std::vector<std::string>& inputs() const { return inputs_; }
  /// `--columns try` and `--morph` count as one.
  bool has_sweep() const {
    return !sweep_.is_empty() || overrides_.tries_columns() || morph_frames_ > 0;
  }
  /// Whether one entry gives more than one job.
  bool has_many_values() const { return sweep_.size() > 1 || overrides_.tries_columns(); }
  /// Whether all the jobs come from one entry.
  bool has_one_subject() const {
    return morph_frames_ > 0 || (subjects_.front().input == subjects_.back().input &&
                                 subjects_.front().entry == subjects_.back().entry);
  }

  const std::string& input(std::size_t job) const { return inputs_[subject(job).input]; }
  const std::string& name(std::size_t job) const { return subject(job).name; }
  std::vector<Assignment> swept(std::size_t job, Digits digits = Digits::all) const;
  /// False if its input is already known to be bad.
  bool is_readable(std::size_t job) const { return subject(job).error.empty(); }

  /// The job's preset, with all the flags applied. Any thread may call it.
  Document document(std::size_t job) const;

 private:
  struct Subject {
    std::size_t input;
    std::size_t entry;
    std::string name;
    std::string error = {};
    /// For standard input and pipes.
    std::shared_ptr<const Source> kept = {};
    /// The list that it tries.
    std::string columns = {};
  };

  const Subject& subject(std::size_t job) const {
    return subjects_[forward_job(job) / sweep_.size()];
  }
  void add_subjects(std::size_t input, const Arguments& arguments);
  void add_usual_columns(const Subject& subject, const Source& source);
  void turn_into_morph();
  Document read(const Subject& subject, std::span<const Assignment> swept) const;
  Document morph_frame(std::size_t frame, std::size_t step) const;
  std::shared_ptr<const Source> source_of(const Subject& subject) const;

  Overrides overrides_;
  Sweep sweep_;
  std::vector<std::string> inputs_;
  std::vector<Subject> subjects_;
  bool bounces_;
  /// From one stop to the next. In a morph, each subject is a frame.
  std::size_t morph_frames_;
  std::vector<Subject> stops_;
  /// For the sweep's first step, which is usually the only one.
  std::optional<Morphing> morphing_;

  // Jobs start in order, so the last source opened is nearly always the next one needed.
  mutable Mutex mutex_;
  mutable std::size_t open_input_ = 0;
  mutable std::shared_ptr<const Source> open_source_;
};

}  // namespace ifsrender::cli
