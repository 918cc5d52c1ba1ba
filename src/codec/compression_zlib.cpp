#include <zlib.h>
#include <new>
#include "base/fail.hpp"
#include "codec/compression.hpp"

namespace ifsrender {

// Given a null pointer, which an empty span may have, zlib would start the checksum again.

std::uint32_t crc32_of(Bytes bytes, std::uint32_t so_far) {
  if (bytes.empty()) return so_far;
  return static_cast<std::uint32_t>(crc32_z(so_far, bytes.data(), bytes.size()));
}

std::uint32_t adler32_of(Bytes bytes, std::uint32_t so_far) {
  if (bytes.empty()) return so_far;
  return static_cast<std::uint32_t>(adler32_z(so_far, bytes.data(), bytes.size()));
}

std::span<std::uint8_t> deflate_blocks(std::span<std::uint8_t> bytes, Redundancy redundancy,
                                       std::span<std::uint8_t> room) {
  // A negative size of window asks for the blocks alone, without a header or a checksum.
  constexpr int window_bits = -MAX_WBITS;
  constexpr int memory_level = 8;
  const int strategy = redundancy == Redundancy::runs     ? Z_RLE
                       : redundancy == Redundancy::values ? Z_HUFFMAN_ONLY
                                                          : Z_DEFAULT_STRATEGY;
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, window_bits, memory_level, strategy) != Z_OK)
    throw std::bad_alloc();
  stream.next_in = bytes.data();
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = room.data();
  stream.avail_out = static_cast<uInt>(room.size());
  const int status = deflate(&stream, Z_FULL_FLUSH);
  deflateEnd(&stream);
  if (status != Z_OK || stream.avail_in > 0 || stream.avail_out == 0) fail("cannot encode a PNG");
  return room.last(stream.avail_out);
}

}  // namespace ifsrender
