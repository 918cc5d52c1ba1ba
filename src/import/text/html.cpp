#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include "base/text.hpp"
#include "base/words.hpp"
#include "import/text/markup.hpp"

namespace ifsrender {

namespace {

constexpr std::array<std::pair<std::string_view, char32_t>, 16> entities = {{{"amp", '&'},
                                                                             {"lt", '<'},
                                                                             {"gt", '>'},
                                                                             {"quot", '"'},
                                                                             {"nbsp", ' '},
                                                                             {"thinsp", ' '},
                                                                             {"minus", '-'},
                                                                             {"ndash", '-'},
                                                                             {"times", '*'},
                                                                             {"middot", '*'},
                                                                             {"sdot", '*'},
                                                                             {"prime", '\''},
                                                                             {"theta", U'θ'},
                                                                             {"phi", U'φ'},
                                                                             {"deg", U'°'},
                                                                             {"radic", U'√'}}};

std::string take_entity(std::string_view& text) {
  const std::size_t end = text.substr(0, 10).find(';');
  const std::string name = end == std::string_view::npos ? "" : lowercase(text.substr(1, end - 1));
  std::uint32_t code = 0;
  if (name.starts_with('#')) {
    const bool is_hex = name.starts_with("#x");
    std::from_chars(name.data() + (is_hex ? 2 : 1), name.data() + name.size(), code,
                    is_hex ? 16 : 10);
  }
  for (const auto& [known, character] : entities) code = known == name ? character : code;
  const bool is_known = code >= ' ' && code < 0xd800;
  text.remove_prefix(is_known ? end + 1 : 1);
  std::string character;
  append_utf8(character, is_known ? std::max(plain_character(code), U' ') : U'&');
  return character;
}

// Keeps only the line ends of the text up to the end of `mark`.
void skip_past(std::string_view mark, std::string_view lower, std::string_view& text,
               TextWriter& input) {
  const std::string_view rest = lower.substr(lower.size() - text.size());
  const std::size_t length = std::min(rest.find(mark), rest.size());
  input.add(std::string(static_cast<std::size_t>(std::ranges::count(rest.substr(0, length), '\n')),
                        '\n'));
  text.remove_prefix(std::min(length + mark.size(), text.size()));
}

void act_on_tag(std::string_view name, bool closes, TextWriter& input) {
  if (is_listed(name, "td th")) {
    if (!closes) input.start_cell();
  } else if (is_listed(name, "tr table") ||
             (!input.is_in_row() && is_listed(name, "br p div li dd pre caption h1 h2 h3 h4"))) {
    input.end_row();
  } else if (is_listed(name, "sub sup")) {
    input.add(closes ? "}" : name == "sub" ? "_{" : "^{");
  }
}

}  // namespace

std::string without_html(std::string text) {
  if (!contains(text, "<")) return text;
  const std::string lower = lowercase(text);
  if (std::ranges::none_of(tokens("<td <th> <br </p> <sub> <math </pre> </li> </div>", " "),
                           [&](std::string_view tag) { return contains(lower, tag); }))
    return text;
  TextWriter input;
  for (std::string_view rest = text; !rest.empty();) {
    const bool closes = rest.starts_with("</");
    const std::string name =
        rest[0] == '<' ? lowercase(first_word(rest.substr(closes ? 2 : 1, 16))) : "";
    if (rest.starts_with("<!--")) {
      skip_past("-->", lower, rest, input);
    } else if (!closes && name == "style") {
      skip_past("</style>", lower, rest, input);
    } else if (!closes && name == "script") {
      // In code, `<` starts no tag.
      skip_past(">", lower, rest, input);
      const std::size_t length =
          std::string_view(lower).substr(lower.size() - rest.size()).find("</script");
      input.add(rest.substr(0, length));
      rest.remove_prefix(std::min(length, rest.size()));
    } else if (!name.empty() && is_letter(name[0])) {
      act_on_tag(name, closes, input);
      skip_past(">", lower, rest, input);
    } else if (rest[0] == '&') {
      input.add(take_entity(rest));
    } else {
      input.add(input.is_in_row() && rest[0] == '\t' ? " " : rest.substr(0, 1));
      rest.remove_prefix(1);
    }
  }
  return input.input();
}

}  // namespace ifsrender
