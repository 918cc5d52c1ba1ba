// The members of `Preset` that read and change it.
#include <cmath>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "api/boundary.hpp"
#include "api/monitor.hpp"
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "import/columns.hpp"
#include "import/source_file.hpp"
#include "preset/builtin.hpp"
#include "preset/json.hpp"
#include "run/palette_files.hpp"

namespace ifsrender {
namespace {

Preset open_entry(const std::function<Source()>& open, std::string_view entry,
                  std::string_view columns) {
  return guarded([&] {
    EntryChoice choice = {entry.empty() ? std::nullopt : std::optional(std::string(entry))};
    if (!columns.empty())
      choice.columns = in_context("columns", [&] { return parse_columns(columns); });
    const Source source = open();
    const std::size_t index = choice.index_in(source);
    return PresetAccess::make(read_entry(source, index, choice), source.names[index]);
  });
}

}  // namespace

Preset Preset::Content::changed(const std::function<void(Content&)>& change) const {
  return guarded([&] {
    Content copy = *this;
    change(copy);
    return Preset(std::move(copy));
  });
}

Preset Preset::Content::edited(const Edits& edits) const {
  return changed([&](Content& copy) { apply_edits(copy.document, edits); });
}

Preset::Preset(Content content) : content_(std::make_shared<Content>(std::move(content))) {}

Preset Preset::load(const std::string& input, std::string_view entry) {
  return load(input, entry, {});
}

Preset Preset::parse(std::string_view content, std::string_view entry) {
  return parse(content, entry, {});
}

Preset Preset::load(const std::string& input, std::string_view entry, std::string_view columns) {
  return open_entry([&] { return open_source(input); }, entry, columns);
}

Preset Preset::parse(std::string_view content, std::string_view entry, std::string_view columns) {
  return open_entry([&] { return parse_source(content, "preset"); }, entry, columns);
}

Preset Preset::from_maps(std::span<const WeightedMap> maps) {
  if (maps.size() > limits::maps)
    fail("{} maps are past the limit of {}", maps.size(), limits::maps);
  Value list = Value::list();
  for (const auto& [a, b, c, d, e, f, weight] : maps) {
    if (!std::isfinite(a + b + c + d + e + f + weight)) {
      fail("map {} has a number that is not finite", list.items.size());
    }
    list.items.emplace_back(Value::of_map({a, b, c, d, e, f})).set("p", Value::of(weight));
  }
  return Preset(Content{{"preset", preset_of_maps("", std::move(list))}});
}

Preset& Preset::set(std::string_view key, std::string_view value) {
  return *this = guarded([&] {
    return content_->edited(Edits().set(with_palette_read({std::string(key), std::string(value)})));
  });
}

Preset& Preset::set_option(std::string_view key, std::string_view value) {
  return set_options({{std::string(key), std::string(value)}});
}

Preset& Preset::set_options(const PictureOptions& options) {
  return *this = guarded([&] { return content_->edited(edits_of(options)); });
}

Preset& Preset::set_weights(std::string_view weights) {
  return *this = content_->edited({.weights = std::string(weights)});
}

Preset& Preset::choose_variant(std::uint64_t variant) {
  return *this = content_->edited({.variant = variant});
}

Preset& Preset::mutate(double amount, std::uint64_t variant) {
  if (!(amount >= 0 && amount <= 1)) fail("a mutation's amount must be from 0 to 1");
  return *this = content_->edited({.mutation = amount, .mutation_seed = variant});
}

Preset& Preset::listen(std::function<void(const std::string&)> listener) {
  return *this =
             content_->changed([&](Content& copy) { copy.control.listener = std::move(listener); });
}

Preset& Preset::on_progress(std::function<void(double)> progress) {
  return *this =
             content_->changed([&](Content& copy) { copy.control.progress = std::move(progress); });
}

Preset& Preset::stop_when(std::function<bool()> should_stop) {
  return *this = content_->changed(
             [&](Content& copy) { copy.control.should_stop = std::move(should_stop); });
}

bool Preset::is_random() const { return content_->document.is_random; }

Preset& Preset::set_random(bool is_random) {
  return *this = content_->changed([&](Content& copy) { copy.document.is_random = is_random; });
}

std::string Preset::to_json() const {
  return guarded([&] { return pretty_json(content_->document.root); });
}

std::vector<std::string> builtin_names() {
  std::vector<std::string> names;
  for (const Builtin& builtin : builtin_presets()) names.emplace_back(builtin.name);
  return names;
}

std::vector<std::string> entry_names(const std::string& input) {
  return guarded([&] {
    const Source source = open_source(input);
    std::vector<std::string> names;
    for (std::size_t i = 0; i < source.entries.size(); ++i) names.push_back(source.title(i));
    return names;
  });
}

std::string_view version() { return IFSRENDER_VERSION; }

}  // namespace ifsrender
