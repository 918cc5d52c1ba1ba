// The few parallel loops that the project needs, on oneTBB. With one thread they are plain loops.
#pragma once

#include <cstddef>
#include <functional>

namespace ifsrender {

/// The cores that this process may run on.
int usable_cores();

/// Runs `work` with exactly this many threads at hand for the loops below.
void with_threads(int threads, const std::function<void()>& work);

/// Calls `body(index, worker)` for each index below `count`. Calls with the same `worker`, which is
/// below `workers`, never overlap.
void parallel_for(std::size_t count, int workers,
                  const std::function<void(std::size_t, std::size_t)>& body);

/// Calls `start(index)` in parallel for each index below `count`, and the functions that those
/// calls return one at a time, in order. At most `in_flight` have started and not finished.
void parallel_in_order(std::size_t count, int in_flight,
                       const std::function<std::function<void()>(std::size_t)>& start);

}  // namespace ifsrender
