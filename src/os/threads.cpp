#include "os/threads.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <thread>

namespace ifsrender {

int usable_cores() {
  // oneTBB knows this too, but asking it would start it, which a run on one thread never needs.
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

void with_threads(int threads, const std::function<void()>& work) {
  if (threads == 1) return work();
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism,
                                  static_cast<std::size_t>(threads));
  // Making an arena has oneTBB survey the hardware for 2 ms, and its own has a thread for each
  // core.
  if (threads <= usable_cores()) return work();
  tbb::task_arena(threads).execute(work);
}

void parallel_for(std::size_t count, int workers,
                  const std::function<void(std::size_t, std::size_t)>& body) {
  std::atomic<std::size_t> next = 0;
  const auto drain = [&](std::size_t worker) {
    for (std::size_t index = next++; index < count; index = next++) body(index, worker);
  };
  const std::size_t busy = std::min(count, static_cast<std::size_t>(workers));
  if (busy <= 1) return drain(0);
  tbb::task_group group;
  for (std::size_t worker = 1; worker < busy; ++worker) group.run([=] { drain(worker); });
  group.run_and_wait([&] { drain(0); });
}

void parallel_in_order(std::size_t count, int in_flight,
                       const std::function<std::function<void()>(std::size_t)>& start) {
  if (in_flight == 1 || count == 1) {
    for (std::size_t index = 0; index < count; ++index) start(index)();
    return;
  }
  using Finish = std::function<void()>;
  std::size_t next = 0;
  const auto number = [&](tbb::flow_control& flow) {
    if (next == count) flow.stop();
    return next++;
  };
  tbb::parallel_pipeline(
      static_cast<std::size_t>(in_flight),
      tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, number) &
          tbb::make_filter<std::size_t, Finish>(tbb::filter_mode::parallel, start) &
          tbb::make_filter<Finish, void>(tbb::filter_mode::serial_in_order,
                                         [](const Finish& finish) { finish(); }));
}

}  // namespace ifsrender
