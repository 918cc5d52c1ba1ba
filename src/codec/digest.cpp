#include "codec/digest.hpp"

#include <fmt/format.h>
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

namespace ifsrender {

void Digest::add(Bytes bytes) {
  crc_ = crc32_gzip_refl(crc_, bytes.data(), bytes.size());
  adler_ = isal_adler32(adler_, bytes.data(), bytes.size());
}

std::string Digest::hex() const { return fmt::format("{:08x}{:08x}", crc_, adler_); }

}  // namespace ifsrender
