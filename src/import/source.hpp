// The systems in one input, from its bytes in any format or from a built-in's name.
#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "preset/document.hpp"

namespace ifsrender {

/// Read-only, so threads may share it and read its entries at once.
struct Source {
  /// The input's name in messages.
  std::string origin;
  /// Never empty.
  std::vector<Entry> entries;
  /// What `{name}` stands for, for each entry: safe as file names, and distinct in any case.
  std::vector<std::string> names;

  /// The name by which a list shows an entry: its own, if it has one.
  const std::string& title(std::size_t index) const {
    return entries[index].name.empty() ? names[index] : entries[index].name;
  }
  /// The first entry of that name, in any case. Throws if there is none.
  std::size_t find(std::string_view name) const;
};

/// The format is told from the content, and from the extension of `path`, which is not opened.
Source parse_source(std::string_view bytes, const std::string& path);

/// `input` may end in `.json`, which gets a notice. Throws if there is no such preset.
Source builtin_source(const std::string& input);

}  // namespace ifsrender
