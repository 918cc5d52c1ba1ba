// PNG in and out, with the recipe in a text chunk.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "codec/bytes.hpp"
#include "image/image.hpp"

struct spng_ctx;

namespace ifsrender {

constexpr std::string_view png_signature = "\x89PNG\r\n\x1a\n";
constexpr std::string_view png_end = "IEND\xae\x42\x60\x82";
constexpr std::string_view recipe_keyword = "ifsrender";

struct FreeSpng {
  void operator()(spng_ctx* context) const;
};
using SpngContext = std::unique_ptr<spng_ctx, FreeSpng>;

/// Takes a picture in strips from the top down. An empty recipe is left out.
class PngWriter {
 public:
  PngWriter(ByteSink sink, Size size, PixelFormat format, std::string recipe);

  /// The last strip completes the PNG.
  void add(const Image& strip);

 private:
  void start_stream();
  void check(int status) const;

  ByteSink sink_;
  Size size_;
  PixelFormat format_;
  std::string recipe_;
  SpngContext stream_;
  /// What the stream has made and the sink has yet to get.
  std::string pending_;
};

struct PngFile {
  /// RGBA, at the file's depth or 8.
  Image image;
  std::optional<std::string> recipe;
};

/// Reads any valid PNG. Errors do not name the file.
PngFile read_png(std::string_view bytes);
/// Checks the whole file too, but keeps no pixels.
std::optional<std::string> read_png_recipe(std::string_view bytes);

}  // namespace ifsrender
