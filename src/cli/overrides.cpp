#include "cli/overrides.hpp"

#include "io/edit.hpp"
#include "model/numbers.hpp"
#include "model/option_table.hpp"
#include "model/words.hpp"

namespace ifsrender::cli {

Assignment parse_assignment(std::string_view flag, std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos || equals == 0) {
    fail("{}: expected KEY=VALUE, not {}", flag, quote(text));
  }
  return {std::string(trim(text.substr(0, equals))), std::string(text.substr(equals + 1))};
}

Overrides::Overrides(const Arguments& arguments)
    : entry_(arguments.last("--entry")), weights_(arguments.last("--weights")) {
  for (const std::string& text : arguments.all("--set")) {
    fields_.push_back(parse_assignment("--set", text));
  }
  if (weights_) in_context("--weights", [&] { parse_numbers(*weights_); });
  Options trial;
  for (const OptionSpec& spec : option_table()) {
    const std::string flag = spec.flag();
    for (const std::string& value : arguments.all(flag)) {
      in_context(spec.letter.empty() ? flag : fmt::format("-{}, {}", spec.letter, flag),
                 [&] { spec.set(trial, value); });
      options_.push_back({std::string(spec.key), value});
    }
  }
  if (trial.start && arguments.has("--method") && trial.method != Method::orbit) {
    fail("--start needs the orbit method");
  }
}

std::size_t Overrides::choose_entry(const Source& source, Console& console) const {
  if (entry_) return source.find(*entry_);
  if (source.entries.size() > 1) {
    console.notice(fmt::format("{} has {} entries; using the first, {} (see --entry and --all)",
                               source.origin, source.entries.size(), quote(source.names.front())));
  }
  return 0;
}

void Overrides::apply(Document& document) const {
  for (const Assignment& field : fields_) assign(document, "--set", field);
  if (weights_) {
    in_context(document.label() + ": --weights", [&] { set_weights(document, *weights_); });
  }
  for (const Assignment& option : options_) set_field(document, option.key, option.value);
}

void assign(Document& document, std::string_view flag, const Assignment& assignment) {
  in_context(fmt::format("{}: {} {}", document.label(), flag, assignment.key),
             [&] { set_field(document, assignment.key, assignment.value); });
}

Document read_input(const Arguments& arguments, Console& console) {
  const Overrides overrides(arguments);
  const Source source = open_source(arguments.operands.front());
  if (!source.notice.empty()) console.notice(source.notice);
  Document document = source.entries[overrides.choose_entry(source, console)].read();
  for (const std::string& warning : document.warnings) console.notice("warning: " + warning);
  overrides.apply(document);
  return document;
}

}  // namespace ifsrender::cli
