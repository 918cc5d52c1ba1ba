// Draws one request with the C++ library, for web/tests/front_ends.test.mjs.
//
// Usage: library PRESET [KEY VALUE]...
// It writes the pixels to stdout, and the notices to stderr.
#include <iostream>
#include "ifsrender/ifsrender.hpp"

int main(int argc, char** argv) {
  try {
    ifsrender::Preset preset = ifsrender::Preset::load(argv[1]);
    for (int i = 2; i + 1 < argc; i += 2) preset.set(argv[i], argv[i + 1]);
    preset.listen([](const std::string& notice) { std::cerr << notice << '\n'; });
    for (const std::uint8_t byte : preset.render().bytes) std::cout.put(static_cast<char>(byte));
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
