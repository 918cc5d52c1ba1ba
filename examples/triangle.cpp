// Builds Sierpinski's triangle from its three maps, and writes triangle.png.
#include <ifsrender/ifsrender.hpp>
#include <array>
#include <iostream>

int main() {
  const std::array<ifsrender::WeightedMap, 3> maps = {{
      {.a = 0.5, .d = 0.5},
      {.a = 0.5, .d = 0.5, .e = 0.5},
      {.a = 0.5, .d = 0.5, .e = 0.25, .f = 0.433},
  }};
  try {
    ifsrender::Preset::from_maps(maps)
        .set("size", "512")
        .set("palette", "ember")
        .write("triangle.png");
  } catch (const ifsrender::Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
