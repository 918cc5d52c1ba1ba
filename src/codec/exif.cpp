#include "codec/exif.hpp"
#include <array>
#include <cstdint>
#include "codec/png_chunks.hpp"

namespace ifsrender {
namespace {

// Returns zero for a number that lies past the end.
std::uint64_t tiff_number(std::string_view tiff, std::uint64_t offset, std::size_t length) {
  if (offset + length > tiff.size()) return 0;
  const bool is_big_endian = tiff.starts_with("MM");
  std::uint64_t number = 0;
  for (std::size_t i = 0; i < length; ++i) {
    const std::size_t place = is_big_endian ? i : length - 1 - i;
    number =
        number << 8 | static_cast<std::uint8_t>(tiff[static_cast<std::size_t>(offset) + place]);
  }
  return number;
}

}  // namespace

Orientation read_exif_orientation(std::string_view tiff) {
  constexpr std::uint64_t tiff_mark = 42;
  constexpr std::uint64_t orientation_tag = 0x0112;
  constexpr std::uint64_t entry_bytes = 12;
  // The tag's values count from 1.
  constexpr std::array<Orientation, 8> orientations = {{{false, false, false},
                                                        {false, true, false},
                                                        {false, true, true},
                                                        {false, false, true},
                                                        {true, false, false},
                                                        {true, true, false},
                                                        {true, true, true},
                                                        {true, false, true}}};
  if (tiff_number(tiff, 2, 2) != tiff_mark) return {};
  const std::uint64_t directory = tiff_number(tiff, 4, 4);
  const std::uint64_t entries = tiff_number(tiff, directory, 2);
  for (std::uint64_t i = 0; i < entries; ++i) {
    const std::uint64_t entry = directory + 2 + i * entry_bytes;
    if (tiff_number(tiff, entry, 2) != orientation_tag) continue;
    const auto value = static_cast<std::size_t>(tiff_number(tiff, entry + 8, 2));
    if (value >= 1 && value <= orientations.size()) return orientations[value - 1];
  }
  return {};
}

Orientation read_png_orientation(std::string_view png) {
  Orientation orientation;
  for_each_chunk(png, [&](const PngChunk& chunk) {
    if (chunk.type() == "eXIf") orientation = read_exif_orientation(chunk.data());
  });
  return orientation;
}

}  // namespace ifsrender
