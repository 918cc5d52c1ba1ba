// The interface through which encoders write their output.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace ifsrender {

using Bytes = std::span<const std::uint8_t>;

/// Takes a file's bytes in order. It may throw, to end the encoding.
using ByteSink = std::function<void(Bytes)>;

inline Bytes bytes_of(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}
inline Bytes bytes_of(std::span<const std::uint64_t> counts) {
  return {reinterpret_cast<const std::uint8_t*>(counts.data()), counts.size_bytes()};
}

/// A sink that appends to `text`, which must outlive it.
inline ByteSink append_to(std::string& text) {
  return [&text](Bytes bytes) {
    text.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  };
}

}  // namespace ifsrender
