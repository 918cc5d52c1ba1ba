// Colouring by index, and palette files.
#include <string>
#include <vector>
#include "base/format.hpp"
#include "import/palette_reader.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/reading.hpp"
#include "support/shell.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

// The maps x/2 and x/2 + 1/2 move x just as they move the index, so the two are equal.
TEST_CASE("on the unit interval, a point's index is its place") {
  for (const std::string method : {"stratified", "orbit"}) {
    const Image line = image_of(
        R"({"maps": [[0.5, 0, 0, 0.5, 0, 0], [0.5, 0, 0, 0.5, 0.5, 0]]})",
        "color_by=index palette=f00,0f0,00f tone=binary size=101x1 view=0,1,-1,1 fit=stretch "
        "n=1e5 method=" +
            method);
    for (const int channel : {0, 1, 2}) {
      INFO(method << ", channel " << channel);
      const Pixel pixel = line.get(50 * channel, 0);
      CHECK(pixel[channel] > 60'000);
      CHECK(pixel[(channel + 1) % 3] < 16'000);
    }
  }
}

TEST_CASE("index colours match the plain orbit's") {
  for (const char* input : {"fern", "dragon", "nautilus", "mandala", "dahlia", "square-no-repeat",
                            "tree-infinite", "fern-bed"}) {
    INFO(input);
    const std::string settings = "size=96 n=2e6 palette=rainbow color_by=";
    const Image orbit = image_of(input, settings + "index method=orbit");
    const double difference = blurred_difference(image_of(input, settings + "index"), orbit);
    CHECK(difference < 2);
    CHECK(blurred_difference(image_of(input, settings + "blend"), orbit) > 2 * difference);
  }
}

TEST_CASE("a flame supplies its indices, speeds and palette") {
  std::string flame = R"(<flame><xform weight="1" linear="1" coefs="0.5 0 0 0.5 0 0" color="0.25"
    color_speed="0.9"/><xform weight="1" linear="1" coefs="0.5 0 0 0.5 1 1" color="1"
    symmetry="0.5"/>)";
  for (int i = 0; i < 256; ++i) flame += format_text(R"(<color index="{0}" rgb="{0} 9 9"/>)", i);
  const Document document = read(flame + "</flame>");
  const System system = read_scene(document).attractor.system;
  CHECK(system.maps[0].color_index == 0.25F);
  CHECK(system.maps[0].index_speed == 0.9F);
  CHECK(system.maps[1].index_speed == 0.25F);
  CHECK(system.maps[1].color_speed == 0.5F);
  CHECK(document.root.find("index_palette")->items.at(128).text == "#800909");
}

TEST_CASE("each kind of palette file gives its colours") {
  const std::vector<Color> expected = {{255, 0, 0}, {0, 128, 0}, {1, 2, 3}};
  for (const std::string text :
       {"255 0 0  red, for the edge\n  0 128   0\n1 2 3 ; dark\n",
        "GIMP Palette\nName: Three\nColumns: 3\n#\n255 0 0\tUntitled\n0 128 0\n1 2 3\tNight\n",
        "# Three colours\n#f00\ngreen\n\n010203", "[\"#ff0000\", \"#008000\", \"#010203\"]"}) {
    INFO(text);
    CHECK(read_palette(text, "a.map") == expected);
    CHECK(read_palette(utf16(with_line_ends(text, "\r\n"), false), "a.map") == expected);
  }
}

TEST_CASE("a recipe holds a palette file's colours, and a broken file is refused with its line") {
  const Shell shell;
  shell.write("two.map", "255 0 0\n0 0 255\n");
  shell.write("high.map", "255 0 0\n0 300 0\n");
  shell.write("short.gpl", "GIMP Palette\n1 2 3\n4 5\n");
  shell.write("empty.txt", "; nothing\n");
  const std::string fern = "ifsrender fern -s 40 -n 1e4 ";
  shell.refuses(fern + "--palette high.map", "high.map:2");
  shell.refuses(fern + "--palette short.gpl", "short.gpl:3");
  shell.refuses(fern + "--palette empty.txt", "no colours");
  shell.refuses(fern + "--palette missing.map", "missing.map");
  shell.refuses(fern + "--palette red,0.5", "unknown colour");
  shell.ok(fern + "--palette two.map -o a.png && rm two.map && ifsrender a.png -o b.png");
  shell.ok(fern + "--palette f00,00f -o c.png && ifsrender compare b.png c.png");
}

}  // namespace
}  // namespace ifsrender::testing
