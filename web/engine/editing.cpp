// The request that changes a preset.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>
#include "base/file_names.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "messages.hpp"
#include "preset/edit.hpp"
#include "preset/json.hpp"
#include "preset/scene.hpp"
#include "preset/system_reader.hpp"
#include "preset/system_writer.hpp"
#include "requests.hpp"
#include "run/draw.hpp"
#include "run/edits.hpp"

namespace ifsrender::web {
namespace {

// Enough for any picture of the whole, and few enough to read in a table.
constexpr int digits = 9;

// The middle is easy to see and to take hold of. But a map with another's fixed point would hide
// behind that map, or leave the attractor a single point.
Point place_for_new_map(const System& system) {
  const Box box = Attractor(system).bounds.box;
  const double size = box.size() > 1e-6 * std::max(1.0, box.magnitude()) ? box.size() : 4;
  const auto is_taken = [&](Point place) {
    return std::ranges::any_of(system.maps, [&](const Map& map) {
      const std::optional<Point> fixed = map.transform.fixed_point();
      return fixed && std::hypot(fixed->x - place.x, fixed->y - place.y) < size / 10;
    });
  };
  for (const Point step : {Point{0, 0}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, -1}}) {
    if (const Point place = box.center() + size / 4 * step; !is_taken(place)) return place;
  }
  return box.center();
}

void add_map(Document& document) {
  System system = read_maps(Field(document));
  const Point place = place_for_new_map(system);
  double weights = 0;
  for (const Map& map : system.maps) weights += map.weight;
  system.maps.push_back({{0.4, 0, 0, 0.4, 0.6 * place.x, 0.6 * place.y}, 0.16 * weights});
  for (std::vector<double>& row : system.transitions) row.push_back(1);
  if (!system.transitions.empty()) system.transitions.emplace_back(system.maps.size(), 1.0);
  write_maps(document.root, system, digits);
}

void remove_map(Document& document, std::string_view number) {
  System system = read_maps(Field(document));
  const auto index = static_cast<std::ptrdiff_t>(parse_whole(number, 0, system.maps.size() - 1));
  system.maps.erase(system.maps.begin() + index);
  for (std::vector<double>& row : system.transitions) row.erase(row.begin() + index);
  if (!system.transitions.empty()) system.transitions.erase(system.transitions.begin() + index);
  write_maps(document.root, system, digits);
}

// A haze can take billions of samples to look clean. No preset needs half of this.
void cap_samples(Document& document) {
  constexpr std::uint64_t max_per_pixel = 200;
  if (!read_options(document).has_auto_samples) return;
  const Options options = prepare_job(document).scene.options;
  const std::uint64_t most = max_per_pixel * static_cast<std::uint64_t>(options.size.pixels());
  if (options.samples > most) set_field(document, "samples", std::to_string(most));
}

void make_edit(Document& document, const std::string& key, const std::string& value) {
  if (key == "add") return add_map(document);
  if (key == "remove") return remove_map(document, value);
  if (key == "as_maps") return write_maps(document.root, read_system(document), digits);
  if (key == "cap_samples") return cap_samples(document);
  if (key == "weights") return apply_edits(document, {.weights = value});
  if (key == "mutant")
    return apply_edits(document,
                       {.mutation = 0.1, .mutation_seed = parse_whole(value, 0, UINT64_MAX)});
  apply_edits(document, Edits().set({key, value}));
}

// The user never sees the preset's text, so messages must not give lines in it.
void forget_places(Value& value) {
  value.place = {};
  for (Value& item : value.items) forget_places(item);
}

}  // namespace

Answer with_preset(const Document& document) {
  read_scene(document);
  Answer answer;
  answer.json.set("preset", Value::of_text(pretty_json(versioned(document))));
  answer.json.set("notices", list_of_notices(document.notices));
  answer.json.set("stem", Value::of_text(safe_file_name(document.origin)));
  return answer;
}

Document edited(const Field& request) {
  Document document = {"preset", read_json(request.at("preset").text(), "preset")};
  forget_places(document.root);
  if (const Value* name = document.root.find("name"); name != nullptr && !name->text.empty())
    document.origin = printable(name->text);
  for (const Field& edit : request.at("edits").items(0, 1000, "edits")) {
    const std::vector<Field> pair = edit.items(2, 2, "texts");
    make_edit(document, std::string(pair[0].text()), std::string(pair[1].text()));
  }
  return document;
}

Answer edit_preset(const Field& request) { return with_preset(edited(request)); }

}  // namespace ifsrender::web
