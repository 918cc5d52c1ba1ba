#include "preset/document.hpp"
#include <algorithm>
#include <array>
#include <utility>
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"

namespace ifsrender {

std::string format_place(std::string_view origin, Place place) {
  if (place.line == 0) return std::string(origin);
  if (place.column == 0) return format_text("{}:{}", origin, place.line);
  return format_text("{}:{}:{}", origin, place.line, place.column);
}

Value Value::of(double number) { return {Kind::number, format_number(number)}; }

Value Value::of_list(std::span<const double> numbers) {
  Value value = list();
  for (const double number : numbers) value.items.push_back(of(number));
  return value;
}

Value Value::of_box(const Box& box) {
  return of_list(std::array{box.xmin, box.xmax, box.ymin, box.ymax});
}

Value Value::of_map(const Affine& map) {
  Value value = object();
  value.set("a", of(map.a));
  value.set("b", of(map.b));
  value.set("c", of(map.c));
  value.set("d", of(map.d));
  value.set("e", of(map.e));
  value.set("f", of(map.f));
  return value;
}

const Value* Value::find(std::string_view name) const {
  if (kind != Kind::object) return nullptr;
  const auto found = std::ranges::find(items, name, &Value::key);
  return found == items.end() ? nullptr : &*found;
}

Value* Value::find(std::string_view name) {
  return const_cast<Value*>(std::as_const(*this).find(name));
}

void Value::erase(std::string_view name) {
  if (kind == Kind::object) std::erase_if(items, [&](const Value& v) { return v.key == name; });
}

Value& Value::set(std::string_view name, Value value) {
  value.key = name;
  if (Value* old = find(name)) return *old = std::move(value);
  return items.emplace_back(std::move(value));
}

std::string canonical_key(std::string_view key) {
  std::string name = lowercase(trim(key));
  std::replace(name.begin(), name.end(), '-', '_');
  if (name == "weight" || name == "probability") return "p";
  if (name == "centre") return "center";
  if (const std::size_t at = name.find("colour"); at != std::string::npos) name.erase(at + 4, 1);
  return name;
}

std::string Document::label(Place place) const {
  return format_place(origin, place) + (entry.empty() ? "" : ": entry " + quote(entry));
}

Value preset_of_maps(std::string_view name, Value maps) {
  Value preset = Value::object();
  if (!name.empty()) preset.set("name", Value::of_text(printable(name)));
  preset.set("maps", std::move(maps));
  return preset;
}

}  // namespace ifsrender
