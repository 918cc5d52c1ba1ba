#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <algorithm>
#include <array>
#include "base/fail.hpp"
#include "codec/compression.hpp"
#include "os/memory.hpp"

namespace ifsrender {

std::uint32_t crc32_of(Bytes bytes, std::uint32_t so_far) {
  return crc32_gzip_refl(so_far, bytes.data(), bytes.size());
}

std::uint32_t adler32_of(Bytes bytes, std::uint32_t so_far) {
  return isal_adler32(so_far, bytes.data(), bytes.size());
}

std::span<std::uint8_t> deflate_blocks(std::span<std::uint8_t> bytes, Redundancy redundancy,
                                       std::span<std::uint8_t> room) {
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
