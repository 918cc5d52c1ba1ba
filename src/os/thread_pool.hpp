// A pool of helper threads, which join a piece of work on request.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace ifsrender {

/// Waits for `is_ready` on `signal`, whose mutex `lock` holds. Waking a sleeping thread takes
/// as long as many of our tasks do, so it first polls for a while.
void wait_until(std::unique_lock<std::mutex>& lock, std::condition_variable& signal,
                const std::function<bool()>& is_ready);

class ThreadPool {
 public:
  explicit ThreadPool(std::size_t max_helpers) : max_helpers_(max_helpers) {}
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  /// The helpers that share one piece of work. They may all be busy elsewhere, so the owner must do
  /// the work too.
  class Team {
   public:
    /// `work` must not throw.
    Team(ThreadPool& pool, std::function<void()> work);
    Team(const Team&) = delete;
    Team& operator=(const Team&) = delete;
    /// Waits for the helpers that joined.
    ~Team();

    /// Asks for helpers, until this many are running `work`.
    void call(std::size_t helpers);

   private:
    friend class ThreadPool;

    ThreadPool& pool_;
    std::function<void()> work_;
    std::size_t wanted_ = 0;
    std::size_t running_ = 0;
  };

 private:
  void start_helpers();
  Team* calling_team() const;
  void serve(std::unique_lock<std::mutex>& lock);

  std::size_t max_helpers_;
  std::mutex mutex_;
  std::condition_variable called_;
  std::condition_variable left_;
  std::vector<Team*> teams_;
  std::vector<std::thread> helpers_;
  bool closing_ = false;
};

}  // namespace ifsrender
