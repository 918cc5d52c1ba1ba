#include "output/video.hpp"
#include <algorithm>
#include <array>
#include <vector>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "os/child_process.hpp"

namespace ifsrender {

namespace {

struct Encoder {
  std::string_view name;
  std::string_view extension;
  std::string_view matrix;
  std::string_view options;
};

// The better one comes first. Thin coloured lines need a high quality. VP8 has only BT.601.
constexpr std::array<Encoder, 4> encoders = {{
    {"libx264", ".mp4", "bt709", "-preset fast -crf 17 -movflags +faststart -f mp4"},
    {"libopenh264", ".mp4", "bt709", "-b:v 12M -movflags +faststart -f mp4"},
    {"libvpx-vp9", ".webm", "bt709",
     "-crf 26 -b:v 0 -deadline realtime -cpu-used 6 -row-mt 1 -f webm"},
    {"libvpx", ".webm", "smpte170m", "-crf 8 -b:v 12M -auto-alt-ref 0 -f webm"},
}};

// Browsers and phones play only video whose colour has half the resolution, which needs even sides.
Size even_size(Size size) { return {size.width + size.width % 2, size.height + size.height % 2}; }

// Without -xerror, ffmpeg exits with 0 after a failed write at the end of the file. From version
// 7.1 it takes the colour tags from the setparams filter, and before that from the options.
std::vector<std::string> command_for(const Encoder& encoder, const AnimationFormat& format) {
  const Size size = even_size(format.size);
  const std::string line = format_text(
      "ffmpeg -hide_banner -loglevel error -xerror -nostats -y -f rawvideo -pixel_format {0} "
      "-video_size {1}x{2} -framerate {3} -i pipe:0 "
      "-vf "
      "scale=out_color_matrix={4}:out_range=tv,format={5},setparams=color_primaries=bt709:color_"
      "trc=iec61966-2-1:colorspace={4} "
      "-colorspace {4} -color_primaries bt709 -color_trc iec61966-2-1 -fflags +bitexact -c:v {6} "
      "{7} {8}",
      format.is_transparent ? "rgba" : "rgb24", size.width, size.height, format_number(format.fps),
      encoder.matrix, format.is_transparent ? "yuva420p" : "yuv420p", encoder.name, encoder.options,
      ChildProcess::result_path);
  const std::vector<std::string_view> words = tokens(line, " ");
  return {words.begin(), words.end()};
}

class VideoWriter final : public AnimationWriter {
 public:
  VideoWriter(const Encoder& encoder, const AnimationFormat& format, const std::string& path,
              ByteSink sink)
      : format_(format), sink_(std::move(sink)), ffmpeg_(command_for(encoder, format), path) {}

  // An odd side repeats its last line, which is usually background.
  std::string prepare(const Image& frame) const override {
    const auto [width, height] = frame.size();
    Image even(even_size(frame.size()), {format_.is_transparent ? 4 : 3, 8});
    even.paste(frame, 0, 0);
    for (int y = 0; y < height && width % 2 == 1; ++y) even.set(width, y, even.get(width - 1, y));
    if (height % 2 == 1) std::ranges::copy(even.row(height - 1), even.row(height).begin());
    return {even.bytes().begin(), even.bytes().end()};
  }

  void add(const std::string& prepared) override {
    if (!ffmpeg_.write(prepared)) refuse(ffmpeg_.wait());
  }

  void finish() override {
    const int code = ffmpeg_.wait();
    if (code != 0 || contains(ffmpeg_.messages(), "Error")) refuse(code);
    bool has_any = false;
    ffmpeg_.read_result([&](std::string_view bytes) {
      sink_(bytes_of(bytes));
      has_any = true;
    });
    if (!has_any) refuse(0);
  }

 private:
  [[noreturn]] void refuse(int code) const {
    // The first message names the cause, and the later ones only its effects.
    const std::string messages = ffmpeg_.messages().substr(0, 600);
    const std::string_view cause = split(trim(messages), "\n").front();
    fail("ffmpeg failed, with exit code {}{}{}", code, cause.empty() ? "" : ": ", cause);
  }

  AnimationFormat format_;
  ByteSink sink_;
  ChildProcess ffmpeg_;
};

}  // namespace

std::string find_video_encoder(const std::string& path) {
  const std::string extension = extension_of(path);
  ChildProcess ffmpeg({"ffmpeg", "-hide_banner", "-encoders"}, path);
  const int code = ffmpeg.wait();
  constexpr std::string_view advice = "write a GIF (.gif) or an .apng, which need no other program";
  if (code == ChildProcess::not_found)
    fail("{} needs ffmpeg, which is not on the PATH; install it, or {}", extension, advice);
  const std::string listed = ffmpeg.messages();
  if (code != 0)
    fail("ffmpeg failed, with exit code {}: {}; repair it, or {}", code,
         trim(listed.substr(0, 300)), advice);
  std::vector<std::string_view> wanted;
  for (const Encoder& encoder : encoders) {
    if (encoder.extension != extension) continue;
    if (contains(listed, format_text(" {} ", encoder.name))) return std::string(encoder.name);
    wanted.push_back(encoder.name);
  }
  fail("this ffmpeg has no encoder for {} ({}); {}", extension, join(wanted, " or "), advice);
}

std::unique_ptr<AnimationWriter> make_video_writer(const std::string& encoder,
                                                   const AnimationFormat& format,
                                                   const std::string& path, ByteSink sink) {
  return std::make_unique<VideoWriter>(*std::ranges::find(encoders, encoder, &Encoder::name),
                                       format, path, std::move(sink));
}

}  // namespace ifsrender
