// The chunks that PNG and APNG files are made of.
#pragma once

#include <string>
#include <string_view>
#include "codec/bytes.hpp"

namespace ifsrender {

std::string big_endian(std::size_t number);

/// With its length and its checksum.
void append_chunk(std::string& png, std::string_view type, Bytes data);

}  // namespace ifsrender
