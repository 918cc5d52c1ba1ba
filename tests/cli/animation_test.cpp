// Animations, as ffprobe and ffmpeg read them.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "codec/png.hpp"
#include "preset/json.hpp"
#include "support/catch.hpp"
#include "support/ffmpeg.hpp"
#include "support/pictures.hpp"
#include "support/shell.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

const std::string sway = "ifsrender fern --sweep maps.1.b=0:0.08:6 -s 65x49 -n 1e5 ";

Image picture(const Shell& shell, const std::string& name) {
  return read_png(shell.read(name)).image;
}

TEST_CASE("each format has the frames and the rate that were asked for") {
  const Shell shell;
  for (const auto& [name, facts] :
       std::vector<std::pair<std::string, std::string>>{{"a.gif", "65,49,bgra,20/1,10"},
                                                        {"a.apng", "65,49,rgb24,20/1,10"},
                                                        {"./-x; y.mp4", "66,50,yuv420p,20/1,10"},
                                                        {"a.webm", "66,50,yuv420p,20/1,10"}}) {
    CHECK(std::ranges::count(
              shell.ok(format_text("{} --bounce --fps 20 --json -o '{}'", sway, name)), '\n') ==
          10);
    CHECK(shell.ok(format_text(
              "ffprobe -v error -count_frames -show_entries "
              "stream=width,height,pix_fmt,r_frame_rate,nb_read_frames -of csv=p=0 '{}'",
              name)) == facts + "\n");
  }
}

TEST_CASE(
    "an animation's frames are the numbered pictures under its camera, on any threads or shards") {
  const Shell shell;
  shell.ok(sway + "-j 1 -o a.apng && " + sway + "-j 3 -o b.apng && cmp a.apng b.apng && " + sway +
           "-o a.gif");
  for (const char* shard : {"0/2", "1/2"})
    shell.ok(sway + "--quality fine --camera fixed -o '{index}.png' --shard " + shard);
  shell.ok(
      "ffmpeg -v error -i a.apng -start_number 0 apng%d.png && ffmpeg -v error -i a.gif "
      "-start_number 0 -pix_fmt rgb24 gif%d.png");
  for (int frame = 0; frame < 6; ++frame) {
    shell.ok(format_text("ifsrender compare {0}.png apng{0}.png", frame));
    CHECK(difference_on_ink(picture(shell, format_text("{}.png", frame)),
                            picture(shell, format_text("gif{}.png", frame))) < 1.5);
  }
  shell.ok("ifsrender 3.png -o again.png && ifsrender compare 3.png again.png");
}

TEST_CASE("a fixed camera has one window, and a following one holds each frame") {
  const Shell shell;
  const std::string windows = " --json -o a.gif | grep -o '\"window[^]]*' | sort -u | wc -l";
  CHECK(shell.ok(sway + windows) == "1\n");
  CHECK(shell.ok(sway + "--camera follow" + windows) != "1\n");
  // The dragon more than doubles in size here, so a camera that lagged would crop it.
  const std::string grow = "ifsrender dragon --sweep maps.0.scale=0.3:0.85:40 -s 32 -n 1e3 --json ";
  const std::string frames = shell.ok(grow + "--camera follow -o a.gif");
  std::vector<double> widths;
  for (const std::string_view line : tokens(frames, "\n")) {
    const Value report = read_json(line, "report");
    const auto edge = [&](int i) { return parse_number(report.find("window")->items[i].text); };
    const Box window = {edge(0), edge(1), edge(2), edge(3)};
    const std::string scale = report.find("sweep")->items[0].text;
    CHECK(window.contains(scene_of("dragon", "maps.0.scale=" + scale).attractor.bounds.box));
    widths.push_back(window.width());
  }
  REQUIRE(widths.size() == 40);
  CHECK(widths.back() > 1.5 * widths.front());
  CHECK(shell.ok("ifsrender fern --center fixed:1 --sweep zoom=1:100:3:log -s 32 -n 1e4" +
                 windows) == "3\n");
}

TEST_CASE("as the game fills in, no dot fades or shrinks") {
  const Shell shell;
  shell.ok(
      "ifsrender sierpinski --method orbit --sweep n=10:1e4:6:log -s 400 -o a.apng && ffmpeg -v "
      "error -i a.apng %d.png");
  for (int frame = 1; frame < 6; ++frame) {
    const Image before = picture(shell, format_text("{}.png", frame));
    const Image after = picture(shell, format_text("{}.png", frame + 1));
    CHECK(std::ranges::equal(before.bytes(), after.bytes(), std::less_equal()));
    CHECK(total_ink(after) > 1.05 * total_ink(before));
  }
}

TEST_CASE("an animation that cannot be made is refused before any work, and the old file stays") {
  const Shell shell;
  shell.write("a.gif", "old");
  shell.refuses("ifsrender dragon --sweep maps.0.scale=0.5:2.5:3 -s 32 -o a.gif",
                "frame 1, maps.0.scale = 1.5: dragon: no attractor");
  CHECK(shell.read("a.gif") == "old");
  shell.refuses("ifsrender fern --sweep size=32,48 -o b.gif", "one size");
  shell.refuses("ifsrender fern tree --morph 3 -o b.gif", "tree: it cannot morph");
  shell.refuses("ifsrender fern --morph 3 -o b.gif", "two inputs");
  shell.refuses(sway + "--shard 0/2 -o b.gif", "--camera");
  shell.refuses(sway + "--background none -o b.mp4", "cannot be transparent");
  shell.refuses("ifsrender fern --variant 2", "mutate it");
}

TEST_CASE("ffmpeg's absence and its failures are told") {
  const Shell shell;
  shell.ok("mkdir bin && ln -s \"$(command -v ifsrender)\" bin/");
  shell.refuses("PATH=bin " + sway + "-o a.mp4",
                "needs ffmpeg, which is not on the PATH; install it, or write a GIF");
  mock_ffmpeg(shell, "echo ' V gif '");
  shell.refuses("PATH=bin " + sway + "-o a.webm", "no encoder for .webm");
  mock_ffmpeg(shell, lists_encoders + "echo 'out of luck' >&2; exit 3");
  shell.refuses("PATH=bin " + sway + "-o a.mp4", "exit code 3: out of luck");
}

TEST_CASE("a kill ends ffmpeg too, and leaves nothing behind", "[linux]") {
  const Shell shell;
  mock_ffmpeg(shell, lists_encoders + "echo $$ > bin/pid; exec /bin/sleep 60");
  shell.ok("PATH=bin:$PATH " + sway +
           "-o a.mp4 & until [[ -s bin/pid ]]; do sleep 0.01; done; kill -9 $!\n"
           "for _ in {1..500}; do grep -qs '^State:.[^Z]' /proc/$(cat bin/pid)/status || exit 0; "
           "sleep 0.01; done; exit 1");
  CHECK(shell.ok("ls -A") == "bin\n");
}

}  // namespace

}  // namespace ifsrender::testing
