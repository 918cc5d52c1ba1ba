#pragma once

#include <stdexcept>

namespace ifsrender {

/// Bad input or a failed write. `what()` is one line that names the place and the cause.
class __attribute__((visibility("default"))) Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace ifsrender
