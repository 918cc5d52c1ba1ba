#include "ifsrender/batch.hpp"
#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

namespace {

std::vector<Preset> fern_and_dragon() { return {Preset::load("fern"), Preset::load("dragon")}; }

PictureOptions small_pictures() { return {{"size", "40x30"}, {"samples", "1e4"}}; }

}  // namespace

TEST_CASE("a stack holds each preset's own picture") {
  const std::vector<Preset> presets = fern_and_dragon();
  const PictureStack stack = render_many(presets, small_pictures());
  std::vector<std::uint8_t> expected;
  for (Preset preset : presets)
    std::ranges::copy(preset.set_options(small_pictures()).render().bytes,
                      std::back_inserter(expected));
  CHECK(stack.count == 2);
  CHECK(stack.bytes == expected);
}

TEST_CASE("the library's animations and sheets are the program's") {
  const Shell shell;
  write_animation(morph(fern_and_dragon(), 4), shell.path("a.gif"),
                  {.fps = 10, .picture = small_pictures()});
  shell.ok("ifsrender fern dragon --morph 4 --fps 10 -s 40x30 -n 1e4 -o b.gif && cmp a.gif b.gif");
  write_sheet(fern_and_dragon(), shell.path("a.png"), {.columns = 1, .picture = small_pictures()});
  shell.ok(
      "ifsrender fern dragon --sheet --sheet-columns 1 -s 40x30 -n 1e4 -o b.png && cmp a.png "
      "b.png");
}

TEST_CASE("an error in a list of presets names its index") {
  std::vector<Preset> presets = fern_and_dragon();
  presets[1].set("maps.0.a", "30");
  CHECK_CONTAINS(refusal([&] { render_many(presets, small_pictures()); }), "presets[1]: dragon");
}

TEST_CASE("progress rises from 0 to 1") {
  std::vector<double> shares;
  const auto progress = [&](double share) { shares.push_back(share); };
  SECTION("for many pictures") {
    render_many(fern_and_dragon(), small_pictures(), {.threads = 3, .progress = progress});
  }
  SECTION("for one") { Preset::load("fern").set("size", "64").on_progress(progress).render(3); }
  REQUIRE(shares.size() > 2);
  CHECK(std::ranges::is_sorted(shares));
  CHECK(shares.front() == 0);
  CHECK(shares.back() == 1);
}

TEST_CASE("a callback's own exception stops the work and reaches the caller") {
  const Shell shell;
  const std::string file = shell.path("a.gif");
  const auto animate = [&](const Control& control) {
    write_animation(fern_and_dragon(), file, {.picture = small_pictures()}, control);
  };
  const auto give_up = [](double share) {
    if (share > 0) throw std::domain_error("mine");
  };
  CHECK_THROWS_AS(animate({.progress = give_up}), std::domain_error);
  CHECK_THROWS_AS(animate({.should_stop = []() -> bool { throw 7; }}), int);
  CHECK_THROWS_AS(animate({.should_stop = [] { return true; }}), Cancelled);
  CHECK_FALSE(std::filesystem::exists(file));
}
