#include "preset/builtin.hpp"
#include <algorithm>
#include <array>
#include <utility>
#include "base/words.hpp"
#include "preset/json.hpp"

namespace ifsrender {

std::string describe_builtin(const Builtin& preset) {
  const Value root = read_json(preset.json, preset.name);
  const Value* description = root.find("description");
  return description != nullptr ? description->text : "";
}

std::string builtin_name_for(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> other_names = {{
      {"fern", "barnsley barnsley-fern barnsleys-fern"},
      {"sierpinski", "triangle gasket sierpinski-triangle sierpinski-gasket"},
      {"carpet", "sierpinski-carpet"},
      {"dragon", "heighway heighway-dragon dragon-curve"},
      {"koch", "koch-curve"},
      {"levy", "levy-curve c-curve levy-c-curve"},
  }};
  std::string dashed(name);
  std::ranges::replace_if(
      dashed, [](char c) { return c == '_' || c == ' '; }, '-');
  for (const auto& [own, others] : other_names) {
    if (is_listed(dashed, others)) return std::string(own);
  }
  return std::string(name);
}

}  // namespace ifsrender
