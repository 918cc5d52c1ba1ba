// Fills in a template from the tables of commands, flags, options and presets.
//
// Usage: ifsrender_describe TEMPLATE OUTPUT
#include <cstdio>
#include <exception>
#include <map>
#include <string>
#include <string_view>
#include <vector>
#include "base/fail.hpp"
#include "base/format.hpp"
#include "base/words.hpp"
#include "cli/interface.hpp"
#include "os/input_file.hpp"
#include "os/output_file.hpp"
#include "preset/builtin.hpp"
#include "preset/json.hpp"
#include "preset/key_table.hpp"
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

// Any number may also be an expression in a string.
std::string schema_of_item(const KeySpec& key) {
  if (key.type.is_text()) return R"({"type": "string"})";
  if (key.type.item == ItemType::boolean) return R"({"type": "boolean"})";
  if (key.name == "leaves") return R"({"type": ["boolean", "number", "string"]})";
  const std::string_view definition = key.type.item == ItemType::map      ? "map"
                                      : key.type.item == ItemType::object ? key.name
                                      : key.type.item == ItemType::whole  ? "whole"
                                                                          : "number";
  return format_text(R"({{"$ref": "#/definitions/{}"}})", definition);
}

std::string schema_of_value(const KeySpec& key) {
  const auto list_of = [](const std::string& item) {
    return format_text(R"({{"type": "array", "items": {}}})", item);
  };
  const auto pair_of = [](const std::string& item) {
    return format_text(R"({{"type": "array", "minItems": 2, "maxItems": 2, "items": {}}})", item);
  };
  std::string item = schema_of_item(key);
  switch (key.type.arity) {
    case Arity::one:
      break;
    case Arity::pair:
      return pair_of(item);
    case Arity::list:
      return list_of(item);
    case Arity::pairs:
      return list_of(pair_of(item));
    case Arity::matrix:
      return pair_of(pair_of(item));
    case Arity::rows:
      return list_of(list_of(item));
    case Arity::one_or_pair:
      return format_text(R"({{"anyOf": [{}, {}]}})", item, pair_of(item));
    case Arity::one_or_list:
      return format_text(R"({{"anyOf": [{}, {}]}})", item, list_of(item));
  }
  return item;
}

// An option's choices replace its type. Draft 7 ignores a description beside a bare $ref.
std::string schema_of(const KeySpec& key) {
  const OptionSpec* option = key.section == Section::render ? find_option(key.name) : nullptr;
  if (option == nullptr || option->choices().empty())
    return format_text(R"("allOf": [{}])", schema_of_value(key));
  Value choices = Value::list();
  for (const std::string_view choice : option->choices()) {
    Options options;
    option->set(options, choice);
    choices.items.push_back(option_value(*option, options));
  }
  return "\"enum\": " + compact_json(choices);
}

void add_schema(Slots& slots) {
  const std::map<std::string, Section> sections = {
      {"preset", Section::preset}, {"map", Section::map},       {"polygon", Section::polygon},
      {"tree", Section::tree},     {"jitter", Section::jitter}, {"render", Section::render}};
  for (const auto& [name, section] : sections) {
    std::string& properties = slots[name + "_properties"];
    for (const KeySpec& key : keys_of(section)) {
      const std::string help =
          key.help.empty() ? "" : format_text(R"("description": "{}", )", key.help);
      properties += format_text(R"({}        "{}": {{{}{}}})", properties.empty() ? "" : ",\n",
                                key.name, help, schema_of(key));
    }
  }
}

std::string python_type(const OptionSpec& spec) {
  if (!spec.choices().empty()) {
    const std::string quote = spec.type.is_numeric() ? "" : "\"";
    return format_text("Literal[{0}{1}{0}]", quote, join(spec.choices(), quote + ", " + quote));
  }
  const bool is_single = spec.type.arity == Arity::one;
  if (spec.key == "palette") return "_Palette";
  if (spec.type.is_numeric()) return is_single ? "_Number" : "_Numbers";
  if (spec.type.item == ItemType::color) return "_Color";
  if (spec.type.item == ItemType::boolean) return "bool";
  return is_single ? "str" : "str | Sequence[str]";
}

void add_python_keywords(Slots& slots) {
  for (const OptionSpec& spec : option_table()) {
    for (const std::string_view name : {spec.key, spec.letter}) {
      if (!name.empty())
        slots["python_keywords"] +=
            format_text("    {}: {} | None = ...,\n", name, python_type(spec));
    }
  }
}

void describe(const std::string& template_file, const std::string& output) {
  Slots slots = {{"version", IFSRENDER_VERSION}};
  add_man_page(slots);
  add_completion(slots);
  add_schema(slots);
  add_python_keywords(slots);
  std::string text = read_file(template_file);
  for (auto& [name, content] : slots) {
    if (content.ends_with('\n')) content.pop_back();
    const std::string mark = format_text("@{}@", name);
    if (const std::size_t at = text.find(mark); at != std::string::npos) {
      text.replace(at, mark.size(), content);
    }
  }
  write_file(output, text);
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
