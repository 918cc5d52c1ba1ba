// Long calls stop when they are asked to. Each of these would otherwise run for hours.
#include <atomic>
#include "ifsrender/dataset.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {
namespace {

TEST_CASE("every sampler stops when it is cancelled, and leaves the old file") {
  const Shell shell;
  shell.write("a.png", "old");
  using Settings = std::vector<std::pair<std::string, std::string>>;
  for (const Settings& settings : {Settings{},
                                   {{"method", "orbit"}},
                                   {{"polygon.ratio", "0.999"}},
                                   {{"size", "9000"}},
                                   {{"polygon.ratio", "0.9"}, {"zoom", "100"}},
                                   {{"quality", "fine"}, {"samples", "auto"}}}) {
    for (const int threads : {1, 3}) {
      Preset preset = Preset::load("sierpinski").set("samples", "1e14").set("size", "3000");
      for (const auto& [key, value] : settings) preset.set(key, value);
      std::atomic<int> calls = 0;
      preset.stop_when([&] { return ++calls > 3000; });
      CHECK_THROWS_AS(preset.write(shell.path("a.png"), threads), Cancelled);
      CHECK(calls < 3100);
    }
  }
  CHECK(shell.files() == std::vector<std::string>{"a.png"});
  CHECK(shell.read("a.png") == "old");
}

TEST_CASE("points, facts and the search for classes stop when they are cancelled") {
  std::atomic<int> calls = 0;
  const auto should_stop = [&] { return ++calls % 20 == 0; };
  const Preset fern = Preset::load("fern").stop_when(should_stop);
  CHECK_THROWS_AS(fern.points(1'000'000), Cancelled);
  CHECK_THROWS_AS(fern.info_json(), Cancelled);
  CHECK_THROWS_AS(Dataset({{"classes", "1e5"}, {"style", "fractaldb"}}, {}, 2, should_stop),
                  Cancelled);
}

}  // namespace
}  // namespace ifsrender::testing
