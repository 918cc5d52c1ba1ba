#include "preset/builtin.hpp"

#include "preset/json.hpp"

namespace ifsrender {

std::string describe_builtin(const Builtin& preset) {
  const Value root = read_json(preset.json, preset.name);
  const Value* description = root.find("description");
  return description != nullptr ? description->text : "";
}

}  // namespace ifsrender
