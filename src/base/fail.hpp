// Throwing errors.
#pragma once

#include <exception>
#include <string>
#include <string_view>
#include <utility>
#include "base/format.hpp"
#include "base/notice.hpp"
#include "ifsrender/error.hpp"

namespace ifsrender {

/// An error with a setting that would cure it. As with a notice, the message suits every front end,
/// and each of them adds the advice in its own words.
class AdvisedError : public Error {
 public:
  AdvisedError(const std::string& message, Advice advice, bool is_missing_file = false)
      : Error(message), advice_(std::move(advice)), is_missing_file_(is_missing_file) {}

  const Advice& advice() const { return advice_; }
  bool is_missing_file() const { return is_missing_file_; }

 private:
  Advice advice_;
  bool is_missing_file_;
};

/// Its key is empty if the error has no advice.
Advice advice_of(const std::exception& error);

/// Throws the error again with another message, and with the advice that it had.
[[noreturn]] void rethrow_as(const Error& error, const std::string& message);

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> message, Args&&... args) {
  throw Error(format_text(message, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void fail_with(Advice advice, fmt::format_string<Args...> message, Args&&... args) {
  throw AdvisedError(format_text(message, std::forward<Args>(args)...), std::move(advice));
}

/// Runs `action`, and puts `place` in front of any error that it throws.
template <class Action>
auto in_context(std::string_view place, Action&& action) {
  try {
    return std::forward<Action>(action)();
  } catch (const Error& error) {
    rethrow_as(error, format_text("{}: {}", place, error.what()));
  }
}

}  // namespace ifsrender
