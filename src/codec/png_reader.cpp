#include <png.h>
#include <algorithm>
#include <array>
#include <csetjmp>
#include <cstdint>
#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "codec/exif.hpp"
#include "codec/png.hpp"
#include "codec/png_chunks.hpp"
#include "codec/png_recipe.hpp"

namespace ifsrender {
namespace {

// Owns libpng's state, gives it the file's bytes, and turns its errors into exceptions.
class Libpng {
 public:
  explicit Libpng(std::string_view bytes)
      : unread_(bytes),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error, ignore_warning)),
        info_(png_create_info_struct(png_)) {
    if (info_ == nullptr) {
      png_destroy_read_struct(&png_, nullptr, nullptr);
      throw std::bad_alloc();
    }
    png_set_read_fn(png_, this, read);
  }
  Libpng(const Libpng&) = delete;
  Libpng& operator=(const Libpng&) = delete;
  ~Libpng() { png_destroy_read_struct(&png_, &info_, nullptr); }

  /// An error jumps out of `calls`, so none of its variables may have a destructor.
  template <class Calls>
  void run(Calls calls) {
    if (setjmp(png_jmpbuf(png_)) != 0) fail("the PNG is damaged: {}", error_.data());
    calls(png_, info_);
  }

 private:
  static void on_error(png_structp png, const char* message) {
    auto& error = static_cast<Libpng*>(png_get_error_ptr(png))->error_;
    std::string_view(message).copy(error.data(), error.size() - 1);
    png_longjmp(png, 1);
  }

  static void ignore_warning(png_structp /*png*/, const char* /*message*/) {}

  static void read(png_structp png, png_bytep to, std::size_t count) {
    std::string_view& unread = static_cast<Libpng*>(png_get_io_ptr(png))->unread_;
    if (count > unread.size()) png_error(png, "it ends too soon");
    std::ranges::copy(bytes_of(unread).first(count), to);
    unread.remove_prefix(count);
  }

  std::string_view unread_;
  std::array<char, 256> error_{};
  png_structp png_;
  png_infop info_;
};

void expand_to_rgba(png_structp png) {
  png_set_expand(png);
  png_set_gray_to_rgb(png);
  png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
}

struct Pass {
  int left;
  int top;
  int column_step;
  int row_step;
};

constexpr std::array<Pass, 1> one_pass = {{{0, 0, 1, 1}}};
constexpr std::array<Pass, 7> adam7_passes = {{{0, 0, 8, 8},
                                               {4, 0, 8, 8},
                                               {0, 4, 4, 8},
                                               {2, 0, 4, 4},
                                               {0, 2, 2, 4},
                                               {1, 0, 2, 2},
                                               {0, 1, 1, 2}}};

class PngDecoder {
 public:
  explicit PngDecoder(std::string_view bytes) : library_(bytes) {
    library_.run([&](png_structp png, png_infop info) {
      // Our own limit comes below, with a better message.
      png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
      png_set_chunk_malloc_max(png, 0);
      // A count of -1 passes over every chunk that the pixels do not depend on.
      png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
      png_read_info(png, info);
      size_ = {static_cast<int>(png_get_image_width(png, info)),
               static_cast<int>(png_get_image_height(png, info))};
      depth_ = png_get_bit_depth(png, info);
    });
    // A difference strip is three pictures wide.
    constexpr int longest = 3 * limits::picture_side;
    if (size_.width > longest || size_.height > longest) {
      fail("the PNG claims {} x {} pixels, past the limit of {} a side", size_.width, size_.height,
           longest);
    }
    // Deflate cannot shrink anything to less than this, so a small file cannot ask for much memory.
    constexpr std::size_t best_ratio = 1032;
    if (static_cast<std::size_t>(size_.pixels() * depth_ / 8) > best_ratio * bytes.size()) {
      fail("the PNG is truncated: it is too short for {} x {} pixels", size_.width, size_.height);
    }
  }

  Image image() {
    require_fits_in_memory(size_, "a comparison");
    Image image(size_, {4, std::max(depth_, 8)});
    library_.run([](png_structp png, png_infop /*info*/) { expand_to_rgba(png); });
    read_rows([&](int y) { return image.row(y).data(); });
    return image;
  }

  // An interlaced file's passes are taken as they come, so that no whole picture is ever held.
  Scan scan(Orientation orientation) {
    Scanner scanner(size_, orientation);
    std::vector<std::uint8_t> row(4 * static_cast<std::size_t>(size_.width));
    library_.run([&](png_structp png, png_infop info) {
      expand_to_rgba(png);
      png_set_strip_16(png);
      png_read_update_info(png, info);
      const bool is_interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
      for (const Pass& pass : is_interlaced ? std::span<const Pass>(adam7_passes) : one_pass) {
        if (pass.left >= size_.width) continue;
        for (int y = pass.top; y < size_.height; y += pass.row_step) {
          png_read_row(png, row.data(), nullptr);
          scanner.add_row(y, row.data(), pass.left, pass.column_step);
        }
      }
      png_read_end(png, info);
    });
    return scanner.finish();
  }

  void skip_image() {
    read_rows([](int /*y*/) -> std::uint8_t* { return nullptr; });
  }

 private:
  template <class RowAt>
  void read_rows(RowAt row_at) {
    library_.run([&](png_structp png, png_infop info) {
      const int passes = png_set_interlace_handling(png);
      png_read_update_info(png, info);
      for (int pass = 0; pass < passes; ++pass) {
        for (int y = 0; y < size_.height; ++y) png_read_row(png, row_at(y), nullptr);
      }
      png_read_end(png, info);
    });
  }

  Libpng library_;
  Size size_;
  int depth_ = 0;
};

}  // namespace

PngFile read_png(std::string_view bytes) {
  std::optional<std::string> recipe = find_recipe(bytes);
  return {PngDecoder(bytes).image(), std::move(recipe)};
}

Scan scan_png(std::string_view bytes) {
  const Orientation orientation = read_png_orientation(bytes);
  return PngDecoder(bytes).scan(orientation);
}

std::optional<std::string> read_png_recipe(std::string_view bytes) {
  std::optional<std::string> recipe = find_recipe(bytes);
  PngDecoder(bytes).skip_image();
  return recipe;
}

}  // namespace ifsrender
