#include "os/threads.hpp"
#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <optional>
#include <utility>
#include <vector>
#include "os/thread_pool.hpp"

namespace ifsrender {
namespace {

// The state of one `in_order` loop. Results wait in a ring until their turn.
class Pipeline {
 public:
  using Start = std::function<Threads::Finish(std::size_t)>;

  Pipeline(std::size_t count, std::size_t in_flight, const Start& start)
      : count_(count), start_(start), ring_(in_flight) {}

  void help() {
    std::unique_lock lock(mutex_);
    while (can_start()) start_next(lock);
  }

  /// Starts others while the next result is not ready.
  Threads::Finish next_result() {
    std::unique_lock lock(mutex_);
    std::optional<Threads::Finish>& slot = ring_[finished_ % ring_.size()];
    while (!slot && can_start()) start_next(lock);
    wait_until(lock, ready_, [&] { return slot.has_value(); });
    return *std::exchange(slot, std::nullopt);
  }

  void count_finished() {
    const std::lock_guard lock(mutex_);
    ++finished_;
  }

  void cancel() {
    const std::lock_guard lock(mutex_);
    count_ = 0;
  }

 private:
  bool can_start() const { return started_ < std::min(count_, finished_ + ring_.size()); }

  void start_next(std::unique_lock<std::mutex>& lock) {
    const std::size_t index = started_++;
    lock.unlock();
    Threads::Finish finish;
    try {
      finish = start_(index);
    } catch (...) {
      finish = [error = std::current_exception()] { std::rethrow_exception(error); };
    }
    lock.lock();
    ring_[index % ring_.size()] = std::move(finish);
    ready_.notify_one();
  }

  std::size_t count_;
  const Start& start_;
  std::mutex mutex_;
  std::condition_variable ready_;
  std::vector<std::optional<Threads::Finish>> ring_;
  std::size_t started_ = 0;
  std::size_t finished_ = 0;
};

}  // namespace

Threads::Threads(int count, StopToken stop) : count_(count), stop_(std::move(stop)) {
  if (count > 1) pool_ = std::make_shared<ThreadPool>(static_cast<std::size_t>(count - 1));
}

Threads Threads::at_most(std::size_t count) const {
  Threads fewer = *this;
  fewer.count_ =
      static_cast<int>(std::clamp<std::size_t>(count, 1, static_cast<std::size_t>(count_)));
  return fewer;
}

void Threads::for_each(std::size_t count,
                       const std::function<void(std::size_t, std::size_t)>& body) const {
  const auto run = [&](std::size_t index, std::size_t worker) {
    stop_.check();
    body(index, worker);
  };
  const std::size_t workers = std::min(count, static_cast<std::size_t>(count_));
  if (workers <= 1) {
    for (std::size_t index = 0; index < count; ++index) run(index, 0);
    return;
  }
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> next_helper = 1;
  std::vector<std::exception_ptr> errors(workers);
  const auto drain = [&](std::size_t worker) {
    try {
      for (std::size_t index = next++; index < count; index = next++) run(index, worker);
    } catch (...) {
      errors[worker] = std::current_exception();
      next = count;
    }
  };
  {
    ThreadPool::Team team(*pool_, [&] { drain(next_helper++); });
    team.call(workers - 1);
    drain(0);
  }
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

void Threads::in_order(std::size_t count, int in_flight,
                       const std::function<Finish(std::size_t)>& start) const {
  const Pipeline::Start checked_start = [&](std::size_t index) {
    stop_.check();
    return start(index);
  };
  const std::size_t workers =
      std::min(count, static_cast<std::size_t>(std::min(count_, in_flight)));
  if (workers <= 1) {
    for (std::size_t index = 0; index < count; ++index) checked_start(index)();
    return;
  }
  Pipeline pipeline(count, static_cast<std::size_t>(in_flight), checked_start);
  ThreadPool::Team team(*pool_, [&] { pipeline.help(); });
  try {
    for (std::size_t index = 0; index < count; ++index) {
      // Helpers leave when the ring is full, so that a finish can have them for its own loops.
      team.call(workers - 1);
      pipeline.next_result()();
      pipeline.count_finished();
    }
  } catch (...) {
    pipeline.cancel();
    throw;
  }
}

}  // namespace ifsrender
