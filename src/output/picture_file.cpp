#include "output/picture_file.hpp"

#include "base/fail.hpp"
#include "os/output_file.hpp"
#include "output/svg_picture.hpp"

namespace ifsrender {

Drawn draw_to_file(const Document& document, const Scene& scene, const std::string& path,
                   const Resources& resources) {
  const FileFormat format = format_of(path);
  in_context(path,
             [&] { require_fit(format, scene.options.size, PixelFormat::of(scene.options)); });
  if (format == FileFormat::svg) in_context(path, [&] { require_few_shapes(scene.attractor); });
  OutputFile file(path);
  Drawn drawn = draw_encoded(
      document, scene, format, [&](Bytes bytes) { file.write(bytes); }, resources);
  file.commit();
  return drawn;
}

void write_image(const Image& image, const std::string& recipe, const std::string& path,
                 const Threads& threads, int dpi) {
  const FileFormat format = format_of(path);
  if (format == FileFormat::npy) fail("{}: this picture has no counts; use .png or .jpg", path);
  if (format == FileFormat::svg) fail("{}: this picture has only pixels; use .png or .jpg", path);
  in_context(path, [&] { require_fit(format, image.size(), image.format()); });
  OutputFile file(path);
  encode_image(
      image, recipe, format, [&](Bytes bytes) { file.write(bytes); }, threads, dpi);
  file.commit();
}

}  // namespace ifsrender
