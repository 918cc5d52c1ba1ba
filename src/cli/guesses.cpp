#include "cli/guesses.hpp"
#include <algorithm>
#include <array>
#include <vector>
#include "base/file_names.hpp"
#include "base/words.hpp"
#include "cli/interface.hpp"
#include "os/folders.hpp"
#include "preset/builtin.hpp"

namespace ifsrender::cli {

namespace {

struct Guess {
  std::string_view flags;
  std::string_view meant;
};

constexpr std::array<Guess, 23> guesses = {{
    {"points iterations iters iter steps count num number", "-n N"},
    {"bg back bgcolor background-color transparent",
     "--background COLOR, or --background transparent"},
    {"fg foreground colour ink", "--color COLOR"},
    {"colors colours cmap colormap", "--palette NAME"},
    {"width height resolution res dimensions", "-s WIDTHxHEIGHT, or -s WIDTHx to follow the shape"},
    {"out outfile file save format", "-o FILE.png"},
    {"in input preset", "the input's name alone, as in `ifsrender fern`"},
    {"sides vertices", "--set polygon.sides=N"},
    {"ratio", "--set polygon.ratio=R, or --set tree.ratio=R"},
    {"jump", "--set polygon.jump=J"},
    {"angle", "--set tree.angle=DEGREES"},
    {"level levels generation generations order recursion", "--stage N, or --set tree.depth=N"},
    {"legend key", "--annotate legend"},
    {"axes axis grid ticks", "--annotate axes"},
    {"antialias aa smooth fine", "--quality fine"},
    {"probabilities probs", "--weights W,W,..."},
    {"scale magnify", "--zoom Z"},
    {"brightness", "--exposure STOPS"},
    {"jobs cores", "-j N"},
    {"frames animate animation gif video",
     "--sweep KEY=FROM:TO:COUNT, or --morph N, with -o FILE.gif"},
    {"random", "the input `random`, with --variant N"},
    {"silent", "-q"},
    {"verbose", "--json"},
}};

}  // namespace

std::string pointer_for_flag(std::string_view flag, std::string_view command) {
  const std::string name =
      lowercase(flag.substr(std::min(flag.find_first_not_of('-'), flag.size())));
  if (name == "format" && is_listed(command, "show points"))
    return command == "show" ? "; show always writes JSON, to stdout or to -o FILE"
                             : "; points always writes CSV, to stdout or to -o FILE";
  for (const Guess& guess : guesses) {
    if (is_listed(name, guess.flags)) return format_text("; use {}", guess.meant);
  }
  std::vector<std::string_view> names;
  for (const FlagSpec& known : flags()) {
    if (known.belongs_to(command)) names.push_back(std::string_view(known.name).substr(2));
  }
  const std::string_view near = closest_match(name, names);
  return near.empty() ? "; see --help" : format_text(" (did you mean \"--{}\"?)", near);
}

void move_command_to_front(std::vector<std::string>& words) {
  auto word = words.begin();
  while (word != words.end() && word->size() > 1 && word->starts_with('-') && *word != "--") {
    const auto flag = std::ranges::find_if(flags(), [&](const FlagSpec& spec) {
      return *word == spec.name || *word == "-" + std::string(spec.letter);
    });
    const bool takes_value = flag != flags().end() && !flag->placeholder.empty();
    word += takes_value && word + 1 != words.end() ? 2 : 1;
  }
  // After flags, the name of a file is an input even if it is also a command's.
  if (word != words.end() && std::ranges::count(commands(), *word, &CommandSpec::name) > 0 &&
      !is_name_taken(*word))
    std::rotate(words.begin(), word, word + 1);
}

void refuse_misspelled_command(std::span<const std::string> words) {
  if (words.empty() || words[0].empty() || !std::ranges::all_of(words[0], is_letter)) return;
  std::vector<std::string_view> names = {"help"};
  for (const CommandSpec& command : commands()) names.push_back(command.name);
  const std::string_view near = closest_match(words[0], names);
  const std::string preset = builtin_name_for(lowercase(words[0]));
  if (near.empty() || near == words[0] || is_name_taken(words[0]) ||
      std::ranges::count(builtin_presets(), preset, &Builtin::name) > 0)
    return;
  fail("{} is not a command, a file or a built-in preset; did you mean {}?", quote(words[0]), near);
}

void refuse_output_as_operand(const Arguments& arguments) {
  if (arguments.operands.size() != 2 || arguments.has("--output")) return;
  const std::string& last = arguments.operands.back();
  if (is_listed(extension_of(last), ".png .jpg .jpeg .npy .svg .gif .apng .mp4 .webm") &&
      !is_name_taken(last))
    fail("{0}: no such file; to write the picture there, give -o {0}", last);
}

}  // namespace ifsrender::cli
