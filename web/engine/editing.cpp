// The requests that give a preset: the built-in ones, an input's, or one with changes.
#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>
#include "base/file_names.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "import/source.hpp"
#include "preset/builtin.hpp"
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

// A half-size copy in the middle, so that it is easy to see and to take hold of.
void add_map(Document& document) {
  System system = read_maps(Field(document));
  const Point middle = Attractor(system).bounds.box.center();
  double weights = 0;
  for (const Map& map : system.maps) weights += map.weight;
  system.maps.push_back({{0.4, 0, 0, 0.4, 0.6 * middle.x, 0.6 * middle.y}, 0.16 * weights});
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

// The page chooses the size and the samples for itself, and draws in one piece on one thread.
void cap(Document& document) {
  constexpr int deepest_tree = 16;
  const Options options = read_options(document);
  if (options.samples > 1'000'000'000 || options.size.pixels() > 4096 * 4096 ||
      options.supersample > 1 || options.depth > 8) {
    document.notices.push_back(
        {NoticeKind::input_read,
         "this asks for more than a page can draw, so its size, samples and depth are capped"});
  }
  for (const std::string_view key :
       tokens("samples size dpi quality supersample depth levels dot", " "))
    set_field(document, key, "null");

  const auto tree = Field(document).find("tree");
  const auto depth = tree ? tree->find("depth") : std::nullopt;
  if (depth && depth->whole(1, UINT32_MAX) > deepest_tree) {
    set_field(document, "tree.depth", std::to_string(deepest_tree));
    document.notices.push_back(
        {NoticeKind::input_read,
         format_text("on this page, a tree's depth is capped at {}", deepest_tree)});
  }
}

Answer with_preset(const Document& document) {
  read_scene(document);
  Answer answer;
  answer.json.set("preset", Value::of_text(pretty_json(versioned(document))));
  answer.json.set("notices", list_of_notices(document.notices));
  answer.json.set("stem", Value::of_text(safe_file_name(document.origin)));
  return answer;
}

}  // namespace

Document edited(const Field& request) {
  Document document = {"preset", read_json(request.at("preset").text(), "preset")};
  if (const Value* name = document.root.find("name"); name != nullptr && !name->text.empty())
    document.origin = printable(name->text);
  for (const Field& edit : request.at("edits").items(0, 1000, "edits")) {
    const std::vector<Field> pair = edit.items(2, 2, "texts");
    make_edit(document, std::string(pair[0].text()), std::string(pair[1].text()));
  }
  return document;
}

Answer list_presets() {
  Answer answer;
  Value& presets = answer.json.set("presets", Value::list());
  for (const Builtin& builtin : builtin_presets()) {
    Value& preset = presets.items.emplace_back(Value::object());
    preset.set("name", Value::of_text(builtin.name));
    preset.set("description", Value::of_text(describe_builtin(builtin)));
  }
  answer.json.set("palettes", list_of_texts(palette_names()));
  return answer;
}

Answer open_input(const Field& request, std::string_view bytes) {
  const auto file = request.find("file");
  const Source source = file ? parse_source(bytes, std::string(file->text()))
                             : builtin_source(std::string(request.at("name").text()));
  const auto entry = request.find("entry");
  // The page lists all the entries itself, so it needs no notice about them.
  const EntryChoice choice = {entry ? std::optional(entry->text()) : std::nullopt, true};
  const std::size_t index = choice.index_in(source);
  Document document = read_entry(source, index, choice);
  if (const auto variant = request.find("variant"))
    apply_edits(document, {.variant = variant->whole(0, UINT64_MAX)});
  if (document.root.kind == Value::Kind::object && document.root.find("name") == nullptr)
    document.root.set("name", Value::of_text(source.names[index]));
  cap(document);
  Answer answer = with_preset(document);
  answer.json.set("entries", list_of_texts(source.names));
  return answer;
}

Answer edit_preset(const Field& request) { return with_preset(edited(request)); }

}  // namespace ifsrender::web
