#include "run/edits.hpp"
#include "base/fail.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "options/option_table.hpp"
#include "preset/edit.hpp"
#include "preset/key_table.hpp"
#include "preset/time.hpp"
#include "preset/variation.hpp"
#include "run/dive.hpp"

namespace ifsrender {
namespace {

bool sets_a_weight(const Assignment& assignment) {
  const std::vector<std::string> path = parse_path(assignment.key);
  return path.back() == "p" || std::ranges::count(path, "weights") > 0;
}

ItemType type_of_edit(std::string_view key) {
  return key == "variant" ? ItemType::whole : ItemType::number;
}

void apply_variation(Document& document, const Edits& edits, bool has_variant) {
  if (edits.mutation) {
    mutate(document, *edits.mutation, edits.mutation_seed.value_or(edits.variant.value_or(0)));
  } else if (edits.variant) {
    // An edit may have given the preset a seed of its own.
    if (!has_variant && !choose_variant(document, *edits.variant))
      fail("{}: it has no variants of its own; mutate it, or try the preset `random`",
           document.label());
  }
}

// Gives the time to a document's expressions, and remembers whether any used it.
class EditClock {
 public:
  explicit EditClock(std::optional<double> time) : time_(time) {}

  void fix(Document& document) {
    if (time_)
      is_used_ |= in_context(document.label(), [&] { return fix_time(document.root, *time_); });
  }
  std::string read(std::string_view text, ItemType type) {
    is_used_ |= uses_time(text, type);
    return at_time(text, type, time_.value_or(0));
  }
  /// A plain number gets its time at once, because an edit may convert it.
  std::string read(const Assignment& edit) {
    if (!time_ || edit.value.find_first_of(",[{") != std::string::npos ||
        !uses_time(edit.value, ItemType::number))
      return edit.value;
    return read(edit.value, key_at(parse_path(edit.key)).type.item);
  }
  bool is_idle() const { return time_ && !is_used_; }

 private:
  std::optional<double> time_;
  bool is_used_ = false;
};

}  // namespace

Document read_entry(const Source& source, std::size_t index, const EntryChoice& choice) {
  Document document = source.entries[index].read_with(choice.columns);
  normalize(document.root);
  if (source.entries.size() == 1) return document;
  if (document.entry.empty()) document.entry = source.names[index];
  if (!choice.name && !choice.all) {
    document.notices.push_back({NoticeKind::first_entry,
                                format_text("{} has {} entries; using the first, {}", source.origin,
                                            source.entries.size(), quote(document.entry)),
                                {"entry", "NAME", "for another"}});
  }
  return document;
}

Edits& Edits::set(const Assignment& assignment) {
  const std::string key = canonical_key(assignment.key);
  in_context(key, [&] {
    if (is_listed(key, "variant mutate") && uses_time(assignment.value, type_of_edit(key))) {
      timed.push_back({key, assignment.value});
    } else if (key == "t") {
      time = parse_number(assignment.value);
    } else if (key == "variant") {
      variant = parse_whole(assignment.value, 0, UINT64_MAX);
    } else if (key == "mutate") {
      mutation = parse_number(assignment.value, 0, 1);
    } else if (key == "as_maps") {
      as_maps = assignment.value != "false";
    } else {
      fields.push_back(assignment);
    }
  });
  return *this;
}

Edits& Edits::set_option(const Assignment& assignment) {
  const OptionSpec* spec = find_option_or_letter(canonical_key(assignment.key));
  if (spec == nullptr)
    fail("there is no option {}{}", quote(assignment.key),
         did_you_mean(assignment.key, key_names(Section::render)));
  options.push_back({std::string(spec->key), assignment.value});
  return *this;
}

std::optional<std::string> Edits::option(std::string_view key) const {
  const auto last = std::ranges::find(options.rbegin(), options.rend(), key, &Assignment::key);
  return last == options.rend() ? std::nullopt : std::optional(last->value);
}

void apply_edits(Document& document, Edits edits, std::span<const Assignment> swept) {
  const std::vector<Assignment> fields = std::exchange(edits.fields, {});
  for (const Assignment& assignment : swept) edits.set(assignment);
  EditClock clock(edits.time);
  clock.fix(document);
  for (const auto& [key, value] : std::exchange(edits.timed, {}))
    edits.set({key, clock.read(value, type_of_edit(key))});
  const auto assign = [&](const Assignment& edit) {
    in_context(document.label() + ": " + edit.key,
               [&] { set_field(document, edit.key, clock.read(edit)); });
    clock.fix(document);
    const std::string path = dotted_path(edit.key);
    std::erase(document.edited, path);
    if (edit.value != "null" && !edit.value.empty()) document.edited.push_back(path);
  };
  const std::vector<Assignment>& swept_fields = edits.fields;
  std::ranges::stable_sort(edits.options, {},
                           [](const Assignment& a) { return find_option(a.key); });

  const bool has_variant = edits.variant && choose_variant(document, *edits.variant);
  if (edits.as_maps) convert_to_maps(document);
  std::ranges::for_each(fields, assign);
  std::ranges::for_each(edits.options, assign);
  // Weights may depend on the system that is swept, and a swept weight must win over them.
  for (const Assignment& field : swept_fields) {
    if (!sets_a_weight(field)) assign(field);
  }
  if (edits.weights) {
    in_context(document.label() + ": weights",
               [&] { set_weights(document, clock.read(*edits.weights, ItemType::number)); });
    document.edited.emplace_back("weights");
  }
  for (const Assignment& field : swept_fields) {
    if (sets_a_weight(field)) assign(field);
  }
  if (edits.prefers_fine && !document.has_option("quality")) set_field(document, "quality", "fine");
  apply_variation(document, edits, has_variant);
  if (edits.dive) {
    aim_dive(document, *edits.dive, edits.time.value_or(0));
  } else if (clock.is_idle()) {
    document.notices.push_back(
        {NoticeKind::no_effect, "t has no effect, because no expression uses it"});
  }
}

}  // namespace ifsrender
