#include "import/formats.hpp"
#include <algorithm>
#include "base/fail.hpp"
#include "base/text.hpp"
#include "base/words.hpp"
#include "import/flame_reader.hpp"
#include "import/fractint_reader.hpp"
#include "import/notebook.hpp"
#include "import/text/text_reader.hpp"
#include "preset/json.hpp"

namespace ifsrender {

namespace {

// A chat or a README puts lines of backticks around code. The other lines keep their numbers.
std::string without_fences(std::string text) {
  for (std::size_t at = text.find("```"); at != std::string::npos; at = text.find("```", at + 3)) {
    if (at > 0 && text[at - 1] != '\n') continue;
    const std::size_t length = 3 + first_word(std::string_view(text).substr(at + 3)).size();
    text.replace(at, length, length, ' ');
  }
  return text;
}

std::string_view without_opening_comments(std::string_view text) {
  while (text.starts_with("//") || text.starts_with('#') || text.starts_with("/*")) {
    const std::string_view end = text.starts_with("/*") ? "*/" : "\n";
    text = trim(text.substr(std::min(text.find(end), text.size() - end.size()) + end.size()));
  }
  return text;
}

// With no braces, an .ifs file is Fractint's rows if it reads as such, since its weights then
// follow Fractint's rule. Other programs use the extension too.
bool is_bare_fractint(std::string_view text, const std::string& origin) {
  try {
    return read_fractint(text, origin).front().read().root.find("maps")->items.size() > 1;
  } catch (const Error&) {
    return false;
  }
}

std::vector<Entry> read_fractint_or_text(std::string_view text, const std::string& origin,
                                         std::string_view extension) {
  const FractintEntries braces =
      in_context(origin, [&] { return look_for_fractint_entries(text); });
  const bool is_promised = extension == ".ifs";
  if (braces == FractintEntries::certain ||
      (is_promised && braces == FractintEntries::none && is_bare_fractint(text, origin)))
    return read_fractint(text, origin);
  try {
    return read_free_text(text, origin);
  } catch (const NoSystemError&) {
    // Where the extension promises a format, its reader knows best what is wrong.
    if (is_promised && braces == FractintEntries::possible) return read_fractint(text, origin);
    if (extension == ".json" && contains(text, "\":"))
      return read_json_systems(read_json(text, origin), origin);
    if (trim(text).starts_with('<') && is_listed(extension, ".flame .flam3"))
      return read_flames(text, origin);
    throw;
  }
}

// Much else starts like JSON, and gets a second chance as a text. A preset of ours does not, since
// a slip in it must be shown and not guessed at.
std::vector<Entry> read_json_or_text(std::string_view text, const std::string& origin,
                                     std::string_view extension) {
  try {
    Value root = read_json(text, origin);
    if (const std::optional<std::string> cells = notebook_text(root))
      return read_free_text(without_fences(*cells), origin);
    return read_json_systems(std::move(root), origin);
  } catch (const JsonSyntaxError&) {
    const std::string lower = lowercase(text);
    const std::string_view start = without_opening_comments(trim(text));
    if (start.starts_with('{') && (contains(lower, "\"maps\"") || contains(lower, "\"polygon\"") ||
                                   contains(lower, "\"tree\"")))
      throw;
    try {
      return read_fractint_or_text(text, origin, "");
    } catch (const NoSystemError&) {
      // A README may start with a link, and a program with a brace.
      const char next = char_at(trim(start.substr(1)), 0);
      if (extension != ".json" && !is_any_of(next, start[0] == '[' ? "\"[{" : "\"")) throw;
    }
    throw;
  }
}

std::vector<Entry> read_decoded(std::string_view text, const std::string& origin,
                                std::string_view extension) {
  const std::string_view start = without_opening_comments(trim(text));
  if (start.starts_with('<') || extension == ".flame" || extension == ".flam3") {
    const std::string lower = lowercase(text);
    if (contains(lower, "<flame") || (start.starts_with("<?xml") && !contains(lower, "<table")))
      return read_flames(text, origin);
  }
  const bool starts_as_json =
      start.starts_with('[') ||
      (start.starts_with('{') && trim(start.substr(1)).find_first_of("-+.;0123456789") != 0);
  return starts_as_json ? read_json_or_text(text, origin, extension)
                        : read_fractint_or_text(text, origin, extension);
}

// Text that was copied from a terminal may have codes such as ESC[1;32m in it.
std::string without_color_codes(std::string_view text) {
  constexpr std::string_view opening = "\x1b[";
  std::string plain;
  for (std::size_t start = text.find(opening); start != std::string_view::npos;
       start = text.find(opening)) {
    const std::size_t end = text.find_first_not_of("0123456789;", start + opening.size());
    const bool is_color = char_at(text, end) == 'm';
    plain += text.substr(0, is_color ? start : start + opening.size());
    text.remove_prefix(is_color ? end + 1 : start + opening.size());
  }
  return plain += text;
}

}  // namespace

std::vector<Entry> read_text(std::string_view bytes, const std::string& origin,
                             std::string_view extension) {
  const std::string text =
      without_fences(without_color_codes(in_context(origin, [&] { return decode_text(bytes); })));
  if (trim(text).empty()) fail("{}: the file is empty", origin);
  try {
    return read_decoded(text, origin, extension);
  } catch (const Error& error) {
    if (!has_unknown_encoding(bytes)) throw;
    fail(
        "{}; the file is not UTF-8, so the likely cause is its encoding, such as Shift-JIS: save "
        "it as UTF-8",
        error.what());
  }
}

}  // namespace ifsrender
