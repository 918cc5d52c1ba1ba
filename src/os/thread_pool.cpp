#include "os/thread_pool.hpp"
#include <algorithm>
#include <chrono>
#include <exception>
#include "os/platform.hpp"

#if IFSRENDER_LINUX
#include <pthread.h>
#include <sched.h>
#endif

namespace ifsrender {
namespace {

// Linux often starts a thread on its parent's core, and leaves the two to share it for 10 ms while
// another core idles. That is as long as a picture takes. So a new thread is kept off that core
// until it is running, and is then free to move.
class FirstCore {
 public:
#if IFSRENDER_LINUX
  FirstCore()
      : known_(uses_linux_calls() && sched_getaffinity(0, sizeof allowed_, &allowed_) == 0) {}

  void keep_off_mine(std::thread& thread) const {
    const int mine = sched_getcpu();
    if (!known_ || mine < 0 || CPU_COUNT(&allowed_) < 2) return;
    cpu_set_t others = allowed_;
    CPU_CLR(static_cast<std::size_t>(mine), &others);
    pthread_setaffinity_np(thread.native_handle(), sizeof others, &others);
  }

  void set_free() const {
    if (known_) sched_setaffinity(0, sizeof allowed_, &allowed_);
  }

 private:
  cpu_set_t allowed_{};
  bool known_;
#else
  void keep_off_mine(std::thread& /*thread*/) const {}
  void set_free() const {}
#endif
};

}  // namespace

void wait_until(std::unique_lock<std::mutex>& lock, std::condition_variable& signal,
                const std::function<bool()>& is_ready) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point patience = Clock::now() + std::chrono::milliseconds(2);
  while (!is_ready() && Clock::now() < patience) {
    lock.unlock();
    do {
      std::this_thread::yield();
    } while (!lock.try_lock());
  }
  signal.wait(lock, is_ready);
}

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  called_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

void ThreadPool::start_helpers() {
  std::size_t needed = 0;
  for (const Team* team : teams_) needed += team->wanted_ + team->running_;
  try {
    while (helpers_.size() < std::min(needed, max_helpers_)) {
      const FirstCore core;
      core.keep_off_mine(helpers_.emplace_back([this, core] {
        // Its parent holds the mutex until it has been placed.
        std::unique_lock lock(mutex_);
        core.set_free();
        serve(lock);
      }));
    }
  } catch (const std::exception&) {
    max_helpers_ = helpers_.size();
  }
}

// The newest team is the innermost loop, which the outer ones are waiting for.
ThreadPool::Team* ThreadPool::calling_team() const {
  const auto found = std::find_if(teams_.rbegin(), teams_.rend(),
                                  [](const Team* team) { return team->wanted_ > 0; });
  return found == teams_.rend() ? nullptr : *found;
}

void ThreadPool::serve(std::unique_lock<std::mutex>& lock) {
  while (true) {
    wait_until(lock, called_, [this] { return closing_ || calling_team() != nullptr; });
    if (closing_) return;
    Team& team = *calling_team();
    --team.wanted_;
    ++team.running_;
    lock.unlock();
    team.work_();
    lock.lock();
    if (--team.running_ == 0) left_.notify_all();
  }
}

ThreadPool::Team::Team(ThreadPool& pool, std::function<void()> work)
    : pool_(pool), work_(std::move(work)) {
  const std::lock_guard lock(pool_.mutex_);
  pool_.teams_.push_back(this);
}

ThreadPool::Team::~Team() {
  std::unique_lock lock(pool_.mutex_);
  wanted_ = 0;
  wait_until(lock, pool_.left_, [this] { return running_ == 0; });
  std::erase(pool_.teams_, this);
}

void ThreadPool::Team::call(std::size_t helpers) {
  const std::lock_guard lock(pool_.mutex_);
  for (; running_ + wanted_ < helpers; ++wanted_) pool_.called_.notify_one();
  pool_.start_helpers();
}

}  // namespace ifsrender
