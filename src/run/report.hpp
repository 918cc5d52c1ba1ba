// How a run tells its front end about its progress, and about the outcome of each job.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>
#include "image/difference.hpp"
#include "preset/changes.hpp"
#include "run/draw.hpp"
#include "run/edits.hpp"

namespace ifsrender {

/// The program's exit codes. A run has the worst status of its jobs.
enum class Status { success = 0, different = 1, error = 2 };

struct JobId {
  std::size_t index;
  std::string input;
  std::string name;
  std::vector<Assignment> swept;
};

struct Report {
  Status status = Status::success;
  /// Why the job did not succeed.
  std::string failure = {};
  /// What would cure that. A batch adds it to `failure` before it publishes the report.
  Advice advice = {};
  Notices notices = {};
  /// Empty for a report about a file that no single job made, such as a sheet.
  std::optional<JobId> job = {};
  /// Empty if the job's input could not be read.
  std::optional<std::string> file = {};
  /// Empty if nothing was drawn. Its notices have moved to `notices`.
  std::optional<Result> result = {};
  bool was_skipped = false;
  std::shared_ptr<const Image> preview = {};
  /// Work that must be done in the jobs' order, such as adding a frame to an animation.
  std::function<void()> in_order = {};

  // These are for a comparison with a golden image.
  bool was_updated = false;
  std::optional<Difference> difference = {};
  /// How the recipes differ, and PNGs that show the difference, each after its caption.
  std::vector<Change> changes = {};
  std::vector<std::pair<std::string, std::string>> pictures = {};

  Report& with(Result drawn) {
    notices.insert(notices.begin(), drawn.notices.begin(), drawn.notices.end());
    drawn.notices.clear();
    result = std::move(drawn);
    return *this;
  }
};

/// Any thread may call these.
class Progress {
 public:
  virtual ~Progress() = default;
  virtual void notice(const Notice& notice) = 0;
  /// The front end's words for the advice, such as "give --seed 2". May be empty.
  virtual std::string action_for(const Advice& advice) const = 0;
  /// Measuring progress costs a little time, so a run asks first.
  virtual bool wants_progress() const = 0;
  virtual void expect(std::size_t pictures) = 0;
  /// Some of the expected pictures will not be drawn after all.
  virtual void skip(std::size_t pictures) = 0;
  /// A fraction of a picture is done, which took this many samples.
  virtual void advance(double pictures, double samples) = 0;
};

}  // namespace ifsrender
