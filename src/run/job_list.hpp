// The pictures that one run asks for: each chosen entry of each input, at each step of the sweep.
#pragma once

#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "os/threads.hpp"
#include "preset/morphing.hpp"
#include "run/request.hpp"

namespace ifsrender {

/// It stores only names. A job's file is read again when its turn comes, unless it is a pipe.
class JobList {
 public:
  /// Refers to the request. An input that cannot be read becomes jobs that fail.
  explicit JobList(const Request& request);

  std::size_t size() const {
    return request_.bounces && forward_size() > 2 ? 2 * forward_size() - 2 : forward_size();
  }
  /// If the run bounces, the later jobs repeat these backwards.
  std::size_t forward_size() const { return subjects_.size() * request_.sweep.size(); }
  std::size_t forward_job(std::size_t job) const {
    return job < forward_size() ? job : size() - job;
  }
  /// Whether each job is a small step from the one before.
  bool is_smooth() const {
    if (request_.inputs_are_smooth) return true;
    return request_.morph_frames > 0 ? request_.sweep.is_empty()
                                     : subjects_.size() == 1 && request_.sweep.is_smooth();
  }
  /// Whether the jobs are frames, whose files are named by number.
  bool is_numbered() const {
    return request_.morph_frames > 0 || request_.bounces || request_.sweep.has_frames();
  }
  /// Trying column orders and morphing also count as sweeps.
  bool has_sweep() const {
    return !request_.sweep.is_empty() || request_.tries_columns || request_.morph_frames > 0;
  }
  /// Whether one entry gives more than one job.
  bool has_many_values() const { return request_.sweep.size() > 1 || request_.tries_columns; }
  /// Whether all the jobs come from one entry.
  bool has_one_subject() const {
    return request_.morph_frames > 0 || (subjects_.front().input == subjects_.back().input &&
                                         subjects_.front().entry == subjects_.back().entry);
  }

  const std::string& input(std::size_t job) const { return request_.inputs[subject(job).input]; }
  const std::string& name(std::size_t job) const { return subject(job).name; }
  std::vector<Assignment> swept(std::size_t job, Digits digits = Digits::all) const;
  /// False if its input is already known to be bad.
  bool is_readable(std::size_t job) const { return !subject(job).error; }

  /// The job's preset, with the request's edits applied. Any thread may call it.
  Document document(std::size_t job) const;

 private:
  struct Subject {
    std::size_t input;
    std::size_t entry;
    std::string name;
    std::exception_ptr error = {};
    /// The content of standard input or a pipe, which cannot be read twice.
    std::shared_ptr<const Source> kept = {};
    /// The column order that this subject tries, if any.
    std::string columns = {};
  };

  const Subject& subject(std::size_t job) const {
    return subjects_[forward_job(job) / request_.sweep.size()];
  }
  void add_subjects(std::size_t input);
  void add_usual_columns(const Subject& subject, const Source& source);
  void turn_into_morph();
  Document read(const Subject& subject, std::span<const Assignment> swept) const;
  Document edited(const Source& source, const Subject& subject,
                  std::span<const Assignment> swept) const;
  Document edited(Document document, std::span<const Assignment> swept) const;
  Document morph_frame(std::size_t frame, std::size_t step) const;
  std::shared_ptr<const Source> source_of(const Subject& subject) const;

  const Request& request_;
  std::vector<Subject> subjects_;
  /// The stops are the inputs of a morph, in which each subject is one frame.
  std::vector<Subject> stops_;
  /// The morph at the sweep's first step, which is usually the only step.
  std::optional<Morphing> morphing_;

  // Jobs start in order, so the last source opened is nearly always the next one needed.
  mutable Mutex mutex_;
  mutable std::size_t open_input_ = 0;
  mutable std::shared_ptr<const Source> open_source_;
};

}  // namespace ifsrender
