#include <string>
#include "base/format.hpp"
#include "ifsrender/compare.hpp"
#include "ifsrender/fit.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

TEST_CASE("a drawing has the program's window and digest") {
  const Drawing drawing = Preset::load("fern").set("size", "40x30").draw();
  const std::string json = Shell().ok("ifsrender fern -s 40x30 --json");
  CHECK_CONTAINS(json, format_text("\"{}\"", drawing.digest));
  CHECK_CONTAINS(json, format_text("{}", drawing.extent.ymax));
  CHECK(drawing.samples == 10'000'000);
}

TEST_CASE("a preset's maps go back in as the same system") {
  const auto counts = [](Preset preset) { return preset.set("size", "32").render_counts().values; };
  const Preset triangle = Preset::load("sierpinski");
  CHECK(counts(Preset::from_maps(triangle.maps())) == counts(triangle));
}

TEST_CASE("a missing file has its own kind of error") {
  CHECK_THROWS_AS(Preset::load("no/fern.json"), FileNotFound);
  CHECK_THROWS_AS(entry_names("nothing.ifs"), FileNotFound);
  CHECK_THROWS_AS(load_picture("nothing.png"), FileNotFound);
}

TEST_CASE("the library compares pictures of any format, and checks golden images") {
  const Shell shell;
  const std::string golden = shell.path("golden/fern.png");
  Preset fern = Preset::load("fern").set("size", "40");
  CHECK_FALSE(check_golden(fern, golden).passed);
  CHECK(check_golden(fern, golden, {.update = true}).passed);
  shell.ok("ifsrender check fern -s 40 --golden golden");

  Picture picture = fern.render();
  picture.bytes[0] += 9;
  const Comparison comparison = compare(picture, load_picture(golden));
  CHECK(comparison.different_pixels == 1);
  CHECK(comparison.largest_difference == 9);
  CHECK(compare(picture, load_picture(golden), 9).different_pixels == 0);
  CHECK_CONTAINS(check_golden(fern.set("gamma", "3"), golden).failure, "gamma");
  picture.bytes.pop_back();
  CHECK_CONTAINS(refusal([&] { compare(picture, picture); }), "a: it has 4799 bytes");
}

TEST_CASE("the library fits a picture in memory as the program fits its file") {
  const Shell shell;
  const Preset triangle = Preset::load("sierpinski").set("size", "96");
  triangle.write(shell.path("in.png"));
  const Fitted fitted = fit(triangle.render(), {.maps = 3, .effort = 0.05});
  CHECK(fitted.preset.to_json() == shell.ok("ifsrender fit in.png --maps 3 --effort 0.05"));
  CHECK(fitted.overlap > 0.9);
}
