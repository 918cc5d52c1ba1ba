// PNG in and out, with the recipe in a text chunk.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include "codec/bytes.hpp"
#include "image/image.hpp"
#include "image/scan.hpp"
#include "os/threads.hpp"

namespace ifsrender {

constexpr std::string_view png_signature = "\x89PNG\r\n\x1a\n";
constexpr std::string_view png_end = "IEND\xae\x42\x60\x82";
constexpr std::string_view recipe_keyword = "ifsrender";

struct PngMetadata {
  /// An empty recipe and a dpi of zero are not written.
  std::string recipe = {};
  int dpi = 0;
  /// Training pictures are data, and are not marked with a colour space.
  bool is_srgb = true;
};

/// What a picture is like, which decides how it is best compressed.
enum class PngContent {
  /// A figure on a plain background.
  figure,
  /// Shading and noise all over, as in a photograph.
  texture,
};

/// Takes a picture in bands. Each is compressed by itself, so threads can do that side by side
/// while the pixels are still in their caches, and a poster needs no more memory than an icon.
class PngWriter {
 public:
  struct Band {
    /// A whole IDAT chunk.
    std::string chunk;
    /// The Adler-32 and the length of the uncompressed data.
    std::uint32_t checksum = 0;
    std::size_t length = 0;
    int rows = 0;
  };

  PngWriter(ByteSink sink, Size size, PixelFormat format, const PngMetadata& metadata);

  static Band compress(const Image& rows, PngContent content = PngContent::figure);
  /// Bands must be added from the top down.
  void add(const Band& band);
  void finish();

 private:
  ByteSink sink_;
  std::uint32_t checksum_ = 1;
  /// Output is buffered here, so that a small picture takes one write.
  std::string pending_;
};

/// Encodes a picture that is complete in memory.
void write_png(const Image& image, const PngMetadata& metadata, const ByteSink& sink,
               const Threads& threads = 1, PngContent content = PngContent::figure);

struct PngFile {
  /// RGBA, at the file's depth or 8.
  Image image;
  std::optional<std::string> recipe;
};

/// Reads any valid PNG. Errors do not name the file.
PngFile read_png(std::string_view bytes);
/// Reads any valid PNG for fitting.
Scan scan_png(std::string_view bytes);
/// Checks the whole file too, but keeps no pixels.
std::optional<std::string> read_png_recipe(std::string_view bytes);

}  // namespace ifsrender
