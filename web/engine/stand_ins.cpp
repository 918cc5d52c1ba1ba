// The functions of the core that the page links to, and whose libraries it lacks.
#include "base/fail.hpp"
#include "codec/digest.hpp"
#include "codec/png.hpp"
#include "codec/svg_writer.hpp"
#include "import/flame_reader.hpp"
#include "output/svg_bitmap.hpp"
#include "plain_png.hpp"

namespace ifsrender {

std::optional<std::string> read_png_recipe(std::string_view bytes) {
  return web::find_plain_recipe(bytes);
}

// The page's pictures are small enough for one PNG.
Drawn add_svg_bitmap(std::string& svg, const Scene& scene, const Resources& resources) {
  Image image(scene.options.size, PixelFormat::of(scene.options));
  const Drawn drawn =
      draw_bands(scene.attractor, scene.options, false, resources, [&](const Image& band, int top) {
        image.paste(band, 0, top);
        return nullptr;
      });
  svg += svg_image(web::encode_plain_png(image, {}), 0, image.size());
  return drawn;
}

void Digest::add(Bytes /*bytes*/) { fail("this page takes no digests"); }

std::vector<Entry> read_flames(std::string_view, const std::string& origin) {
  fail("{}: this page does not read flames; the ifsrender program can turn one into a preset",
       origin);
}

}  // namespace ifsrender
