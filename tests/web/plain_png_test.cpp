// The page's PNGs, against libpng and the program's own writer.
#include "plain_png.hpp"
#include <string>
#include "codec/png.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

TEST_CASE("the page and the program read each other's PNGs, and the page notices any damage") {
  const Image image = image_of("fern", "size=21x13 samples=1e3 background=none");
  const PngFile read = read_png(web::encode_plain_png(image, {"{}"}));
  CHECK(read.recipe == "{}");
  CHECK(same_pixels(read.image, image));

  std::string png;
  write_png(image, {"[1]"}, append_to(png));
  CHECK(web::find_plain_recipe(png) == "[1]");
  for (std::size_t at = 0; at < png.size(); ++at) {
    std::string damaged = png;
    damaged[at] ^= 0x40;
    CHECK_THROWS_AS(web::find_plain_recipe(damaged), Error);
    CHECK_THROWS_AS(web::find_plain_recipe(png.substr(0, at)), Error);
  }
}

}  // namespace
}  // namespace ifsrender::testing
