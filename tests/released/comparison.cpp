// What worked in the earlier releases still works. scripts/test-released builds them in $RELEASES,
// and names a Python that has today's package in $PYTHON.
#include <cstdlib>
#include "base/format.hpp"
#include "base/words.hpp"
#include "codec/png.hpp"
#include "image/difference.hpp"
#include "preset/json.hpp"
#include "released/trials.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/shell.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

namespace {

// A command that runs with the release's program, and with its folder in $release.
std::string in_release(const std::string& version, const std::string& command) {
  REQUIRE(std::getenv("RELEASES") != nullptr);
  return format_text("release=$RELEASES/{}; PATH=$release/program:$PATH; {}", version, command);
}

// Today's JSON may have more fields, and its messages may be worded better. The size of a dataset
// in bytes depends on how its PNGs are compressed.
void check_fields_kept(const Value& old, const Value& now) {
  INFO(old.key);
  if (old.key == "error" || old.key == "failure" || old.key == "bytes") return;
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
      check_fields_kept(read_json(old_lines[i], "released"), read_json(new_lines[i], "today"));
    } else {
      CHECK(new_lines[i] == old_lines[i]);
    }
  }
}

void check_same_file(const std::string& old, const std::string& now) {
  if (!old.starts_with(png_signature)) {
    CHECK((now == old));
    return;
  }
  const Image expected = read_png(old).image;
  const Image actual = read_png(now).image;
  REQUIRE(actual.size() == expected.size());
  CHECK(compare(expected, actual, 0).pixels == 0);
}

// The members must be in the same order.
void check_same_members(const Shell& old, const Shell& now, const std::string& tar) {
  const std::string names = old.ok("tar -tf " + tar);
  REQUIRE(now.ok("tar -tf " + tar) == names);
  for (const std::string_view name : tokens(names, "\n")) {
    const std::string extract = format_text("tar -xOf {} {}", tar, name);
    check_same_file(old.ok(extract), now.ok(extract));
  }
}

// ffmpeg decodes the frames, so the files' bytes may differ.
void check_same_frames(const Shell& old, const Shell& now, const std::string& file) {
  const std::string list_frames = "ffmpeg -v error -i " + file + " -pix_fmt rgba -f framecrc -";
  CHECK(now.ok(list_frames) == old.ok(list_frames));
}

// SVG files are outside the promise on pixels, but they must go on showing the same figure.
void check_same_look(const Shell& old, const Shell& now, const std::string& file) {
  const auto draw = [&](const Shell& shell) {
    return read_png(shell.ok("rsvg-convert -w 120 " + file)).image;
  };
  CHECK(blurred_difference(draw(old), draw(now)) < 12);
}

void check_same_files(const Shell& old, const Shell& now, bool compares_svg = true) {
  REQUIRE(now.files() == old.files());
  for (const std::string& file : old.files()) {
    INFO(file);
    if (file.ends_with(".apng")) {
      check_same_frames(old, now, file);
    } else if (file.ends_with(".tar")) {
      check_same_members(old, now, file);
    } else if (!file.ends_with(".svg")) {
      check_same_file(old.read(file), now.read(file));
    } else if (compares_svg) {
      check_same_look(old, now, file);
    }
  }
}

// The recipe in the PNG, and the preset that `show` makes of it, must both draw that PNG.
void check_redrawn(const std::string& version, const std::string& png) {
  if (!png.starts_with(png_signature) || !read_png_recipe(png)) return;
  const Shell now;
  now.write("old.png", png);
  now.ok(in_release(version, "ifsrender show old.png > old.json"));
  now.ok("ifsrender old.png -o a.png && ifsrender old.json -o b.png");
  for (const char* redrawn : {"a.png", "b.png"}) check_same_file(png, now.read(redrawn));
}

void check_trials(const std::string& version, Trial (*trial_for)(std::uint64_t), int trials) {
  int succeeded = 0;
  for (int seed = 0; seed < trials; ++seed) {
    const Trial trial = trial_for(seed);
    INFO("seed " << seed << ": " << trial.command << "\n" << trial.content);
    const Shell old;
    const Shell now;
    for (const Shell* shell : {&old, &now}) shell->write(trial.file, trial.content);
    const Outcome expected = old.run(in_release(version, trial.command));
    const Outcome actual = now.run(trial.command);
    INFO(actual.err);
    CHECK(actual.status == expected.status);
    check_same_output(expected.out, actual.out);
    // librsvg bends the corners of a zoomed SVG from release 1.1, which did not clip its shapes.
    check_same_files(old, now, !contains(trial.command, "--zoom"));
    for (const std::string& file : old.files()) {
      INFO(file);
      if (seed % 4 == 0) check_redrawn(version, old.read(file));
    }
    succeeded += expected.status == 0 ? 1 : 0;
  }
  // Two programs that refused everything would agree too.
  CHECK(succeeded > trials * 2 / 3);
}

}  // namespace

TEST_CASE("seeded commands do what they did in release 1.0") {
  check_trials("1.0", trial_for_1_0, 400);
}

TEST_CASE("seeded commands do what they did in release 1.1") {
  check_trials("1.1", trial_for_1_1, 400);
}

TEST_CASE("each release's presets and goldens draw what they drew") {
  for (const std::string version : {"1.0", "1.1"}) {
    const Shell shell;
    const std::string release = "$RELEASES/" + version + "/source";
    const std::string check = "ifsrender check " + release + "/presets/*.json -s 200 --golden g";
    shell.ok(in_release(version, check + " --update"));
    shell.ok(check);
    shell.ok("cd " + release + "/tests/golden && ifsrender check *.json --golden .");
  }
}

TEST_CASE("every notation that release 1.1 read gives the same picture") {
  const Shell shell;
  const std::string check =
      "cd $RELEASES/1.1/source/tests/data; ifsrender check fern/* layouts/* dialects/*.flame "
      "fern*.??? -s 64 -n 1e4 -o '{index}.png' --json --golden " +
      shell.path("golden");
  const Outcome old = shell.run(in_release("1.1", check + " --update"));
  CHECK(shell.files().size() > 30);
  const Outcome now = shell.run(check + " | grep -c '\"different_pixels\":0,'");
  INFO(old.err << now.err);
  CHECK(now.out == format_text("{}\n", shell.files().size()));
}

TEST_CASE("a dataset that release 1.1 started is finished as it would have finished it") {
  for (const std::string layout : {"folder", "tar --per-tar 5"}) {
    const Shell whole;
    const Shell half;
    const std::string dataset =
        "ifsrender dataset fern tree koch --per-class 6 --val 2 -s 32 -o set --layout " + layout;
    whole.ok(in_release("1.1", dataset));
    half.ok(in_release("1.1", dataset + " --shard 0/2"));
    CHECK_CONTAINS(half.ok(dataset + " --skip-existing --json | grep -v '\"skipped\":0'"),
                   "written");
    check_same_files(whole, half);
    half.ok("ifsrender set/classes.ifs --entry 00002 -s 32");
  }
}

TEST_CASE("the example of release 1.0 builds against today's library and draws the same") {
  const Shell shell;
  shell.ok("cmake --install '" PROGRAM_DIR "' --prefix usr");
  shell.ok(
      "cmake -S $RELEASES/1.0/source/examples -B example -G Ninja -DCMAKE_PREFIX_PATH=$PWD/usr");
  shell.ok("cmake --build example && example/triangle");
  shell.ok(in_release("1.0", "ifsrender triangle.png -o old.png"));
  shell.ok("ifsrender compare old.png triangle.png");
}

TEST_CASE("a program written for the library of release 1.1 gives the same results") {
  const Shell shell;
  const std::string compile = "c++ -std=c++20 '" SOURCE_DIR "/tests/released/library_user.cpp' ";
  const std::string with_today = "LD_LIBRARY_PATH='" PROGRAM_DIR "' ";
  shell.ok(compile + "-I $RELEASES/1.1/source/include -L $RELEASES/1.1/program -lifsrender -o old");
  shell.ok(compile + "-I '" SOURCE_DIR "/include' -L '" PROGRAM_DIR "' -lifsrender -o now");
  const std::string expected = shell.ok("LD_LIBRARY_PATH=$RELEASES/1.1/program ./old");
  CHECK(split(expected, "\n").size() > 40);
  CHECK(shell.ok(with_today + "./now") == expected);
  // The shared library keeps its version number, so programs need not be compiled again.
  CHECK(shell.ok(with_today + "./old") == expected);
}

TEST_CASE("a Python script and the pickles from release 1.1 give the same results") {
  const Shell shell;
  const std::string script = "$PYTHON -B -W ignore '" SOURCE_DIR "/tests/released/python_user.py' ";
  const std::string expected =
      shell.ok("PYTHONPATH=$RELEASES/1.1/program/python " + script + "dump");
  CHECK(split(expected, "\n").size() > 40);
  CHECK(shell.read("version") == "1.1.0");
  CHECK(shell.ok(script + "load") == expected);
}
