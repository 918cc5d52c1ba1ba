#include "output/picture.hpp"
#include "codec/png.hpp"
#include "image/difference.hpp"
#include "import/source.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

TEST_CASE("a preset's text becomes a PNG's bytes in memory on one thread") {
  const Document document =
      parse_source(R"({"polygon":{"sides":5},"render":{"size":40}})", "text").entries[0].read();
  const Scene scene = read_scene(document);
  std::string png;
  to_encoded(FileFormat::png, append_to(png))({document, scene}, {});
  CHECK(compare(read_png(png).image, image_of(scene), 0).pixels == 0);
  CHECK(same_pixels(image_of(read_scene(parse_source(png, "bytes").entries[0].read())),
                    image_of(scene)));
}
