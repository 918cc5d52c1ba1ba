// Reading a picture for fitting: its EXIF data, its pixels, and the search for its ink.
#include <cstdint>
#include <cstdlib>
#include <string_view>
#include "codec/exif.hpp"
#include "codec/jpeg_reader.hpp"
#include "codec/png.hpp"
#include "fit/ink/figure.hpp"
#include "ifsrender/error.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ifsrender;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  read_exif_orientation(bytes);
  try {
    const Scan scan = bytes.starts_with(png_signature) ? scan_png(bytes) : scan_jpeg(bytes);
    if (fitting::inked_region(fitting::find_figure(scan).ink).cells() == 0) std::abort();
  } catch (const Error&) {
    return 0;
  }
  return 0;
}
