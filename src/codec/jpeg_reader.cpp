#include "codec/jpeg_reader.hpp"
// libjpeg's header needs FILE to be declared before it.
// clang-format off
#include <cstdio>
#include <jpeglib.h>
#include <jerror.h>
// clang-format on
#include <array>
#include <csetjmp>
#include <cstdint>
#include <span>
#include <vector>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "codec/bytes.hpp"
#include "codec/exif.hpp"

namespace ifsrender {
namespace {

// Owns libjpeg's state, and turns its errors into exceptions.
class Libjpeg {
 public:
  Libjpeg() {
    jpeg_.err = jpeg_std_error(&errors_);
    jpeg_.client_data = this;
    errors_.error_exit = on_error;
    errors_.emit_message = on_message;
    run([](jpeg_decompress_struct& jpeg) { jpeg_create_decompress(&jpeg); });
    progress_.progress_monitor = on_progress;
    jpeg_.progress = &progress_;
  }
  Libjpeg(const Libjpeg&) = delete;
  Libjpeg& operator=(const Libjpeg&) = delete;
  ~Libjpeg() { jpeg_destroy_decompress(&jpeg_); }

  const jpeg_decompress_struct& state() const { return jpeg_; }

  /// An error jumps out of `calls`, so none of its variables may have a destructor.
  template <class Calls>
  void run(Calls calls) {
    if (setjmp(on_failure_) != 0) refuse();
    calls(jpeg_);
  }

 private:
  static Libjpeg& owner_of(j_common_ptr jpeg) { return *static_cast<Libjpeg*>(jpeg->client_data); }

  static void on_error(j_common_ptr jpeg) { std::longjmp(owner_of(jpeg).on_failure_, 1); }

  // After most warnings, libjpeg goes on with made-up pixels. These three leave the pixels whole.
  static void on_message(j_common_ptr jpeg, int level) {
    const int code = jpeg->err->msg_code;
    const bool is_harmless =
        code == JWRN_EXTRANEOUS_DATA || code == JWRN_JFIF_MAJOR || code == JWRN_NOT_SEQUENTIAL;
    if (level < 0 && !is_harmless) on_error(jpeg);
  }

  static void on_progress(j_common_ptr jpeg) {
    if (owner_of(jpeg).has_too_many_scans()) on_error(jpeg);
  }

  bool has_too_many_scans() const { return jpeg_.input_scan_number > limits::jpeg_scans; }

  [[noreturn]] void refuse() {
    if (has_too_many_scans()) fail("the JPEG is past the limit of {} scans", limits::jpeg_scans);
    const int code = errors_.msg_code;
    if (code == JWRN_JPEG_EOF) fail("the JPEG is truncated");
    if (code == JERR_OUT_OF_MEMORY) throw std::bad_alloc();
    std::array<char, JMSG_LENGTH_MAX> message{};
    errors_.format_message(reinterpret_cast<j_common_ptr>(&jpeg_), message.data());
    const bool is_unusual = code == JERR_BAD_PRECISION || code == JERR_SOF_UNSUPPORTED ||
                            code == JERR_CONVERSION_NOTIMPL;
    fail("the JPEG is {}: {}", is_unusual ? "of a kind that cannot be read" : "damaged",
         message.data());
  }

  jpeg_decompress_struct jpeg_{};
  jpeg_error_mgr errors_{};
  jpeg_progress_mgr progress_{};
  std::jmp_buf on_failure_{};
};

Orientation orientation_of(const jpeg_decompress_struct& jpeg) {
  constexpr std::string_view exif_mark("Exif\0\0", 6);
  for (jpeg_saved_marker_ptr marker = jpeg.marker_list; marker != nullptr; marker = marker->next) {
    const std::string_view data(reinterpret_cast<const char*>(marker->data), marker->data_length);
    if (data.starts_with(exif_mark)) return read_exif_orientation(data.substr(exif_mark.size()));
  }
  return {};
}

// Adobe's programs store 255 for no ink, and mark their files.
void cmyk_to_rgba(std::span<std::uint8_t> row, bool is_adobe) {
  const auto light = [is_adobe](std::uint8_t stored) { return is_adobe ? stored : 255 - stored; };
  for (std::size_t i = 0; i < row.size(); i += 4) {
    for (std::size_t channel = i; channel < i + 3; ++channel)
      row[channel] = static_cast<std::uint8_t>(light(row[channel]) * light(row[i + 3]) / 255);
    row[i + 3] = 255;
  }
}

}  // namespace

Scan scan_jpeg(std::string_view bytes) {
  Libjpeg library;
  library.run([&](jpeg_decompress_struct& jpeg) {
    jpeg_mem_src(&jpeg, bytes_of(bytes).data(), static_cast<unsigned>(bytes.size()));
    jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
    jpeg_read_header(&jpeg, TRUE);
  });
  const jpeg_decompress_struct& header = library.state();
  const Size size = {static_cast<int>(header.image_width), static_cast<int>(header.image_height)};
  Scanner scanner(size, orientation_of(header));
  std::vector<std::uint8_t> row(4 * std::size_t{header.image_width});
  library.run([&](jpeg_decompress_struct& jpeg) {
    const bool is_cmyk = jpeg.out_color_space == JCS_CMYK;
    if (!is_cmyk) jpeg.out_color_space = JCS_EXT_RGBA;
    // This method gives the same pixels with every SIMD path of the library.
    jpeg.dct_method = JDCT_ISLOW;
    jpeg_start_decompress(&jpeg);
    for (int y = 0; y < size.height; ++y) {
      JSAMPROW start = row.data();
      jpeg_read_scanlines(&jpeg, &start, 1);
      if (is_cmyk) cmyk_to_rgba(row, jpeg.saw_Adobe_marker != 0);
      scanner.add_row(y, row.data());
    }
  });
  Scan scan = scanner.finish();
  scan.is_lossy = true;
  return scan;
}

}  // namespace ifsrender
