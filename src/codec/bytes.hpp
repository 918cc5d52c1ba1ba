// The interface through which encoders write their output.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

namespace ifsrender {

using Bytes = std::span<const std::uint8_t>;

/// Takes a file's bytes in order. It may throw, to end the encoding.
using ByteSink = std::function<void(Bytes)>;

inline Bytes bytes_of(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

}  // namespace ifsrender
