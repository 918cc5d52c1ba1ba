// Drawing a scene into a file of the format that its name asks for.
#pragma once

#include <string>

#include "image/image.hpp"
#include "preset/scene.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

enum class FileFormat { png, jpeg, npy };

/// By the extension, in any case; PNG where there is none. Throws on any other.
FileFormat format_of(const std::string& path);

/// A checksum of pixels as PNG stores them, or of counts as .npy does: their CRC-32 and then their
/// Adler-32, as 16 hex digits.
class Digest {
 public:
  void add(std::span<const std::uint8_t> bytes);
  std::string hex() const;

 private:
  std::uint32_t crc_ = 0;
  std::uint32_t adler_ = 1;
};

struct Drawn {
  Window window;
  /// No sample landed in the window.
  bool blank = false;
  Digest digest = {};
};

Drawn draw_to_file(const Document& document, const Scene& scene, const std::string& path,
                   const Resources& resources);

std::pair<Image, Drawn> draw_in_memory(const Scene& scene, const Resources& resources);

/// Throws if the format cannot hold such a picture.
void require_fit(FileFormat format, Size size, PixelFormat pixels);

/// Writes a finished picture as PNG or JPEG.
void write_image(const Image& image, const std::string& recipe, const std::string& path);

}  // namespace ifsrender
