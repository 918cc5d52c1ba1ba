// The chunks that PNG and APNG files are made of.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include "codec/bytes.hpp"

namespace ifsrender {

inline std::string big_endian(std::size_t number) {
  return {static_cast<char>(number >> 24), static_cast<char>(number >> 16),
          static_cast<char>(number >> 8), static_cast<char>(number)};
}

/// The data of a pHYs chunk: the pixels in a metre, across and down.
inline std::string resolution_chunk_data(int dpi) {
  const std::string per_metre = big_endian((static_cast<std::size_t>(dpi) * 10'000 + 127) / 254);
  return per_metre + per_metre + '\1';
}

/// Appends the chunk with its length and its checksum.
void append_chunk(std::string& png, std::string_view type, Bytes data);

struct PngChunk {
  /// The checksum covers the type and the data together.
  std::string_view type_and_data;
  std::uint32_t checksum = 0;

  std::string_view type() const { return type_and_data.substr(0, 4); }
  std::string_view data() const { return type_and_data.substr(4); }
};

/// Visits a file's chunks in order, without checking them. Throws if it is not a whole PNG.
void for_each_chunk(std::string_view png, const std::function<void(const PngChunk&)>& visit);

}  // namespace ifsrender
