// Running the jobs of `render` and `check`: sharding, threads, progress and reports.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "cli/job_list.hpp"
#include "cli/shard.hpp"
#include "job/picture_file.hpp"

namespace ifsrender::cli {

/// The exit codes. A run ends with the worst of its jobs'.
enum class Status { success = 0, different = 1, error = 2 };

/// From `--threads` and IFSRENDER_SIMD.
Resources resources_for(const Arguments& arguments);

struct Job {
  std::size_t index;
  Document document;
  Scene scene;
};

struct Report {
  Status status = Status::success;
  /// Why it did not succeed.
  std::string failure = {};
  std::vector<std::string> notices = {};
  /// The members of its `--json` line.
  Value json = Value::object();

  /// Adds the facts of a picture that was drawn, and any warning about it.
  void add(const Job& job, const Drawn& drawn);
};

class Batch {
 public:
  Batch(const Arguments& arguments, Console& console);

  const JobList& jobs() const { return jobs_; }

  /// Throws if two jobs would have one file. If the files are to be `written`, also if one is an
  /// input or cannot be. All shards' jobs count, so that every shard gives the same answer.
  void check_files(const std::function<std::string(std::size_t)>& file_of, bool written) const;
  /// The same for one file that all the jobs go into.
  void check_file(const std::string& file) const;

  struct Work {
    /// Draws one job. It runs beside others while the pictures are small, and alone otherwise.
    std::function<Report(const Job&, const Resources&)> draw;
    /// The file that a job's report names, and that `--skip-existing` looks for.
    std::function<std::string(std::size_t)> file_of;
    /// A last change to each preset. May be empty.
    std::function<void(Document&)> adjust = {};
  };

  /// Runs this shard's jobs and reports them in order. A job that fails does not stop the others.
  Status run(const Work& work);

  /// Prints a report as the flags ask.
  void publish(Report report);

  Status status() const { return status_; }
  std::size_t succeeded() const { return succeeded_; }
  std::size_t failed() const { return failed_; }

 private:
  std::function<void()> start(std::size_t index, const Work& work);
  Report draw(const Job& job, const Work& work, const Threads& threads);
  void finish(std::size_t index, const Work& work, Report report);
  std::vector<std::string> input_identities() const;

  const Arguments& arguments_;
  Console& console_;
  Resources resources_;
  Shard shard_;
  JobList jobs_;
  std::size_t own_jobs_;
  Status status_ = Status::success;
  std::size_t succeeded_ = 0;
  std::size_t failed_ = 0;
  std::string last_message_;
};

}  // namespace ifsrender::cli
