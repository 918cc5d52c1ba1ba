// The files of presets/, which the build compiles in.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace ifsrender {

struct Builtin {
  std::string_view name;
  std::string_view json;
};

/// In order of name.
std::span<const Builtin> builtin_presets();

std::string describe_builtin(const Builtin& preset);

}  // namespace ifsrender
