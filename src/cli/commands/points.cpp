#include <array>
#include <charconv>
#include "cli/commands/commands.hpp"
#include "cli/data_output.hpp"
#include "run/facts.hpp"

namespace ifsrender::cli {

Status run_points(const Arguments& arguments, Console& console) {
  constexpr std::size_t chunk = 1 << 16;
  const Scene scene = read_system_scene(read_input(arguments, console));
  DataOutput output(arguments);
  std::string text = "x,y,map\n";
  const auto add = [&text](auto number, char after) {
    std::array<char, 32> digits{};
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
    text += after;
  };
  for_each_point(scene, scene.options.samples, [&](Point point, std::size_t map) {
    add(point.x + 0.0, ',');
    add(point.y + 0.0, ',');
    add(map, '\n');
    if (text.size() < chunk) return;
    output.write(text);
    text.clear();
  });
  output.write(text);
  output.commit();
  return Status::success;
}

}  // namespace ifsrender::cli
