// The functions of the core that the page links to, and whose libraries it lacks.
#include "base/fail.hpp"
#include "codec/digest.hpp"
#include "codec/png.hpp"
#include "import/flame_reader.hpp"
#include "plain_png.hpp"

namespace ifsrender {

std::optional<std::string> read_png_recipe(std::string_view bytes) {
  return web::find_plain_recipe(bytes);
}

void Digest::add(Bytes /*bytes*/) { fail("this page takes no digests"); }

std::vector<Entry> read_flames(std::string_view, const std::string& origin) {
  fail("{}: this page does not read flames; `ifsrender show FILE` turns one into a preset", origin);
}

}  // namespace ifsrender
