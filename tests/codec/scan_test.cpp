// Reading other programs' pictures for fitting, with ffmpeg as their writer.
#include "image/scan.hpp"
#include "codec/exif.hpp"
#include "codec/jpeg_reader.hpp"
#include "codec/jpeg_writer.hpp"
#include "codec/png.hpp"
#include "codec/png_chunks.hpp"
#include "support/catch.hpp"
#include "support/scans.hpp"
#include "support/shell.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

using namespace std::string_literals;

std::string tiff_with_orientation(char value) {
  return "MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"s + value + "\0\0"s;
}

// The stored picture is 32 by 16, with a black square at its top left.
std::string marked_jpeg() {
  std::string bytes;
  write_jpeg(silhouette({32, 16}, [](int x, int y) { return x < 8 && y < 8; }), append_to(bytes),
             0);
  return bytes;
}

TEST_CASE("each EXIF orientation puts the first stored pixel in the corner that it names") {
  // From the standard's table: whether that corner is on the right, and whether it is at the
  // bottom.
  const std::array<std::pair<bool, bool>, 8> corners = {{{false, false},
                                                         {true, false},
                                                         {true, true},
                                                         {false, true},
                                                         {false, false},
                                                         {true, false},
                                                         {true, true},
                                                         {false, true}}};
  for (std::size_t i = 0; i < corners.size(); ++i) {
    CAPTURE(i);
    const std::string exif = "Exif\0\0"s + tiff_with_orientation(static_cast<char>(i + 1));
    const Scan scan = scan_jpeg(
        marked_jpeg().insert(2, "\xff\xe1" + big_endian(exif.size() + 2).substr(2) + exif));
    const Size size = scan.full_size;
    CHECK(size == (i < 4 ? Size{32, 16} : Size{16, 32}));
    CHECK(scan.image.get(corners[i].first ? size.width - 2 : 1,
                         corners[i].second ? size.height - 2 : 1)[0] < 5000);
  }
}

TEST_CASE("EXIF data may have either byte order, and damaged data is ignored") {
  CHECK(read_exif_orientation("II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0"s) ==
        read_exif_orientation(tiff_with_orientation(6)));
  CHECK(read_exif_orientation(tiff_with_orientation(9)) == Orientation());
  for (std::size_t length = 0; length < 20; ++length)
    CHECK(read_exif_orientation(tiff_with_orientation(6).substr(0, length)) == Orientation());
}

TEST_CASE("every kind of PNG and JPEG gives the same scan") {
  const Shell shell;
  shell.ok(
      "ifsrender sierpinski -s 61x45 -n 1e5 --tone binary --color black --background white -o "
      "a.png");
  const fitting::InkGrid expected = fitting::find_figure(scan_png(shell.read("a.png"))).ink;
  for (const std::string options :
       {"-pix_fmt monob -sws_dither none b.png", "-pix_fmt gray16be b.png", "-pix_fmt pal8 b.png",
        "-pix_fmt rgba -flags +ildct b.png", "-q:v 2 -pix_fmt yuvj420p b.jpg",
        "-q:v 2 -pix_fmt yuvj444p b.jpg"}) {
    CAPTURE(options);
    const std::string bytes =
        shell.ok("rm -f b.*; ffmpeg -v error -i a.png " + options + " && cat b.*");
    const Scan scan = options.ends_with("png") ? scan_png(bytes) : scan_jpeg(bytes);
    CHECK(overlap_of(fitting::find_figure(scan).ink, expected) == 1);
  }
}

TEST_CASE("a large picture is averaged, and its transparent pixels add no colour") {
  Scanner scanner({2 * Scan::max_side, 3}, {});
  std::vector<std::uint8_t> row;
  for (int x = 0; x < Scan::max_side; ++x) row.insert(row.end(), {200, 100, 0, 255, 9, 9, 9, 0});
  for (int y = 0; y < 3; ++y) scanner.add_row(y, row.data());
  const Scan scan = scanner.finish();
  REQUIRE(scan.image.size() == Size{Scan::max_side, 2});
  for (int y = 0; y < 2; ++y)
    CHECK(scan.image.get(7, y) == Pixel{200 * 257, 100 * 257, 0, 128 * 257});
}

TEST_CASE("a JPEG that has lost pixels, or claims too many, is refused") {
  std::string bytes = marked_jpeg();
  CHECK(refusal([&] { scan_jpeg(bytes.substr(0, bytes.size() - 12)); }) == "the JPEG is truncated");
  CHECK_CONTAINS(refusal([&] { scan_jpeg("\xff\xd8\xff\xd9"); }), "the JPEG is damaged");
  bytes.replace(bytes.find("\xff\xc0") + 5, 4, "\xc0\x01\xc0\x01");
  CHECK_CONTAINS(refusal([&] { scan_jpeg(bytes); }), "past the limit of 120 megapixels");
}

}  // namespace
}  // namespace ifsrender::testing
