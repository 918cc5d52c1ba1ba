// Running the jobs of `render` and `check`: sharding, threads, progress and reports.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "output/picture_file.hpp"
#include "run/camera.hpp"
#include "run/job_list.hpp"
#include "run/report.hpp"
#include "run/shard.hpp"

namespace ifsrender::cli {

/// From `--threads` and IFSRENDER_SIMD.
Resources resources_for(const Arguments& arguments);

class Batch {
 public:
  Batch(const Arguments& arguments, Console& console);

  const JobList& jobs() const { return jobs_; }
  const Threads& threads() const { return resources_.threads; }

  /// Throws if two jobs would have one file. If the files are to be `written`, also if one is an
  /// input or cannot be. All shards' jobs count, so that every shard gives the same answer.
  void check_files(const std::function<std::string(std::size_t)>& file_of, bool written);
  /// The same for one file that all the jobs go into.
  void check_file(const std::string& file);
  /// Makes the folder of a file that was checked, if it is missing and `-o` allows that.
  void make_folder_for(const std::string& file) const;

  bool is_input(const std::string& file) const;

  /// Looks at all the jobs as the frames of a film, and steadies each from now on. Throws if one is
  /// not sound. `--camera` does this for any run.
  void set_up_camera(bool is_animation);
  /// The job's preset, as it will be drawn.
  Document document(std::size_t job) const;

  struct Work {
    /// Draws one job. It runs beside others while the pictures are small, and alone otherwise.
    std::function<Report(const Job&, const Resources&)> draw;
    /// The file that a job's report names, and that `--skip-existing` looks for.
    std::function<std::string(std::size_t)> file_of;
    /// Whether that file is the job's own, and so holds its recipe.
    bool has_own_file = true;
    /// A last change to each preset. May be empty.
    std::function<void(Document&)> adjust = {};
    /// The first job that fails ends the run.
    bool needs_all = false;
  };

  /// Runs this shard's jobs and reports them in order. A job that fails does not stop the others.
  Status run(const Work& work);

  /// Prints a report as the flags ask.
  void publish(Report report);
  /// Also has each report handed to `listener`.
  void listen(std::function<void(const Report&)> listener) { listener_ = std::move(listener); }

  Status status() const { return status_; }
  std::size_t succeeded() const { return succeeded_; }
  std::size_t failed() const { return failed_; }

 private:
  [[noreturn]] void refuse_clash(const std::string& file, std::size_t first,
                                 std::size_t second) const;
  std::function<void()> start(std::size_t index, const Work& work);
  std::optional<Report> skip(std::size_t index, const Work& work) const;
  Report draw(const Job& job, const Work& work, const Threads& threads);
  void finish(std::size_t index, const Work& work, Report report);

  const Arguments& arguments_;
  Console& console_;
  Resources resources_;
  Shard shard_;
  JobList jobs_;
  std::size_t own_jobs_;
  std::vector<std::string> input_identities_;
  std::function<void(const Report&)> listener_;
  Status status_ = Status::success;
  std::size_t succeeded_ = 0;
  std::size_t failed_ = 0;
  std::string last_message_;
  bool lacks_folders_ = false;
  std::optional<Camera> camera_;
};

}  // namespace ifsrender::cli
