// What a WebAssembly module of the page must define. src/protocol.ts describes each request and its
// answer.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>
#include "preset/field.hpp"
#include "sample/sampler.hpp"

namespace ifsrender::web {

struct Answer {
  Value json = Value::object();
  /// Pixels, or a file.
  std::vector<std::uint8_t> bytes = {};
};

/// `bytes` are a file's or a picture's. The resources report the progress to the page.
Answer answer_to(const Field& request, std::string_view bytes, const Resources& resources);

}  // namespace ifsrender::web
