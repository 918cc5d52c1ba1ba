// What worked in release 1.0 still works. scripts/test-released names its program in $RELEASED.
#include <fmt/format.h>

#include <cstdlib>

#include "base/words.hpp"
#include "codec/png.hpp"
#include "image/difference.hpp"
#include "preset/json.hpp"
#include "released/commands.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

namespace {

std::string in_release(const std::string& command) {
  REQUIRE(std::getenv("RELEASED") != nullptr);
  return "PATH=$RELEASED/program:$PATH; " + command;
}

// Today's JSON may have more fields, and its messages may be worded better.
void check_fields_kept(const Value& old, const Value& now) {
  INFO(old.key);
  if (old.key == "error" || old.key == "failure") return;
  if (old.kind != Value::Kind::object) {
    CHECK(compact_json(now) == compact_json(old));
    return;
  }
  for (const Value& field : old.items) {
    INFO(field.key);
    REQUIRE(now.find(field.key) != nullptr);
    check_fields_kept(field, *now.find(field.key));
  }
}

void check_same_output(const std::string& old, const std::string& now) {
  const std::vector<std::string_view> old_lines = split(old, "\n");
  const std::vector<std::string_view> new_lines = split(now, "\n");
  REQUIRE(new_lines.size() == old_lines.size());
  for (std::size_t i = 0; i < old_lines.size(); ++i) {
    if (old_lines[i].starts_with('{') && old_lines[i].ends_with('}')) {
      check_fields_kept(read_json(old_lines[i], "1.0"), read_json(new_lines[i], "today"));
    } else {
      CHECK(new_lines[i] == old_lines[i]);
    }
  }
}

void check_same_file(const std::string& old, const std::string& now) {
  if (!old.starts_with("\x89PNG")) {
    CHECK((now == old));
    return;
  }
  const Image expected = read_png(old).image;
  const Image actual = read_png(now).image;
  REQUIRE(actual.size() == expected.size());
  CHECK(compare(expected, actual, 0).pixels == 0);
}

// The recipe in the PNG, and the preset that `show` makes of it, must both draw that PNG.
void check_redrawn(const Shell& old, const std::string& file) {
  if (!old.read(file).starts_with("\x89PNG") || !read_png_recipe(old.read(file))) return;
  const Shell now;
  now.write("old.png", old.read(file));
  now.ok(in_release("ifsrender show old.png > old.json"));
  now.ok("ifsrender old.png -o a.png && ifsrender old.json -o b.png");
  for (const char* redrawn : {"a.png", "b.png"}) check_same_file(old.read(file), now.read(redrawn));
}

}  // namespace

TEST_CASE("seeded commands do what they did in release 1.0") {
  constexpr int trials = 400;
  int succeeded = 0;
  for (int seed = 0; seed < trials; ++seed) {
    const Trial trial = released_trial(seed);
    INFO("seed " << seed << ": " << trial.command << "\n" << trial.content);
    const Shell old;
    const Shell now;
    for (const Shell* shell : {&old, &now}) shell->write(trial.file, trial.content);
    const Outcome expected = old.run(in_release(trial.command));
    const Outcome actual = now.run(trial.command);
    INFO(actual.err);
    CHECK(actual.status == expected.status);
    check_same_output(expected.out, actual.out);
    REQUIRE(now.files() == old.files());
    for (const std::string& file : old.files()) {
      INFO(file);
      check_same_file(old.read(file), now.read(file));
      if (seed % 4 == 0) check_redrawn(old, file);
    }
    succeeded += expected.status == 0 ? 1 : 0;
  }
  // Two programs that refused everything would agree too.
  CHECK(succeeded > trials * 3 / 4);
}

TEST_CASE("the presets and goldens of release 1.0 draw what they drew") {
  const Shell shell;
  const std::string check = "ifsrender check $RELEASED/source/presets/*.json -s 200 --golden g";
  shell.ok(in_release(check + " --update"));
  shell.ok(check);
  shell.ok("cd $RELEASED/source/tests/golden && ifsrender check *.json --golden .");
}

TEST_CASE("the example of release 1.0 builds against today's library and draws the same") {
  const Shell shell;
  shell.ok("cmake --install '" PROGRAM_DIR "' --prefix usr");
  shell.ok("cmake -S $RELEASED/source/examples -B example -G Ninja -DCMAKE_PREFIX_PATH=$PWD/usr");
  shell.ok("cmake --build example && example/triangle");
  shell.ok(
      in_release("ifsrender triangle.png -o old.png && ifsrender compare old.png triangle.png"));
}
