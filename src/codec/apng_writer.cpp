// An APNG is a PNG of its first frame, with more chunks that hold the others' compressed rows.
#include <cmath>
#include <memory>
#include <string>
#include "codec/animation_writer.hpp"
#include "codec/png.hpp"
#include "codec/png_chunks.hpp"

namespace ifsrender {

namespace {

// A frame's time in seconds as the nearest fraction, with 16 bits above the line and 16 below.
std::size_t delay_for(double fps) {
  constexpr long largest = 65535;
  long best = 0;
  double min_error = 1;
  for (long below = 1; below <= largest; ++below) {
    const long above = std::lround(static_cast<double>(below) / fps);
    const double error =
        std::abs(static_cast<double>(above) * fps / static_cast<double>(below) - 1);
    if (above > largest || error >= min_error - 1e-15) continue;
    min_error = error;
    best = below;
  }
  return static_cast<std::size_t>(std::lround(static_cast<double>(best) / fps)) << 16 |
         static_cast<std::size_t>(best);
}

class ApngWriter final : public AnimationWriter {
 public:
  ApngWriter(const AnimationFormat& plan, ByteSink sink)
      : plan_(plan), format_{plan.is_transparent ? 4 : 3, plan.depth}, sink_(std::move(sink)) {}

  // The frame as a PNG of its own.
  std::string prepare(const Image& frame) const override {
    Image own(plan_.size, format_);
    own.paste(frame, 0, 0);
    std::string png;
    write_png(own, {}, append_to(png));
    return png;
  }

  void add(const std::string& prepared) override {
    std::string rows;
    std::string chunks = sequence_ == 0 ? std::string(png_signature) : "";
    for (Bytes rest = bytes_of(prepared).subspan(png_signature.size()); !rest.empty();) {
      const std::size_t length = std::size_t{rest[0]} << 24 | std::size_t{rest[1]} << 16 |
                                 std::size_t{rest[2]} << 8 | rest[3];
      const std::string type(rest.begin() + 4, rest.begin() + 8);
      const Bytes data = rest.subspan(8, length);
      if ((type == "IHDR" || type == "sRGB") && sequence_ == 0) append_chunk(chunks, type, data);
      if (type == "IDAT") rows.append(data.begin(), data.end());
      rest = rest.subspan(length + 12);
    }
    const bool is_first = sequence_ == 0;
    if (is_first) append_chunk(chunks, "acTL", bytes_of(big_endian(plan_.frames) + big_endian(0)));
    append_chunk(chunks, "fcTL", bytes_of(frame_control()));
    append_chunk(chunks, is_first ? "IDAT" : "fdAT",
                 bytes_of(is_first ? rows : big_endian(sequence_++) + rows));
    sink_(bytes_of(chunks));
  }

  void finish() override {
    std::string end;
    append_chunk(end, "IEND", {});
    sink_(bytes_of(end));
  }

 private:
  // The frame replaces the whole picture, and stays for a fraction of a second.
  std::string frame_control() {
    return big_endian(sequence_++) + big_endian(static_cast<unsigned>(plan_.size.width)) +
           big_endian(static_cast<unsigned>(plan_.size.height)) + big_endian(0) + big_endian(0) +
           big_endian(delay_) + std::string(2, '\0');
  }

  AnimationFormat plan_;
  PixelFormat format_;
  ByteSink sink_;
  std::size_t delay_ = delay_for(plan_.fps);
  std::size_t sequence_ = 0;
};

}  // namespace

std::unique_ptr<AnimationWriter> make_apng_writer(const AnimationFormat& plan, ByteSink sink) {
  return std::make_unique<ApngWriter>(plan, std::move(sink));
}

}  // namespace ifsrender
