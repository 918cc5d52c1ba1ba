#include "codec/png.hpp"
#include <spng.h>
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <string>
#include <vector>
#include "base/format.hpp"
#include "image/difference.hpp"
#include "os/output_file.hpp"
#include "output/picture_file.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

namespace {

// A black and white picture as an optimiser might leave it: one bit a pixel, and interlaced.
std::string recompressed(const Image& image) {
  const auto [width, height] = image.size();
  const int row_bytes = (width + 7) / 8;
  std::vector<std::uint8_t> bits(row_bytes * height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x)
      bits[y * row_bytes + x / 8] |= image.get(x, y)[0] > 0 ? 0x80 >> (x % 8) : 0;
  }
  const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> context(spng_ctx_new(SPNG_CTX_ENCODER),
                                                                    spng_ctx_free);
  spng_ihdr header = {static_cast<std::uint32_t>(width),
                      static_cast<std::uint32_t>(height),
                      1,
                      SPNG_COLOR_TYPE_INDEXED,
                      0,
                      0,
                      1};
  spng_plte palette = {2, {{0, 0, 0, 0}, {255, 255, 255, 0}}};
  spng_set_option(context.get(), SPNG_ENCODE_TO_BUFFER, 1);
  spng_set_ihdr(context.get(), &header);
  spng_set_plte(context.get(), &palette);
  REQUIRE(spng_encode_image(context.get(), bits.data(), bits.size(), SPNG_FMT_PNG,
                            SPNG_ENCODE_FINALIZE) == 0);
  std::size_t size = 0;
  int error = 0;
  const std::unique_ptr<char, decltype(&std::free)> bytes(
      static_cast<char*>(spng_get_png_buffer(context.get(), &size, &error)), std::free);
  return {bytes.get(), size};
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

TEST_CASE("a PNG with too many text chunks is refused for that and not called damaged") {
  const Shell shell;
  shell.ok("ifsrender fern -s 8");
  std::string png = shell.read("fern.png");
  const std::size_t start = png.find("tEXt") - 4;
  const std::string chunk = png.substr(start, png.find("IDAT") - 4 - start);
  for (int i = 0; i < 1001; ++i) png.insert(start, chunk);
  CHECK_CONTAINS(refusal([&] { read_png(png); }), "limit of 1000 chunks");
}

TEST_CASE(
    "pngcheck and libspng accept a PNG of any size and depth whose bytes ignore the threads") {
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
