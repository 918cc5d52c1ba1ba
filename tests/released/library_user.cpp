// A program that uses all of the C++ API of release 1.1, and prints a checksum of each result.
// Do not update it when the API grows: it stands for the programs that users have already written.
#include <ifsrender/dataset.hpp>
#include <ifsrender/ifsrender.hpp>
#include <array>
#include <cstdint>
#include <iostream>
#include <string>

using namespace ifsrender;

namespace {

template <class Values>
void print(const std::string& label, const Values& values) {
  std::uint64_t sum = 0;
  for (const auto value : values) sum = sum * 1'000'003 + static_cast<std::uint64_t>(value);
  std::cout << label << ' ' << values.size() << ' ' << sum << '\n';
}

void use(const std::string& name, Preset preset) {
  preset.set("size", "40x30").set_option("n", "2e4");
  const Picture picture = preset.render(1);
  std::cout << picture.width << ' ' << picture.height << ' ' << picture.channels << ' '
            << picture.depth << '\n';
  print(name + " pixels", picture.bytes);
  print(name + " rgba", preset.render_rgba().values);
  print(name + " counts", preset.render_counts(2).values);
  print(name + " npy", preset.encode("npy"));
  print(name + " json", preset.to_json());
  preset.write("written.png");
  print(name + " recipe", Preset::load("written.png").render().bytes);
  for (const OrbitPoint& point : preset.points(2))
    std::cout << point.x << ' ' << point.y << ' ' << point.map << '\n';
}

void use_presets() {
  const std::array<WeightedMap, 2> maps = {
      {{0.5, 0, 0, 0.5, 0, 0, 2}, {0.4, -0.3, 0.3, 0.4, 1, 0}}};
  use("maps", Preset::from_maps(maps));
  use("fine", Preset::load("fern").set("maps.1.b", "0.1").set("quality", "fine"));
  use("stage", Preset::load("koch").set("stage", "2").set("background", "none"));
  use("variant", Preset::load("random").choose_variant(7).set("depth", "16"));
  use("mutant", Preset::load("pentagon").set_weights("1,2,3,4,5").mutate(0.1, 3));
  use("entry",
      Preset::parse("a { .5 0 0 .5 0 0 1 }\nb { .5 0 0 .5 0 0 .5 .5 0 .2 .5 1 0 .5 }", "b"));
  print("info", Preset::load("sierpinski").info_json());

  int notices = 0;
  Preset empty = Preset::load("fern").set("view", "50,51,50,51").set("size", "8");
  empty.listen([&](const std::string&) { ++notices; }).render();
  std::cout << notices << ' ' << version().substr(0, 2) << ' ' << builtin_names().empty() << '\n';
  try {
    Preset::load("dragon").set("maps.0.scale", "3").render();
  } catch (const Error&) {
    std::cout << "refused\n";
  }
}

void use_datasets() {
  const std::array systems = {Preset::load("fern"), Preset::load("tree")};
  for (const Dataset& data : {Dataset({{"classes", "3"}, {"per_class", "4"}, {"size", "32"}}),
                              Dataset({{"style", "plain"}, {"split", "val"}}, systems, 1)}) {
    std::cout << data.size() << ' ' << data.classes() << ' ' << data.label(5) << '\n';
    print("dataset", data.render(5, 2).bytes);
    print("class", data.system(1).to_json());
  }
}

}  // namespace

int main() {
  try {
    use_presets();
    use_datasets();
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
