#include "codec/digest.hpp"
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include "base/format.hpp"

namespace ifsrender {

void Digest::add(Bytes bytes) {
  crc_ = crc32_gzip_refl(crc_, bytes.data(), bytes.size());
  adler_ = isal_adler32(adler_, bytes.data(), bytes.size());
}

std::string Digest::hex() const { return format_text("{:08x}{:08x}", crc_, adler_); }

}  // namespace ifsrender
