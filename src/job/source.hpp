// What an INPUT names: a file in any format, standard input, or a built-in preset.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "preset/document.hpp"

namespace ifsrender {

/// Read-only, so threads may share it and read its entries at once.
struct Source {
  /// Names it in messages.
  std::string origin;
  /// Never empty.
  std::vector<Entry> entries;
  /// What `{name}` stands for, for each entry: safe as file names, and distinct in any case.
  std::vector<std::string> names;

  /// The first entry of that name, in any case. Throws if there is none.
  std::size_t find(std::string_view name) const;
};

Source open_source(const std::string& input);

/// The format is told from the content, and from the extension of `path`.
Source parse_source(std::string_view bytes, const std::string& path);

/// For a regular file whose extension allows only one system: its `{name}`. Otherwise empty, and
/// the source must be opened to know.
std::string name_without_reading(const std::string& input);

/// With nothing in it that a shell, a file system or a command's options would take as special.
std::string safe_file_name(std::string_view name);

}  // namespace ifsrender
