#include "output/svg_bitmap.hpp"
#include <vector>
#include "base/limits.hpp"
#include "codec/png.hpp"
#include "codec/svg_writer.hpp"

namespace ifsrender {

// A large bitmap is cut into strips, because XML parsers limit the length of an attribute.
Drawn add_svg_bitmap(std::string& svg, const Scene& scene, const Resources& resources) {
  const Options& options = scene.options;
  std::vector<PngWriter::Band> strip;
  std::size_t bytes = 0;
  int top = 0;
  const auto add_strip = [&] {
    Size size = {options.size.width, 0};
    for (const PngWriter::Band& band : strip) size.height += band.rows;
    std::string png;
    PngWriter writer(append_to(png), size, PixelFormat::of(options), {});
    for (const PngWriter::Band& band : strip) writer.add(band);
    writer.finish();
    svg += svg_image(png, top, size);
    // A viewer that scales the picture would show a seam, so opaque strips overlap by one band.
    strip.erase(strip.begin(), strip.end() - (options.background ? 1 : 0));
    top += size.height - (strip.empty() ? 0 : strip.front().rows);
    bytes = 0;
  };
  const Drawn drawn =
      draw_bands(scene.attractor, options, false, resources, [&](const Image& pixels, int) {
        return [&, band = PngWriter::compress(pixels)] {
          if (bytes > limits::svg_attribute_bytes) add_strip();
          bytes += strip.emplace_back(band).chunk.size();
        };
      });
  add_strip();
  return drawn;
}

}  // namespace ifsrender
