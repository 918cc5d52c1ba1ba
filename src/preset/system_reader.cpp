#include "preset/system_reader.hpp"
#include <algorithm>
#include <array>
#include "base/limits.hpp"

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
  for (const std::string_view key : {"transitions", "final"}) {
    const auto field = preset.find(key);
    if (field && kind != SystemKind::maps) field->refuse("this goes only with maps");
  }
  System system = kind == SystemKind::maps      ? read_maps(preset)
                  : kind == SystemKind::polygon ? read_polygon(preset.at("polygon"))
                                                : build_tree(read_tree(preset.at("tree"), palette));
  system.kind = kind;
  if (const auto copies = preset.find("copies")) {
    system.copies = read_copies(*copies);
    std::erase_if(system.copies, [](const Map& copy) { return copy.weight == 0; });
    if (system.copies.size() * system.part_count() > limits::copied_parts) {
      copies->refuse(format_text("{} copies of {} maps and shapes are past the limit of {} in all",
                                 system.copies.size(), system.part_count(), limits::copied_parts));
    }
  }
  return system;
}

}  // namespace ifsrender
