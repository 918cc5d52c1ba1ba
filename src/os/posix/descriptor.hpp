// A file's descriptor, for the calls that only POSIX has.
#pragma once

#include <string_view>
#include "os/file.hpp"

namespace ifsrender {

inline int descriptor_of(const File& file) { return static_cast<int>(file.native()); }

/// False, with the cause in errno, unless all of the bytes were written.
bool write_all(int descriptor, std::string_view bytes);

}  // namespace ifsrender
