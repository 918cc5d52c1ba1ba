#include "run/palette_files.hpp"
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/words.hpp"
#include "color/palette.hpp"
#include "import/palette_reader.hpp"
#include "os/folders.hpp"
#include "os/input_file.hpp"

namespace ifsrender {
namespace {

bool names_palette_file(const std::string& value) {
  try {
    parse_palette(value);
    return false;
  } catch (const Error&) {
    const bool looks_like_file = !extension_of(value).empty() && !contains(value, ",");
    return value != "null" && (looks_like_file || is_name_taken(value));
  }
}

}  // namespace

Assignment with_palette_read(Assignment edit) {
  if (is_listed(canonical_key(edit.key), "palette render.palette") &&
      names_palette_file(edit.value))
    edit.value = format_palette({"", read_palette(read_file(edit.value), file_label(edit.value))});
  return edit;
}

}  // namespace ifsrender
