#include "import/source_file.hpp"
#include <string_view>
#include "base/file_names.hpp"
#include "base/limits.hpp"
#include "codec/jpeg_reader.hpp"
#include "codec/png.hpp"
#include "os/folders.hpp"
#include "os/input_file.hpp"
#include "preset/builtin.hpp"

namespace ifsrender {

std::string read_input_file(const std::string& path) {
  return read_file(path, [](std::string_view start) {
    const bool is_picture = start.starts_with(png_signature) || start.starts_with(jpeg_signature);
    return is_picture ? limits::picture_bytes : limits::text_bytes;
  });
}

Source open_source(const std::string& input) {
  const bool bare = input != "-" && file_name_of(input) == input;
  if (bare && !is_name_taken(input)) return builtin_source(input);
  // A folder for the output often has the preset's name.
  if (bare && kind_of(input) == FileKind::folder) {
    for (const Builtin& builtin : builtin_presets()) {
      if (builtin.name == input) return builtin_source(input);
    }
  }
  return parse_source(read_input_file(input), input);
}

std::string name_without_reading(const std::string& input) {
  const std::string extension = extension_of(input);
  const bool single =
      extension == ".json" || extension == ".csv" || extension == ".tsv" || extension == ".png";
  return single && kind_of(input) == FileKind::regular ? stem_of(input) : "";
}

}  // namespace ifsrender
