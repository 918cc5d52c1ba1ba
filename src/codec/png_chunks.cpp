#include "codec/png_chunks.hpp"
#include <isa-l/crc.h>

namespace ifsrender {

void append_chunk(std::string& png, std::string_view type, Bytes data) {
  png.reserve(png.size() + data.size() + 12);
  png += big_endian(data.size());
  png += type;
  png.append(reinterpret_cast<const char*>(data.data()), data.size());
  const Bytes covered = bytes_of(png).last(type.size() + data.size());
  png += big_endian(crc32_gzip_refl(0, covered.data(), covered.size()));
}

}  // namespace ifsrender
