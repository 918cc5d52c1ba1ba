// The two parallel loops that the project needs. With one thread they are plain loops.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include "base/stop_token.hpp"

namespace ifsrender {

class ThreadPool;

/// The caller's own thread and some helpers, which start when they are first needed. Copies share
/// the helpers, and the last copy ends them, so nothing is left running in a host or across a fork.
/// Where the system refuses a thread, the others do its work.
class Threads {
 public:
  Threads(int count = 1, StopToken stop = {});

  int count() const { return count_; }
  /// Both loops check it before each index. A long body should check it too.
  const StopToken& stop() const { return stop_; }
  /// The same helpers, for loops that use only so many threads.
  Threads at_most(std::size_t count) const;

  /// Calls `body(index, worker)` for each index below `count`. Calls with the same `worker`, which
  /// is below `count()`, never overlap. Loops may nest. The first exception ends the loop.
  void for_each(std::size_t count, const std::function<void(std::size_t, std::size_t)>& body) const;

  /// The part of an index's work that must run in order.
  using Finish = std::function<void()>;
  /// Calls `start(index)` in parallel for each index below `count`, and what those calls return in
  /// order, on the caller's thread. At most `in_flight` have started and not finished.
  void in_order(std::size_t count, int in_flight,
                const std::function<Finish(std::size_t)>& start) const;

 private:
  std::shared_ptr<ThreadPool> pool_;
  int count_;
  StopToken stop_;
};

using Mutex = std::mutex;
using Lock = std::lock_guard<std::mutex>;

}  // namespace ifsrender
