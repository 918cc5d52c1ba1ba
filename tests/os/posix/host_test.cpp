// The library, in a program that has changed the settings of its process.
#include <sys/resource.h>
#include <clocale>
#include <cstdlib>
#include <string>
#include <utility>
#include "ifsrender/ifsrender.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

TEST_CASE("a host with a German locale changes no number that the library reads or writes",
          "[linux]") {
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
TEST_CASE("a picture past the memory there is comes out of the library as its own error",
          "[linux]") {
  Preset poster = Preset::load("fern").set("size", "16000");
  rlimit usual{};
  getrlimit(RLIMIT_AS, &usual);
  const rlimit tight = {1 << 30, usual.rlim_max};
  setrlimit(RLIMIT_AS, &tight);
  const std::string message = refusal([&] { poster.render_counts(); });
  setrlimit(RLIMIT_AS, &usual);
  CHECK_CONTAINS(message, "out of memory");
}
