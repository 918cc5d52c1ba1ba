// The checksum by which `--json` names a picture.
#pragma once

#include <cstdint>
#include <string>

#include "codec/bytes.hpp"

namespace ifsrender {

/// Of pixels as PNG stores them, or of counts as .npy does: their CRC-32 and then their Adler-32,
/// as 16 hex digits.
class Digest {
 public:
  void add(Bytes bytes);
  std::string hex() const;

 private:
  std::uint32_t crc_ = 0;
  std::uint32_t adler_ = 1;
};

}  // namespace ifsrender
