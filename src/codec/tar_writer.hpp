// Plain USTAR archives, whose bytes depend on the members alone: times and owners are all zero.
#pragma once

#include <string>
#include <string_view>

namespace ifsrender {

/// One regular file, with its header and its padding. The name must be under 100 bytes.
std::string tar_member(std::string_view name, std::string_view content);

/// The end-of-archive marker.
std::string tar_end();

}  // namespace ifsrender
