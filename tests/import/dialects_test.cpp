// Files are read as the programs that they were written for read them.
#include <algorithm>
#include <array>
#include <utility>
#include "codec/png.hpp"
#include "import/source_file.hpp"
#include "os/input_file.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

namespace {

const std::string folder = SOURCE_DIR "/tests/data/dialects/";

std::string replaced(std::string text, const std::string& from, const std::string& to,
                     const std::string& with) {
  const std::size_t start = text.find(from);
  return text.replace(start, text.find(to, start) + to.size() - start, with);
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

// The share of the inked pixels that only one picture has, and the largest difference in a channel
// of the mean colour, with its brightness taken out.
std::pair<double, double> against_flam3(const std::string& flame) {
  const Shell shell;
  // Left to itself, flam3 burns bright orange out to yellow.
  shell.write("a.flame", replaced(flame, "<flame", " ", "<flame highlight_power=\"0\" "));
  shell.ok(
      "ifsrender a.flame --tone binary -n 1e6 -o ours.png && in=a.flame out=theirs.png "
      "isaac_seed=1 flam3-render");
  const std::array pictures = {read_png(shell.read("ours.png")).image,
                               read_png(shell.read("theirs.png")).image};
  std::array<std::array<double, 3>, 2> sums{};
  double either = 0;
  double one = 0;
  for (int i = 0; i < pictures[0].size().pixels(); ++i) {
    int inked = 0;
    for (const int who : {0, 1}) {
      const Pixel pixel =
          pictures[who].get(i % pictures[0].size().width, i / pictures[0].size().width);
      inked += pixel[0] + pixel[1] + pixel[2] > 0 ? 1 : 0;
      for (const int channel : {0, 1, 2}) sums[who][channel] += pixel[channel];
    }
    either += inked > 0 ? 1 : 0;
    one += inked == 1 ? 1 : 0;
  }
  double color = 0;
  for (const int channel : {0, 1, 2}) {
    color = std::max(color, std::abs(sums[0][channel] / std::ranges::max(sums[0]) -
                                     sums[1][channel] / std::ranges::max(sums[1])));
  }
  return {one / either, color};
}

}  // namespace

TEST_CASE("Fractint's comments and 3D marks and long headings are understood") {
  CHECK(open_source(folder + "comment-entry.ifs").entries.size() == 1);
  CHECK(scene_of(folder + "comment-entry.ifs").attractor.system.maps.size() == 3);
  const std::string solid = read_file(folder + "3d-after-brace.ifs");
  for (const std::string& text : {solid, replaced(solid, "(", ")", "")}) {
    CHECK_CONTAINS(refusal([&] { parse_source(text, "t.ifs").entries[0].read(); }), "it is 3D");
  }
  const Source words = open_source(folder + "words-after-name.ifs");
  CHECK(words.find("tri") == words.find("tri first try"));
}

TEST_CASE("flames have the shape and the colour that flam3-render gives them") {
  std::vector<std::string> flames;
  for (const char* name : {"rgba-palette", "sparse-colors", "symmetry-first", "symmetry-solo"})
    flames.push_back(read_file(folder + name + ".flame"));
  const auto with_palette = [&](const std::string& flame, const std::string& palette) {
    return replaced(flame, "<palette", "</palette>", palette);
  };
  flames.push_back(with_palette(
      flames[0], R"(<colors count="256" data=")" + repeated("00FF4000", 256) + R"("/>)"));
  flames.push_back(with_palette(
      flames[0],
      R"(<color index="9" rgba="255 64 0 255"/><color index="99" rgba="255 64 0 255"/>)"));
  // The xforms are red, and the symmetry would be blue.
  const std::string two_colors = R"(<palette count="256" format="RGB">)" + repeated("FF2000", 20) +
                                 repeated("0020FF", 236) + "</palette>";
  flames.push_back(with_palette(flames[2], two_colors));
  // Only one of the four turns is drawn, so their order shows.
  flames.push_back(replaced(replaced(flames[3], "soloxform", "\"1\"", "soloxform=\"4\""),
                            "<symmetry", ">", "<symmetry kind=\"5\"/>"));
  flames.push_back(replaced(replaced(flames[2], "<symmetry", ">", "<symmetry kind=\"5\"/>"),
                            "chaos", "0\"", "chaos=\"1 0 0 0 0 0 0\""));
  for (const std::string& flame : flames) {
    INFO(flame.substr(0, 700));
    const auto [shape, color] = against_flam3(flame);
    CHECK(shape < 0.15);
    CHECK(color < 0.15);
  }
}

TEST_CASE("a byte over 127 in a palette is passed over whatever the sign of char") {
  const std::string flame =
      R"(<flame><xform weight="1" linear="1" coefs=".5 0 0 .5 0 0"/><palette>FF)"
      "\u00a0"
      "4000</palette></flame>";
  CHECK(
      read_scene(parse_source(flame, "t.flame").entries[0].read()).attractor.system.maps[0].color ==
      Color{255, 64, 0});
}
