// String helpers: searching, splitting, quoting and suggesting corrections.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifsrender {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
/// True for an ASCII letter in either case.
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_in_word(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
constexpr bool is_any_of(char c, std::string_view set) {
  return set.find(c) != std::string_view::npos;
}
/// The character at `place`, or zero past the end.
constexpr char char_at(std::string_view text, std::size_t place) {
  return place < text.size() ? text[place] : '\0';
}
constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Removes `prefix` from the front of the text, if it is there.
bool take_prefix(std::string_view& text, std::string_view prefix);
void skip_spaces(std::string_view& text);
/// The letters, digits and underscores at the front.
std::string_view first_word(std::string_view text);
/// Whether `word` is in a space-separated list.
bool is_listed(std::string_view word, std::string_view list);

std::string lowercase(std::string_view text);
std::string_view trim(std::string_view text);
bool is_one_of(std::string_view word, std::span<const std::string_view> words);

/// The trimmed parts between any of the `separators`, empty ones included.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
/// The same without the empty parts.
std::vector<std::string_view> tokens(std::string_view text, std::string_view separators);
std::string join(std::span<const std::string_view> words, std::string_view separator);

/// Removes the first character from non-empty UTF-8 text and returns it, or U+FFFD for a bad byte.
char32_t take_character(std::string_view& text);
void append_utf8(std::string& text, char32_t character);
constexpr char32_t bad_character = 0xfffd;

/// The text as one line of valid UTF-8 that cannot control a terminal.
std::string printable(std::string_view text);
/// The text in double quotes, cut short if it is long.
std::string quote(std::string_view text);

/// The candidate of which `word` is a likely typo or a prefix, or an empty string. It is stricter
/// than `did_you_mean`.
std::string_view closest_match(std::string_view word, std::span<const std::string_view> candidates);

/// ` (did you mean "x"?)` for the candidate nearest to `word`, or nothing if none is near.
std::string did_you_mean(std::string_view word, std::span<const std::string_view> candidates);

}  // namespace ifsrender
