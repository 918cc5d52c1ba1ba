#include "base/file_names.hpp"
#include <algorithm>
#include <optional>
#include "base/utf8_path.hpp"
#include "base/words.hpp"

namespace ifsrender {

bool is_path_separator(char c) {
  return c == '/' || (c == '\\' && std::filesystem::path::preferred_separator == '\\');
}

std::string file_name_of(const std::string& path) { return from_path(to_path(path).filename()); }

std::string folder_of(const std::string& path) {
  const std::string folder = from_path(to_path(path).parent_path());
  return folder.empty() ? "." : folder;
}

std::string join_path(const std::string& folder, const std::string& name) {
  if (folder.empty() || to_path(name).has_root_path()) return name;
  const auto last = std::find_if(folder.rbegin(), folder.rend(), is_path_separator);
  if (last == folder.rbegin()) return folder + name;
  return folder + (last == folder.rend() ? '/' : *last) + name;
}

std::string relative_path(const std::string& path, const std::string& folder) {
  return from_path(to_path(path).lexically_relative(to_path(folder)).generic_u8string());
}

std::string extension_of(const std::string& path) {
  return lowercase(from_path(to_path(path).extension()));
}

std::string stem_of(const std::string& path) { return from_path(to_path(path).stem()); }

std::string safe_file_name(std::string_view name) {
  constexpr std::size_t longest = 100;
  const std::string plain = printable(name);
  std::string safe;
  for (std::string_view rest = plain; !rest.empty() && safe.size() < longest;) {
    const char32_t c = take_character(rest);
    const bool word =
        c > 0x7f || (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    const bool joiner = !safe.empty() && (c == '-' || c == '+' || (c == '.' && safe.back() != '.'));
    append_utf8(safe, word || joiner ? c : U'_');
  }
  return safe.empty() ? "_" : safe;
}

// After a mismatch, only the last star needs to take one more character.
bool matches_wildcards(std::string_view pattern, std::string_view name) {
  std::optional<std::string_view> after_star;
  std::string_view not_starred;
  while (!name.empty()) {
    const char32_t wanted = pattern.empty() ? 0 : take_character(pattern);
    if (wanted == '*') {
      after_star = pattern;
      not_starred = name;
    } else if (take_character(name) != wanted && wanted != '?') {
      if (!after_star) return false;
      take_character(not_starred);
      pattern = *after_star;
      name = not_starred;
    }
  }
  return pattern.find_first_not_of('*') == std::string_view::npos;
}

}  // namespace ifsrender
