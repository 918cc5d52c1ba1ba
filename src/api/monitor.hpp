// The library as a front end: it passes notices, progress and errors from the engine to the caller.
#pragma once

#include <exception>
#include <set>
#include <string>
#include <type_traits>
#include <utility>
#include "ifsrender/ifsrender.hpp"
#include "run/report.hpp"

namespace ifsrender {

/// Throws the current exception as one of the library's own, with its advice in the library's
/// words.
[[noreturn]] void rethrow_for_caller();

/// For a call that has no callbacks.
template <class Action>
auto guarded(Action&& action) {
  try {
    return std::forward<Action>(action)();
  } catch (const std::exception&) {
    rethrow_for_caller();
  }
}

/// Watches over one call. An exception from a callback travels through the engine as a
/// cancellation, so that nothing there takes it for a job's own error.
class Monitor final : public Progress {
 public:
  explicit Monitor(Control control) : control_(std::move(control)) {}

  /// Calls `work()`, and tells the caller when it starts and when it is done.
  template <class Work>
  auto run(Work&& work) {
    try {
      report_share(0);
      if constexpr (std::is_void_v<std::invoke_result_t<Work>>) {
        work();
        report_share(1);
      } else {
        auto result = work();
        report_share(1);
        return result;
      }
    } catch (const std::exception&) {
      if (callback_error_) std::rethrow_exception(callback_error_);
      rethrow_for_caller();
    }
  }

  Resources resources();
  /// The resources' `advance` for one picture or one fit. A batch reports its progress by itself.
  std::function<void(double)> advancer();
  void say(const Notices& notices);

  void notice(const Notice& notice) override;
  std::string action_for(const Advice& advice) const override;
  bool wants_progress() const override { return static_cast<bool>(control_.progress); }
  void expect(std::size_t pictures) override { expected_ = static_cast<double>(pictures); }
  void skip(std::size_t pictures) override { advance(static_cast<double>(pictures), 0); }
  void advance(double pictures, double samples) override;

 private:
  template <class Callback>
  auto call_back(const Callback& callback);
  void report_share(double share);

  Control control_;
  /// Callbacks take turns under this, except for `should_stop`.
  Mutex callback_mutex_;
  double expected_ = 1;
  double done_ = 0;
  std::set<std::string> unused_settings_;

  Mutex error_mutex_;
  std::exception_ptr callback_error_;
};

}  // namespace ifsrender
