// Everything that the program prints: data on stdout; messages and progress on stderr.
#pragma once

#include <chrono>
#include <cstddef>
#include <exception>
#include <set>
#include <string>
#include <string_view>
#include "os/threads.hpp"
#include "run/report.hpp"

namespace ifsrender::cli {

/// Thrown when the reader of stdout has gone, as `head` does. It ends a command, but is not an
/// error.
struct ReaderGone {};

/// The error's message, with its advice as a flag.
std::string explain(const std::exception& error);

/// Throws if the write fails.
void print(std::string_view data);

/// Any thread may use it. A message that repeats the one before is shown only once.
class Console final : public Progress {
 public:
  explicit Console(bool quiet);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() override;

  void error(std::string_view message);
  /// Like `error`, but not shown under `--quiet`.
  void say(std::string_view message);
  void data(std::string_view text);
  /// Writes a preview to stderr, with its colour codes.
  void show(const std::string& preview);
  /// Says what was done and how long it took, but only on a terminal.
  void summarize(std::string_view work);

  /// Shows the notice, with its advice as a flag.
  void notice(const Notice& notice) override;
  std::string action_for(const Advice& advice) const override;
  /// Progress is shown only on a terminal, and only once the work has taken a second.
  bool wants_progress() const override { return shows_progress_; }
  void expect(std::size_t pictures) override;
  void skip(std::size_t pictures) override;
  void advance(double pictures, double samples) override;

 private:
  using Clock = std::chrono::steady_clock;

  void erase_progress();

  Mutex mutex_;
  std::string last_message_;
  /// These notices are shown only once, however many jobs they apply to.
  std::set<std::string> unused_settings_;
  bool quiet_;
  bool shows_progress_;
  std::size_t progress_width_ = 0;
  std::size_t expected_ = 1;
  double pictures_ = 0;
  double samples_ = 0;
  Clock::time_point started_ = Clock::now();
  Clock::time_point next_update_ = started_ + std::chrono::seconds(1);
};

}  // namespace ifsrender::cli
