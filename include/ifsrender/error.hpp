#pragma once

#include <stdexcept>

namespace ifsrender {

/// Bad input or a failed write. `what()` is one line that names the place and the cause.
class __attribute__((visibility("default"))) Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The work stopped early, because the function that was given to `stop_when` returned true.
class __attribute__((visibility("default"))) Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("the work was cancelled") {}
};

}  // namespace ifsrender
