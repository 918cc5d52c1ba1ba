// Running a request's jobs: sharding, threads, resuming, the camera and reports.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include "run/camera.hpp"
#include "run/job_list.hpp"
#include "run/output_paths.hpp"
#include "run/report.hpp"

namespace ifsrender {

/// Refers to the request and the progress, which must outlive it.
class Batch {
 public:
  /// `listener` gets each report, in the jobs' order, on the thread that runs the batch.
  Batch(const Request& request, Resources resources, Progress& progress,
        std::function<void(const Report&)> listener);

  const Request& request() const { return request_; }
  const JobList& jobs() const { return jobs_; }
  const Threads& threads() const { return resources_.threads; }
  Progress& progress() const { return progress_; }
  OutputPaths& paths() { return paths_; }

  /// Examines all the jobs as the frames of an animation, and steadies each from now on. Throws if
  /// one is invalid. `run` does this by itself if the request asks for a camera.
  const Camera& set_up_camera(bool needs_one_size);
  /// The job's preset, as it will be drawn.
  Document document(std::size_t job) const;

  struct Work {
    /// Draws the job with this index. Small pictures are drawn side by side, and large ones alone.
    std::function<Report(std::size_t, const Job&, const Resources&)> draw;
    /// The file that a job's report names.
    std::function<std::string(std::size_t)> file_of;
    /// Whether that file is the job's own, so that the job can be skipped if the file exists.
    bool has_own_file = true;
    /// A last change to each preset. May be empty.
    std::function<void(Document&)> adjust = {};
    /// Whether the first job that fails ends the run. Otherwise the others are still drawn.
    bool needs_all = false;
  };

  /// Runs this shard's jobs, and reports them in order.
  void run(const Work& work);
  /// Counts a report, and passes it to the listener.
  void publish(Report report);

  Status status() const { return status_; }
  std::size_t succeeded() const { return succeeded_; }
  std::size_t failed() const { return failed_; }

 private:
  Threads::Finish start(std::size_t index, const Work& work);
  std::optional<Report> skip(std::size_t index, const Work& work) const;
  Report draw(std::size_t index, const Job& job, const Work& work, const Threads& threads);
  void finish(std::size_t index, const Work& work, Report report);

  const Request& request_;
  Resources resources_;
  Progress& progress_;
  std::function<void(const Report&)> listener_;
  JobList jobs_;
  OutputPaths paths_;
  std::size_t own_jobs_;
  std::optional<Camera> camera_;
  Status status_ = Status::success;
  std::size_t succeeded_ = 0;
  std::size_t failed_ = 0;
};

}  // namespace ifsrender
