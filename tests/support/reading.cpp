#include "support/reading.hpp"
#include "base/fail.hpp"
#include "base/words.hpp"
#include "import/columns.hpp"
#include "import/source.hpp"
#include "support/catch.hpp"

namespace ifsrender::testing {
namespace {

std::string spelled_as_flag(const Advice& advice) { return "--" + advice.key + " " + advice.value; }

}  // namespace

Document read(const std::string& bytes, const std::string& file, const std::string& columns) {
  return parse_source(bytes, file)
      .entries.front()
      .read_with(columns.empty() ? ColumnNames() : parse_columns(columns));
}

std::vector<Map> maps_in(const std::string& bytes, const std::string& file,
                         const std::string& columns) {
  return read_scene(read(bytes, file, columns)).attractor.system.maps;
}

std::string fault_in(const std::string& bytes, const std::string& file) {
  return refusal([&] {
    try {
      maps_in(bytes, file);
    } catch (const AdvisedError& error) {
      throw Error(error.advice().after(error.what(), spelled_as_flag(error.advice())));
    }
  });
}

std::string notices_in(const std::string& bytes, const std::string& file) {
  std::string lines;
  for (const Notice& notice : read(bytes, file).notices)
    lines += notice.line(spelled_as_flag(notice.advice)) + "\n";
  return lines;
}

std::string utf16(std::string_view text, bool big_endian) {
  std::string bytes;
  while (!text.empty()) {
    const char32_t c = take_character(text);
    bytes +=
        {static_cast<char>(big_endian ? c >> 8 : c), static_cast<char>(big_endian ? c : c >> 8)};
  }
  return bytes;
}

std::string with_line_ends(const std::string& text, const std::string& end) {
  return join(split(text, "\n"), end);
}

}  // namespace ifsrender::testing
