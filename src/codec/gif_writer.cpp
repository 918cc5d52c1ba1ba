// GIF, through giflib. Each frame has a palette of its own, which follows a morph's colours more
// closely than one for the whole animation could, and needs no pass over the frames beforehand.
#include <gif_lib.h>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "base/fail.hpp"
#include "codec/animation_writer.hpp"
#include "codec/quantiser.hpp"

namespace ifsrender {

namespace {

constexpr std::size_t palette_size = 256;

class GifWriter final : public AnimationWriter {
 public:
  GifWriter(const AnimationFormat& plan, ByteSink sink)
      : plan_(plan), sink_(std::move(sink)), file_(EGifOpen(&pending_, collect, nullptr), close) {
    require(file_ != nullptr);
    EGifSetGifVersion(file_.get(), true);
    constexpr std::string_view application = "NETSCAPE2.0";
    constexpr std::array<std::uint8_t, 3> loop_for_ever = {1, 0, 0};
    require(EGifPutScreenDesc(file_.get(), plan.size.width, plan.size.height, 8, 0, nullptr) ==
                GIF_OK &&
            EGifPutExtensionLeader(file_.get(), APPLICATION_EXT_FUNC_CODE) == GIF_OK &&
            EGifPutExtensionBlock(file_.get(), application.size(), application.data()) == GIF_OK &&
            EGifPutExtensionBlock(file_.get(), loop_for_ever.size(), loop_for_ever.data()) ==
                GIF_OK &&
            EGifPutExtensionTrailer(file_.get()) == GIF_OK);
  }

  // The palette, the index of transparency, and the pixels.
  std::string prepare(const Image& frame) const override {
    Image own(plan_.size, {plan_.is_transparent ? 4 : 3, 8});
    own.paste(frame, 0, 0);
    const IndexedImage indexed = quantise(own);
    std::string prepared;
    for (const Color color : indexed.palette)
      prepared +=
          {static_cast<char>(color.r), static_cast<char>(color.g), static_cast<char>(color.b)};
    prepared.resize(3 * palette_size);
    return prepared + static_cast<char>(indexed.palette.size()) + indexed.indices;
  }

  void add(const std::string& prepared) override {
    std::array<GifColorType, palette_size> colors{};
    std::memcpy(colors.data(), prepared.data(), sizeof colors);
    const ColorMapObject palette = {palette_size, 8, false, colors.data()};
    // GIF counts in hundredths of a second. Rounding the running time keeps the mean rate right.
    const auto time_of = [&](double frame) {
      return static_cast<int>(std::fmod(std::round(100 * frame / plan_.fps), 1e9));
    };
    const int delay = time_of(frames_ + 1) - time_of(frames_);
    ++frames_;
    const GraphicsControlBlock control = {
        plan_.is_transparent ? DISPOSE_BACKGROUND : DISPOSE_DO_NOT, false, delay,
        plan_.is_transparent ? bytes_of(prepared)[sizeof colors] : NO_TRANSPARENT_COLOR};
    std::array<GifByteType, 4> extension{};
    EGifGCBToExtension(&control, extension.data());
    std::vector<GifPixelType> pixels(prepared.begin() + sizeof colors + 1, prepared.end());
    require(EGifPutExtension(file_.get(), GRAPHICS_EXT_FUNC_CODE, extension.size(),
                             extension.data()) == GIF_OK &&
            EGifPutImageDesc(file_.get(), 0, 0, plan_.size.width, plan_.size.height, false,
                             &palette) == GIF_OK &&
            EGifPutLine(file_.get(), pixels.data(), static_cast<int>(pixels.size())) == GIF_OK);
    flush();
  }

  void finish() override {
    file_.reset();
    flush();
  }

 private:
  // An exception must not pass through giflib, so the sink is called later.
  static int collect(GifFileType* file, const GifByteType* bytes, int count) {
    static_cast<std::string*>(file->UserData)->append(bytes, bytes + count);
    return count;
  }
  static void close(GifFileType* file) { EGifCloseFile(file, nullptr); }
  static void require(bool is_done) {
    if (!is_done) fail("cannot encode a GIF");
  }
  void flush() { sink_(bytes_of(std::exchange(pending_, {}))); }

  AnimationFormat plan_;
  ByteSink sink_;
  std::string pending_;
  std::unique_ptr<GifFileType, void (*)(GifFileType*)> file_;
  double frames_ = 0;
};

}  // namespace

std::unique_ptr<AnimationWriter> make_gif_writer(const AnimationFormat& plan, ByteSink sink) {
  return std::make_unique<GifWriter>(plan, std::move(sink));
}

}  // namespace ifsrender
