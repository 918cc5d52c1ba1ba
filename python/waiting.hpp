// Running the engine without holding Python's global interpreter lock (GIL), in a way that Ctrl-C
// can interrupt and that is safe while the interpreter exits.
#pragma once

#include <pybind11/pybind11.h>
#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <memory>
#include <system_error>
#include <thread>

namespace ifsrender::python {

using namespace std::chrono_literals;

// Python's exit handlers take no argument, so these have to be global.
inline std::atomic<bool> is_exiting = false;
inline std::atomic<int> running_calls = 0;

/// Counts a call for as long as it is inside the engine.
struct RunningCall {
  RunningCall() { ++running_calls; }
  RunningCall(const RunningCall&) = delete;
  RunningCall& operator=(const RunningCall&) = delete;
  ~RunningCall() { --running_calls; }
};

/// For `Py_AtExit`. A daemon thread must leave the engine before its static tables are destroyed.
inline void stop_running_calls() {
  is_exiting = true;
  for (int tries = 0; running_calls > 0 && tries < 300; ++tries) std::this_thread::sleep_for(10ms);
}

/// Releases the GIL for as long as it exists.
class WithoutGil {
 public:
  WithoutGil() : state_(PyEval_SaveThread()) {}
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;

  // While the interpreter exits, it ends a daemon thread that asks for the GIL by unwinding its
  // stack. That would abort the process here, so the thread sleeps until the process ends instead.
  ~WithoutGil() {
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      while (true) std::this_thread::sleep_for(1h);
    }
  }

 private:
  PyThreadState* state_;
};

/// Calls `work(should_stop)` on another thread. This thread waits, calls `poll` now and then, and
/// lets Python handle signals. If either raises an exception, the work is told to stop. It may take
/// a moment longer to do so, so `work` must own everything that it uses.
template <class Work>
auto run_interruptibly(
    Work work, const std::function<void()>& poll = [] {}) {
  const auto stop = std::make_shared<std::atomic<bool>>(false);
  const auto run = [work = std::move(work), stop] {
    const RunningCall call;
    return work([stop] { return *stop || is_exiting; });
  };
  std::packaged_task<decltype(run())()> task(run);
  auto result = task.get_future();
  std::thread worker;
  try {
    worker = std::thread(std::move(task));
  } catch (const std::system_error&) {
    const WithoutGil unlocked;
    return run();
  }
  const auto finishes_within = [&](std::chrono::milliseconds time) {
    const WithoutGil unlocked;
    if (result.wait_for(time) != std::future_status::ready) return false;
    worker.join();
    return true;
  };
  try {
    while (!finishes_within(20ms)) {
      if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
      poll();
    }
  } catch (...) {
    *stop = true;
    if (!finishes_within(80ms)) worker.detach();
    throw;
  }
  return result.get();
}

}  // namespace ifsrender::python
