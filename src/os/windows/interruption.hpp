// Tidying up when Ctrl-C, Ctrl-Break or a closed console ends the process. Windows reports these on
// a new thread, while the other threads go on running.
#pragma once

#include <functional>
#include <list>
#include <mutex>
#include <shared_mutex>

namespace ifsrender {

/// Makes an interruption wait for every `delay_interruption` and run every `Cleanup`.
void clean_up_on_interruption();

/// The process is not interrupted while the result exists. Keep its scope short.
std::shared_lock<std::shared_mutex> delay_interruption();

/// Runs an action once: when the object is destroyed, or when the process is interrupted.
class Cleanup {
 public:
  explicit Cleanup(std::function<void()> action);
  Cleanup(const Cleanup&) = delete;
  Cleanup& operator=(const Cleanup&) = delete;
  ~Cleanup();

 private:
  std::list<std::function<void()>>::iterator action_;
};

}  // namespace ifsrender
