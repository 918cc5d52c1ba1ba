#include "import/source_file.hpp"
#include <filesystem>
#include <string_view>
#include "base/file_names.hpp"
#include "base/limits.hpp"
#include "codec/png.hpp"
#include "os/input_file.hpp"
#include "preset/builtin.hpp"

namespace ifsrender {

namespace fs = std::filesystem;

std::string read_input_file(const std::string& path) {
  return read_file(path, [](std::string_view start) {
    return start.starts_with(png_signature) ? limits::png_bytes : limits::text_bytes;
  });
}

Source open_source(const std::string& input) {
  std::error_code error;
  const bool bare = input != "-" && input.find('/') == std::string::npos;
  if (bare && !fs::exists(fs::symlink_status(input, error))) return builtin_source(input);
  // A folder for the output often has the preset's name.
  if (bare && fs::is_directory(input, error)) {
    for (const Builtin& builtin : builtin_presets()) {
      if (builtin.name == input) return builtin_source(input);
    }
  }
  return parse_source(read_input_file(input), input);
}

std::string name_without_reading(const std::string& input) {
  std::error_code error;
  const std::string extension = extension_of(input);
  const bool single =
      extension == ".json" || extension == ".csv" || extension == ".tsv" || extension == ".png";
  return single && fs::is_regular_file(input, error) ? stem_of(input) : "";
}

}  // namespace ifsrender
