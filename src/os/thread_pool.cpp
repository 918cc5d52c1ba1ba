#include "os/thread_pool.hpp"

#include <algorithm>
#include <chrono>
#include <exception>

namespace ifsrender {

void wait_until(std::unique_lock<std::mutex>& lock, std::condition_variable& signal,
                const std::function<bool()>& is_ready) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point patience = Clock::now() + std::chrono::microseconds(500);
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
    while (helpers_.size() < std::min(needed, most_helpers_))
      helpers_.emplace_back([this] { serve(); });
  } catch (const std::exception&) {
    most_helpers_ = helpers_.size();
  }
}

// The newest team is the innermost loop, which the outer ones are waiting for.
ThreadPool::Team* ThreadPool::calling_team() const {
  const auto found = std::find_if(teams_.rbegin(), teams_.rend(),
                                  [](const Team* team) { return team->wanted_ > 0; });
  return found == teams_.rend() ? nullptr : *found;
}

void ThreadPool::serve() {
  std::unique_lock lock(mutex_);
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
