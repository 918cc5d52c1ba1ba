// Commands that use what release 1.1 added: fine quality, stages, variants, animations, datasets
// and more input notations.
#include "released/trials.hpp"
#include "support/dice.hpp"

namespace ifsrender::testing {
namespace {

class NewerTrialMaker : Dice {
 public:
  explicit NewerTrialMaker(std::uint64_t seed) : Dice(seed) {}

  Trial make() && {
    choose_input();
    trial_.command = command();
    return std::move(trial_);
  }

 private:
  std::string lines(std::string_view pattern) {
    std::string text;
    for (int count = whole(2, 4); count > 0; --count) text += fill(pattern, -0.6, 0.6) + "\n";
    return text;
  }

  std::string notation() {
    switch (whole(0, 6)) {
      case 0:
        return lines("x' = # x + (#) y + (#), y' = # x + (#) y + (#)");
      case 1:
        return "maps = np.array([\n" + lines("[#, #, #, #, #, #],") + "])\n";
      case 2:
        return "| a | b | c | d | e | f |\n|-|-|-|-|-|-|\n" + lines("| # | # | # | # | # | # |");
      case 3:
        return "r s theta phi e f\n" + lines("# # #e2 #e2 # #");
      case 4:
        return "\\begin{tabular}{cccccc}\n" + lines("# & # & # & # & # & # \\\\") +
               "\\end{tabular}";
      case 5:
        return R"({"transforms":[)" +
               list(3, R"({"matrix":[[#,#],[#,#]],"translation":[#,#],"prob":1})", -0.6, 0.6) +
               "]}";
      default:
        return R"({"maps":[)" + list(3, R"("z' = (# + (#) i) z + (#) + sqrt(2) i")", -0.6, 0.6) +
               "]}";
    }
  }

  void choose_input() {
    trial_.file = "in.txt";
    trial_.content = notation();
    input_ = one_in(3) ? trial_.file
                       : any({"fern", "maple", "sierpinski", "pentagon", "square-no-neighbor",
                              "carpet", "koch", "dragon", "snowflake", "pythagoras", "cantor",
                              "tree-natural", "tree-infinite", "random", "random-polygon"});
  }

  std::string picture_flags() {
    std::string flags = " -s " + any({"48", "70x41", "60x", "x45", "1x1.5cm --dpi 90"});
    const auto maybe = [&](int odds, const std::string& flag) {
      if (one_in(odds)) flags += " " + flag;
    };
    if (one_in(3)) {
      flags += format_text(" --stage {}", whole(0, 4));
    } else {
      flags +=
          any({" --quality fine", " --quality fine --dot 1.7", " --quality fine --dot 0.5", ""});
      maybe(10, "--method orbit");
    }
    if (!one_in(5)) flags += " -n " + any({"900", "3e4", "200,000", "2^17"});
    maybe(4, format_text("--mutate 0.1 --variant {}", whole(0, 999)));
    maybe(6, "--weights auto");
    maybe(5, "--rotate " + any({"30", "pi/7", "-90deg"}));
    maybe(8, "--frame ink");
    maybe(8, "--center fixed:0 --zoom " + any({"3", "1e4"}));
    maybe(12, "--hold=-2,3,-1,4");
    maybe(12, "--levels 90,7");
    maybe(4, "--palette " + any({"ocean_r", "rainbow", "magma"}));
    maybe(4, "--color-by " + any({"map", "blend"}));
    maybe(5, "--background " + any({"white", "none"}));
    maybe(6, "--annotate " + any({"axes", "legend,maps", "vertices"}));
    maybe(10, "--title '{name} {index}'");
    return flags;
  }

  std::string animation() {
    std::string flags = " -s 40x30 -n " + any({"2e4", "5e4", "1e3"});
    flags += any({" --sweep rotate=0:40:5", " --sweep zoom=1:8:4:log", " --sweep seed=1,2,3",
                  " --sweep mutate=0:0.1:4", " dragon --morph 4", " levy maple --morph 3"});
    flags += any({"", " --bounce", " --camera follow"});
    return flags + any({" -o out.gif", " -o out.apng --fps 10", " --camera fixed -o frames/"});
  }

  std::string dataset() {
    std::string flags = one_in(3) ? " fern " + input_ : format_text(" --classes {}", whole(1, 3));
    flags += format_text(" --per-class 3 --val 1 -s 32 -n 5e3 --seed {}", whole(0, 99));
    flags += " --style " + any({"color", "plain", "fractaldb"});
    return flags + any({"", " --shard 1/2", " --layout tar --per-tar 4"});
  }

  std::string command() {
    const std::string picture = input_ + picture_flags();
    switch (whole(0, 15)) {
      case 0:
      case 1:
      case 2:
        return "ifsrender --json " + input_ + animation();
      case 3:
      case 4:
        return "ifsrender dataset --json -o data" + dataset();
      case 5:
        return "ifsrender show " + picture + "; ifsrender info --json fern " + input_;
      case 6:
        return "ifsrender " + picture + " --json --mutate 0.05 --sweep variant=1:3 --sheet";
      case 7:
        return "ifsrender " + input_ + " --json -s 40 -n 1e4 --columns try --sheet";
      case 8:
        return format_text("{0} --update --prune; touch golden/extra.png; {0} --strict",
                           "ifsrender check --json --golden golden " + picture);
      case 9:
        return "ifsrender " + picture + " -o out.svg";
      default:
        return "ifsrender " + picture + " --json";
    }
  }

  Trial trial_;
  std::string input_;
};

}  // namespace

Trial trial_for_1_1(std::uint64_t seed) { return NewerTrialMaker(seed).make(); }

}  // namespace ifsrender::testing
