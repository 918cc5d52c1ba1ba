#include "preset/system_reader.hpp"
#include <algorithm>
#include <array>

namespace ifsrender {
namespace {

// In the order of `SystemKind`.
constexpr std::array<std::string_view, 3> system_keys = {"maps", "polygon", "tree"};

}  // namespace

SystemKind kind_of(const Document& document) {
  if (Field(document).find("tree")) return SystemKind::tree;
  return Field(document).find("polygon") ? SystemKind::polygon : SystemKind::maps;
}

System read_system(const Document& document, const std::optional<Palette>& palette) {
  const Field preset(document);
  if (std::ranges::count_if(system_keys, [&](auto key) { return !!preset.find(key); }) != 1)
    preset.refuse("a preset needs exactly one of maps, polygon and tree");
  const SystemKind kind = kind_of(document);
  if (kind == SystemKind::maps) return read_maps(preset);
  for (const std::string_view key : {"transitions", "final"}) {
    if (const auto field = preset.find(key)) field->refuse("this goes only with maps");
  }
  System system = kind == SystemKind::polygon ? read_polygon(preset.at("polygon"))
                                              : read_tree(preset.at("tree"), palette);
  system.kind = kind;
  return system;
}

}  // namespace ifsrender
