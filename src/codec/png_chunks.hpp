// The chunks that PNG and APNG files are made of.
#pragma once

#include <string>
#include <string_view>
#include "codec/bytes.hpp"

namespace ifsrender {

inline std::string big_endian(std::size_t number) {
  return {static_cast<char>(number >> 24), static_cast<char>(number >> 16),
          static_cast<char>(number >> 8), static_cast<char>(number)};
}

/// Appends the chunk with its length and its checksum.
void append_chunk(std::string& png, std::string_view type, Bytes data);

}  // namespace ifsrender
