#include "os/windows/interruption.hpp"
#include <windows.h>
#include <utility>

namespace ifsrender {
namespace {

// The handler takes no argument of ours, so this has to be global.
struct Registry {
  std::shared_mutex mutex;
  std::list<std::function<void()>> actions;
};
Registry registry;

// The mutex stays locked, so no other thread starts anything that would need tidying.
BOOL WINAPI clean_up(DWORD /*event*/) {
  registry.mutex.lock();
  for (const std::function<void()>& action : registry.actions) action();
  // Unlike the default handler, this runs no code of a library while other threads are in it.
  return TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
}

}  // namespace

void clean_up_on_interruption() { SetConsoleCtrlHandler(clean_up, TRUE); }

std::shared_lock<std::shared_mutex> delay_interruption() {
  return std::shared_lock(registry.mutex);
}

Cleanup::Cleanup(std::function<void()> action) {
  const std::lock_guard lock(registry.mutex);
  action_ = registry.actions.insert(registry.actions.begin(), std::move(action));
}

Cleanup::~Cleanup() {
  const std::lock_guard lock(registry.mutex);
  (*action_)();
  registry.actions.erase(action_);
}

}  // namespace ifsrender
