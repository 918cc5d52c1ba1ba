// Fills in a template from the tables of commands, flags, options and presets.
//
// Usage: ifsrender_describe TEMPLATE OUTPUT
#include <cstdio>
#include <exception>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/format.hpp"
#include "base/words.hpp"
#include "cli/interface.hpp"
#include "os/input_file.hpp"
#include "os/output_file.hpp"
#include "preset/builtin.hpp"
#include "preset/json.hpp"
#include "preset/scene.hpp"

namespace ifsrender {
namespace {

using Slots = std::map<std::string, std::string>;

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) escaped += c == '-' ? "\\-" : std::string(1, c);
  return escaped;
}

std::string man_item(std::string_view term, std::string_view meaning) {
  return format_text(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(meaning));
}

void add_man_page(Slots& slots) {
  for (const cli::CommandSpec& command : cli::commands()) {
    slots["man_commands"] +=
        man_item(format_text("{} {}", command.name, command.operands), command.help);
  }
  std::string_view group;
  for (const cli::FlagSpec& flag : cli::flags()) {
    if (flag.group != group) slots["man_flags"] += format_text(".SS {}\n", group = flag.group);
    slots["man_flags"] += man_item(
        flag.synopsis(), format_text("{} ({})", flag.help, join(tokens(flag.commands, " "), ", ")));
  }
  for (const Builtin& preset : builtin_presets()) {
    slots["man_presets"] += man_item(preset.name, describe_builtin(preset));
  }
  for (const cli::Example& example : cli::examples()) {
    slots["man_examples"] += man_item(example.command, example.purpose);
  }
}

void add_completion(Slots& slots) {
  std::vector<std::string_view> names;
  for (const cli::CommandSpec& command : cli::commands()) {
    names.push_back(command.name);
    std::vector<std::string_view> own;
    for (const cli::FlagSpec& flag : cli::flags()) {
      if (flag.belongs_to(command.name)) own.push_back(flag.name);
    }
    slots["flag_cases"] += format_text("      {}) words='{}' ;;\n", command.name, join(own, " "));
  }
  slots["commands"] = join(names, " ");
  slots["palettes"] = join(palette_names(), " ");
  for (const Builtin& preset : builtin_presets())
    slots["presets"] += format_text("{} ", preset.name);
  for (const OptionSpec& spec : option_table()) {
    if (spec.choices().empty()) continue;
    slots["choice_cases"] +=
        format_text("    {}) words='{}' ;;\n", spec.flag(), join(spec.choices(), " "));
  }
}

void add_schema(Slots& slots) {
  using Form = OptionSpec::Form;
  const std::map<Form, std::string_view> types = {
      {Form::number, R"("type": ["number", "string"])"},
      {Form::numbers,
       R"("type": ["array", "number", "string"], "items": {"type": ["number", "string"]})"},
      {Form::text, R"("type": "string")"},
      {Form::words, R"("type": ["array", "string"], "items": {"type": "string"})"},
  };
  std::string& properties = slots["render_properties"];
  for (const OptionSpec& spec : option_table()) {
    Value choices = Value::list();
    for (const std::string_view choice : spec.choices()) {
      Options options;
      spec.set(options, choice);
      choices.items.push_back(option_value(spec, options));
    }
    properties += format_text(
        R"({}        "{}": {{"description": "{}", {}}})", properties.empty() ? "" : ",\n", spec.key,
        spec.help,
        choices.items.empty() ? types.at(spec.form) : "\"enum\": " + compact_json(choices));
  }
}

void describe(const std::string& template_file, const std::string& output) {
  Slots slots = {{"version", IFSRENDER_VERSION}};
  add_man_page(slots);
  add_completion(slots);
  add_schema(slots);
  std::string text = read_file(template_file);
  for (auto& [name, content] : slots) {
    if (content.ends_with('\n')) content.pop_back();
    const std::string mark = format_text("@{}@", name);
    if (const std::size_t at = text.find(mark); at != std::string::npos) {
      text.replace(at, mark.size(), content);
    }
  }
  OutputFile file(output);
  file.write(text);
  file.commit();
}

}  // namespace
}  // namespace ifsrender

int main(int argc, char** argv) {
  try {
    if (argc != 3) ifsrender::fail("usage: ifsrender_describe TEMPLATE OUTPUT");
    ifsrender::describe(argv[1], argv[2]);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
