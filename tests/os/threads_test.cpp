#include "os/threads.hpp"
#include <algorithm>
#include <atomic>
#include <numeric>
#include "base/fail.hpp"
#include "support/catch.hpp"

using namespace ifsrender;

TEST_CASE("a parallel loop runs each index once and keeps a worker to one thread") {
  for (const int count : {1, 2, 9}) {
    const Threads threads(count);
    std::vector<int> runs(40 * 40);
    std::vector<int> by_worker(count);
    threads.for_each(40, [&](std::size_t outer, std::size_t worker) {
      threads.for_each(40, [&](std::size_t inner, std::size_t) { ++runs[40 * outer + inner]; });
      ++by_worker.at(worker);
    });
    CHECK(std::ranges::count(runs, 1) == 40 * 40);
    CHECK(std::accumulate(by_worker.begin(), by_worker.end(), 0) == 40);
  }
}

TEST_CASE("an ordered loop finishes in order with few in flight") {
  std::vector<std::size_t> order;
  std::atomic<int> in_flight = 0;
  int most = 0;
  Threads(5).in_order(500, 7, [&](std::size_t index) {
    return [&, index, seen = ++in_flight] {
      order.push_back(index);
      most = std::max(most, seen);
      --in_flight;
    };
  });
  CHECK(order.size() == 500);
  CHECK(std::ranges::is_sorted(order));
  CHECK(most <= 7);
}

TEST_CASE("an error on any thread comes out of the loop") {
  const Threads threads(4);
  const auto trip = [](std::size_t index) {
    if (index == 50) fail("at {}", index);
  };
  CHECK(refusal([&] { threads.for_each(99, [&](std::size_t i, std::size_t) { trip(i); }); }) ==
        "at 50");
  int finished = 0;
  const auto start = [&](std::size_t index) {
    trip(index);
    return [&] { ++finished; };
  };
  CHECK(refusal([&] { threads.in_order(99, 8, start); }) == "at 50");
  CHECK(finished == 50);
}
