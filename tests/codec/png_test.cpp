#include "codec/png.hpp"
#include <png.h>
#include <zlib.h>
#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>
#include "base/format.hpp"
#include "base/limits.hpp"
#include "codec/png_chunks.hpp"
#include "image/difference.hpp"
#include "os/output_file.hpp"
#include "output/picture_file.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

namespace {

// How another program may store a picture.
struct Storage {
  int color_type = PNG_COLOR_TYPE_PALETTE;
  int depth = 1;
  int interlace = PNG_INTERLACE_ADAM7;
  bool black_is_transparent = false;
};

// The samples of a black and white row: one byte for each, or two at a depth of 16.
std::vector<png_byte> stored_row(const Image& image, int y, Storage storage, int channels) {
  const int white = storage.color_type == PNG_COLOR_TYPE_PALETTE ? 1 : (1 << storage.depth) - 1;
  std::vector<png_byte> row;
  for (int x = 0; x < image.size().width; ++x) {
    for (int channel = 0; channel < channels; ++channel) {
      const bool is_alpha = channels % 2 == 0 && channel == channels - 1;
      const bool is_full = image.get(x, y)[0] > 0 || (is_alpha && !storage.black_is_transparent);
      row.insert(row.end(), storage.depth == 16 ? 2 : 1, is_full ? white & 255 : 0);
    }
  }
  return row;
}

// A black and white picture as an optimiser might leave it.
std::string recompressed(const Image& image, Storage storage = {}) {
  std::string file;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  const auto append = [](png_structp writer, png_bytep bytes, std::size_t count) {
    static_cast<std::string*>(png_get_io_ptr(writer))->append(bytes, bytes + count);
  };
  png_set_write_fn(png, &file, append, [](png_structp) {});
  png_set_IHDR(png, info, image.size().width, image.size().height, storage.depth,
               storage.color_type, storage.interlace, 0, 0);
  const std::vector<png_color> palette = {{0, 0, 0}, {255, 255, 255}};
  if (storage.color_type == PNG_COLOR_TYPE_PALETTE) png_set_PLTE(png, info, palette.data(), 2);
  const png_byte clear = 0;
  const png_color_16 black = {};
  if (storage.black_is_transparent && (storage.color_type & PNG_COLOR_MASK_ALPHA) == 0)
    png_set_tRNS(png, info, &clear, 1, &black);
  png_write_info(png, info);
  png_set_packing(png);
  for (int passes = png_set_interlace_handling(png); passes > 0; --passes) {
    for (int y = 0; y < image.size().height; ++y)
      png_write_row(png, stored_row(image, y, storage, png_get_channels(png, info)).data());
  }
  png_write_end(png, info);
  png_destroy_write_struct(&png, &info);
  return file;
}

std::string deflated(const std::string& text) {
  std::vector<Bytef> bytes(compressBound(text.size()));
  uLongf length = bytes.size();
  REQUIRE(compress(bytes.data(), &length, bytes_of(text).data(), text.size()) == Z_OK);
  return {bytes.data(), bytes.data() + length};
}

// Puts a chunk after the pixels.
std::string with_chunk(std::string png, std::string_view type, const std::string& data) {
  std::string chunk;
  append_chunk(chunk, type, bytes_of(data));
  return png.insert(png.size() - 12, chunk);
}

}  // namespace

TEST_CASE("a PNG reads back the same whether written whole or in strips") {
  const Shell shell;
  for (const char* settings :
       {"", "depth=16", "background=transparent", "depth=16 background=transparent"}) {
    const Image image = image_of("dragon", std::string("size=37x20 samples=1e4 ") + settings);
    write_image(image, "{}", shell.path("whole.png"));
    OutputFile file(shell.path("strips.png"));
    PngWriter writer([&](Bytes bytes) { file.write(bytes); }, image.size(), image.format(), {"{}"});
    for (int y = 0; y < 20; ++y) {
      Image strip({37, 1}, image.format());
      std::ranges::copy(image.row(y), strip.bytes().begin());
      writer.add(PngWriter::compress(strip));
    }
    writer.finish();
    file.commit();
    for (const char* name : {"whole.png", "strips.png"}) {
      const PngFile back = read_png(shell.read(name));
      CHECK(compare(back.image, image, 0).pixels == 0);
      CHECK(back.recipe == "{}");
    }
  }
}

TEST_CASE("libpng reads back a texture, even if it is all noise or defeats a sample of its bytes") {
  Random random(4);
  const Size size = GENERATE(Size{1, 1}, Size{2, 3}, Size{224, 224}, Size{900, 400});
  const int quiet_period = GENERATE(1, 7, 1'000'000);
  Image image(size, {});
  for (int i = 0; std::uint8_t & byte : image.bytes())
    byte = i++ % quiet_period == 0 ? 0 : static_cast<std::uint8_t>(random.bits());
  std::string png;
  write_png(image, {}, append_to(png), 1, PngContent::texture);
  CHECK(compare(read_png(png).image, image, 0).pixels == 0);
}

TEST_CASE("a recompressed golden passes and one changed pixel fails") {
  const Shell shell;
  const std::string check =
      "ifsrender check fern -s 50 --tone binary --color white --background black --golden . ";
  shell.ok(check + "--update");
  Image image = read_png(shell.read("fern.png")).image;
  shell.write("fern.png", recompressed(image));
  shell.ok(check);
  shell.ok(check + "--update");
  CHECK(shell.read("fern.png") == recompressed(image));

  image.set(0, 0, {3 * 257, 0, 0, opaque});
  write_image(image, "", shell.path("fern.png"));
  const Outcome outcome = shell.run(check + "--diff-dir diffs");
  CHECK(outcome.status == 1);
  CHECK_CONTAINS(outcome.err, "1 pixel differs of 2500, by up to 3");
  const Image strip = read_png(shell.read("diffs/fern.png")).image;
  CHECK(strip.size() == Size{150, 50});
  CHECK(strip.get(50, 0) == Pixel{opaque, 0, 0, opaque});
  shell.ok(check + "--tolerance 3");
}

TEST_CASE("a PNG that is cut short or boastful or has no recipe is refused") {
  const Shell shell;
  shell.ok("ifsrender fern -s 64");
  const std::string png = shell.read("fern.png");
  for (const std::size_t length :
       {std::size_t{20}, png.size() / 2, png.size() - 12, png.size() - 1}) {
    shell.write("bad.png", png.substr(0, length));
    shell.refuses("ifsrender bad.png -o x.png", "truncated");
    shell.refuses("ifsrender compare fern.png bad.png", "truncated");
  }
  std::string boastful = png;
  boastful.replace(20, 4, std::string("\x3b\x9a\xca\x00", 4));
  Digest crc;
  crc.add({reinterpret_cast<const std::uint8_t*>(&boastful[12]), 17});
  for (int i = 0; i < 4; ++i)
    boastful[29 + i] = static_cast<char>(std::stoi(crc.hex().substr(2 * i, 2), nullptr, 16));
  shell.write("bad.png", boastful);
  shell.refuses("ifsrender bad.png -o x.png", "1000000000");
  write_image(Image({2, 2}, {}), "", shell.path("bad.png"));
  shell.refuses("ifsrender bad.png -o x.png", "no ifsrender recipe");
}

TEST_CASE("every kind of PNG reads as the same pixels") {
  const Image picture =
      image_of("fern", "size=21x19 samples=1e3 tone=binary color=white background=black");
  const std::vector<std::pair<int, std::vector<int>>> depths_by_type = {
      {PNG_COLOR_TYPE_GRAY, {1, 2, 4, 8, 16}},
      {PNG_COLOR_TYPE_PALETTE, {1, 2, 4, 8}},
      {PNG_COLOR_TYPE_GRAY_ALPHA, {8, 16}},
      {PNG_COLOR_TYPE_RGB, {8, 16}},
      {PNG_COLOR_TYPE_RGB_ALPHA, {8, 16}}};
  const auto wrong_pixels = [&](Storage storage) {
    const Image read = read_png(recompressed(picture, storage)).image;
    int count = 0;
    for (int y = 0; y < 19; ++y) {
      for (int x = 0; x < 21; ++x) {
        Pixel expected = picture.get(x, y);
        if (storage.black_is_transparent) expected[3] = expected[0];
        count += read.get(x, y) == expected ? 0 : 1;
      }
    }
    return count;
  };
  for (const auto& [type, depths] : depths_by_type) {
    for (const int depth : depths) {
      for (const int interlace : {PNG_INTERLACE_NONE, PNG_INTERLACE_ADAM7}) {
        INFO(format_text("type {}, depth {}, interlace {}", type, depth, interlace));
        CHECK(wrong_pixels({type, depth, interlace, false}) == 0);
        CHECK(wrong_pixels({type, depth, interlace, true}) == 0);
      }
    }
  }
}

TEST_CASE("a recipe is found in each kind of text chunk among any number of others") {
  using namespace std::string_literals;
  std::string png = recompressed(Image({2, 2}, {}));
  for (int i = 0; i < 1500; ++i) png = with_chunk(png, "tEXt", "ifsrender too\0no recipe"s);
  const auto recipe_in = [&](std::string_view type, const std::string& fields) {
    return read_png_recipe(with_chunk(png, type, "ifsrender\0"s + fields));
  };
  CHECK(!read_png_recipe(png));
  CHECK(recipe_in("tEXt", "{}") == "{}");
  CHECK(recipe_in("zTXt", '\0' + deflated("{}")) == "{}");
  CHECK(recipe_in("iTXt", "\0\0en\0recipe\0{}"s) == "{}");
  CHECK(recipe_in("iTXt", "\1\0\0\0"s + deflated("{}")) == "{}");

  CHECK_CONTAINS(refusal([&] { recipe_in("zTXt", "\0{}"s); }), "cannot be decompressed");
  CHECK_CONTAINS(refusal([&] { recipe_in("iTXt", "\0\0en"s); }), "incomplete");
  const std::string huge = '\0' + deflated(std::string(limits::text_bytes + 1, ' '));
  CHECK_CONTAINS(refusal([&] { recipe_in("zTXt", huge); }), "limit of 32 MiB");
}

TEST_CASE("damage to a PNG's pixels is refused and damaged text is passed over") {
  using namespace std::string_literals;
  const std::string png = with_chunk(recompressed(Image({9, 9}, {})), "tEXt", "ifsrender\0{}"s);
  const auto damaged_at = [&](std::size_t place) {
    std::string copy = png;
    copy[place] ^= 1;
    return copy;
  };
  CHECK(!read_png(damaged_at(png.find("{}"))).recipe);
  for (const std::size_t place : {png.find("IDAT") - 3, png.find("IDAT") + 7}) {
    CHECK_CONTAINS(refusal([&] { read_png(damaged_at(place)); }), "damaged");
    CHECK_CONTAINS(refusal([&] { read_png_recipe(damaged_at(place)); }), "damaged");
  }
}

TEST_CASE("pngcheck and libpng accept a PNG of any size and depth whose bytes ignore the threads") {
  const Shell shell;
  for (const std::string size :
       {"1", "1x3000", "65535x3", "700x900 --title T --supersample 2", "4500"}) {
    for (const std::string format : {"", " --depth 16 --background transparent"}) {
      const std::string draw = format_text("ifsrender fern -n 1e6 -s {}{}", size, format);
      const std::string json = shell.ok(format_text(
          "{0} -j 3 --json && pngcheck -q fern.png && {0} -j 1 -o - | cmp - fern.png", draw));
      // Read back, the pixels have the digest that they had before they were compressed.
      const Image read = read_png(shell.read("fern.png")).image;
      Image stored(read.size(), {format.empty() ? 3 : 4, read.format().depth});
      stored.paste(read, 0, 0);
      Digest digest;
      digest.add(stored.bytes());
      CHECK_CONTAINS(json, digest.hex());
    }
  }
}

TEST_CASE("pixels that do not compress still make a sound PNG") {
  Image noise({300, 300}, {4, 16});
  Random random(1);
  for (std::uint8_t& byte : noise.bytes()) byte = static_cast<std::uint8_t>(random.bits());
  const Shell shell;
  write_image(noise, "", shell.path("noise.png"), 2);
  shell.ok("pngcheck -q noise.png");
  CHECK(same_pixels(read_png(shell.read("noise.png")).image, noise));
}

TEST_CASE("repeated rows cost little more than deflate's floor, and read back whole") {
  Image image({1024, 1024}, {4, 8});
  image.fill({2827, 3598, 5140, opaque});
  for (int y = 300; y < 700; ++y) image.set(40, y, {257, 257, 257, opaque});
  image.set(500, 0, {514, 257, 257, opaque});
  image.set(500, 1023, {257, 514, 257, opaque});
  const Shell shell;
  write_image(image, "", shell.path("margins.png"), 2);
  shell.ok("pngcheck -q margins.png");
  CHECK(same_pixels(read_png(shell.read("margins.png")).image, image));
  // The floor is two bits for each 258 bytes.
  CHECK(shell.read("margins.png").size() < 3 * image.bytes().size() / 258 / 4);
}

TEST_CASE("a band's bytes do not depend on where in memory it is compressed") {
  Image rows({60, 4}, {});
  rows.fill({2827, 3598, 5140, opaque});
  for (int y = 0; y < 4; ++y) rows.set(9 + y, y, {257, 257, 257, opaque});
  const std::string first = PngWriter::compress(rows).chunk;
  std::vector<Buffer<char>> in_the_way;
  int others = 0;
  for (int i = 0; i < 6000; ++i) {
    in_the_way.emplace_back(66'000, Fill::anything);
    others += PngWriter::compress(rows).chunk != first ? 1 : 0;
  }
  CHECK(others == 0);
}
