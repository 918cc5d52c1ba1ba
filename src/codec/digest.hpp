// The checksum by which `--json` names a picture.
#pragma once

#include <cstdint>
#include <string>
#include "codec/bytes.hpp"

namespace ifsrender {

/// The CRC-32 and then the Adler-32, as 16 hex digits. The input is pixels as PNG stores them, or
/// counts as .npy stores them.
class Digest {
 public:
  void add(Bytes bytes);
  std::string hex() const;

 private:
  std::uint32_t crc_ = 0;
  std::uint32_t adler_ = 1;
};

}  // namespace ifsrender
