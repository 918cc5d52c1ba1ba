#include "cli/interface.hpp"

#include <array>

#include "base/format.hpp"
#include "base/words.hpp"
#include "options/option_table.hpp"

namespace ifsrender::cli {
namespace {

constexpr std::size_t any_number = SIZE_MAX;

constexpr std::array<CommandSpec, 8> command_table = {{
    {"render", "INPUT...", "draw pictures; the word may be left out", 0, any_number},
    {"list", "[FILE]", "the built-in presets, or a file's entries", 0, 1},
    {"show", "INPUT", "the input as a JSON preset", 1, 1},
    {"info", "INPUT...", "the maps, bounds and dimension", 0, any_number},
    {"points", "INPUT", "the orbit as CSV", 1, 1},
    {"check", "INPUT... --golden DIR", "draw, and compare with DIR/{name}.png", 0, any_number},
    {"compare", "A.png B.png", "compare two pictures", 2, 2},
    {"dataset", "[INPUT...] -o DIR", "labelled pictures for training", 0, any_number},
}};

constexpr std::array<Example, 6> example_table = {{
    {"ifsrender fern.json -n 1e7 -o fern.png", "draw Barnsley's fern"},
    {"ifsrender fern --color-by map", "see which map makes which part"},
    {"ifsrender fern --set maps.1.b=0.1", "change a number"},
    {"ifsrender sierpinski --sweep polygon.ratio=0.1:0.9:9 --sheet -o ratios.png", "try nine"},
    {"ifsrender show fern > mine.json", "start a preset of your own"},
    {"ifsrender check mine.json --golden golden --update", "keep a golden image"},
}};

constexpr std::string_view drawing = "render check";
constexpr std::string_view batches = "render check dataset";
constexpr std::string_view many_inputs = "render check info dataset";
constexpr std::string_view reading = "render check show info points dataset";
constexpr std::string_view everywhere = "render check show info points list compare dataset";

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

std::vector<FlagSpec> system_flags() {
  return {
      {"--set", "", "KEY=VALUE", "change a field: polygon.ratio=0.4, maps.1.b=0.06", reading,
       "System"},
      {"--weights", "", "W,W,...", "replace the maps' weights; auto inks all parts evenly", reading,
       "System"},
      {"--variant", "", "N", "which one: of `random`, of a mutation, or of a seeded preset",
       reading, "System"},
      {"--mutate", "", "F", "move every map at random, by this share of the size", reading,
       "System"},
      {"--entry", "", "NAME", "one entry of a file that has several [the first]", reading,
       "System"},
      {"--columns", "", "LIST", "what a row's numbers are: a,b,e,c,d,f,p; or try, with --sheet",
       reading, "System"},
  };
}

std::vector<FlagSpec> make_flags() {
  std::vector<FlagSpec> table = system_flags();
  add_picture_flags(table);
  const std::initializer_list<FlagSpec> rest = {
      {"--output", "o", "PATH",
       ".png .svg .gif .mp4 ..., DIR/ or -; takes {name} {index} {value} {dir}", drawing, "Jobs"},
      {"--all", "", "", "every entry of each file", many_inputs, "Jobs"},
      {"--sweep", "", "KEY=VALUES", "a picture for each of A,B,C or FROM:TO[:COUNT[:log]]", batches,
       "Jobs"},
      {"--sheet", "", "", "all the pictures on one captioned sheet", drawing, "Jobs"},
      {"--from-file", "", "LIST", "more inputs, one a line; - is stdin", many_inputs, "Jobs"},
      {"--shard", "", "I/N", "every Nth job from I; auto under MPI or Slurm", batches, "Jobs"},
      {"--skip-existing", "", "", "resume a run", batches, "Jobs"},
      {"--threads", "j", "N", "threads to use [all usable cores]", many_inputs, "Jobs"},
      {"--morph", "", "N", "N frames from each input to the next", drawing, "Films"},
      {"--fps", "", "N", "frames a second, for .gif .apng .mp4 .webm [25]", "render", "Films"},
      {"--bounce", "", "", "forwards, then backwards", "render", "Films"},
      {"--camera", "", "fixed|follow", "one window for all the frames, or a moving one [fixed]",
       drawing, "Films"},
      {"--output", "o", "DIR", "the dataset's folder", "dataset", "Datasets"},
      {"--classes", "", "N", "classes to find at random, if there is no input [1000]", "dataset",
       "Datasets"},
      {"--per-class", "", "N", "pictures of each class, for training [1000]", "dataset",
       "Datasets"},
      {"--val", "", "N", "further pictures of each class, for validation [0]", "dataset",
       "Datasets"},
      {"--style", "", "color|fractaldb|plain", "how classes are found and drawn [color]", "dataset",
       "Datasets"},
      {"--layout", "", "folder|tar", "a folder of PNGs for each class, or WebDataset tars [folder]",
       "dataset", "Datasets"},
      {"--per-tar", "", "N", "pictures in each tar [10000]", "dataset", "Datasets"},
      {"--size", "s", "N|WxH", "in pixels [224, or 362 for fractaldb]", "dataset", "Datasets"},
      {"--samples", "n", "N", "points in each picture [1e5, or 2e5 for fractaldb]", "dataset",
       "Datasets"},
      {"--seed", "", "N", "chooses the classes and their pictures [0]", "dataset", "Datasets"},
      {"--golden", "", "DIR", "the folder of golden images", "check", "Comparison"},
      {"--update", "", "", "write the goldens that are missing or differ", "check", "Comparison"},
      {"--prune", "", "", "with --update, delete the goldens that no job names", "check",
       "Comparison"},
      {"--strict", "", "", "also fail for such a golden, and for a missing input file", "check",
       "Comparison"},
      {"--junit", "", "FILE", "write the results as JUnit XML", "check", "Comparison"},
      {"--report", "", "FILE.html", "write one page with the pictures of each failure", "check",
       "Comparison"},
      {"--diff-dir", "", "DIR", "write an expected, difference, actual strip for each failure",
       "check", "Comparison"},
      {"--diff", "", "FILE", "write such a strip if the pictures differ", "compare", "Comparison"},
      {"--tolerance", "", "N", "the largest 8-bit difference that counts as equal [0]",
       "check compare", "Comparison"},
      {"--json", "", "", "results as JSON on stdout, a line for each",
       "render check info list compare dataset", "Messages"},
      {"--show", "", "", "also draw a small preview in the terminal", "render", "Messages"},
      {"--quiet", "q", "", "no notices or progress", everywhere, "Messages"},
      {"--help", "h", "", "this help", everywhere, "Messages"},
      {"--version", "", "", "the version and the SIMD paths", everywhere, "Messages"},
  };
  table.insert(table.end(), rest);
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

// One screen: the commands, the commonest flags in full, the rest by name, and examples.
std::string overview() {
  constexpr std::size_t width = 96;
  std::string text =
      "Usage: ifsrender [COMMAND] INPUT... [OPTION]...   Draws iterated function systems.\n"
      "INPUT is a built-in's name, a folder, - for a paste, or a file: a preset, a table, code, "
      "...\n"
      "\nCommands:\n";
  for (const CommandSpec& spec : commands()) text += usage_line(spec);
  text += "\nOptions; `ifsrender help COMMAND` explains them all:\n";
  std::string rest = " ";
  for (const FlagSpec& flag : flags()) {
    if (!flag.letter.empty() && !flag.belongs_to("render")) continue;
    if (!flag.letter.empty() && flag.name != "--help") {
      text += flag_line(flag);
      continue;
    }
    if (rest.size() - (rest.rfind('\n') + 1) + flag.name.size() >= width) rest += "\n ";
    rest += " " + flag.name;
  }
  text += rest + "\n\nExamples:\n";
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
