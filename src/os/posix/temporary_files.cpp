#include "os/posix/temporary_files.hpp"
#include <pthread.h>
#include <unistd.h>
#include <array>
#include <atomic>
#include <mutex>
#include <vector>

namespace ifsrender {
namespace {

// A terminal's keys and hang-up, a kill, and the limit on CPU time that clusters set.
constexpr std::array ending_signals = {SIGINT, SIGQUIT, SIGHUP, SIGTERM, SIGXCPU};

// A signal handler takes no argument, so this has to be global. The handler may not lock a mutex.
// It waits instead until no thread is busy, and none becomes busy after that.
struct Registry {
  std::atomic<int> busy = 0;
  std::atomic<bool> ending = false;
  std::mutex mutex;
  std::vector<std::string> temporary_files;
};
Registry registry;

sigset_t ending_mask() {
  sigset_t mask;
  sigemptyset(&mask);
  for (const int signal : ending_signals) sigaddset(&mask, signal);
  return mask;
}

void end_process(int signal) {
  registry.ending = true;
  while (registry.busy > 0) continue;
  for (const std::string& temporary : registry.temporary_files) unlink(temporary.c_str());
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

SignalBlocker::SignalBlocker() {
  const sigset_t mask = ending_mask();
  pthread_sigmask(SIG_BLOCK, &mask, &old_mask_);
  ++registry.busy;
  if (!registry.ending) return;
  --registry.busy;
  while (registry.ending) pause();
}

SignalBlocker::~SignalBlocker() {
  --registry.busy;
  pthread_sigmask(SIG_SETMASK, &old_mask_, nullptr);
}

void SignalBlocker::register_temporary(const std::string& path) const {
  const std::lock_guard lock(registry.mutex);
  registry.temporary_files.push_back(path);
}

void SignalBlocker::unregister_temporary(const std::string& path) const {
  const std::lock_guard lock(registry.mutex);
  std::erase(registry.temporary_files, path);
}

void delete_temporaries_on_signals() {
  struct sigaction action {};
  action.sa_handler = end_process;
  action.sa_mask = ending_mask();
  for (const int signal : ending_signals) {
    // One that is ignored, as under nohup, stays so.
    struct sigaction old {};
    if (sigaction(signal, nullptr, &old) == 0 && old.sa_handler != SIG_IGN)
      sigaction(signal, &action, nullptr);
  }
}

}  // namespace ifsrender
