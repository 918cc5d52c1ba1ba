#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include "base/fail.hpp"
#include "codec/compression.hpp"
#include "os/memory.hpp"

namespace ifsrender {
namespace {

// Packs bits as deflate does, the lowest first. It writes up to eight bytes past those it has used.
class BitWriter {
 public:
  explicit BitWriter(std::uint8_t* to) : next_(to) {}

  // At most 56 bits may be added between flushes.
  void add(std::uint64_t bits, unsigned count) {
    pending_ |= bits << count_;
    count_ += count;
  }
  void flush() {
    static_assert(std::endian::native == std::endian::little);
    std::memcpy(next_, &pending_, sizeof pending_);
    next_ += count_ / 8;
    pending_ >>= count_ / 8 * 8;
    count_ %= 8;
  }
  // Pads the last byte with zeros, and returns its end.
  std::uint8_t* finish() {
    count_ += 7;
    flush();
    return next_;
  }

 private:
  std::uint8_t* next_;
  std::uint64_t pending_ = 0;
  unsigned count_ = 0;
};

// A sample of the bytes is enough, since ISA-L gives every value a code.
isal_hufftables huffman_code_for(Bytes bytes) {
  constexpr std::size_t step = 7;
  isal_huff_histogram histogram{};
  for (std::size_t i = 0; i < bytes.size(); i += step)
    histogram.lit_len_histogram[bytes[i]] += step;
  isal_hufftables code{};
  isal_create_hufftables(&code, &histogram);
  return code;
}

// ISA-L always searches for repeats, so this writes the block itself, with ISA-L's code.
std::span<std::uint8_t> deflate_literals(Bytes bytes, std::span<std::uint8_t> room) {
  constexpr std::size_t end_of_block = 256;
  const isal_hufftables code = huffman_code_for(bytes);
  BitWriter bits(std::copy_n(code.deflate_hdr, code.deflate_hdr_count, room.data()));
  // The header's first bit would make this the last block.
  room.front() &= 0xfe;
  const unsigned last_bits = code.deflate_hdr_extra_bits;
  bits.add(code.deflate_hdr[code.deflate_hdr_count] & ((1U << last_bits) - 1), last_bits);
  const auto add = [&](std::size_t symbol) {
    bits.add(code.lit_table[symbol], code.lit_table_sizes[symbol]);
  };
  // A code has at most 15 bits.
  for (; bytes.size() >= 3; bytes = bytes.subspan(3)) {
    add(bytes[0]);
    add(bytes[1]);
    add(bytes[2]);
    bits.flush();
  }
  for (const std::uint8_t byte : bytes) add(byte);
  add(end_of_block);
  // An empty stored block brings the output to a whole byte.
  bits.add(0, 3);
  bits.flush();
  constexpr std::array<std::uint8_t, 4> stored_length = {0, 0, 0xff, 0xff};
  return {std::ranges::copy(stored_length, bits.finish()).out, room.data() + room.size()};
}

}  // namespace

std::uint32_t crc32_of(Bytes bytes, std::uint32_t so_far) {
  return crc32_gzip_refl(so_far, bytes.data(), bytes.size());
}

std::uint32_t adler32_of(Bytes bytes, std::uint32_t so_far) {
  return isal_adler32(so_far, bytes.data(), bytes.size());
}

std::span<std::uint8_t> deflate_blocks(std::span<std::uint8_t> bytes, Redundancy redundancy,
                                       std::span<std::uint8_t> room) {
  if (redundancy == Redundancy::values) return deflate_literals(bytes, room);
  // A run needs to look back no further than this.
  constexpr std::uint16_t near_bits = 4;
  Buffer<std::uint8_t> tables(ISAL_DEF_LVL2_DEFAULT, Fill::anything);
  Buffer<isal_zstream> state(1, Fill::anything);
  isal_zstream& stream = state.span().front();
  isal_deflate_init(&stream);
  // As fast as level 1 on our pictures, and a little smaller.
  stream.level = 2;
  stream.hist_bits = redundancy == Redundancy::runs ? near_bits : ISAL_DEF_MAX_HIST_BITS;
  stream.level_buf = tables.span().data();
  stream.level_buf_size = ISAL_DEF_LVL2_DEFAULT;
  stream.flush = FULL_FLUSH;
  // With no history, ISA-L 2.30 hashes the address of its own state, and its output then varies
  // from run to run. So the first byte goes in a stored block, and is the history for the rest.
  const std::array<std::uint8_t, 6> stored = {0, 1, 0, 0xfe, 0xff, bytes.front()};
  stream.next_in = bytes.data() + 1;
  stream.avail_in = static_cast<std::uint32_t>(bytes.size() - 1);
  stream.next_out = std::ranges::copy(stored, room.data()).out;
  stream.avail_out = static_cast<std::uint32_t>(room.size() - stored.size());
  if (isal_deflate_set_dict(&stream, bytes.data(), 1) != COMP_OK ||
      isal_deflate(&stream) != COMP_OK || stream.avail_in > 0 || stream.avail_out == 0)
    fail("cannot encode a PNG");
  return room.last(stream.avail_out);
}

}  // namespace ifsrender
