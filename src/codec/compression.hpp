// Deflate and its checksums. The build takes them from ISA-L, which is faster, or else from zlib.
#pragma once

#include <cstdint>
#include <span>
#include "codec/bytes.hpp"

namespace ifsrender {

// To continue a checksum, pass the result for the earlier bytes.
std::uint32_t crc32_of(Bytes bytes, std::uint32_t so_far = 0);
std::uint32_t adler32_of(Bytes bytes, std::uint32_t so_far = 1);

enum class Redundancy {
  /// Any earlier bytes may come again.
  anywhere,
  /// Nearly all of the bytes are long runs of one value.
  runs,
  /// Some values are common, but sequences seldom repeat, so it is not worth looking for them.
  values,
};

/// The most that `deflate_blocks` may write. Where values are coded one by one, a rare one may take
/// 15 bits.
constexpr std::size_t room_to_deflate(std::size_t bytes, Redundancy redundancy) {
  return bytes + (redundancy == Redundancy::values ? bytes : bytes / 8) + 1024;
}

/// Writes deflate blocks that refer to nothing before them and end on a whole byte, so that they
/// can be joined to others. `bytes` must not be empty, and `room` must have `room_to_deflate`.
/// Returns what is left of it.
std::span<std::uint8_t> deflate_blocks(std::span<std::uint8_t> bytes, Redundancy redundancy,
                                       std::span<std::uint8_t> room);

}  // namespace ifsrender
