#include <spng.h>

#include <cstdint>
#include <string>

#include "base/fail.hpp"
#include "codec/png.hpp"
#include "codec/stb_writer.hpp"

namespace ifsrender {

void FreeSpng::operator()(spng_ctx* context) const { spng_ctx_free(context); }

PngWriter::PngWriter(ByteSink sink, Size size, PixelFormat format, std::string recipe)
    : sink_(std::move(sink)), size_(size), format_(format), recipe_(std::move(recipe)) {}

void PngWriter::check(int status) const {
  if (status != SPNG_OK && status != SPNG_EOI)
    fail("cannot encode a PNG: {}", spng_strerror(status));
}

void PngWriter::start_stream() {
  stream_.reset(spng_ctx_new(SPNG_CTX_ENCODER));
  if (!stream_) throw std::bad_alloc();
  // An exception must not pass through the C library, so the sink is fed between its calls.
  const auto collect = [](spng_ctx*, void* pending, void* bytes, std::size_t size) {
    static_cast<std::string*>(pending)->append(static_cast<const char*>(bytes), size);
    return 0;
  };
  check(spng_set_png_stream(stream_.get(), collect, &pending_));

  spng_ihdr header{};
  header.width = static_cast<std::uint32_t>(size_.width);
  header.height = static_cast<std::uint32_t>(size_.height);
  header.bit_depth = static_cast<std::uint8_t>(format_.depth);
  header.color_type =
      format_.channels == 4 ? SPNG_COLOR_TYPE_TRUECOLOR_ALPHA : SPNG_COLOR_TYPE_TRUECOLOR;
  check(spng_set_ihdr(stream_.get(), &header));
  check(spng_set_option(stream_.get(), SPNG_FILTER_CHOICE, SPNG_DISABLE_FILTERING));
  check(spng_set_option(stream_.get(), SPNG_IMG_COMPRESSION_LEVEL, 1));

  spng_text text{};
  recipe_keyword.copy(text.keyword, sizeof text.keyword - 1);
  text.type = SPNG_TEXT;
  text.length = recipe_.size();
  text.text = recipe_.data();
  if (!recipe_.empty()) check(spng_set_text(stream_.get(), &text, 1));
  check(spng_encode_image(stream_.get(), nullptr, 0, SPNG_FMT_RAW,
                          SPNG_ENCODE_PROGRESSIVE | SPNG_ENCODE_FINALIZE));
}

void PngWriter::add(const Image& strip) {
  // The fastest compressor takes only whole pictures.
  if (strip.size() == size_ && format_.depth == 8) return write_whole_png(strip, recipe_, sink_);
  if (!stream_) start_stream();
  for (int y = 0; y < strip.size().height; ++y) {
    check(spng_encode_row(stream_.get(), strip.row(y).data(), strip.row(y).size()));
  }
  sink_(bytes_of(pending_));
  pending_.clear();
}

}  // namespace ifsrender
