// How one job went.
#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "output/picture.hpp"
#include "preset/changes.hpp"

namespace ifsrender::cli {

/// The exit codes. A run ends with the worst of its jobs'.
enum class Status { success = 0, different = 1, error = 2 };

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
  /// Shown even under `--quiet`.
  std::vector<std::string> alerts = {};
  /// What must be done in the jobs' order, such as adding a frame to a film. May be empty.
  std::function<void()> in_turn = {};
  /// For `--show`.
  std::string preview = {};
  /// The members of its `--json` line.
  Value json = Value::object();

  /// For a comparison that failed: how the recipes differ, and any PNGs that show it, with
  /// captions.
  std::vector<Change> changes = {};
  std::vector<std::pair<std::string, std::string>> pictures = {};

  /// Adds any warning about a picture that was drawn, and its facts if its digest was taken for
  /// `--json`.
  void add(const Job& job, const Drawn& drawn);
};

}  // namespace ifsrender::cli
