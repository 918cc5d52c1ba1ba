// Commands that use only what release 1.0 has.
#include "released/trials.hpp"
#include "support/dice.hpp"

namespace ifsrender::testing {
namespace {

class TrialMaker : Dice {
 public:
  explicit TrialMaker(std::uint64_t seed) : Dice(seed) {}

  Trial make() && {
    choose_input();
    trial_.command = command();
    return std::move(trial_);
  }

 private:
  std::string maps() {
    const int count = whole(2, 6);
    const double size = one_in(3) ? 1 : 0.6;
    std::string json = R"({"maps":[)";
    if (one_in(3)) {
      json += list(count, R"({"scale":[#,#],"rotate":#e3,"offset":[#,#]})", -0.8, 0.8);
    } else {
      json += list(count, one_in(2) ? "[#,#,#,#,#,#]" : "[#,#,#,#,#,#,1]", -size, size);
    }
    json += "]";
    if (one_in(6)) {
      json += R"(,"transitions":[)";
      for (int i = 0; i < count; ++i) json += (i > 0 ? ",[" : "[") + list(count, "#", 0, 1) + "]";
      json += "]";
    }
    if (one_in(6)) json += fill(R"(,"final":[#,#,#,#,#,#])", -1, 1);
    return json + "}";
  }

  std::string polygon() {
    std::string json = format_text(R"({{"polygon":{{"sides":{})", whole(3, one_in(4) ? 90 : 8));
    if (!one_in(3)) json += fill(R"(,"ratio":#)", -0.5, 0.9);
    if (one_in(3)) json += format_text(R"(,"forbid":[{}])", whole(0, 2));
    if (one_in(4)) json += format_text(R"(,"random":true,"seed":{})", whole(0, 99));
    return json + "}}";
  }

  std::string tree() {
    std::string json = fill(R"({"tree":{"ratio":#)", 0.5, 0.8);
    json += fill(R"(,"angle":#)", 5, 80);
    if (!one_in(3)) {
      json += format_text(R"(,"depth":{},"leaves":true,"jitter":{{"angle":9}})", whole(1, 11));
    }
    return json + "}}";
  }

  std::string rows(std::string_view pattern) {
    std::string text;
    for (int count = whole(2, 5); count > 0; --count) text += fill(pattern, -0.6, 0.6) + "\n";
    return text;
  }

  void choose_input() {
    const int kind = whole(0, 11);
    trial_.file = kind == 0 ? "in.ifs" : kind == 1 ? "in.csv" : kind == 2 ? "in.flame" : "in.json";
    input_ = trial_.file;
    if (kind == 0) {
      trial_.content = "one {\n" + rows("# # # # # # 0.2") + "}\n";
      trial_.content += "two {\n" + rows("# # # # # #") + "}\n";
    } else if (kind == 1) {
      trial_.content = (one_in(2) ? "a,b,e,c,d,f\n" : "");
      trial_.content += rows("#,#,#,#,#,#");
    } else if (kind == 2) {
      trial_.content = R"(<flame size="90 70" scale="30">)" +
                       rows(R"(<xform weight="1" linear="1" coefs="# # # # # #"/>)") + "</flame>";
    } else if (kind <= 4) {
      input_ = any({"fern", "fern-tweet", "sierpinski", "pentagon", "square-no-repeat", "carpet",
                    "tree-natural", "tree-infinite", "koch", "dragon", "levy", "spiral"});
    } else {
      trial_.content = kind == 5 ? tree() : kind <= 7 ? polygon() : maps();
    }
  }

  std::string picture_flags() {
    std::string flags = format_text(" -s {}", whole(1, one_in(25) ? 2400 : 200));
    flags += format_text("x{}", whole(1, one_in(25) ? 2400 : 200));
    flags += " -n " + any({"1", "700", "1e4", "54321", "200k", "1M", "4e6"});
    const auto maybe = [&](int odds, const std::string& flag) {
      if (one_in(odds)) flags += " " + flag;
    };
    maybe(2, format_text("--seed {}", bits()));
    maybe(8, one_in(2) ? "--method orbit" : fill("--start=#,#", -3, 3));
    maybe(8, fill("--view=-#,#,-#,#", 0.1, 2));
    maybe(8, fill("--center=#,#", -0.5, 0.5));
    maybe(4, "--zoom " + any({"0.5", "2", "7", "40"}));
    maybe(6, "--fit stretch");
    maybe(8, "--margin " + any({"0", "0.3"}));
    maybe(3, "--color-by " + any({"density", "map", "blend"}));
    maybe(4, "--palette " + any({"ember", "viridis", "gray", "red,blue"}));
    maybe(10, "--color tomato");
    maybe(4, "--background " + any({"white", "transparent", "'#468'"}));
    maybe(6, "--tone " + any({"linear", "binary"}));
    maybe(8, fill("--gamma #", 0.5, 3));
    maybe(8, fill("--exposure=#", -3, 3));
    maybe(10, "--dot " + any({"2", "5"}));
    maybe(8, "--supersample " + any({"2", "3"}));
    maybe(8, "--depth 16");
    maybe(12, "--title 'A title' --subtitle below");
    maybe(3, "-j " + any({"1", "3"}));
    maybe(40, any({"-n 0", "--zoom 0", "--palette none", "--weights 1", "--view 1,0,0,1"}));
    return flags;
  }

  std::string command() {
    const std::string flags = input_ + picture_flags();
    switch (whole(0, 19)) {
      case 0:
        return "ifsrender " + flags + " --json -o out.npy";
      case 1:
        return "ifsrender " + flags + " --json -o out.jpg";
      case 2:
        return "ifsrender " + flags +
               " --json --all --sweep gamma=1:2:4 -o '{index}-{name}-{value}'";
      case 3:
        return "ifsrender " + flags + " -s 60 --json --sweep seed=1,2,3 --sheet";
      case 4:
        return "ifsrender " + flags + " --json --sweep seed=1:5:5 --shard 1/2 -o '{value}.png'";
      case 5:
        return "ifsrender show " + input_ + " --seed 4; ifsrender points " + input_ + " -n 50";
      case 6:
        return one_in(2) ? "ifsrender info --json " + input_
                         : "ifsrender list " + input_ + "|cut -f1";
      case 7:
        return format_text("{0} --update; {0}; {0} --exposure 1 --diff-dir diffs",
                           "ifsrender check --json --golden golden " + flags);
      case 8:
        return format_text("{0} -o a.png; {0} --gamma 4 -o b.png; ifsrender compare a.png b.png",
                           "ifsrender " + flags);
      default:
        return "ifsrender " + flags + " --json";
    }
  }

  Trial trial_;
  std::string input_;
};

}  // namespace

Trial trial_for_1_0(std::uint64_t seed) { return TrialMaker(seed).make(); }

}  // namespace ifsrender::testing
