// stb_image_write and libspng each want all of a picture's compression to themselves, on one
// thread. What is left of the format once ISA-L does that is these few chunks.
#include <isa-l/igzip_lib.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include <array>
#include <vector>
#include "base/fail.hpp"
#include "codec/png.hpp"
#include "codec/png_chunks.hpp"
#include "sample/density.hpp"

namespace ifsrender {
namespace {

using namespace std::string_literals;

// The Adler-32 of two runs of bytes joined, from each one's own.
std::uint32_t joined_checksum(std::uint32_t first, std::uint32_t second,
                              std::size_t second_length) {
  constexpr std::uint64_t prime = 65521;
  const std::uint64_t carried = (first & 0xffff) + prime - 1;
  const std::uint64_t sum = (carried + (second & 0xffff)) % prime;
  const std::uint64_t sum_of_sums =
      ((first >> 16) + (second >> 16) + second_length % prime * carried) % prime;
  return static_cast<std::uint32_t>(sum_of_sums << 16 | sum);
}

}  // namespace

PngWriter::PngWriter(ByteSink sink, Size size, PixelFormat format, std::string_view recipe, int dpi)
    : sink_(std::move(sink)), pending_(png_signature) {
  const char color_type = format.channels == 1 ? '\0' : format.channels == 3 ? '\2' : '\6';
  append_chunk(pending_, "IHDR",
               bytes_of(big_endian(static_cast<unsigned>(size.width)) +
                        big_endian(static_cast<unsigned>(size.height)) +
                        static_cast<char>(format.depth) + color_type + "\0\0\0"s));
  const std::string per_metre = big_endian((static_cast<std::size_t>(dpi) * 10'000 + 127) / 254);
  if (dpi > 0) append_chunk(pending_, "pHYs", bytes_of(per_metre + per_metre + '\1'));
  if (!recipe.empty())
    append_chunk(pending_, "tEXt",
                 bytes_of(std::string(recipe_keyword) + '\0' + std::string(recipe)));
  constexpr std::string_view zlib_header = "\x78\x01";
  append_chunk(pending_, "IDAT", bytes_of(zlib_header));
}

PngWriter::Band PngWriter::compress(const Image& rows) {
  // Each row starts with its filter. A flat background and a few hundred colours compress best, and
  // fastest, with none.
  const std::size_t length = rows.bytes().size() + static_cast<std::size_t>(rows.size().height);
  const std::size_t room = length + length / 8 + 1024;
  Buffer<std::uint8_t> scratch(ISAL_DEF_LVL2_DEFAULT + length + room, Fill::anything);
  std::uint8_t* const scanlines = scratch.span().data() + ISAL_DEF_LVL2_DEFAULT;
  std::uint8_t* at = scanlines;
  for (int y = 0; y < rows.size().height; ++y) {
    *at++ = 0;
    at = std::ranges::copy(rows.row(y), at).out;
  }

  Buffer<isal_zstream> state(1, Fill::anything);
  isal_zstream& stream = state.span().front();
  isal_deflate_init(&stream);
  // As fast as level 1 on our pictures, and a little smaller.
  stream.level = 2;
  stream.hist_bits = ISAL_DEF_MAX_HIST_BITS;
  stream.level_buf = scratch.span().data();
  stream.level_buf_size = ISAL_DEF_LVL2_DEFAULT;
  // This ends the band on a whole byte, and leaves the stream open for the next.
  stream.flush = FULL_FLUSH;
  // With no history, ISA-L 2.30 hashes the address of its own state, and its output then varies
  // from run to run. So the first byte goes in a stored block, and is the history for the rest.
  constexpr std::array<std::uint8_t, 6> stored_zero = {0, 1, 0, 0xfe, 0xff, 0};
  stream.next_in = scanlines + 1;
  stream.avail_in = static_cast<std::uint32_t>(length - 1);
  stream.next_out = std::ranges::copy(stored_zero, at).out;
  stream.avail_out = static_cast<std::uint32_t>(room - stored_zero.size());
  if (isal_deflate_set_dict(&stream, scanlines, 1) != COMP_OK || isal_deflate(&stream) != COMP_OK ||
      stream.avail_in > 0 || stream.avail_out == 0)
    fail("cannot encode a PNG");

  Band band = {{}, isal_adler32(1, scanlines, length), length};
  append_chunk(band.chunk, "IDAT", {at, stream.next_out});
  return band;
}

void PngWriter::add(const Band& band) {
  constexpr std::size_t worth_a_write = 64 << 10;
  checksum_ = joined_checksum(checksum_, band.checksum, band.length);
  pending_ += band.chunk;
  if (pending_.size() < worth_a_write) return;
  sink_(bytes_of(pending_));
  pending_.clear();
}

void PngWriter::finish() {
  const std::string empty_last_block = "\3\0"s;
  append_chunk(pending_, "IDAT", bytes_of(empty_last_block + big_endian(checksum_)));
  append_chunk(pending_, "IEND", {});
  sink_(bytes_of(pending_));
}

void write_png(const Image& image, std::string_view recipe, const ByteSink& sink,
               const Threads& threads, int dpi) {
  PngWriter png(sink, image.size(), image.format(), recipe, dpi);
  const std::vector<Rows> bands =
      Rows{0, image.size().height}.cut(rows_per_band(image.size().width, image.format()));
  threads.in_order(bands.size(), 4 * threads.count(), [&](std::size_t i) {
    Image rows({image.size().width, bands[i].count()}, image.format(), Fill::anything);
    std::copy_n(image.row(bands[i].top).data(), rows.bytes().size(), rows.bytes().begin());
    return [&png, band = PngWriter::compress(rows)] { png.add(band); };
  });
  png.finish();
}

}  // namespace ifsrender
