#include <sys/resource.h>
#include <array>
#include <clocale>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>
#include "ifsrender/ifsrender.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

TEST_CASE("the library draws what the program draws") {
  const Shell shell;
  Preset fern = Preset::load("fern");
  fern.set("size", "40x30").set("samples", "1e4");
  fern.write(shell.path("library.png"));
  shell.ok("ifsrender fern -s 40x30 -n 1e4 && cmp fern.png library.png");
  CHECK(fern.render_counts(3).values == counts_of("fern", "size=40x30 samples=1e4"));
  const Raster<std::uint8_t> picture = Preset::parse(fern.to_json()).render_rgba();
  CHECK(picture.values.size() == 4 * 40 * 30);
  CHECK(std::vector(picture.values.begin(), picture.values.begin() + 4) ==
        std::vector<std::uint8_t>{0x0b, 0x0e, 0x14, 255});
}

TEST_CASE("copies of a preset are independent and a failed change is no change") {
  const Preset first = Preset::load(SOURCE_DIR "/tests/data/fern.ifs", "dust");
  Preset second = first;
  CHECK_CONTAINS(refusal([&] { second.set("size", "0"); }), "size");
  CHECK(second.to_json() == first.to_json());
  CHECK(second.set("seed", "3").to_json() != first.to_json());
}

TEST_CASE("the library throws its one kind of error") {
  const std::array<WeightedMap, 1> growing = {{{.a = 2, .d = 2}}};
  CHECK_CONTAINS(refusal([&] { Preset::from_maps(growing).render_counts(); }), "no attractor");
  CHECK_CONTAINS(refusal([] { Preset::load("fren"); }), "did you mean");
  CHECK(builtin_names().front() == "cantor");
}

TEST_CASE("a host with a German locale changes no number that the library reads or writes") {
  const auto use = [] {
    Preset preset = Preset::parse(R"({"maps":[[0.5,0,0,0.25,1.5,0],[0.5,0.125,0,0.5,0,1234.5]]})");
    preset.set("maps.1.b", "0.05").set("size", "16").set("samples", "12345").set("gamma", "1.5");
    return std::pair(preset.to_json() + Preset::load(SOURCE_DIR "/tests/data/fern.ifs").to_json(),
                     preset.render_rgba().values);
  };
  const auto usual = use();

  const Shell shell;
  shell.ok("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8");
  setenv("LOCPATH", shell.path("").c_str(), 1);
  REQUIRE(std::setlocale(LC_ALL, "de_DE.UTF-8") != nullptr);
  const std::string decimal_point = std::localeconv()->decimal_point;
  const auto german = use();
  std::setlocale(LC_ALL, "C");
  CHECK(decimal_point == ",");
  CHECK(german == usual);
}

// The sanitized run leaves this out: its allocator ends the process.
TEST_CASE("a picture past the memory there is comes out of the library as its own error") {
  Preset poster = Preset::load("fern").set("size", "16000");
  rlimit usual{};
  getrlimit(RLIMIT_AS, &usual);
  const rlimit tight = {1 << 30, usual.rlim_max};
  setrlimit(RLIMIT_AS, &tight);
  const std::string message = refusal([&] { poster.render_counts(); });
  setrlimit(RLIMIT_AS, &usual);
  CHECK_CONTAINS(message, "out of memory");
}
