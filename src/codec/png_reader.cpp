#include <spng.h>
#include <bit>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "codec/png.hpp"

namespace ifsrender {
namespace {

void check(int status) {
  if (status == SPNG_IO_EOF) fail("the PNG is truncated");
  if (status == SPNG_ECHUNK_LIMITS) {
    fail("the PNG's text and other extras are past the limit of {} chunks or {} MiB",
         limits::png_chunks, limits::text_bytes >> 20);
  }
  if (status != SPNG_OK) fail("the PNG is damaged: {}", spng_strerror(status));
}

struct FreeSpng {
  void operator()(spng_ctx* context) const { spng_ctx_free(context); }
};

class PngDecoder {
 public:
  explicit PngDecoder(std::string_view bytes) : context_(spng_ctx_new(0)) {
    if (!bytes.starts_with(png_signature)) fail("this is not a PNG");

    if (bytes.rfind(png_end) == std::string_view::npos) check(SPNG_IO_EOF);
    if (!context_) throw std::bad_alloc();
    check(spng_set_chunk_limits(context_.get(), limits::text_bytes, 2 * limits::text_bytes));
    check(spng_set_png_buffer(context_.get(), bytes.data(), bytes.size()));

    check(spng_get_ihdr(context_.get(), &header_));
    // A difference strip is three pictures wide.
    constexpr std::uint32_t longest = 3 * limits::picture_side;
    if (header_.width > longest || header_.height > longest) {
      fail("the PNG claims {} x {} pixels, past the limit of {} a side", header_.width,
           header_.height, longest);
    }
    // Deflate cannot shrink anything to less than this, so a small file cannot ask for much memory.
    constexpr std::size_t best_ratio = 1032;
    if (static_cast<std::size_t>(size().pixels()) * header_.bit_depth / 8 >
        best_ratio * bytes.size()) {
      fail("the PNG is truncated: it is too short for {} x {} pixels", header_.width,
           header_.height);
    }
  }

  Image image() {
    require_fits_in_memory(size(), "a comparison");
    const bool deep = header_.bit_depth == 16;
    Image image(size(), {4, deep ? 16 : 8});
    const std::span<std::uint8_t> bytes = image.bytes();
    check(spng_decode_image(context_.get(), bytes.data(), bytes.size(),
                            deep ? SPNG_FMT_RGBA16 : SPNG_FMT_RGBA8, SPNG_DECODE_TRNS));
    if (deep && std::endian::native == std::endian::little) {
      for (std::size_t i = 0; i < bytes.size(); i += 2) std::swap(bytes[i], bytes[i + 1]);
    }
    return image;
  }

  void skip_image() {
    check(spng_decode_image(context_.get(), nullptr, 0, SPNG_FMT_RAW, SPNG_DECODE_PROGRESSIVE));
    std::vector<std::uint8_t> row(std::size_t{8} * header_.width);
    int status = SPNG_OK;
    while (status == SPNG_OK) status = spng_decode_scanline(context_.get(), row.data(), row.size());
    if (status != SPNG_EOI) check(status);
  }

  /// After the image, since an editor may have moved the text behind it.
  std::optional<std::string> recipe() {
    check(spng_decode_chunks(context_.get()));
    std::uint32_t count = 0;
    if (spng_get_text(context_.get(), nullptr, &count) != SPNG_OK) return std::nullopt;
    std::vector<spng_text> texts(count);
    check(spng_get_text(context_.get(), texts.data(), &count));
    for (const spng_text& text : texts) {
      if (text.keyword == recipe_keyword && text.text != nullptr) return text.text;
    }
    return std::nullopt;
  }

 private:
  Size size() const { return {static_cast<int>(header_.width), static_cast<int>(header_.height)}; }

  std::unique_ptr<spng_ctx, FreeSpng> context_;
  spng_ihdr header_{};
};

}  // namespace

PngFile read_png(std::string_view bytes) {
  PngDecoder decoder(bytes);
  return {decoder.image(), decoder.recipe()};
}

std::optional<std::string> read_png_recipe(std::string_view bytes) {
  PngDecoder decoder(bytes);
  decoder.skip_image();
  return decoder.recipe();
}

}  // namespace ifsrender
