#include "output/video.hpp"
#include <algorithm>
#include <array>
#include <vector>
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "os/child_process.hpp"

namespace ifsrender {

namespace {

struct Encoder {
  std::string_view name;
  std::string_view extension;
  std::string_view options;
};

// The better first. Thin coloured lines need a high quality.
constexpr std::array<Encoder, 4> encoders = {{
    {"libx264", ".mp4", "-preset fast -crf 17 -movflags +faststart -f mp4"},
    {"libopenh264", ".mp4", "-b:v 12M -movflags +faststart -f mp4"},
    {"libvpx-vp9", ".webm", "-crf 26 -b:v 0 -deadline realtime -cpu-used 6 -row-mt 1 -f webm"},
    {"libvpx", ".webm", "-crf 8 -b:v 12M -auto-alt-ref 0 -f webm"},
}};

// Browsers and phones play only colour at half resolution, which needs even sides. So an odd one
// gets a line of background.
std::vector<std::string> command_for(const Encoder& encoder, const AnimationFormat& plan) {
  const std::string line = format_text(
      "ffmpeg -hide_banner -loglevel error -nostats -y -f rawvideo -pixel_format {} -video_size "
      "{}x{} -framerate {} -i pipe:0 "
      "-vf pad={}:{}:color={},scale=out_color_matrix=bt709:out_range=tv -pix_fmt {} -colorspace "
      "bt709 -color_primaries bt709 -color_trc iec61966-2-1 "
      "-fflags +bitexact -c:v {} {} {}",
      plan.background ? "rgb24" : "rgba", plan.size.width, plan.size.height,
      format_number(plan.fps), (plan.size.width + 1) / 2 * 2, (plan.size.height + 1) / 2 * 2,
      plan.background ? format_color(*plan.background) : "black@0",
      plan.background ? "yuv420p" : "yuva420p", encoder.name, encoder.options,
      ChildProcess::result_path);
  const std::vector<std::string_view> words = tokens(line, " ");
  return {words.begin(), words.end()};
}

class VideoWriter final : public AnimationWriter {
 public:
  VideoWriter(const Encoder& encoder, const AnimationFormat& plan, ByteSink sink)
      : plan_(plan), sink_(std::move(sink)), ffmpeg_(command_for(encoder, plan)) {}

  std::string prepare(const Image& frame) const override {
    Image own(plan_.size, {plan_.background ? 3 : 4, 8});
    own.paste(frame, 0, 0);
    return {own.bytes().begin(), own.bytes().end()};
  }

  void add(const std::string& prepared) override {
    if (!ffmpeg_.write(prepared)) refuse(ffmpeg_.wait());
  }

  void finish() override {
    if (const int code = ffmpeg_.wait(); code != 0) refuse(code);
    bool has_any = false;
    ffmpeg_.read_result([&](std::string_view bytes) {
      sink_(bytes_of(bytes));
      has_any = true;
    });
    if (!has_any) refuse(0);
  }

 private:
  [[noreturn]] void refuse(int code) const {
    const std::string messages = ffmpeg_.messages().substr(0, 600);
    fail("ffmpeg failed, with exit code {}{}{}", code, trim(messages).empty() ? "" : ": ",
         join(tokens(messages, "\n"), "; "));
  }

  AnimationFormat plan_;
  ByteSink sink_;
  ChildProcess ffmpeg_;
};

}  // namespace

std::string find_video_encoder(std::string_view extension) {
  ChildProcess ffmpeg({"ffmpeg", "-hide_banner", "-encoders"});
  const int code = ffmpeg.wait();
  constexpr std::string_view advice = "write a GIF (.gif) or an .apng, which need no other program";
  if (code == ChildProcess::not_found)
    fail("{} needs ffmpeg, which is not on the PATH; install it, or {}", extension, advice);
  const std::string listed = ffmpeg.messages();
  if (code != 0)
    fail("ffmpeg failed, with exit code {}: {}; mend it, or {}", code, trim(listed.substr(0, 300)),
         advice);
  std::vector<std::string_view> wanted;
  for (const Encoder& encoder : encoders) {
    if (encoder.extension != extension) continue;
    if (contains(listed, format_text(" {} ", encoder.name))) return std::string(encoder.name);
    wanted.push_back(encoder.name);
  }
  fail("this ffmpeg has no encoder for {} ({}); {}", extension, join(wanted, " or "), advice);
}

std::unique_ptr<AnimationWriter> make_video_writer(const std::string& encoder,
                                                   const AnimationFormat& plan, ByteSink sink) {
  const Encoder& chosen = *std::ranges::find(encoders, encoder, &Encoder::name);
  if (!plan.background && chosen.extension == ".mp4")
    fail("an MP4 cannot be transparent; use .webm, .apng or a background colour");
  return std::make_unique<VideoWriter>(chosen, plan, std::move(sink));
}

}  // namespace ifsrender
