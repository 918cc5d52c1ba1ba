#include "run/edits.hpp"

#include "base/format.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "cli/advice.hpp"
#include "import/columns.hpp"
#include "options/option_table.hpp"
#include "output/animation_file.hpp"
#include "preset/edit.hpp"
#include "preset/variation.hpp"

namespace ifsrender::cli {

namespace {

void assign(Document& document, std::string_view flag, const Assignment& assignment) {
  in_context(format_text("{}: {} {}", document.label(), flag, assignment.key),
             [&] { set_field(document, assignment.key, assignment.value); });
}

}  // namespace

Assignment parse_assignment(std::string_view flag, std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos || equals == 0) {
    fail("{}: expected KEY=VALUE, not {}", flag, quote(text));
  }
  return {std::string(trim(text.substr(0, equals))), std::string(text.substr(equals + 1))};
}

Overrides::Overrides(const Arguments& arguments)
    : entry_(arguments.last("--entry")),
      all_entries_(arguments.has("--all")),
      tries_columns_(lowercase(arguments.last("--columns").value_or("")) == "try"),
      weights_(arguments.last("--weights")),
      prefers_fine_(is_animation(arguments.last("--output").value_or(""))) {
  if (arguments.has("--columns") && !tries_columns_)
    columns_ =
        in_context("--columns", [&] { return parse_columns(arguments.all("--columns").back()); });
  for (const std::string& text : arguments.all("--set")) {
    Assignment field = parse_assignment("--set", text);
    if (!variation_.take(field)) fields_.push_back(std::move(field));
  }
  for (const std::string key : {"variant", "mutate"}) {
    if (const std::optional<std::string> value = arguments.last("--" + key))
      variation_.take({key, *value});
  }
  if (weights_ && lowercase(trim(*weights_)) != "auto")
    in_context("--weights", [&] { parse_numbers(*weights_); });
  Options trial;
  for (const OptionSpec& spec : option_table()) {
    const std::string flag = spec.flag();
    for (const std::string& value : arguments.all(flag)) {
      in_context(spec.letter.empty() ? flag : format_text("-{}, {}", spec.letter, flag),
                 [&] { spec.set(trial, value); });
      options_.push_back({std::string(spec.key), value});
    }
  }
  if (trial.start && arguments.has("--method") && trial.method != Method::orbit) {
    fail("--start needs the orbit method");
  }
}

bool Overrides::Variation::take(const Assignment& assignment) {
  const std::string key = canonical_key(assignment.key);
  in_context("--" + key, [&] {
    if (key == "variant") variant = parse_whole(assignment.value, 0, UINT64_MAX);
    if (key == "mutate") mutation = parse_number(assignment.value, 0, 1);
  });
  return key == "variant" || key == "mutate";
}

std::size_t Overrides::choose_entry(const Source& source) const {
  return entry_ ? source.find(*entry_) : 0;
}

Document Overrides::read(const Source& source, std::size_t entry, std::span<const Assignment> swept,
                         const Columns& columns) const {
  Document document = source.entries[entry].read_with(columns.empty() ? columns_ : columns);
  if (source.entries.size() > 1) {
    if (document.entry.empty()) document.entry = source.names[entry];
    if (!entry_ && !all_entries_) {
      document.notices.push_back(
          format_text("{} has {} entries; using the first, {} (see --entry and --all)",
                      source.origin, source.entries.size(), quote(document.entry)));
    }
  }
  Variation variation = variation_;
  std::vector<Assignment> swept_fields(swept.begin(), swept.end());
  std::erase_if(swept_fields,
                [&](const Assignment& assignment) { return variation.take(assignment); });
  const bool has_variants = variation.variant && choose_variant(document, *variation.variant);
  for (const Assignment& field : fields_) assign(document, "--set", field);
  if (weights_) {
    in_context(document.label() + ": --weights", [&] { set_weights(document, *weights_); });
  }
  for (const Assignment& option : options_) set_field(document, option.key, option.value);
  for (const Assignment& field : swept_fields) assign(document, "--sweep", field);
  const Value* render = document.root.find("render");
  if (prefers_fine_ && (render == nullptr || render->find("quality") == nullptr))
    set_field(document, "quality", "fine");
  if (variation.mutation) {
    mutate(document, *variation.mutation, variation.variant.value_or(0));
  } else if (variation.variant && !has_variants && !choose_variant(document, *variation.variant)) {
    fail("{}: it has no variants of its own; add --mutate 0.1, or try `random`", document.label());
  }
  return document;
}

Document read_input(const Arguments& arguments, Console& console) {
  const Overrides overrides(arguments);
  if (overrides.tries_columns())
    fail("--columns try gives several systems; draw them with --sheet, and name one here");
  const Source source = open_source(arguments.operands.front());
  Document document = overrides.read(source, overrides.choose_entry(source));
  read_scene(document);
  for (const std::string& notice : document.notices) console.notice(notice);
  if (const std::string how_read = how_rows_were_read(document); !how_read.empty())
    console.notice(how_read);
  return document;
}

}  // namespace ifsrender::cli
