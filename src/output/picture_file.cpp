#include "output/picture_file.hpp"
#include "base/fail.hpp"
#include "codec/jpeg_writer.hpp"
#include "codec/png.hpp"
#include "os/output_file.hpp"
#include "output/svg_shapes.hpp"

namespace ifsrender {

Target to_file(const std::string& path) {
  return [path](const Job& job, const Resources& resources) {
    const FileFormat format = format_of(path);
    in_context(path, [&] {
      require_fit(format, job.scene.options.size, PixelFormat::of(job.scene.options));
      if (format == FileFormat::svg) require_few_corners(count_svg_corners(job.scene.attractor));
    });
    OutputFile file(path);
    const Drawn drawn = to_encoded(format, [&](Bytes bytes) { file.write(bytes); })(job, resources);
    resources.threads.stop().check();
    file.commit();
    return drawn;
  };
}

void write_image(const Image& image, const std::string& recipe, const std::string& path,
                 const Threads& threads, int dpi) {
  const FileFormat format = format_of(path);
  if (format == FileFormat::npy)
    fail("{}: this picture cannot be saved as raw counts; use .png or .jpg", path);
  if (format == FileFormat::svg)
    fail("{}: this picture cannot be saved as SVG; use .png or .jpg", path);
  in_context(path, [&] { require_fit(format, image.size(), image.format()); });
  OutputFile file(path);
  const ByteSink sink = [&](Bytes bytes) { file.write(bytes); };
  if (format == FileFormat::jpeg) {
    write_jpeg(image, sink, dpi);
  } else {
    write_png(image, {recipe, dpi}, sink, threads);
  }
  file.commit();
}

}  // namespace ifsrender
