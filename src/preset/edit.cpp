#include "preset/edit.hpp"
#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "preset/json.hpp"
#include "preset/key_table.hpp"
#include "preset/respelling.hpp"
#include "preset/scene.hpp"
#include "preset/system_reader.hpp"
#include "preset/time.hpp"

namespace ifsrender {
namespace {

using Kind = Value::Kind;

Value parse_item(std::string_view text, ValueType type) {
  if (text == "null") return {};
  if (type.is_text()) return Value::of_text(text);
  if (text == "true" || text == "false") return {Kind::boolean, std::string(text)};
  // A double would not keep all 64 bits of a seed.
  if (!text.empty() && std::ranges::all_of(text, is_digit))
    return Value::of_whole(parse_whole(text, 0, UINT64_MAX));
  // An expression stays as text, so that `show` prints it as it was written.
  const std::optional<double> number = to_number(text);
  return number ? Value::of(*number) : Value::of_text(text);
}

Value parse_value(const KeySpec& key, std::string_view text) {
  if (key.name == "name" || key.name == "description") return Value::of_text(printable(text));
  // A plain list may hold expressions, which JSON would want in quotes.
  const bool is_plain_list = text.starts_with('[') && text.ends_with(']') && contains(text, ",") &&
                             text.find_first_of("[{\"", 1) == std::string_view::npos;
  if (is_plain_list) text = trim(text.substr(1, text.size() - 2));
  if (text.find_first_of("[{\"") == 0) return read_json(text, "the value");
  const bool is_row =
      key.type.item == ItemType::map && !contains(text, "=") && !contains(text, "->");
  if (!contains(text, ",") || (key.type.arity == Arity::one && !is_row))
    return parse_item(trim(text), key.type);
  Value list = Value::list();
  for (const std::string_view part : split(text, ","))
    list.items.push_back(parse_item(part, key.type));
  return list;
}

void erase_part_colors(Value& preset) {
  for (const std::string_view key : {"maps", "copies"}) {
    if (Value* maps = preset.find(key)) {
      for (Value& map : maps->items) map.erase("color");
    }
  }
  if (Value* polygon = preset.find("polygon")) polygon->erase("colors");
  if (Value* tree = preset.find("tree")) {
    tree->erase("trunk_color");
    tree->erase("leaf_color");
  }
}

// A list may be written as in JSON, with brackets and with quotes around its items.
std::string without_list_marks(ValueType type, std::string_view text) {
  const bool may_be_list = type.is_numeric() || type.arity != Arity::one;
  if (!may_be_list || !text.starts_with('[') || !text.ends_with(']')) return std::string(text);
  std::string items(text.substr(1, text.size() - 2));
  std::erase(items, '"');
  return items;
}

void set_option(Value& preset, const OptionSpec& spec, std::string_view given) {
  const std::string text = without_list_marks(spec.type, given);
  Value* render = preset.find("render");
  if (render == nullptr) render = &preset.set("render", Value::object());
  if (render->kind != Kind::object) return;
  if (text == "null" && !spec.traits.is_caption) return render->erase(spec.key);

  Options options;
  if (uses_time(text, spec.type.item)) {
    render->set(spec.key, Value::of_text(text));
  } else {
    spec.set(options, text);
    render->set(spec.key, option_value(spec, options));
  }
  if (spec.traits.unless.empty() || spec.get(options) != spec.traits.unless) {
    for (const std::string_view key : tokens(spec.traits.replaces, " ")) render->erase(key);
  }
  if (spec.traits.replaces_part_colors) erase_part_colors(preset);
}

std::size_t parse_index(const Value& list, std::string_view step) {
  if (list.items.empty()) fail("the list is empty");
  if (step.find_first_not_of("0123456789") != std::string_view::npos || step.size() > 9 ||
      parse_whole(step, 0, UINT64_MAX) >= list.items.size()) {
    fail("there is no item {} in this list; its items are numbered from 0 to {}", quote(step),
         list.items.size() - 1);
  }
  return static_cast<std::size_t>(parse_whole(step, 0, SIZE_MAX));
}

// Lets `maps.1.b` and `maps.1.p` work however the map was written, and with weights left out.
void prepare_map(Document& document, std::string_view list, std::string_view index,
                 std::string_view key) {
  if (!is_letter(char_at(key, 0))) return;
  const Field preset(document);
  const std::vector<Map> old =
      list == "maps" ? read_maps(preset).maps : read_copies(preset.at(list));
  std::vector<Value>& maps = document.root.find(list)->items;
  const std::size_t chosen = parse_index(*document.root.find(list), index);
  for (std::size_t i = 0; i < maps.size(); ++i) {
    if (i != chosen && key != "p") continue;
    respell_for(key, maps[i], old[i].transform);
    if (key == "p") maps[i].set("p", Value::of(old[i].weight));
  }
  if (key == "color_speed") maps[chosen].erase("index_speed");
}

void prepare_polygon(Value& polygon, std::string_view key) {
  if (key == "ratio" || key == "jump") polygon.erase(key == "ratio" ? "jump" : "ratio");
  if (key != "sides" && key != "vertices") return;
  polygon.erase(key == "sides" ? "vertices" : "sides");
  polygon.erase("colors");
  if (key == "vertices") polygon.erase("random");
}

void set_at(Value& root, std::span<const std::string> path, Value value) {
  Value* at = &root;
  for (const std::string& step : path) {
    if (at->kind == Kind::null) at->kind = Kind::object;
    if (at->is_scalar()) fail("there is no field {} inside a single value", quote(step));
    if (at->kind == Kind::list) {
      at = &at->items[parse_index(*at, step)];
    } else {
      at = at->find(step) != nullptr ? at->find(step) : &at->set(step, {});
    }
  }
  value.key = at->key;
  *at = std::move(value);
}

// A key at the top may be a misspelled option, or belong in the polygon or the tree.
void require_known_start(const Document& document, const std::string& key) {
  if (is_one_of(key, key_names(Section::preset))) return;
  const SystemKind kind = kind_of(document);
  const bool is_tree = kind == SystemKind::tree;
  if (kind != SystemKind::maps &&
      is_one_of(key, key_names(is_tree ? Section::tree : Section::polygon)))
    fail("unknown key {} (did you mean \"{}.{}\"?)", quote(key), is_tree ? "tree" : "polygon", key);
  std::vector<std::string_view> keys;
  for (const Section section : {Section::render, Section::preset})
    keys.insert(keys.end(), key_names(section).begin(), key_names(section).end());
  fail("unknown key {}{}", quote(key), did_you_mean(key, keys));
}

// They are rounded to six digits, so that `show` prints them readably.
std::vector<double> auto_weights(const Document& document) {
  std::vector<double> weights = even_weights(read_system(document).own_maps());
  for (double& weight : weights) weight = parse_number(format_text("{:.6g}", weight));
  return weights;
}

}  // namespace

void set_field(Document& document, std::string_view path, std::string_view value) {
  Value& preset = document.root;
  if (preset.kind != Kind::object) return;
  const std::vector<std::string> steps = parse_path(path);
  require_known_start(document, steps[0]);
  const KeySpec key = key_at(steps);
  if (key.section == Section::render && steps.size() == 2)
    return set_option(preset, *find_option(key.name), value);

  const bool is_in_map = steps.size() >= 3 && is_listed(steps[0], "maps copies");
  if (is_in_map || is_listed(steps[0], "maps polygon tree")) {
    Value* system = preset.find(steps[0]);
    if (system == nullptr && steps[0] == "maps" && kind_of(document) == SystemKind::polygon)
      fail_with({"as_maps", "", "to convert it to maps"},
                "this preset is a polygon, so its maps cannot be edited");
    if (system == nullptr) fail("this preset has no {}", quote(steps[0]));
    if (is_in_map) prepare_map(document, steps[0], steps[1], steps[2]);
    if (is_in_map && steps.size() == 3 && steps[2] == "rotate" &&
        value.find_first_of(",[") == std::string_view::npos && value != "null") {
      Value& map = system->items[parse_index(*system, steps[1])];
      if (map.find("rotate") != nullptr && map.find("rotate")->kind == Kind::list)
        return set_rotation(map, parse_degrees(at_time(value, ItemType::angle)));
    }
    if (steps.size() == 2 && steps[0] == "polygon") prepare_polygon(*system, steps[1]);
  }
  set_at(preset, steps, parse_value(key, value));
  normalize(preset);
}

void set_weights(Document& document, std::string_view weights) {
  if (kind_of(document) == SystemKind::tree) fail("a tree has no weights to replace");
  const std::vector<double> numbers =
      lowercase(trim(weights)) == "auto" ? auto_weights(document) : parse_numbers(weights);
  if (Value* polygon = document.root.find("polygon")) {
    if (polygon->kind == Kind::object) polygon->set("weights", Value::of_list(numbers));
    return;
  }
  Value* maps = document.root.find("maps");
  if (maps == nullptr || maps->kind != Kind::list) return;
  if (numbers.size() != maps->items.size()) {
    fail("{} weights were given for {} maps", numbers.size(), maps->items.size());
  }
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    Value& map = maps->items[i];
    if (map.kind == Kind::text) respell_for("p", map, {});
    if (map.kind == Kind::object) map.set("p", Value::of(numbers[i]));
    if (map.kind == Kind::list && map.items.size() == 7) map.items.pop_back();
    if (map.kind == Kind::list && map.items.size() == 6) map.items.push_back(Value::of(numbers[i]));
  }
}

}  // namespace ifsrender
