#include <array>
#include <charconv>
#include <cstdint>
#include <string>

#include "cli/commands/commands.hpp"
#include "model/orbit.hpp"

namespace ifsrender::cli {

Status run_points(const Arguments& arguments, Console& console) {
  constexpr std::size_t chunk = 1 << 16;
  const Scene scene = read_system_scene(read_input(arguments, console));
  Orbit orbit(scene.attractor.system, scene.attractor.chain, scene.options.seed,
              scene.options.start);

  std::string text = "x,y,map\n";
  const auto add = [&text](auto number, char after) {
    std::array<char, 32> digits{};
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
    text += after;
  };
  for (std::uint64_t i = 0; i < scene.options.samples; ++i) {
    const Orbit::Step step = orbit.next();
    if (!step.drawn) continue;
    add(step.point.x + 0.0, ',');
    add(step.point.y + 0.0, ',');
    add(scene.attractor.system.own_number(step.part), '\n');
    if (text.size() < chunk) continue;
    print(text);
    text.clear();
  }
  print(text);
  return Status::success;
}

}  // namespace ifsrender::cli
