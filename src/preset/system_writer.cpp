#include "preset/system_writer.hpp"
#include <algorithm>
#include <vector>
#include "base/format.hpp"
#include "base/numbers.hpp"

namespace ifsrender {

void write_maps(Value& preset, const System& system, int digits) {
  const auto rounded = [digits](double number) {
    return parse_number(format_text("{:.{}g}", number, digits));
  };
  Value maps = Value::list();
  for (const Map& map : system.maps) {
    const auto [a, b, c, d, e, f] = map.transform;
    Value& item = maps.items.emplace_back(
        Value::of_map({rounded(a), rounded(b), rounded(c), rounded(d), rounded(e), rounded(f)}));
    item.set("p", Value::of(rounded(map.weight)));
    if (!map.name.empty()) item.set("name", Value::of_text(map.name));
    if (map.color) item.set("color", Value::of_text(format_color(*map.color)));
    if (map.opacity != 1) item.set("opacity", Value::of(std::min(1.0, rounded(map.opacity))));
    if (map.color_speed != Map().color_speed)
      item.set("color_speed", Value::of(parse_number(format_text("{:.4g}", map.color_speed))));
    for (const auto& [key, number] :
         {std::pair{"color_index", map.color_index}, {"index_speed", map.index_speed}}) {
      if (number) item.set(key, Value::of(parse_number(format_text("{:.6g}", *number))));
    }
  }
  if (Value* polygon = preset.find("polygon")) polygon->key = "maps";
  preset.set("maps", std::move(maps));
  preset.erase("transitions");
  preset.erase("final");
  if (!system.transitions.empty()) {
    Value& rows = preset.set("transitions", Value::list());
    for (std::vector<double> row : system.transitions) {
      std::ranges::transform(row, row.begin(), rounded);
      rows.items.push_back(Value::of_list(row));
    }
  }
  if (!system.final.is_identity()) preset.set("final", Value::of_map(system.final));
}

}  // namespace ifsrender
