// Converting between our UTF-8 and the UTF-16 of Windows.
#pragma once

#include <string>
#include <string_view>

namespace ifsrender {

std::wstring to_utf16(std::string_view text);
std::string to_utf8(std::wstring_view text);

}  // namespace ifsrender
