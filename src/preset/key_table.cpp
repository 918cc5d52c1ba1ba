#include "preset/key_table.hpp"
#include <algorithm>
#include <map>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"
#include "options/option_table.hpp"

namespace ifsrender {
namespace {

std::vector<KeySpec> all_keys() {
  using enum ItemType;
  using S = Section;
  std::vector<KeySpec> keys = {
      {S::preset, "$schema", {text}},
      {S::preset, "version", {whole}, "the format's version, which is 1"},
      {S::preset, "name", {text}},
      {S::preset, "description", {text}},
      {S::preset, "maps", {map, Arity::list}, "the system's maps", S::map},
      {S::preset, "transitions", {number, Arity::rows}, "row i scales the weights after map i"},
      {S::preset, "final", {map}, "a map that moves each drawn point", S::transform},
      {S::preset, "copies", {map, Arity::list}, "maps that each place one copy", S::copy},
      {S::preset, "index_palette", {color, Arity::list}, "the colours for colouring by index"},
      {S::preset, "polygon", {object}, "a chaos game on a polygon", S::polygon},
      {S::preset, "tree", {object}, "a binary tree", S::tree},
      {S::preset, "shape", {number, Arity::pairs}, "stage 0: a polygon, or a segment's two ends"},
      {S::preset, "shape_color", {color}},
      {S::preset, "keep", {boolean}, "whether every stage's shapes stay in the picture"},
      {S::preset, "render", {object}, "the picture's options", S::render},
      {S::polygon, "sides", {whole}},
      {S::polygon, "vertices", {number, Arity::pairs}},
      {S::polygon, "ratio", {number}, "the size of each copy, between -1 and 1, or auto"},
      {S::polygon, "jump", {number}, "the share of the way to the vertex, which is 1 - ratio"},
      {S::polygon, "random", {boolean}, "whether to scatter the vertices over the unit square"},
      {S::polygon, "seed", {whole}},
      {S::polygon, "forbid", {whole, Arity::one_or_list}, "steps that may not follow a vertex"},
      {S::polygon, "forbid_after_repeat", {whole, Arity::one_or_list}, "the same, after a repeat"},
      {S::polygon, "weights", {number, Arity::list}},
      {S::polygon, "colors", {color, Arity::list}},
      {S::tree, "ratio", {number}, "a branch's length, divided by its parent's"},
      {S::tree, "angle", {angle}, "each branch's turn, in degrees"},
      {S::tree, "depth", {whole}, "the number of levels, including the trunk"},
      {S::tree, "width", {number}, "the width of the trunk"},
      {S::tree, "leaves", {number}, "a leaf's radius, or true for the default"},
      {S::tree, "jitter", {object}, "the largest random change to each branch", S::jitter},
      {S::tree, "seed", {whole}},
      {S::tree, "trunk_color", {color}},
      {S::tree, "leaf_color", {color}},
      {S::jitter, "angle", {angle}, "from 0 to 180 degrees"},
      {S::jitter, "length", {number}, "a fraction from 0 to 1"},
      {S::jitter, "seed", {whole}}};
  for (const Section section : {S::transform, S::map, S::copy}) {
    for (const std::string_view letter : coefficient_keys)
      keys.push_back({section, letter, {number}});
    keys.insert(keys.end(),
                {{section, "matrix", {number, Arity::matrix}},
                 {section, "scale", {number, Arity::one_or_pair}},
                 {section, "rotate", {angle, Arity::one_or_pair}, "degrees anticlockwise"},
                 {section, "offset", {number, Arity::pair}},
                 {section, "from", {number, Arity::pairs}, "three points that are not on one line"},
                 {section, "to", {number, Arity::pairs}, "where the map takes them"},
                 {section, "formula", {text}, "x' = ..., y' = ...; or z' = ..."}});
  }
  keys.insert(keys.end(),
              {{S::map, "p", {number}, "a relative weight; 0 turns the map off"},
               {S::map, "name", {text}},
               {S::map, "color", {color}},
               {S::map, "color_speed", {number}, "how fast blends take this colour"},
               {S::map, "color_index", {number}, "its place in the palette, from 0 to 1"},
               {S::map, "index_speed", {number}, "replaces color_speed when colouring by index"},
               {S::copy, "p", {number}, "a relative weight; 0 leaves the copy out"},
               {S::copy, "name", {text}},
               {S::copy, "color", {color}},
               {S::map, "opacity", {number}, "the share of its points that are drawn"}});
  for (const OptionSpec& spec : option_table())
    keys.push_back({S::render, spec.key, spec.type, spec.help});
  return keys;
}

struct SectionKeys {
  std::vector<KeySpec> specs;
  std::vector<std::string_view> names;
};

const SectionKeys& section_keys(Section section) {
  static const std::map<Section, SectionKeys> sections = [] {
    std::map<Section, SectionKeys> found;
    for (const KeySpec& key : all_keys()) {
      found[key.section].specs.push_back(key);
      found[key.section].names.push_back(key.name);
    }
    return found;
  }();
  return sections.at(section);
}

// Describes one element of a value that is a list, or of a map that is written as a row.
KeySpec element_of(KeySpec key) {
  const Arity arity = key.type.arity;
  if (key.type.item == ItemType::map && arity == Arity::one) key.type.item = ItemType::number;
  key.type.arity = arity == Arity::pairs || arity == Arity::matrix ? Arity::pair
                   : arity == Arity::rows                          ? Arity::list
                                                                   : Arity::one;
  return key;
}

const KeySpec* member_of(const KeySpec& key, std::string_view name) {
  if (key.type.item < ItemType::map || key.type.arity != Arity::one) return nullptr;
  const std::span<const KeySpec> members = keys_of(key.members);
  const auto found = std::ranges::find(members, name, &KeySpec::name);
  return found == members.end() ? nullptr : &*found;
}

}  // namespace

std::span<const KeySpec> keys_of(Section section) { return section_keys(section).specs; }

std::span<const std::string_view> key_names(Section section) { return section_keys(section).names; }

std::vector<std::string> parse_path(std::string_view path) {
  std::string dotted(path);
  std::erase(dotted, ']');
  std::vector<std::string> steps;
  for (const std::string_view step : split(dotted, ".[")) steps.push_back(canonical_key(step));
  if (steps.size() > limits::nesting)
    fail("the path is nested past the limit of {}", limits::nesting);
  // A tree's depth is spelled `tree.depth`, so a bare `depth` is the picture's.
  if (const OptionSpec* spec = find_option_or_letter(steps[0])) {
    steps[0] = spec->key;
    steps.insert(steps.begin(), "render");
  }
  return steps;
}

std::string dotted_path(std::string_view path) {
  const std::vector<std::string> steps = parse_path(path);
  return join(std::vector<std::string_view>(steps.begin(), steps.end()), ".");
}

KeySpec key_at(std::span<const std::string> path) {
  KeySpec key = {{}, {}, {ItemType::object}};
  for (const std::string& step : path) {
    const bool is_index = !step.empty() && std::ranges::all_of(step, is_digit);
    if (key.type.arity != Arity::one || (key.type.item == ItemType::map && is_index)) {
      if (!is_index) fail("{} is a list, so {} must be a number from 0", key.name, quote(step));
      key = element_of(key);
    } else if (const KeySpec* member = member_of(key, step)) {
      key = *member;
    } else if (key.type.item < ItemType::map) {
      fail("there is no field {} inside a single value", quote(step));
    } else {
      fail("unknown key {}{}", quote(step), did_you_mean(step, key_names(key.members)));
    }
  }
  return key;
}

void for_each_scalar(Value& value, const std::function<void(Value&, const KeySpec&)>& visit,
                     const KeySpec& key) {
  if (value.is_scalar()) return visit(value, key);
  for (Value& item : value.items) {
    if (value.kind == Value::Kind::list) {
      for_each_scalar(item, visit, element_of(key));
    } else if (const KeySpec* member = member_of(key, item.key)) {
      for_each_scalar(item, visit, *member);
    }
  }
}

void normalize(Value& value, const KeySpec& key) {
  if (value.kind == Value::Kind::list) {
    for (Value& item : value.items) normalize(item, element_of(key));
  } else if (value.kind == Value::Kind::object) {
    std::erase_if(value.items,
                  [](const Value& member) { return member.kind == Value::Kind::null; });
    for (Value& item : value.items) {
      if (const KeySpec* member = member_of(key, item.key)) normalize(item, *member);
    }
  } else if (value.kind != Value::Kind::null && key.type.is_text()) {
    value.kind = Value::Kind::text;
  } else if (key.type.item == ItemType::boolean &&
             is_listed(lowercase(trim(value.text)), "true false")) {
    value = {Value::Kind::boolean, lowercase(trim(value.text)), {}, value.key, value.place};
  }
}

}  // namespace ifsrender
