#include "cli/console.hpp"
#include <algorithm>
#include <new>
#include <utility>
#include "base/fail.hpp"
#include "base/format.hpp"
#include "base/words.hpp"
#include "cli/preview.hpp"
#include "options/option_table.hpp"
#include "os/capacity.hpp"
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

std::string as_flag(const Advice& advice) {
  if (contains(advice.key, ".")) return format_text("--set {}={}", advice.key, advice.value);
  std::string flag = advice.key == "samples" ? "-n"
                     : advice.key == "size"  ? "-s"
                                             : "--" + advice.key;
  std::ranges::replace(flag, '_', '-');
  if (advice.value == "try") return flag + " try --sheet";
  return advice.value.empty() ? flag : flag + " " + advice.value;
}

std::string as_action(const Advice& advice) {
  if (advice.key != "command") return "give " + as_flag(advice);
  // A picture among the inputs is as often an output whose flag was forgotten.
  return format_text("use `ifsrender {}`{}", advice.value,
                     advice.value == "fit" ? "; to write a picture there, put -o before it" : "");
}

}  // namespace

std::string explain(const std::exception& error) {
  const Advice advice = advice_of(error);
  return advice.after(describe(error), as_action(advice));
}

void print(std::string_view data) {
  if (!write_to(StandardStream::out, data)) throw ReaderGone();
}

Console::Console(bool quiet)
    : quiet_(quiet),
      shows_progress_(!quiet && is_terminal(StandardStream::error) && !is_dumb_terminal()) {}

Console::~Console() { erase_progress(); }

void Console::erase_progress() {
  if (progress_width_ > 0)
    to_stderr(format_text("\r{:{}}\r", "", std::exchange(progress_width_, 0)));
}

void Console::error(std::string_view message) {
  const Lock lock(mutex_);
  // A fault in an input would otherwise be repeated for every step of a sweep.
  if (std::exchange(last_message_, message) == message) return;
  erase_progress();
  to_stderr("ifsrender: " + printable(message) + "\n");
}

void Console::say(std::string_view message) {
  if (!quiet_) error(message);
}

void Console::notice(const Notice& notice) {
  // These two mean that the run may be doing other work than the user thinks.
  const bool is_urgent =
      notice.kind == NoticeKind::shard || notice.kind == NoticeKind::missing_input;
  if (!is_urgent && quiet_) return;
  if (notice.kind == NoticeKind::suggestion && !is_terminal(StandardStream::error)) return;
  std::string line = notice.line(as_action(notice.advice));
  if (notice.kind == NoticeKind::no_effect) {
    const std::string key = line.substr(0, line.find(' '));
    if (find_option(key) != nullptr || key == "weights")
      line.replace(0, key.size(), as_flag({key, ""}));
    const Lock lock(mutex_);
    if (!unused_settings_.insert(line).second) return;
  }
  error(line);
}

std::string Console::action_for(const Advice& advice) const { return as_action(advice); }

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
  if (quiet_ || !is_terminal(StandardStream::error)) return;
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
  std::string rate;
  if (expected_ > 1) {
    rate = format_text("{:.0f} of {} pictures, {:.1f} pictures/s, ", pictures_, expected_,
                       pictures_ / seconds);
  } else if (samples_ > 0) {
    rate = format_text("{:.0f}M samples/s, ", samples_ / seconds / 1e6);
  }
  const std::string line = format_text("{:3.0f}%  {}{} left", 100 * share, rate,
                                       format_duration(seconds * (1 - share) / share));
  // Spaces erase a longer line, so that no escape code is needed.
  progress_width_ = std::max(progress_width_, line.size());
  to_stderr(format_text("\r{:{}}", line, progress_width_));
}

}  // namespace ifsrender::cli
