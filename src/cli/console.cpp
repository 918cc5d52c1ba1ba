#include "cli/console.hpp"

#include <algorithm>
#include <new>
#include <string>
#include <utility>

#include "base/format.hpp"
#include "base/words.hpp"
#include "os/process.hpp"

namespace ifsrender::cli {
namespace {

void to_stderr(const std::string& text) { write_to(StandardStream::error, text); }

std::string format_duration(double seconds) {
  if (seconds < 0.9995) return format_text("{:.0f} ms", 1000 * seconds);
  if (seconds < 10) return format_text("{:.1f} s", seconds);
  if (seconds < 100) return format_text("{:.0f} s", seconds);
  if (seconds < 6000) return format_text("{:.0f} min", seconds / 60);
  return format_text("{:.1f} h", seconds / 3600);
}

}  // namespace

void print(std::string_view data) {
  if (!write_to(StandardStream::out, data)) throw ReaderGone();
}

Console::Console(bool quiet)
    : quiet_(quiet), shows_progress_(!quiet && is_terminal(StandardStream::error)) {}

Console::~Console() { erase_progress(); }

void Console::erase_progress() {
  if (std::exchange(progress_on_screen_, false)) to_stderr("\r\x1b[K");
}

void Console::error(std::string_view message) {
  const Lock lock(mutex_);
  erase_progress();
  to_stderr("ifsrender: " + printable(message) + "\n");
}

void Console::notice(std::string_view message) {
  if (!quiet_) error(message);
}

void Console::data(std::string_view text) {
  const Lock lock(mutex_);
  erase_progress();
  print(text);
}

void Console::show(const std::string& preview) {
  const Lock lock(mutex_);
  erase_progress();
  to_stderr(preview);
}

void Console::summarize(std::string_view work) {
  if (!shows_progress_) return;
  const Lock lock(mutex_);
  erase_progress();
  to_stderr(
      format_text("{}, {}\n", printable(work),
                  format_duration(std::chrono::duration<double>(Clock::now() - started_).count())));
}

void Console::expect(std::size_t pictures) { expected_ = pictures; }

void Console::skip(std::size_t pictures) {
  const Lock lock(mutex_);
  expected_ -= pictures;
}

void Console::advance(double pictures, double samples) {
  if (!shows_progress_) return;
  const Lock lock(mutex_);
  pictures_ += pictures;
  samples_ += samples;
  const Clock::time_point now = Clock::now();
  if (now < next_update_ || pictures_ <= 0) return;
  next_update_ = now + std::chrono::milliseconds(200);

  const double seconds = std::chrono::duration<double>(now - started_).count();
  const double share = std::min(pictures_ / static_cast<double>(expected_), 1.0);
  const std::string rate = expected_ > 1
                               ? format_text("{:.0f} of {} pictures, {:.1f} pictures/s", pictures_,
                                             expected_, pictures_ / seconds)
                               : format_text("{:.0f}M samples/s", samples_ / seconds / 1e6);
  to_stderr(format_text("\r{:3.0f}%  {}, {} left\x1b[K", 100 * share, rate,
                        format_duration(seconds * (1 - share) / share)));
  progress_on_screen_ = true;
}

}  // namespace ifsrender::cli
