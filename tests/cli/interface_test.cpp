// Everything that describes the interface agrees with it.
#include "cli/interface.hpp"
#include <algorithm>
#include <regex>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include "base/words.hpp"
#include "options/option_table.hpp"
#include "os/input_file.hpp"
#include "preset/builtin.hpp"
#include "preset/json.hpp"
#include "preset/key_table.hpp"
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

// So that --diff-dir cannot stand in for --diff.
bool has_word(std::string_view text, std::string_view word) {
  for (std::size_t at = text.find(word); at != std::string_view::npos;
       at = text.find(word, at + 1)) {
    const char next = char_at(text, at + word.size());
    if (!is_in_word(next) && next != '-') return true;
  }
  return false;
}

}  // namespace

TEST_CASE("the schema has exactly the keys that the reader takes") {
  const Value schema = read_json(read_file(PROGRAM_DIR "/preset.schema.json"), "schema");
  const Value& definitions = *schema.find("definitions");
  check_keys(schema, key_names(Section::preset));
  check_keys(*definitions.find("map"), key_names(Section::map));
  check_keys(*definitions.find("polygon"), key_names(Section::polygon));
  check_keys(*definitions.find("tree"), key_names(Section::tree));
  check_keys(*definitions.find("jitter"), key_names(Section::jitter));
  check_keys(*definitions.find("render"), key_names(Section::render));
}

TEST_CASE("the help and the man page and the manual give every flag") {
  std::string man = read_file(PROGRAM_DIR "/ifsrender.1");
  man = std::regex_replace(man, std::regex(R"(\\(f.)?)"), "");
  const std::string manual = read_file(SOURCE_DIR "/docs/command-reference.md");
  const std::string help = Shell().ok(
      "ifsrender help render; ifsrender help show; ifsrender help check; ifsrender compare -h; "
      "ifsrender help dataset; ifsrender help fit");
  const std::string overview = Shell().ok("ifsrender --help");
  CHECK(std::ranges::count(overview, '\n') <= 38);
  for (const cli::FlagSpec& flag : cli::flags()) {
    INFO(flag.name);
    CHECK(has_word(man, flag.synopsis()));
    CHECK(has_word(help, flag.synopsis()));
    CHECK(has_word(manual, flag.name));
  }
  for (const std::string_view word : tokens(overview, " \n")) {
    if (word.starts_with("--"))
      CHECK(std::ranges::count(cli::flags(), word, &cli::FlagSpec::name) > 0);
  }
  CHECK(!has_word(overview, "--levels"));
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
