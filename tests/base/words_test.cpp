#include "base/words.hpp"
#include "support/catch.hpp"

using namespace ifsrender;

TEST_CASE("only a near word is suggested") {
  const std::vector<std::string_view> words = {"fern", "sierpinski", "tree"};
  CHECK_CONTAINS(did_you_mean("fren", words), "fern");
  CHECK_CONTAINS(did_you_mean("Serpinsky", words), "sierpinski");
  CHECK(did_you_mean("mandelbrot", words).empty());
}

TEST_CASE("control characters and bad bytes are made harmless") {
  CHECK(printable("a\x1b[2J\né\xff") == "a?[2J?é\uFFFD");
}
