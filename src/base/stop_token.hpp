// Cancellation: long loops ask a token whether they should stop.
#pragma once

#include <functional>
#include "ifsrender/error.hpp"

namespace ifsrender {

struct StopToken {
  /// Many threads may call it at once, and very often. If it is empty, the work never stops early.
  std::function<bool()> should_stop = {};

  void check() const {
    if (should_stop && should_stop()) throw Cancelled();
  }
};

}  // namespace ifsrender
