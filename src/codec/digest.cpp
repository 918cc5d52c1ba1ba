#include "codec/digest.hpp"
#include "base/format.hpp"
#include "codec/compression.hpp"

namespace ifsrender {

void Digest::add(Bytes bytes) {
  crc_ = crc32_of(bytes, crc_);
  adler_ = adler32_of(bytes, adler_);
}

std::string Digest::hex() const { return format_text("{:08x}{:08x}", crc_, adler_); }

}  // namespace ifsrender
