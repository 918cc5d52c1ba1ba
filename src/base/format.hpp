// Formatted text. fmt is compiled into this one file: its shared library would slow the program's
// start, and a copy in every file would slow the build.
#pragma once

#include <fmt/format.h>
#include <string>

namespace ifsrender {

std::string vformat_text(fmt::string_view pattern, fmt::format_args arguments);

template <class... Args>
std::string format_text(fmt::format_string<Args...> pattern, Args&&... arguments) {
#if FMT_VERSION >= 100000
  return vformat_text(pattern.get(), fmt::make_format_args(arguments...));
#else
  return vformat_text(pattern, fmt::make_format_args(arguments...));
#endif
}

}  // namespace ifsrender
