// The time t, and the loops that --frames and --dive make.
#include <string>
#include <vector>
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "codec/png.hpp"
#include "properties/cases.hpp"
#include "support/pictures.hpp"

namespace ifsrender::testing {
namespace {

const std::string small_fern = "ifsrender fern -s 48 -n 2e4 ";

TEST_CASE("ease rises from 0 to 1, slowly at both ends") {
  CHECK(parse_number("ease(-1)") == 0);
  CHECK(parse_number("ease(1/4)") == 0.15625);
  CHECK(parse_number("ease(2)") == 1);
}

TEST_CASE("frames stop one step short of t = 1, and their recipes hold numbers") {
  const Shell shell;
  const std::string command = small_fern + "--set maps.1.b=t/8 --rotate '360 t' ";
  const std::string frames = shell.ok(command + "--frames 4 --json -o '{index}.png'");
  CHECK(field_of_each(frames, "sweep") == std::vector<std::string>{"0", "0.25", "0.5", "0.75"});
  shell.ok(small_fern + "--set maps.1.b=0.0625 --rotate 180 -o half.png");
  CHECK(shell.read("half.png") == shell.read("2.png"));
  shell.ok(command + "-o still.png && cmp still.png 0.png");
  shell.ok(command + "--frames 4 --shard 3/4 -o 'own{index}.png' && cmp own3.png 3.png");
}

TEST_CASE("a preset keeps its expressions in t until it is drawn") {
  const Shell shell;
  shell.write("a.json", R"({"maps": [{"scale": "0.5 + t/4"}, "z' = z/2 + 1 + i t"]})");
  shell.write("b.json", R"({"maps": [{"scale": 0.625}, "z' = z/2 + 1 + i/2"]})");
  shell.ok("ifsrender show a.json -o shown.json && ifsrender b.json -s 48 -n 2e4");
  shell.ok("ifsrender shown.json --frames 2 -s 48 -n 2e4 -o '{index}.png'");
  shell.ok("ifsrender compare 1.png b.png");
}

TEST_CASE("a time with no attractor is named, and frames that cannot differ get a notice") {
  const Shell shell;
  shell.refuses(small_fern + "--frames 4 --set 'maps.1.a=0.85+2t' -o a.gif",
                "t = 0.5: fern: no attractor");
  shell.refuses(small_fern + "--frames 4 --sweep t=0:1:4", "not both");
  CHECK_CONTAINS(shell.run(small_fern + "--frames 2 -o a.gif").err, "no expression uses it");
}

TEST_CASE("a sweep that ends where it began points to --frames") {
  const Shell shell;
  const std::string sweep = small_fern + "-o a.gif --sweep rotate=";
  CHECK_CONTAINS(shell.run(sweep + "0:360:9").err, "--frames 8");
  CHECK(shell.run(sweep + "0:320:9").err.empty());
}

TEST_CASE("a dive ends on the picture that it began with") {
  const Shell shell;
  for (const char* dive :
       {"fern --dive 1", "nautilus --dive 0", "sierpinski --dive 2 --rotate 20 --zoom 3"}) {
    INFO(dive);
    shell.ok(format_text("ifsrender {} --sweep t=0,0.5,1 -s 80 -n 1e6 -o '{{index}}.png'", dive));
    const auto distance_to = [&](const char* name) {
      return blurred_difference(read_png(shell.read("0.png")).image,
                                read_png(shell.read(name)).image);
    };
    CHECK(distance_to("2.png") < 0.2 * distance_to("1.png"));
  }
}

TEST_CASE("a dive that cannot loop says why") {
  const Shell shell;
  const std::string dive = small_fern + "--frames 4 -o a.gif --dive ";
  shell.refuses(dive + "0", "flattens");
  shell.refuses(dive + "3", "mirrors");
  shell.refuses(dive + "2", "more than another");
  shell.refuses(dive + "4", "no map 4");
  shell.refuses(dive + "2 --set maps.2=[1,0,0,1,0,0.1,0.01]", "no single fixed point");
  shell.refuses(dive + "1 --camera follow", "aims the camera");
  shell.refuses(small_fern + "--dive 1", "needs --frames");
}

}  // namespace
}  // namespace ifsrender::testing
