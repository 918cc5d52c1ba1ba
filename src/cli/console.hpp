// Everything that the program prints: data on stdout; messages and progress on stderr.
#pragma once

#include <chrono>
#include <cstddef>
#include <exception>
#include <string>
#include <string_view>

#include "os/threads.hpp"

namespace ifsrender::cli {

/// Whoever read stdout has gone, as `head` does. That ends a command, but is no fault of its own.
struct ReaderGone {};

/// Throws if the write fails.
void print(std::string_view data);

/// Safe to use from any thread.
class Console {
 public:
  explicit Console(bool quiet);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console();

  void error(std::string_view message);
  /// Not shown when quiet.
  void notice(std::string_view message);
  void data(std::string_view text);
  /// On stderr, colour codes and all.
  void show(const std::string& preview);
  /// Says what was done and how long it took, but only on a terminal.
  void summarize(std::string_view work);

  bool shows_progress() const { return shows_progress_; }
  void expect(std::size_t pictures);
  /// Some of those pictures will not be drawn after all.
  void skip(std::size_t pictures = 1);
  /// Some share of a picture is done, which drew that many samples. Progress shows only on a
  /// terminal, and only once the work has taken a second.
  void advance(double pictures, double samples);

 private:
  using Clock = std::chrono::steady_clock;

  void erase_progress();

  Mutex mutex_;
  bool quiet_;
  bool shows_progress_;
  bool progress_on_screen_ = false;
  std::size_t expected_ = 1;
  double pictures_ = 0;
  double samples_ = 0;
  Clock::time_point started_ = Clock::now();
  Clock::time_point next_update_ = started_ + std::chrono::seconds(1);
};

}  // namespace ifsrender::cli
