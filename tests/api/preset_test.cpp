#include <array>
#include <cstdint>
#include <string>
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
