#include "preset/variation.hpp"
#include <algorithm>
#include <string>
#include <utility>
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "color/harmony.hpp"
#include "generate/mutation.hpp"
#include "generate/random_system.hpp"
#include "preset/edit.hpp"
#include "preset/field.hpp"
#include "preset/scene.hpp"
#include "preset/system_reader.hpp"
#include "preset/system_writer.hpp"

namespace ifsrender {

namespace {

// Enough for any picture but a deep zoom, and few enough to read.
constexpr int digits = 6;
// A variant's number also seeds its mutation, which must not echo it.
constexpr std::uint64_t mutation_stream = 1;

System random_variant(std::uint64_t variant) {
  // Thinner clouds leave most of a square picture empty.
  constexpr double min_roundness = 0.4;
  Random random(variant);
  System system = random_system(random, min_roundness);
  fill_colors(system.maps, harmonious_colors(system.maps.size(), random));
  return system;
}

// As plain maps, the two copies of each map would otherwise get different colours.
void color_repeated_maps(System& system, const Document& document) {
  if (!system.has_each_map_twice) return;
  const System colored = read_system_scene(document).attractor.system;
  for (std::size_t i = 0; i < system.maps.size(); ++i) system.maps[i].color = colored.maps[i].color;
}

void mutate_tree(Document& document, double amount, std::uint64_t seed) {
  const Field tree = Field(document).at("tree");
  const double old_ratio = tree.at("ratio").number();
  const double old_angle = tree.at("angle").degrees();
  Random random(seed);
  const double ratio = std::clamp(old_ratio * (1 + amount * random.signed_unit()), old_ratio / 4,
                                  std::max(old_ratio, (1 + old_ratio) / 2));
  const double angle = old_angle + 100 * amount * random.signed_unit();
  for (const auto& [key, number] : {std::pair{"ratio", ratio}, {"angle", angle}})
    document.root.find("tree")->set(
        key, Value::of(parse_number(format_text("{:.{}g}", number, digits))));
}

}  // namespace

bool choose_variant(Document& document, std::uint64_t variant) {
  if (document.is_random) {
    write_maps(document.root, random_variant(variant), digits);
    return true;
  }
  const SystemKind kind = kind_of(document);
  if (kind == SystemKind::maps) return false;
  Value* seeded = document.root.find(kind == SystemKind::tree ? "tree" : "polygon");
  const Value* chance = seeded->find(kind == SystemKind::tree ? "jitter" : "random");
  if (chance == nullptr || chance->text == "false") return false;
  if (Value* jitter = seeded->find("jitter")) jitter->erase("seed");
  seeded->set("seed", Value::of_whole(variant));
  return true;
}

void convert_to_maps(Document& document) {
  if (kind_of(document) == SystemKind::maps) return;
  if (kind_of(document) == SystemKind::tree)
    fail("{}: a tree has filled shapes, so it cannot be converted to maps", document.label());
  System system = read_system(document);
  const ColorBy coloring = read_scene_options(document).color_by;
  color_repeated_maps(system, document);
  write_maps(document.root, system, 17);
  // Maps that all have colours would otherwise be coloured by map.
  if (read_scene_options(document).color_by != coloring) set_field(document, "color_by", "density");
}

void mutate(Document& document, double amount, std::uint64_t variant) {
  read_system_scene(document);
  if (amount == 0) return;
  const std::uint64_t seed = hash(variant, mutation_stream);
  if (kind_of(document) == SystemKind::tree) return mutate_tree(document, amount, seed);
  const Attractor parent(read_system(document));
  System mutant = mutant_of(parent, amount, seed);
  color_repeated_maps(mutant, document);
  // A system at the edge of contracting, or far from the origin, cannot afford to be rounded.
  const bool can_be_rounded = parent.contraction.every_map && parent.contraction.exponent < -1e-3 &&
                              parent.bounds.box.magnitude() < 100 * parent.bounds.box.size();
  write_maps(document.root, mutant, can_be_rounded ? digits : 17);
}

}  // namespace ifsrender
