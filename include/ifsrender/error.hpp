#pragma once

#include <stdexcept>

namespace ifsrender {

/// Bad input or a failed write. `what()` is one line that names the place and the cause.
class __attribute__((visibility("default"))) Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file to read does not exist, or the folder of a file to write does not.
class __attribute__((visibility("default"))) FileNotFound : public Error {
 public:
  using Error::Error;
};

/// The work stopped early, because the caller's `should_stop` returned true.
class __attribute__((visibility("default"))) Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("the work was cancelled") {}
};

}  // namespace ifsrender
