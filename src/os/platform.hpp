// Whether to use the calls that only Linux has. Each of them has a fallback in POSIX or plain C++.
#pragma once

#include <cstdlib>

namespace ifsrender {

// Defining it as 0 builds the fallbacks alone, as on any other system.
#ifndef IFSRENDER_LINUX
#ifdef __linux__
#define IFSRENDER_LINUX 1
#else
#define IFSRENDER_LINUX 0
#endif
#endif

/// Setting IFSRENDER_PORTABLE in the environment forces the fallbacks, so that tests can run
/// them.
inline bool uses_linux_calls() {
  static const bool uses = IFSRENDER_LINUX && std::getenv("IFSRENDER_PORTABLE") == nullptr;
  return uses;
}

}  // namespace ifsrender
