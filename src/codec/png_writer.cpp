// stb_image_write and libpng each want all of a picture's compression to themselves, on one
// thread. What is left of the format once bands are deflated apart is these few chunks.
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "codec/compression.hpp"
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

struct RowGroup {
  Rows rows;
  /// It is `runs` if each row is the same as the one above, as in a picture's margins.
  Redundancy redundancy = Redundancy::anywhere;
};

// ISA-L would copy a repeated row from above, and pay for that long distance in each 258 bytes. So
// such rows are compressed apart, where they are enough to pay for a block of their own.
std::vector<RowGroup> group_rows(const Image& image) {
  constexpr std::size_t min_repeated_bytes = 48 << 10;
  const std::size_t row = image.row(0).size();
  const int height = image.size().height;
  const auto repeats = [&](int y) {
    return std::memcmp(image.row(y).data(), image.row(y - 1).data(), row) == 0;
  };
  std::vector<RowGroup> groups;
  int done = 0;
  for (int top = 1, bottom = 1; top < height; top = ++bottom) {
    while (bottom < height && repeats(bottom)) ++bottom;
    if (static_cast<std::size_t>(bottom - top) * row < min_repeated_bytes) continue;
    groups.push_back({{done, top}});
    groups.push_back({{top, bottom}, Redundancy::runs});
    done = bottom;
  }
  if (done < height) groups.push_back({{done, height}});
  return groups;
}

// Each byte less the mean of the bytes to its left and above it.
void subtract_average(std::span<const std::uint8_t> row, const std::uint8_t* above,
                      std::size_t step, std::uint8_t* to) {
  for (std::size_t i = 0; i < step; ++i) to[i] = static_cast<std::uint8_t>(row[i] - above[i] / 2);
  for (std::size_t i = step; i < row.size(); ++i)
    to[i] = static_cast<std::uint8_t>(row[i] - (row[i - step] + above[i]) / 2);
}

// Each row starts with its filter. A plain background and a few hundred colours compress best, and
// fastest, with none. A repeated row takes the differences from above, which are zeros. A band's
// first row cannot refer to the one above it.
void write_scanlines(const Image& image, RowGroup group, std::uint8_t* to) {
  constexpr std::uint8_t no_filter = 0;
  constexpr std::uint8_t up_filter = 2;
  constexpr std::uint8_t average_filter = 3;
  const std::size_t row = image.row(0).size();
  for (int y = group.rows.top; y < group.rows.bottom; ++y, to += row + 1) {
    if (group.redundancy == Redundancy::anywhere || y == 0) {
      to[0] = no_filter;
      std::memcpy(to + 1, image.row(y).data(), row);
    } else if (group.redundancy == Redundancy::runs) {
      to[0] = up_filter;
      std::memset(to + 1, 0, row);
    } else {
      to[0] = average_filter;
      subtract_average(image.row(y), image.row(y - 1).data(), image.format().bytes(), to + 1);
    }
  }
}

}  // namespace

PngWriter::PngWriter(ByteSink sink, Size size, PixelFormat format, const PngMetadata& metadata)
    : sink_(std::move(sink)), pending_(png_signature) {
  const char color_type = format.channels == 1 ? '\0' : format.channels == 3 ? '\2' : '\6';
  append_chunk(pending_, "IHDR",
               bytes_of(big_endian(static_cast<unsigned>(size.width)) +
                        big_endian(static_cast<unsigned>(size.height)) +
                        static_cast<char>(format.depth) + color_type + "\0\0\0"s));
  const auto& [recipe, dpi, is_srgb] = metadata;
  if (is_srgb) append_chunk(pending_, "sRGB", bytes_of("\0"s));
  if (dpi > 0) append_chunk(pending_, "pHYs", bytes_of(resolution_chunk_data(dpi)));
  if (!recipe.empty())
    append_chunk(pending_, "tEXt", bytes_of(std::string(recipe_keyword) + '\0' + recipe));
  constexpr std::string_view zlib_header = "\x78\x01";
  append_chunk(pending_, "IDAT", bytes_of(zlib_header));
}

PngWriter::Band PngWriter::compress(const Image& rows, PngContent content) {
  const std::vector<RowGroup> groups =
      content == PngContent::figure
          ? group_rows(rows)
          : std::vector{RowGroup{{0, rows.size().height}, Redundancy::values}};
  const std::size_t line = rows.row(0).size() + 1;
  const std::size_t length = line * static_cast<std::size_t>(rows.size().height);
  std::size_t bytes = length;
  for (const RowGroup& group : groups)
    bytes += room_to_deflate(line * static_cast<std::size_t>(group.rows.count()), group.redundancy);
  Buffer<std::uint8_t> scratch(bytes, Fill::anything);
  const std::span<std::uint8_t> deflated = scratch.span().subspan(length);
  std::span<std::uint8_t> room = deflated;
  for (const RowGroup& group : groups) {
    const std::span<std::uint8_t> scanlines =
        scratch.span().subspan(line * static_cast<std::size_t>(group.rows.top),
                               line * static_cast<std::size_t>(group.rows.count()));
    write_scanlines(rows, group, scanlines.data());
    room = deflate_blocks(scanlines, group.redundancy, room);
  }

  Band band = {{}, adler32_of(scratch.span().first(length)), length, rows.size().height};
  append_chunk(band.chunk, "IDAT", deflated.first(deflated.size() - room.size()));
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

void write_png(const Image& image, const PngMetadata& metadata, const ByteSink& sink,
               const Threads& threads, PngContent content) {
  PngWriter png(sink, image.size(), image.format(), metadata);
  const std::vector<Rows> bands =
      Rows{0, image.size().height}.cut(rows_per_band(image.size().width, image.format()));
  threads.in_order(bands.size(), 4 * threads.count(), [&](std::size_t i) {
    Image rows({image.size().width, bands[i].count()}, image.format(), Fill::anything);
    std::copy_n(image.row(bands[i].top).data(), rows.bytes().size(), rows.bytes().begin());
    return [&png, band = PngWriter::compress(rows, content)] { png.add(band); };
  });
  png.finish();
}

}  // namespace ifsrender
