// What the public classes share: their content, and the ways in and out of the library.
#pragma once

#include <exception>
#include <functional>
#include <span>
#include <string>
#include <utility>

#include "base/fail.hpp"
#include "base/limits.hpp"
#include "ifsrender/ifsrender.hpp"
#include "image/image.hpp"
#include "os/capacity.hpp"
#include "output/picture.hpp"
#include "preset/document.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

struct Preset::Content {
  Document document;
  std::function<void(const std::string&)> listener = {};

  void say(std::span<const std::string> notices) const {
    if (!listener) return;
    for (const std::string& notice : notices) listener(notice);
  }

  /// A new preset, so that a change that fails leaves the old one whole.
  Preset changed(const std::function<void(Document&)>& change) const;
  /// Reads the scene for `use`, and passes on the notices about what that drew.
  void draw(int threads,
            const std::function<Drawn(const Document&, const Scene&, const Resources&)>& use) const;
};

/// Only our own kind of error leaves the library.
template <class Action>
auto guarded(Action&& action) {
  try {
    return std::forward<Action>(action)();
  } catch (const Error&) {
    throw;
  } catch (const std::exception& error) {
    throw Error(describe(error));
  }
}

inline Resources resources_with(int threads) {
  if (threads < 0 || threads > limits::threads)
    fail("threads must be from 0 to {}", limits::threads);
  return {.threads = threads_for(threads), .wants_digest = false};
}

inline Picture as_picture(const Image& image) {
  return {image.size().width,
          image.size().height,
          image.format().channels,
          image.format().depth,
          {image.bytes().begin(), image.bytes().end()}};
}

}  // namespace ifsrender
