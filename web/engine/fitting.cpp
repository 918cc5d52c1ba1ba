// The fitter's one request: the maps of a PNG, or of pixels that the browser has decoded.
#include <memory>
#include <string>
#include "base/limits.hpp"
#include "binding.hpp"
#include "codec/exif.hpp"
#include "codec/png.hpp"
#include "messages.hpp"
#include "preset/json.hpp"
#include "run/fit_picture.hpp"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_NO_LINEAR
#define STBI_NO_STDIO
#define STBI_ONLY_PNG
#include <stb_image.h>

namespace ifsrender::web {
namespace {

Scan scan_rows(Scanner scanner, Size size, const std::uint8_t* pixels) {
  for (int y = 0; y < size.height; ++y, pixels += 4 * static_cast<std::size_t>(size.width))
    scanner.add_row(y, pixels);
  return scanner.finish();
}

// A browser would apply the file's colour profile, and round the colours of translucent pixels. So
// a PNG is decoded here, to give the very pixels that the program fits.
Scan scan_plain_png(std::string_view png) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(png.data());
  const auto length = static_cast<int>(png.size());
  Size size;
  if (stbi_info_from_memory(bytes, length, &size.width, &size.height, nullptr) == 0)
    fail("the PNG is damaged or too large");
  Scanner scanner(size, read_png_orientation(png));
  const std::unique_ptr<std::uint8_t, void (*)(void*)> pixels(
      stbi_load_from_memory(bytes, length, &size.width, &size.height, nullptr, 4), stbi_image_free);
  if (!pixels) fail("the PNG is damaged or too large");
  return scan_rows(std::move(scanner), size, pixels.get());
}

Scan scan_decoded(const Field& decoded, std::string_view rgba) {
  const auto side = [&](std::string_view key) {
    return static_cast<int>(decoded.at(key).whole(1, limits::picture_side));
  };
  const Size size = {side("width"), side("height")};
  if (std::ssize(rgba) != 4 * size.pixels()) fail("the pixels do not have the stated size");
  Scan scan =
      scan_rows(Scanner(size, {}), size, reinterpret_cast<const std::uint8_t*>(rgba.data()));
  scan.is_lossy = decoded.at("is_lossy").boolean();
  return scan;
}

}  // namespace

Answer answer_to(const Field& request, std::string_view bytes, const Resources& resources) {
  const std::optional<Field> decoded = request.find("decoded");
  const auto scan = [&] { return decoded ? scan_decoded(*decoded, bytes) : scan_plain_png(bytes); };
  const FitResult fit = fit_picture(request.at("file").text(), scan, {}, resources);
  Answer answer;
  answer.json.set("preset", Value::of_text(pretty_json(fit.preset)));
  answer.json.set("overlap", Value::of(fit.overlap));
  answer.json.set("notices", list_of_notices(fit.notices));
  return answer;
}

}  // namespace ifsrender::web
