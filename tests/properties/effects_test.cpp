// Every option, with every kind of picture and output, changes the result or says that it does not.
#include <algorithm>
#include "options/option_table.hpp"
#include "properties/cases.hpp"

namespace ifsrender::testing {
namespace {

TEST_CASE("property: an option changes the result, or a notice says that it has no effect") {
  const std::vector<std::string> pictures = {"fern",
                                             "fern --quality fine",
                                             "fern --method orbit",
                                             "fern --tone binary",
                                             "fern --color teal",
                                             "fern --view=-3,3,0,7",
                                             "fern --hold=-3,3,0,7",
                                             "fern -n 9000",
                                             "pentagon",
                                             "carpet --stage 2",
                                             "koch --stage 3",
                                             "fern --stage 3 --color-by map",
                                             "tree",
                                             "tree-infinite",
                                             "pythagoras",
                                             "carpet --stage 2 --outline",
                                             "fern-bed",
                                             "koch-snowflake --stage 2",
                                             "nautilus",
                                             "fern --dot 2%",
                                             "random"};
  const std::vector<std::string> outputs = {"a.png", "a.jpg",  "a.npy",        "a.svg",
                                            "a.gif", "a.apng", "a.png --sheet"};
  const Shell shell;
  for_each_case(210, [&](Dice& dice, int number) {
    const OptionSpec& option = option_table()[number % option_table().size()];
    const std::string value =
        pick(dice, std::ranges::find(all_settings(), option.key, &Setting::key)->values);
    const std::string& picture = pick(dice, pictures);
    const std::string& output = pick(dice, outputs);
    const std::string command = format_text("ifsrender -s 64x48 -n 3e4 {} -o {}", picture, output);
    // The recipe in a PNG always changes, so only its pixels and its resolution count.
    const std::string result =
        output.starts_with("a.png")
            ? " --json > record; grep -o 'digest.*' record || true; ! grep -ac pHYs a.png; [[ $# "
              "!= 0 ]] || " +
                  std::string(contains(output, "sheet") ? "cksum a.png" : "true")
            : " && cksum " + output;
    const std::string flag =
        option.placeholder.empty()
            ? " " + option.flag()
            : format_text(" {}='{}'", option.flag(),
                          value.starts_with('[') ? value.substr(1, value.size() - 2) : value);
    INFO(command << flag);
    const Outcome before = shell.run("set -e; " + command + result);
    const Outcome after = shell.run("set -e; " + command + flag + result);
    if (before.status != 0 || after.status != 0) {
      CHECK(std::max(before.status, after.status) == 2);
      return;
    }
    INFO(after.err);
    if (contains(after.err, option.flag() + " ") && contains(after.err, " has no effect") &&
        !contains(before.err, "no effect")) {
      // A notice must be true, too. The margin still moves a held window by a millionth.
      if (contains(after.err, option.flag() + " has no") && option.key != "margin")
        CHECK(after.out == before.out);
    } else if (after.out == before.out && !contains(after.err, "has no effect")) {
      // Giving an option the value that it has already changes nothing, and needs no notice.
      // Where there are no maps to blend, colouring by blend is colouring by map.
      const std::string recipe = " -o - | ifsrender show - | grep -v '\"quality\": \"standard\"'" +
                                 std::string(picture == "tree" ? " | sed s/blend/map/" : "");
      const std::string fine = contains(output, "gif") || contains(output, "apng") ||
                                       contains(picture, "--stage") || contains(picture, "%")
                                   ? " --quality fine "
                                   : " ";
      const std::string plain = "ifsrender -q -s 64x48 -n 3e4" + fine + picture;
      CHECK(shell.ok(plain + flag + recipe) == shell.ok(plain + recipe));
    }
  });
}

}  // namespace
}  // namespace ifsrender::testing
