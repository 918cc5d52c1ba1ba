// An APNG is a PNG of its first frame, with more chunks that hold the others' compressed rows.
#include <cmath>
#include <memory>
#include <numeric>
#include <string>
#include "codec/animation_writer.hpp"
#include "codec/png.hpp"
#include "codec/png_chunks.hpp"

namespace ifsrender {

namespace {

class ApngWriter final : public AnimationWriter {
 public:
  ApngWriter(const AnimationFormat& plan, ByteSink sink)
      : plan_(plan), format_{plan.background ? 3 : 4, plan.depth}, sink_(std::move(sink)) {}

  // The frame as a PNG of its own.
  std::string prepare(const Image& frame) const override {
    Image own(plan_.size, format_);
    own.paste(frame, 0, 0);
    std::string png;
    write_png(own, "", append_to(png));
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
      if (type == "IHDR" && sequence_ == 0) append_chunk(chunks, type, data);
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
    const auto hundredths = static_cast<std::size_t>(std::lround(100 * plan_.fps));
    const std::size_t common = std::gcd(hundredths, std::size_t{100});
    return big_endian(sequence_++) + big_endian(static_cast<unsigned>(plan_.size.width)) +
           big_endian(static_cast<unsigned>(plan_.size.height)) + big_endian(0) + big_endian(0) +
           big_endian((100 / common) << 16 | hundredths / common) + std::string(2, '\0');
  }

  AnimationFormat plan_;
  PixelFormat format_;
  ByteSink sink_;
  std::size_t sequence_ = 0;
};

}  // namespace

std::unique_ptr<AnimationWriter> make_apng_writer(const AnimationFormat& plan, ByteSink sink) {
  return std::make_unique<ApngWriter>(plan, std::move(sink));
}

}  // namespace ifsrender
