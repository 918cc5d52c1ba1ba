// Properties of every key: sweeps agree with --set, and what is printed fits the schema.
#include <algorithm>
#include "preset/key_table.hpp"
#include "properties/cases.hpp"

namespace ifsrender::testing {

const std::vector<Setting>& all_settings() {
  const std::string staged = "sierpinski --stage 2 --set keep=true --color-by map";
  // clang-format off
  static const std::vector<Setting> settings = {
      {"samples", "", {"7e4", "25k"}, "21k:90k:4:log"}, {"size", "", {"37", "[40,30]", "33x"}, "20:41:3"},
      {"quality", "", {"fine", "standard"}}, {"dpi", "", {"72", "1e3"}, "100:200:4"},
      {"stage", "", {"1", "3"}, "0:3:3"}, {"outline", "carpet --stage 2", {"true", "TRUE"}},
      {"seed", "", {"5", "18446744073709551615"}, "1:10:3"},
      {"method", "", {"orbit"}}, {"start", "", {"[9,9]", "[1/3,0]"}},
      {"view", "", {"[-1,2,0,1]"}}, {"center", "", {"[0.1,0.5]", "[0,1]"}},
      {"rotate", "", {"pi/7", "100"}, "0deg:pi/2:3"}, {"frame", "", {"ink"}},
      {"zoom", "", {"1.5", "sqrt(2)"}, "1:3:3:log"}, {"hold", "", {"[-3,3,-1,9]"}},
      {"fit", "", {"stretch"}}, {"margin", "", {"0.3", "20%"}, "0:0.5:3"},
      {"palette", "", {"ice_r", "[111,f00]"}}, {"color", "", {"008000", "112e33"}},
      {"color_by", "", {"map", "blend", "density", "index"}}, {"background", "", {"333", "none", "white"}},
      {"tone", "", {"linear", "binary"}}, {"gamma", "", {"2.5", "1/2"}, "1:3:4"},
      {"exposure", "", {"-2", "-3"}, "-2:1:3"}, {"levels", "", {"[9e3,2]"}},
      {"dot", "", {"3", "4", "0.3mm", "7%"}, "1:3"},
      {"supersample", "", {"2", "3", "5"}, "1:4:3"}, {"depth", "", {"16"}},
      {"annotate", "", {"axes", "vertices", "legend", "maps", "path"}},
      {"title", "", {"12", "true"}}, {"subtitle", "", {"007", "b"}},
      {"$schema", "fern", {"1"}}, {"version", "fern", {"1"}}, {"name", "fern", {"12", "null"}},
      {"description", "fern", {"1e3"}}, {"maps.1", "dragon --weights 1,1", {"[0.4,0,0,0.4,1,0,1]"}},
      {"transitions", "dragon", {"[[1,1],[1,0]]", "[[1,2],[3,4]]"}}, {"final", "fern", {"[1,1,0,1,0,0]"}},
      {"copies", "", {"[[1,0,0,1,0,0],[-1,0,0,0.5,3,0]]", "[[0,1,1,0,0,0]]"}},
      {"copies.1.rotate", "fern-bed", {"10"}, "0:pi/4:3"}, {"copies.0.color", "koch-snowflake", {"f80"}},
      {"index_palette", "fern --color-by index", {"[111,f00,00f]"}},
      {"t", "fern --set maps.1.b=t/9", {"0.5", "1/3"}, "0:1:3"},
      {"maps.0.from", "dragon", {"[[0,0],[1.2,0],[0,1.2]]"}}, {"maps.1.to", "dragon", {"[[1,0],[0.5,0.5],[0.5,-0.4]]"}},
      {"maps.1.color_index", "nautilus", {"0.7"}, "0:1:3"}, {"maps.0.index_speed", "nautilus", {"0.3"}, "0:1:3"},
      {"shape", staged, {"[[0,0],[1,0]]", "[[0,0],[1,0],[0,1]]"}},
      {"shape_color", staged, {"000800", "1e1"}}, {"keep", "koch --stage 2", {"true", "TRUE", "false"}},
      {"maps.1.a", "fern", {"0.8", "1/2"}, "0.5:0.8:3"}, {"maps.1.b", "spiral", {"0.1"}, "-0.1:0.1:3"},
      {"maps.1.c", "fern", {"-1e-1"}, "0:0.1:2"}, {"maps[1].d", "fern", {"70%"}, "0.1:0.8:3:log"},
      {"maps.1.e", "fern", {"1"}, "0:2"}, {"maps.1.f", "levy", {"pi/9"}, "0:pi/9:2"},
      {"maps.0.matrix", "fern", {"[[0.1,0],[0,0.2]]"}}, {"maps.0.offset", "dragon", {"[0.1,0]"}},
      {"maps.0.scale", "dragon", {"0.5", "[0.5,0.6]"}, "0.4:0.7:3"},
      {"maps.2.rotate", "fern", {"40deg", "[10,pi/9]"}, "pi/8:pi/4:3"},
      {"maps.0.formula", "dragon", {"z/2", "z/3+1"}}, {"maps.0.p", "fern", {"0", "3"}, "0:1:3"},
      {"maps.0.name", "fern --annotate legend", {"010", "true"}},
      {"maps.1.color", "fern --color-by map", {"000800", "008000", "112e33", "null"}},
      {"maps.1.color_speed", "dragon", {"0.1"}, "0:1:3"}, {"maps.1.opacity", "fern", {"0.5"}, "0:1:3"},
      {"polygon.sides", "pentagon", {"3", "2^3"}, "3:8:3"},
      {"polygon.vertices", "pentagon", {"[[0,0],[1,0],[0,2]]"}},
      {"polygon.ratio", "square", {"auto", "1/3"}, "0.2:0.6:3"}, {"polygon.jump", "square", {"0.7"}, "0.5:0.8:2"},
      {"polygon.random", "pentagon", {"true", "false"}}, {"polygon.seed", "random-polygon", {"4"}, "1:10:3"},
      {"polygon.forbid", "pentagon", {"1", "[0,2]"}, "0:3:3"},
      {"polygon.forbid_after_repeat", "square", {"[1,-1]"}, "0:2"}, {"polygon.weights", "sierpinski", {"[1,2,3]"}},
      {"polygon.colors", "sierpinski", {"[111,222,333]", "[008000,1e1,red]"}},
      {"tree.ratio", "tree", {"0.6"}, "0.5:0.7:3"}, {"tree.angle", "tree", {"pi/8", "50"}, "pi/8:pi/4:3"},
      {"tree.depth", "tree", {"3"}, "2:5:3"}, {"tree.width", "tree", {"0.3"}, "0.1:0.3:2"},
      {"tree.leaves", "tree", {"false", "0.1"}, "0:0.2:3"}, {"tree.seed", "tree-natural", {"9"}, "1:4:3"},
      {"tree.trunk_color", "tree", {"800"}}, {"tree.leaf_color", "tree", {"0e0"}},
      {"tree.jitter.angle", "tree", {"0.2rad"}, "0:pi/9:3"}, {"tree.jitter.length", "tree", {"0.2"}, "0:0.4:3"},
      {"tree.jitter.seed", "tree-natural", {"3"}, "1:10:3"}, {"variant", "random", {"3"}, "1:10:3"},
      {"mutate", "fern", {"0.1"}, "0:0.2:3"}};
  // clang-format on
  return settings;
}

namespace {

// Flags that do not set the same thing as the key, which a sweep would win over.
std::string other_flags(Dice& dice, const Setting& setting) {
  std::string flags = setting.input.empty()
                          ? dice.any({"fern", "pentagon", "tree", "koch", "random"})
                          : setting.input;
  if (setting.key != "size") flags += " -s 24";
  if (setting.key != "samples") flags += " -n 3e4";
  const bool is_weight = contains(setting.key, "weights") || setting.key.ends_with(".p");
  if (dice.one_in(3) && !is_weight && !contains(flags, "tree") && !contains(flags, "--weights"))
    flags += " --weights auto";
  if (dice.one_in(4) && setting.key != "mutate") flags += " --mutate 0.05";
  if (dice.one_in(4) && setting.key != "seed") flags += format_text(" --seed {}", dice.bits());
  return flags;
}

TEST_CASE("the property tests have a setting for every key") {
  const std::vector<std::pair<Section, std::string>> sections = {
      {Section::preset, ""},    {Section::map, "maps."},           {Section::polygon, "polygon."},
      {Section::tree, "tree."}, {Section::jitter, "tree.jitter."}, {Section::render, "render."}};
  for (const auto& section : sections) {
    for (const KeySpec& key : keys_of(section.first)) {
      INFO(section.second << key.name);
      CHECK((key.type.item == ItemType::object ||
             std::ranges::any_of(all_settings(), [&](const Setting& setting) {
               const std::string path = dotted_path(setting.key);
               return path.starts_with(section.second) && is_one_of(key.name, split(path, "."));
             })));
    }
  }
}

TEST_CASE("property: a swept value gives the same digest as --set with that value") {
  const Shell shell;
  for_each_case(170, [&](Dice& dice, int number) {
    const Setting& setting = all_settings()[number % all_settings().size()];
    const std::string command = "ifsrender -q --json -o /dev/null " + other_flags(dice, setting);
    std::string values = setting.range;
    const bool is_range = !values.empty() && !dice.one_in(3);
    if (!is_range)
      values =
          join(std::vector<std::string_view>(setting.values.begin(), setting.values.end()), ",");
    INFO(command << " --sweep " << setting.key << "=" << values);
    const std::string swept =
        shell.ok(format_text("{} --sweep '{}={}'", command, setting.key, values));
    std::vector<std::string> each = field_of_each(swept, "sweep");
    // The ends of a range must mean what they mean in --set. Only a long fraction is rounded.
    if (is_range && values != "0:pi/9:2") {
      each.front() = split(values, ":")[0];
      each.back() = split(values, ":")[1];
    }
    std::string set;
    for (const std::string& value : each)
      set += shell.ok(format_text("{} --set '{}={}'", command, setting.key, value));
    CHECK(field_of_each(swept, "digest") == field_of_each(set, "digest"));
  });
}

TEST_CASE("property: every recipe and every show validates against the schema") {
  const Shell shell;
  shell.write("odd.json", R"({"Name": 5, "tree": null, "keep": "False", "shape_color": 112233,
    "maps": [{"scale": "1/2", "weight": 1, "color": null}, [0.5, 0, 0, 0.5, 1, 0, "50%"]],
    "render": {"title": 1, "Quality": "FINE", "depth": "8", "palette": [111, 222], "dot": null}})");
  int shown = 0;
  for_each_case(100, [&](Dice& dice, int number) {
    const Setting& setting = all_settings()[number % all_settings().size()];
    std::string input = setting.input.empty()
                            ? dice.any({"odd.json", "tree", "koch", "$data/rules.flame"})
                            : setting.input;
    for (const Setting* one :
         {&setting, &pick(dice, all_settings()), &pick(dice, all_settings())}) {
      if (one == &setting || one->input.empty())
        input += format_text(" --set '{}={}'", one->key, pick(dice, one->values));
    }
    if (dice.one_in(5)) input += " --mutate 0.1";
    // Some of the random options do not go together, and are refused.
    if (shell.run(format_text("ifsrender show {} -o {}.show", input, number)).status != 0) return;
    shell.ok(format_text("ifsrender {0} -s 9 -n 9 -o - | ifsrender show - -o {1}.recipe", input,
                         number));
    ++shown;
  });
  CHECK(shown > 80);
  shell.ok("/usr/bin/python3 '" SOURCE_DIR "/tests/properties/validate.py' '" PROGRAM_DIR
           "/preset.schema.json' .");
}

}  // namespace
}  // namespace ifsrender::testing
