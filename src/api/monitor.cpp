#include "api/monitor.hpp"
#include <algorithm>
#include <map>
#include "api/boundary.hpp"
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "os/capacity.hpp"

namespace ifsrender {
namespace {

// The words must suit both C++ and Python.
std::string library_action(const Advice& advice) {
  static const std::map<std::string, std::string> functions = {
      {"fit", "fit"}, {"list", "builtin_names"}, {"show", "load"}};
  const auto& [key, value, purpose] = advice;
  if (key == "command") return format_text("call {}()", functions.at(value));
  if (key == "columns" && value == "try") return "load it with other columns";
  if (key == "columns" || key == "entry") return format_text("load it with {}=\"{}\"", key, value);
  if (key == "frames") return "leave out the last frame";
  if (key == "strict") return "";
  return format_text("set {} to {}", key, value.empty() ? "true" : value);
}

}  // namespace

void rethrow_for_caller() {
  try {
    throw;
  } catch (const AdvisedError& error) {
    const std::string message = error.advice().after(error.what(), library_action(error.advice()));
    if (error.is_missing_file()) throw FileNotFound(message);
    throw Error(message);
  } catch (const Error&) {
    throw;
  } catch (const Cancelled&) {
    throw;
  } catch (const std::exception& error) {
    throw Error(describe(error));
  }
}

template <class Callback>
auto Monitor::call_back(const Callback& callback) {
  try {
    return callback();
  } catch (...) {
    const Lock lock(error_mutex_);
    if (!callback_error_) callback_error_ = std::current_exception();
    throw Cancelled();
  }
}

Resources Monitor::resources() {
  require_between("threads", control_.threads, 0, limits::threads);
  StopToken stop;
  if (control_.should_stop) stop.should_stop = [this] { return call_back(control_.should_stop); };
  return {.threads = Threads(threads_for(control_.threads), stop), .wants_digest = false};
}

std::function<void(double)> Monitor::advancer() {
  if (!wants_progress()) return nullptr;
  return [this](double share) { advance(share, 0); };
}

void Monitor::say(const Notices& notices) {
  for (const Notice& each : notices) notice(each);
}

void Monitor::notice(const Notice& notice) {
  if (!control_.listener) return;
  const std::string line = notice.line(library_action(notice.advice));
  const Lock lock(callback_mutex_);
  // Once is enough, however many pictures it applies to.
  if (notice.kind == NoticeKind::no_effect && !unused_settings_.insert(line).second) return;
  call_back([&] { control_.listener(line); });
}

std::string Monitor::action_for(const Advice& advice) const { return library_action(advice); }

void Monitor::advance(double pictures, double /*samples*/) {
  // Only the end of the call reports 1, since a file is still to be finished after the last sample.
  constexpr double almost_done = 0.999;
  const Lock lock(callback_mutex_);
  done_ += pictures;
  report_share(std::min(done_ / expected_, almost_done));
}

void Monitor::report_share(double share) {
  if (!control_.progress) return;
  // The other threads stop at their next report.
  if (const Lock lock(error_mutex_); callback_error_) throw Cancelled();
  call_back([&] { control_.progress(share); });
}

}  // namespace ifsrender
