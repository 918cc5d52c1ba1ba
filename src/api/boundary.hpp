// What the public classes share: their content, and the ways in and out of the library.
#pragma once

#include <exception>
#include <functional>
#include <string>
#include <utility>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "ifsrender/ifsrender.hpp"
#include "os/capacity.hpp"
#include "run/draw.hpp"
#include "run/edits.hpp"

namespace ifsrender {

struct Preset::Content {
  Document document;
  std::function<void(const std::string&)> listener = {};
  StopToken stop = {};

  void say(const Notices& notices) const;
  /// Returns a new preset, so that an edit that fails leaves the old one unchanged.
  Preset edited(const Edits& edits) const;
  /// Draws to the target that `target_for` gives, and passes on the notices.
  void draw(int threads, const std::function<Target(const Options&)>& target_for) const;
};

/// Runs `action`, and converts the standard library's exceptions to the library's own `Error`.
template <class Action>
auto guarded(Action&& action) {
  try {
    return std::forward<Action>(action)();
  } catch (const Error&) {
    throw;
  } catch (const Cancelled&) {
    throw;
  } catch (const std::exception& error) {
    throw Error(describe(error));
  }
}

inline Resources resources_with(int threads, const StopToken& stop) {
  if (threads < 0 || threads > limits::threads)
    fail("threads must be from 0 to {}", limits::threads);
  return {.threads = Threads(threads_for(threads), stop), .wants_digest = false};
}

}  // namespace ifsrender
