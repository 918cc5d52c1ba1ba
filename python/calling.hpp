// Calling the engine from Python, so that its notices become warnings and its progress reaches a
// Python function. Both happen on the caller's own thread.
#pragma once

#include <pybind11/pybind11.h>
#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <utility>
#include <vector>
#include "ifsrender/ifsrender.hpp"
#include "waiting.hpp"

namespace ifsrender::python {

/// A message may quote a file that is not UTF-8.
inline pybind11::str as_text(const std::string& bytes) {
  return pybind11::bytes(bytes).attr("decode")("utf-8", "replace");
}

/// The engine's threads leave their news here, and Python's thread collects it.
class Mailbox {
 public:
  void add_notice(const std::string& notice) {
    const std::lock_guard lock(mutex_);
    notices_.push_back(notice);
  }
  void set_progress(double share) { share_ = share; }

  /// Raises the notices as warnings, and calls `progress` if there is any new.
  void deliver(const pybind11::object& progress) {
    std::unique_lock lock(mutex_);
    const std::vector<std::string> notices = std::exchange(notices_, {});
    lock.unlock();
    for (const std::string& notice : notices)
      pybind11::module_::import("ifsrender._errors").attr("warn")(as_text(notice));
    const double share = share_;
    if (!progress.is_none() && std::exchange(delivered_share_, share) != share) progress(share);
  }

 private:
  std::mutex mutex_;
  std::vector<std::string> notices_;
  std::atomic<double> share_ = 0;
  double delivered_share_ = -1;
};

/// What every long call takes from Python.
struct Caller {
  int threads = 0;
  pybind11::object progress = pybind11::none();

  /// Calls `work(control)` so that Ctrl-C, or an exception from `progress`, can interrupt it.
  /// `work` must own everything that it uses.
  template <class Work>
  auto run(Work work) const {
    const auto mailbox = std::make_shared<Mailbox>();
    Control control = {threads, std::bind_front(&Mailbox::add_notice, mailbox)};
    if (!progress.is_none()) control.progress = std::bind_front(&Mailbox::set_progress, mailbox);
    const auto deliver = [&] { mailbox->deliver(progress); };
    deliver();
    auto result = run_interruptibly(
        [work = std::move(work), control](const std::function<bool()>& should_stop) {
          return work(Control{control.threads, control.listener, control.progress, should_stop});
        },
        deliver);
    deliver();
    return result;
  }

  /// The same for `use(preset, threads)`, with a copy of the preset that has the callbacks.
  template <class Use>
  auto run_on(const Preset& preset, Use use) const {
    return run([preset, use](const Control& control) {
      Preset own = preset;
      own.listen(control.listener).on_progress(control.progress).stop_when(control.should_stop);
      return std::invoke(use, own, control.threads);
    });
  }
};

}  // namespace ifsrender::python
