#include "codec/digest.hpp"

#include <fmt/format.h>
#include <libdeflate.h>

namespace ifsrender {

void Digest::add(Bytes bytes) {
  crc_ = libdeflate_crc32(crc_, bytes.data(), bytes.size());
  adler_ = libdeflate_adler32(adler_, bytes.data(), bytes.size());
}

std::string Digest::hex() const { return fmt::format("{:08x}{:08x}", crc_, adler_); }

}  // namespace ifsrender
