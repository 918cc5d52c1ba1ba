#include "cli/interface.hpp"
#include <array>
#include "base/format.hpp"
#include "base/words.hpp"
#include "options/option_table.hpp"

namespace ifsrender::cli {
namespace {

constexpr std::size_t any_number = SIZE_MAX;

constexpr std::array<CommandSpec, 9> command_table = {{
    {"render", "INPUT...", "draw pictures; this is the default command", 0, any_number},
    {"list", "[FILE]", "list the built-in presets, or the entries of a file", 0, 1},
    {"show", "INPUT", "print the input as a JSON preset", 1, 1},
    {"info", "INPUT...", "print the maps, the bounds and the dimension", 0, any_number},
    {"points", "INPUT", "print the points of the chaos game as CSV", 1, 1},
    {"check", "INPUT... --golden DIR", "compare pictures with golden images", 0, any_number},
    {"compare", "A.png B.png", "compare two PNG files", 2, 2},
    {"dataset", "[INPUT...] -o DIR", "write labelled pictures for training", 0, any_number},
    {"fit", "PICTURE", "find the maps of a PNG or JPEG, and print a preset", 1, 1},
}};

constexpr std::array<Example, 6> example_table = {{
    {"ifsrender fern.json -n 1e7 -o fern.png", "draw Barnsley's fern"},
    {"ifsrender fern --color-by map", "see which map makes which part"},
    {"ifsrender fern --set maps.1.b=0.1", "change a number"},
    {"ifsrender fern --sweep maps.1.b=0:0.1:9 --sheet", "compare nine values"},
    {"ifsrender show fern > mine.json", "start a preset of your own"},
    {"ifsrender check mine.json --golden golden --update", "save a golden image"},
}};

// The short help names these flags by their purpose, and leaves the rest to `help COMMAND`.
constexpr std::array<std::pair<std::string_view, std::string_view>, 8> common_flags = {{
    {"System", "--set --weights --variant --mutate --entry --columns"},
    {"Window", "--zoom --center --view --rotate --margin"},
    {"Look", "--quality --palette --color --color-by --background --exposure --dot"},
    {"Figures", "--stage --outline --annotate --title --dpi"},
    {"Batches", "--sweep --sheet --all --from-file --shard --skip-existing --json"},
    {"Animation", "--frames --dive --morph --fps --bounce --camera"},
    {"Checks", "--golden --update --tolerance --max-different --strict --report --junit"},
    {"Datasets", "--classes --per-class --val --style --layout"},
}};

constexpr std::string_view drawing = "render check";
constexpr std::string_view batches = "render check dataset";
constexpr std::string_view many_inputs = "render check info dataset";
constexpr std::string_view threaded = "render check info dataset fit";
constexpr std::string_view reading = "render check show info points dataset";
constexpr std::string_view comparing = "check compare";
constexpr std::string_view reporting = "render check info list compare dataset fit";
constexpr std::string_view everywhere = "render check show info points list compare dataset fit";

void add_picture_flags(std::vector<FlagSpec>& table) {
  for (const OptionSpec& spec : option_table()) {
    std::string help(spec.help);
    const OptionSpec::Traits& traits = spec.traits;
    const std::string usual(traits.shown_default.value_or(spec.get(Options{})));
    if (!usual.empty()) help += " [" + usual + "]";
    table.push_back({spec.flag(), spec.letter, spec.placeholder, help,
                     traits.changes_orbit ? "render check show points" : "render check show",
                     "Picture"});
    if (traits.known_names != nullptr) table.back().known_names = traits.known_names();
  }
}

std::vector<FlagSpec> make_flags() {
  std::vector<FlagSpec> table;
  const auto add = [&](std::string_view group, std::initializer_list<FlagSpec> flags) {
    for (const FlagSpec& flag : flags) table.emplace_back(flag).group = group;
  };
  // clang-format off
  add("System", {
      {"--set", "", "KEY=VALUE", "change a field of the preset, such as maps.1.b=0.06", reading},
      {"--weights", "", "W,W,...", "replace the maps' weights; auto spreads ink evenly", reading},
      {"--variant", "", "N", "choose another random system, mutant or jittered tree", reading},
      {"--mutate", "", "F", "move every map at random, by this fraction of the size", reading},
      {"--as-maps", "", "", "convert a polygon to maps, which --set can then change", reading},
      {"--entry", "", "NAME", "choose a system in a file that has several [the first]", reading},
      {"--columns", "", "LIST", "name a table's columns; try shows the usual orders", reading}});
  add_picture_flags(table);
  add("Output and batches", {
      {"--output", "o", "PATH", "output file, DIR/ or -; may contain {name} and {index}", drawing},
      {"--output", "o", "FILE", "write to this file instead of stdout", "show points fit"},
      {"--all", "", "", "use every entry of each file", many_inputs},
      {"--sweep", "", "KEY=VALUES", "a picture for each of A,B,C or FROM:TO[:N[:log]]", batches},
      {"--sheet", "", "", "put all the pictures on one sheet, with captions", drawing},
      {"--sheet-columns", "", "N", "the number of pictures in each row of a sheet", drawing},
      {"--from-file", "", "LIST", "read more inputs from a file, one on each line", many_inputs},
      {"--shard", "", "I/N", "do every Nth job from I; auto under MPI or Slurm", batches},
      {"--skip-existing", "", "", "resume a run, and keep the files that exist", batches},
      {"--threads", "j", "N", "number of threads [all usable cores]", threaded}});
  add("Animation", {
      {"--frames", "", "N", "make N frames, in which t runs from 0 to just under 1", drawing},
      {"--dive", "", "M", "with --frames, zoom endlessly into map M's fixed point", drawing},
      {"--morph", "", "N", "morph from each input to the next in N frames", drawing},
      {"--fps", "", "N", "frames per second, for .gif, .apng, .mp4 and .webm [25]", "render"},
      {"--bounce", "", "", "play forwards and then backwards", "render"},
      {"--camera", "", "fixed|follow", "keep one window, or follow the frames [fixed]", drawing}});
  add("Datasets", {
      {"--output", "o", "DIR", "the folder to write", "dataset"},
      {"--classes", "", "N", "number of random classes, if there is no input [1000]", "dataset"},
      {"--per-class", "", "N", "training pictures in each class [1000]", "dataset"},
      {"--val", "", "N", "validation pictures in each class [0]", "dataset"},
      {"--style", "", "color|fractaldb|plain", "how to find and draw classes [color]", "dataset"},
      {"--layout", "", "folder|tar", "folders of PNGs, or WebDataset tars [folder]", "dataset"},
      {"--per-tar", "", "N", "pictures in each tar [10000]", "dataset"},
      {"--size", "s", "N|WxH", "picture size in pixels [224, or 362 for fractaldb]", "dataset"},
      {"--samples", "n", "N", "points in each picture [1e5, or 2e5 for fractaldb]", "dataset"},
      {"--seed", "", "N", "random seed for the classes and their pictures [0]", "dataset"}});
  add("Fitting", {
      {"--maps", "", "N", "use as few maps as possible, and at most N [24]", "fit"},
      {"--effort", "", "F", "multiply the amount of search by this [1]", "fit"},
      {"--seed", "", "N", "random seed for the search [0]", "fit"},
      {"--report", "", "FILE.png", "draw the ink, its copies and the attractor", "fit"}});
  add("Comparison", {
      {"--golden", "", "DIR", "the folder of golden images", "check"},
      {"--update", "", "", "write the golden images that are missing or differ", "check"},
      {"--prune", "", "", "with --update, delete golden images that no job uses", "check"},
      {"--strict", "", "", "also fail for an unused golden image or a missing input", "check"},
      {"--junit", "", "FILE", "write the results as JUnit XML", "check"},
      {"--report", "", "FILE.html", "write an HTML page that shows each failure", "check"},
      {"--diff-dir", "", "DIR", "write a picture of the difference for each failure", "check"},
      {"--diff", "", "FILE", "write a picture of the difference, if there is one", "compare"},
      {"--tolerance", "", "N", "ignore differences of up to N levels out of 255 [0]", comparing},
      {"--max-different", "", "N|P%", "let this many pixels exceed the tolerance [0]", comparing}});
  add("Messages", {
      {"--json", "", "", "print a line of JSON for each result", reporting},
      {"--show", "", "", "also show a small preview in the terminal", "render"},
      {"--quiet", "q", "", "hide notices and progress", everywhere},
      {"--help", "h", "", "show this help", everywhere},
      {"--version", "", "", "show the version and the SIMD paths", everywhere}});
  // clang-format on
  return table;
}

std::string flag_line(const FlagSpec& flag) {
  return format_text("  {:<30} {}\n", flag.synopsis(), flag.help);
}

std::string usage_line(const CommandSpec& spec) {
  return format_text("  {:<30} {}\n", format_text("{} {}", spec.name, spec.operands), spec.help);
}

std::string command_help(const CommandSpec& command) {
  std::string text = format_text("Usage: ifsrender {} {} [OPTION]...\n{}\n", command.name,
                                 command.operands, command.help);
  std::string_view group;
  for (const FlagSpec& flag : flags()) {
    if (!flag.belongs_to(command.name)) continue;
    if (flag.group != group) text += format_text("\n{}:\n", group = flag.group);
    text += flag_line(flag);
    if (!flag.known_names.empty())
      text += format_text("{:33}{}\n", "", join(flag.known_names, " "));
  }
  return text;
}

// One screen: the commands, the commonest flags, and examples.
std::string overview() {
  std::string text =
      "ifsrender draws iterated function systems.\n"
      "Usage: ifsrender [COMMAND] INPUT... [OPTION]...\n"
      "INPUT is a built-in preset, a file (a preset, a table or code), a folder, or - for stdin.\n"
      "\nCommands:\n";
  for (const CommandSpec& spec : commands()) text += usage_line(spec);
  text += "\nCommon options (`ifsrender help COMMAND` explains them all):\n";
  for (const FlagSpec& flag : flags()) {
    if (is_listed(flag.letter, "n s o q") && flag.belongs_to("render")) text += flag_line(flag);
  }
  for (const auto& [purpose, names] : common_flags)
    text += format_text("  {:<11}{}\n", purpose, names);
  text += "\nExamples:\n";
  for (const Example& example : examples()) {
    text += format_text("  {:<52} # {}\n", example.command, example.purpose);
  }
  return text;
}

}  // namespace

bool FlagSpec::belongs_to(std::string_view command) const {
  return is_one_of(command, tokens(commands, " "));
}

std::string FlagSpec::synopsis() const {
  return (letter.empty() ? "" : format_text("-{}, ", letter)) + name +
         (placeholder.empty() ? "" : format_text(" {}", placeholder));
}

std::span<const CommandSpec> commands() { return command_table; }

std::span<const FlagSpec> flags() {
  static const std::vector<FlagSpec> table = make_flags();
  return table;
}

std::span<const Example> examples() { return example_table; }

std::string help_text(std::string_view command) {
  for (const CommandSpec& spec : commands()) {
    if (spec.name == command) return command_help(spec);
  }
  return overview();
}

}  // namespace ifsrender::cli
