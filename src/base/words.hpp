// Small tools for the words that users type.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifsrender {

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

/// ` (did you mean "x"?)` for the candidate nearest to `word`, or nothing if none is near.
std::string did_you_mean(std::string_view word, std::span<const std::string_view> candidates);

}  // namespace ifsrender
