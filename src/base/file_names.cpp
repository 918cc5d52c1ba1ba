#include "base/file_names.hpp"
#include <filesystem>
#include "base/words.hpp"

namespace ifsrender {

std::string extension_of(const std::string& path) {
  return lowercase(std::filesystem::path(path).extension().string());
}

std::string stem_of(const std::string& path) { return std::filesystem::path(path).stem().string(); }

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

}  // namespace ifsrender
