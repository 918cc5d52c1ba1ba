// What an INPUT names: a file in any format, standard input, or a built-in preset.
#pragma once

#include <string>
#include "import/source.hpp"

namespace ifsrender {

/// The bytes of a text file or a picture, within the limits on their size. Errors name the file.
std::string read_input_file(const std::string& path);

Source open_source(const std::string& input);

/// For a regular file whose extension allows only one system: its `{name}`. Otherwise empty, and
/// the source must be opened to know.
std::string name_without_reading(const std::string& input);

}  // namespace ifsrender
