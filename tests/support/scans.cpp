#include "support/scans.hpp"
#include "codec/jpeg_reader.hpp"
#include "codec/jpeg_writer.hpp"
#include "codec/png.hpp"
#include "fit/overlap.hpp"
#include "preset/json.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {

using fitting::for_each_pixel;
using fitting::InkGrid;

Scan scan_of(const Image& image) {
  std::string bytes;
  write_png(image, {}, append_to(bytes));
  return scan_png(bytes);
}

Scan jpeg_scan_of(const Image& image) {
  std::string bytes;
  write_jpeg(image, append_to(bytes), 0);
  return scan_jpeg(bytes);
}

Image silhouette(Size size, const std::function<bool(int, int)>& is_inside) {
  Image image(size, {});
  for_each_pixel(fitting::region_of(size), [&](int x, int y) {
    if (!is_inside(x, y)) image.set(x, y, {opaque, opaque, opaque, opaque});
  });
  return image;
}

InkGrid ink_of(const Image& image) {
  InkGrid ink(image.size());
  for_each_pixel(ink.region(),
                 [&](int x, int y) { ink(x, y) = image.get(x, y) != image.get(0, 0) ? 1 : 0; });
  return ink;
}

double overlap_of(const InkGrid& first, const InkGrid& second) {
  return fitting::intersection_over_union(pooled(first, 2), pooled(second, 2));
}

InkGrid ink_of(const FitResult& fit) {
  const Scene scene = scene_of(compact_json(fit.preset), "seed=77");
  const Counts counts = counts_of(scene);
  InkGrid ink(scene.options.size);
  for (std::size_t i = 0; i < counts.size(); ++i) ink[i] = counts[i] > 0 ? 1 : 0;
  return ink;
}

}  // namespace ifsrender::testing
