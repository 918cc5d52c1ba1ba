// Everything that describes the interface agrees with it.
#include "cli/interface.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "options/option_table.hpp"
#include "os/input_file.hpp"
#include "preset/builtin.hpp"
#include "preset/json.hpp"
#include "preset/preset_keys.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

namespace {

void check_keys(const Value& schema, std::span<const std::string_view> expected) {
  std::set<std::string_view> keys;
  for (const Value& property : schema.find("properties")->items) keys.insert(property.key);
  CHECK(keys == std::set(expected.begin(), expected.end()));
}

}  // namespace

TEST_CASE("the schema has exactly the keys that the reader takes") {
  std::string text = read_file(PROGRAM_DIR "/preset.schema.json");
  // The reader folds these two into p, and would see duplicates.
  for (const char* alias : {"        \"weight\": {\"$ref", "        \"probability\":"}) {
    const std::size_t at = text.find(alias);
    text.erase(at, text.find('\n', at) - at);
  }
  const Value schema = read_json(text, "schema");
  const Value& top = *schema.find("properties");
  check_keys(schema, preset_keys::top);
  check_keys(*schema.find("definitions")->find("map"), preset_keys::map);
  check_keys(*top.find("polygon"), preset_keys::polygon);
  check_keys(*top.find("tree"), preset_keys::tree);
  check_keys(*top.find("tree")->find("properties")->find("jitter"), preset_keys::jitter);
  check_keys(*top.find("render"), option_keys());
}

TEST_CASE("the help and the man page and the manual give every flag") {
  std::string man = read_file(PROGRAM_DIR "/ifsrender.1");
  std::erase(man, '\\');
  const std::string manual = read_file(SOURCE_DIR "/docs/commands.md");
  const std::string help = Shell().ok(
      "ifsrender help render; ifsrender help check; ifsrender compare -h; ifsrender help dataset");
  const std::string overview = Shell().ok("ifsrender --help");
  CHECK(std::ranges::count(overview, '\n') <= 38);
  for (const cli::FlagSpec& flag : cli::flags()) {
    CHECK_CONTAINS(man, flag.synopsis());
    CHECK_CONTAINS(help, flag.synopsis());
    CHECK_CONTAINS(overview, flag.name);
    CHECK_CONTAINS(manual, flag.name);
  }
}

TEST_CASE("the examples in the help run") {
  const Shell shell;
  for (const cli::Example& example : cli::examples()) shell.ok(std::string(example.command));
}

TEST_CASE("completion offers commands and flags and presets and choices") {
  const auto complete = [](const std::string& words) {
    return Shell().ok(
        "source '" PROGRAM_DIR "/ifsrender.bash'; COMP_WORDS=(ifsrender " + words +
        "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _ifsrender; echo \"${COMPREPLY[*]}\"");
  };
  CHECK(complete("co") == "compare\n");
  CHECK(complete("info sier") == "sierpinski\n");
  CHECK(complete("check --gol") == "--golden\n");
  CHECK(complete("fern --tone l") == "log linear\n");
}

TEST_CASE("the table of digests covers every preset and every option but captions") {
  const std::string table = read_file(SOURCE_DIR "/tests/digests.tsv");
  for (const Builtin& preset : builtin_presets())
    CHECK_CONTAINS(table, "\t" + std::string(preset.name) + " ");
  for (const OptionSpec& spec : option_table()) {
    if (!spec.traits.is_caption && !spec.traits.is_overlay)
      CHECK_CONTAINS(table, spec.flag() + " ");
    for (const std::string_view choice : spec.choices())
      CHECK_CONTAINS(table, spec.flag() + " " + std::string(choice));
  }
  for (const std::string_view name : palette_names())
    CHECK_CONTAINS(table, "--palette " + std::string(name));
}
