#include "codec/npy_writer.hpp"
#include <bit>
#include "base/format.hpp"

namespace ifsrender {

std::string npy_header(Size size) {
  using namespace std::string_literals;
  // The header is padded so that the data starts on a multiple of 64 bytes.
  constexpr std::size_t length = 128;
  const std::string magic = "\x93NUMPY\1\0"s;
  std::string header = magic + static_cast<char>(length - magic.size() - 2) + '\0';
  header +=
      format_text("{{'descr': '{}u8', 'fortran_order': False, 'shape': ({}, {}), }}",
                  std::endian::native == std::endian::little ? '<' : '>', size.height, size.width);
  header.resize(length - 1, ' ');
  return header + '\n';
}

}  // namespace ifsrender
