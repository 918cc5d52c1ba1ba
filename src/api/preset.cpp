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
#include "base/words.hpp"
#include "import/source_file.hpp"
#include "options/option_table.hpp"
#include "preset/builtin.hpp"
#include "preset/edit.hpp"
#include "preset/json.hpp"
#include "preset/variation.hpp"

namespace ifsrender {
namespace {

Document read_entry(const std::function<Source()>& open, std::string_view entry) {
  return guarded([&] {
    const Source source = open();
    Document document = source.entries[entry.empty() ? 0 : source.find(entry)].read();
    if (entry.empty() && source.entries.size() > 1) {
      document.notices.push_back(format_text("{} has {} entries; using the first, {}",
                                             source.origin, source.entries.size(),
                                             quote(source.names[0])));
    }
    return document;
  });
}

}  // namespace

Preset Preset::Content::changed(const std::function<void(Document&)>& change) const {
  return guarded([&] {
    Content copy = *this;
    change(copy.document);
    return Preset(std::move(copy));
  });
}

Preset::Preset(Content content) : content_(std::make_shared<Content>(std::move(content))) {}

Preset Preset::load(const std::string& input, std::string_view entry) {
  return Preset(Content{read_entry([&] { return open_source(input); }, entry)});
}

Preset Preset::parse(std::string_view content, std::string_view entry) {
  return Preset(Content{read_entry([&] { return parse_source(content, "preset"); }, entry)});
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
  return *this = content_->changed([&](Document& document) {
    in_context(key, [&] { set_field(document, key, value); });
  });
}

Preset& Preset::set_option(std::string_view key, std::string_view value) {
  guarded([&] {
    if (find_option_or_letter(canonical_key(key)) == nullptr)
      fail("there is no option {}{}", quote(key), did_you_mean(key, option_keys()));
  });
  return set(key, value);
}

Preset& Preset::set_weights(std::string_view weights) {
  return *this = content_->changed(
             [&](Document& document) { ifsrender::set_weights(document, weights); });
}

Preset& Preset::choose_variant(std::uint64_t variant) {
  return *this = content_->changed([&](Document& document) {
    if (!ifsrender::choose_variant(document, variant))
      fail("{}: it has no variants of its own", document.label());
  });
}

Preset& Preset::mutate(double amount, std::uint64_t variant) {
  if (!(amount >= 0 && amount <= 1)) fail("a mutation's amount must be from 0 to 1");
  return *this = content_->changed(
             [&](Document& document) { ifsrender::mutate(document, amount, variant); });
}

Preset& Preset::listen(std::function<void(const std::string&)> listener) {
  return *this = guarded([&] { return Preset(Content{content_->document, std::move(listener)}); });
}

std::string Preset::to_json() const {
  return guarded([&] { return pretty_json(content_->document.root); });
}

std::vector<std::string> builtin_names() {
  std::vector<std::string> names;
  for (const Builtin& builtin : builtin_presets()) names.emplace_back(builtin.name);
  return names;
}

std::string_view version() { return IFSRENDER_VERSION; }

}  // namespace ifsrender
