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

/// The name of the preset that people also know as `name`, such as fern for barnsley; or else
/// `name`.
std::string builtin_name_for(std::string_view name);

}  // namespace ifsrender
