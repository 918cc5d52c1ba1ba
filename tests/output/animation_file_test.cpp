// Animation files, as other programs read them.
#include <algorithm>
#include "base/format.hpp"
#include "base/words.hpp"
#include "codec/png.hpp"
#include "support/catch.hpp"
#include "support/ffmpeg.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {
namespace {

const std::string two_frames = "ifsrender fern --sweep seed=1:2 -s 64 -n 1e4 ";

Pixel corner_of_frame(const Shell& shell, const std::string& input, int frame) {
  shell.ok("ffmpeg -v error -y " + input + " -fps_mode passthrough -pix_fmt rgba %d.png");
  return read_png(shell.read(format_text("{}.png", frame))).image.get(0, 0);
}

TEST_CASE("a video that ffmpeg cannot finish does not replace the old one", "[linux]") {
  for (const std::string file : {"m.mp4", "m.webm"}) {
    const Shell shell;
    shell.write(file, "old");
    shell.refuses("ulimit -f 40; ifsrender fern --sweep seed=1:20 -s 400 -n 3e4 -o " + file,
                  "File too large");
    CHECK(shell.read(file) == "old");
  }
}

TEST_CASE("a video is staged beside its output", "[linux]") {
  const Shell shell;
  mock_ffmpeg(shell, "readlink /proc/$$/fd/3 > bin/staged; exec $real \"$@\"");
  shell.ok("mkdir out && PATH=bin:$PATH " + two_frames + "-o out/a.mp4");
  CHECK_CONTAINS(shell.read("bin/staged"), "/work/out/");
}

TEST_CASE("a failing ffmpeg is reported even if the parent ignores SIGCHLD") {
  const Shell shell;
  mock_ffmpeg(
      shell,
      "[[ $2 == -encoders ]] && exec $real \"$@\"\ncat >/dev/null; echo junk > ${!#}; exit 1");
  shell.refuses("trap '' CHLD; PATH=bin:$PATH exec " + two_frames + "-o a.mp4", "exit code 1");
}

TEST_CASE("a transparent frame stays transparent after an opaque one, or is refused") {
  const Shell shell;
  const std::string draw = "ifsrender fern --sweep background=white,transparent -s 64 -n 1e4 -o ";
  for (const std::string input : {"-i a.apng", "-i a.gif", "-c:v libvpx-vp9 -i a.webm"}) {
    INFO(input);
    shell.ok(draw + std::string(split(input, " ").back()));
    CHECK(corner_of_frame(shell, input, 1)[3] > 65000);
    CHECK(corner_of_frame(shell, input, 2)[3] < 600);
  }
  shell.refuses(draw + "a.mp4", "cannot be transparent");
}

TEST_CASE(
    "an APNG's delay is the nearest fraction, and a rate that browsers slow down gets a warning") {
  const Shell shell;
  const std::string rate =
      " && ffprobe -v error -show_entries packet=duration_time -of csv=p=0 a.apng";
  CHECK_CONTAINS(shell.ok(two_frames + "--fps 1/7 -o a.apng" + rate), "7.000000");
  shell.ok(two_frames + "--fps 30000/1001 -o a.apng");
  CHECK_CONTAINS(shell.read("a.apng"), "\x03\xe9\x75\x30");
  CHECK_CONTAINS(shell.run(two_frames + "--fps 100 -o a.apng").err,
                 "warning: a.apng: browsers play");
  CHECK(shell.run(two_frames + "--fps 90 -o a.apng").err.empty());
}

TEST_CASE("a rate that a GIF cannot have is refused before any frame is looked at") {
  const std::string command =
      "ifsrender dragon --sweep maps.0.scale=9:10:10000000 --fps 100 -o a.gif";
  Shell().refuses(command, "at most 50 frames a second; use .mp4 or .webm");
}

TEST_CASE("videos keep their colours and are tagged, with VP8 too") {
  const Shell shell;
  const std::string red = two_frames + "--background c83232 -o ";
  mock_ffmpeg(shell, "echo \"$@\" > bin/words; $real \"$@\" | grep -v libvpx-vp9; exit 0");
  shell.ok(red + "a.mp4 && " + red + "vp9.webm && PATH=bin:$PATH " + red + "vp8.webm");
  CHECK_CONTAINS(shell.read("bin/words"), "setparams=color_primaries=bt709:color_trc=iec61966-2-1");
  // Browsers ignore the matrix that a VP8 file names.
  for (const char* input :
       {"-i a.mp4", "-i vp9.webm", "-i vp8.webm -vf scale=in_color_matrix=bt601"}) {
    const Pixel pixel = corner_of_frame(shell, input, 1);
    CHECK_NEAR(pixel[0] / 257, 200, 4);
    CHECK_NEAR(pixel[1] / 257, 50, 4);
  }
  CHECK(shell.ok("ffprobe -v error -show_entries stream=color_space,color_transfer,color_primaries "
                 "-of csv=p=0 a.mp4") == "bt709,iec61966-2-1,bt709\n");
}

TEST_CASE("the manual's command for joining frames keeps their colours") {
  const Shell shell;
  shell.ok(
      "mkdir frames && ifsrender fern -s 720p -n 9 --background c83232 -o frames/morph-00.png");
  shell.ok("sed -n '/^ffmpeg/,/joined.mp4/p' '" SOURCE_DIR "/docs/animation.md' | bash");
  // Players take an untagged video of this size as BT.709.
  CHECK_NEAR(corner_of_frame(shell, "-i joined.mp4 -vf scale=in_color_matrix=bt709", 1)[0] / 257,
             200, 4);
}

TEST_CASE("PNGs and APNGs are marked as sRGB") {
  const Shell shell;
  CHECK_CONTAINS(shell.ok("ifsrender fern -s 16 -n 1e3 && pngcheck -v fern.png"), "sRGB");
  shell.ok(two_frames + "-o a.apng");
  CHECK(shell.read("a.apng").find("sRGB") < shell.read("a.apng").find("IDAT"));
}

}  // namespace
}  // namespace ifsrender::testing
