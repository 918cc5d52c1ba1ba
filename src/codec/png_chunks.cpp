#include "codec/png_chunks.hpp"
#include "base/fail.hpp"
#include "codec/compression.hpp"
#include "codec/png.hpp"

namespace ifsrender {
namespace {

// The size of a chunk's length, of its type, and of its checksum.
constexpr std::size_t field_bytes = 4;

std::uint32_t leading_number(std::string_view bytes) {
  std::uint32_t number = 0;
  for (const std::uint8_t byte : bytes_of(bytes.substr(0, field_bytes)))
    number = number << 8 | byte;
  return number;
}

}  // namespace

void append_chunk(std::string& png, std::string_view type, Bytes data) {
  png.reserve(png.size() + data.size() + 3 * field_bytes);
  png += big_endian(data.size());
  png += type;
  png.append(reinterpret_cast<const char*>(data.data()), data.size());
  png += big_endian(crc32_of(bytes_of(png).last(type.size() + data.size())));
}

void for_each_chunk(std::string_view png, const std::function<void(const PngChunk&)>& visit) {
  if (!png.starts_with(png_signature)) fail("this is not a PNG");
  const bool has_end = png.rfind(png_end) != std::string_view::npos;
  png.remove_prefix(png_signature.size());
  while (true) {
    const std::size_t length = leading_number(png);
    if (png.size() < 3 * field_bytes || length > png.size() - 3 * field_bytes) {
      if (has_end) fail("the PNG is damaged: a chunk's length is wrong");
      fail("the PNG is truncated");
    }
    const PngChunk chunk = {png.substr(field_bytes, field_bytes + length),
                            leading_number(png.substr(2 * field_bytes + length))};
    visit(chunk);
    if (chunk.type() == "IEND") return;
    png.remove_prefix(3 * field_bytes + length);
  }
}

}  // namespace ifsrender
