#include "import/formats.hpp"

#include <algorithm>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "base/words.hpp"
#include "import/flame_reader.hpp"
#include "import/fractint_reader.hpp"
#include "import/table_reader.hpp"
#include "preset/json.hpp"

namespace ifsrender {
namespace {

bool looks_like_json(std::string_view text) {
  while (text.starts_with("//") || text.starts_with('#')) {
    text = trim(text.substr(std::min(text.find('\n'), text.size())));
  }
  if (text.starts_with("/*")) return true;
  if (text.starts_with('[')) return trim(text.substr(1)).find_first_of("[{]") == 0;
  // A Fractint entry with no name starts with a brace too, but goes on with a number.
  return text.starts_with('{') && trim(text.substr(1)).find_first_of("-+.;0123456789") != 0;
}

}  // namespace

std::vector<Entry> read_text(std::string_view bytes, const std::string& origin,
                             std::string_view extension) {
  const std::string text = in_context(origin, [&] { return decode_text(bytes); });
  const std::string_view start = trim(text);
  if (start.empty()) fail("{}: the file is empty", origin);
  if (extension == ".json" || looks_like_json(start)) {
    return only_entry({origin, read_json(text, origin)});
  }
  if (extension == ".csv" || extension == ".tsv") return only_entry(read_table(text, origin));
  if (extension == ".flame" || extension == ".flam3" || (start[0] == '<' && extension != ".ifs")) {
    return read_flames(text, origin);
  }
  if (extension == ".ifs" || has_fractint_entry(text)) return read_fractint(text, origin);
  return only_entry(read_table(text, origin));
}

}  // namespace ifsrender
