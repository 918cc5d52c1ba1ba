#include "cli/console.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <cstdio>
#include <new>

#include "base/words.hpp"
#include "os/descriptor.hpp"

namespace ifsrender::cli {
namespace {

void to_stderr(const std::string& text) { std::fputs(text.c_str(), stderr); }

std::string format_duration(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

void print(std::string_view data) {
  if (std::fwrite(data.data(), 1, data.size(), stdout) == data.size() && std::fflush(stdout) == 0) {
    return;
  }
  if (errno == EPIPE) throw ReaderGone();
  fail_on_errno("stdout", "cannot write");
}

std::string describe(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) == nullptr) return printable(error.what());
  rlimit address_space{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &address_space);
  const auto installed = static_cast<rlim_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGE_SIZE));
  return fmt::format(
      "out of memory, whose limit here is {} MiB; use a smaller size or fewer threads",
      std::min(address_space.rlim_cur, installed) >> 20);
}

Console::Console(bool quiet)
    : quiet_(quiet), shows_progress_(!quiet && isatty(STDERR_FILENO) != 0) {}

Console::~Console() { erase_progress(); }

void Console::erase_progress() {
  if (std::exchange(progress_on_screen_, false)) std::fputs("\r\x1b[K", stderr);
}

void Console::error(std::string_view message) {
  const std::lock_guard lock(mutex_);
  erase_progress();
  to_stderr("ifsrender: " + printable(message) + "\n");
}

void Console::notice(std::string_view message) {
  if (!quiet_) error(message);
}

void Console::data(std::string_view text) {
  const std::lock_guard lock(mutex_);
  erase_progress();
  print(text);
}

void Console::expect(std::size_t pictures) { expected_ = pictures; }

void Console::skip() {
  const std::lock_guard lock(mutex_);
  --expected_;
}

void Console::advance(double pictures, double samples) {
  if (!shows_progress_) return;
  const std::lock_guard lock(mutex_);
  pictures_ += pictures;
  samples_ += samples;
  const Clock::time_point now = Clock::now();
  if (now < next_update_ || pictures_ <= 0) return;
  next_update_ = now + std::chrono::milliseconds(200);

  const double seconds = std::chrono::duration<double>(now - started_).count();
  const double share = std::min(pictures_ / static_cast<double>(expected_), 1.0);
  const std::string rate = expected_ > 1
                               ? fmt::format("{:.0f} of {} pictures, {:.1f} pictures/s", pictures_,
                                             expected_, pictures_ / seconds)
                               : fmt::format("{:.0f}M samples/s", samples_ / seconds / 1e6);
  to_stderr(fmt::format("\r{:3.0f}%  {}, {} left\x1b[K", 100 * share, rate,
                        format_duration(seconds * (1 - share) / share)));
  progress_on_screen_ = true;
}

}  // namespace ifsrender::cli
