// Throwing the library's one kind of error.
#pragma once

#include <string_view>
#include <utility>
#include "base/format.hpp"
#include "ifsrender/error.hpp"

namespace ifsrender {

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> message, Args&&... args) {
  throw Error(format_text(message, std::forward<Args>(args)...));
}

/// Runs `action`, and puts `place` in front of any error that it throws.
template <class Action>
auto in_context(std::string_view place, Action&& action) {
  try {
    return std::forward<Action>(action)();
  } catch (const Error& error) {
    fail("{}: {}", place, error.what());
  }
}

}  // namespace ifsrender
