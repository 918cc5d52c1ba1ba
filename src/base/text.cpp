#include "base/text.hpp"
#include <algorithm>
#include <array>
#include "base/fail.hpp"
#include "base/words.hpp"

namespace ifsrender {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xef\xbb\xbf";

// Windows-1252 from 0x80 to 0x9f; the rest of it is the start of Unicode.
constexpr std::array<char32_t, 32> windows_1252 = {
    0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
    0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};

bool is_ascii(std::string_view text) {
  unsigned bits = 0;
  for (const char c : text) bits |= static_cast<unsigned char>(c);
  return bits < 0x80;
}

// A byte that is not part of valid UTF-8 is read as Windows-1252, which also serves a file that is
// partly each.
std::string from_bytes(std::string_view bytes) {
  if (is_ascii(bytes)) return std::string(bytes);
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const auto first = static_cast<unsigned char>(bytes.front());
    const std::size_t before = bytes.size();
    char32_t character = take_character(bytes);
    if (character == bad_character && before - bytes.size() == 1) {
      character = first < 0xa0 ? windows_1252[first - 0x80U] : first;
    }
    append_utf8(text, character);
  }
  return text;
}

// UTF-16 or UTF-32.
std::string from_wide(std::string_view bytes, std::size_t width, bool big_endian) {
  std::string text;
  char32_t high = 0;
  for (; bytes.size() >= width; bytes.remove_prefix(width)) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[big_endian ? i : width - 1 - i]);
    }
    if (unit >= 0xd800 && unit < 0xdc00) {
      high = unit;
      continue;
    }
    if (unit >= 0xdc00 && unit < 0xe000) {
      unit = high == 0 ? bad_character : 0x10000 + ((high - 0xd800) << 10) + (unit - 0xdc00);
    }
    high = 0;
    append_utf8(text, unit > 0x10ffff ? bad_character : unit);
  }
  if (!trim(bytes).empty()) fail("the file ends in the middle of a UTF-16 character");
  return text;
}

std::string to_utf8(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return from_wide(bytes, 4, false);
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return from_wide(bytes, 4, true);
  if (bytes.starts_with("\xff\xfe")) return from_wide(bytes, 2, false);
  if (bytes.starts_with("\xfe\xff")) return from_wide(bytes, 2, true);
  // Without a mark, UTF-16 shows by the zero half of each Latin character.
  const std::string_view start = bytes.substr(0, 256);
  std::array<std::size_t, 2> zeros = {0, 0};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1U : 0U;
  if (std::max(zeros[0], zeros[1]) > start.size() / 4) {
    return from_wide(bytes, 2, zeros[0] > zeros[1]);
  }
  return from_bytes(bytes);
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    fail("this is a spreadsheet or an archive, not text; save it as CSV");
  }
  const std::string decoded = to_utf8(bytes);
  std::string_view rest = decoded;
  while (rest.starts_with(utf8_mark)) rest.remove_prefix(utf8_mark.size());
  // Ctrl-Z ends a DOS file.
  rest = rest.substr(0, rest.find('\x1a'));
  rest = rest.substr(0, rest.find_last_not_of('\0') + 1);
  if (rest.find('\0') != std::string_view::npos) fail("this is not a text file or a PNG");

  if (rest.find('\r') == std::string_view::npos) return std::string(rest);
  std::string text;
  text.reserve(rest.size());
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (rest[i] == '\n' && i > 0 && rest[i - 1] == '\r') continue;
    text += rest[i] == '\r' ? '\n' : rest[i];
  }
  return text;
}

bool has_unknown_encoding(std::string_view bytes) {
  return bytes.find('\0') == std::string_view::npos && from_bytes(bytes) != bytes;
}

char32_t plain_character(char32_t character) {
  const auto among = [&](std::u32string_view set) {
    return set.find(character) != std::u32string_view::npos;
  };
  if (character < 0x80) return character;
  if (among(U"\u00a0\u202f\u205f\u3000") || (character >= 0x2000 && character <= 0x200a))
    return ' ';
  if (among(U"\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d")) return '-';
  if (among(U"\u201c\u201d\u201e")) return '"';
  if (among(U"\u00ad\u2060\ufeff") || (character >= 0x200b && character <= 0x200f)) return 0;
  return character;
}

std::string plain_text(std::string_view text) {
  if (is_ascii(text) && text.find('\0') == std::string_view::npos) return std::string(text);
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const char32_t character = plain_character(take_character(text));
    if (character != 0) append_utf8(plain, character);
  }
  return plain;
}

}  // namespace ifsrender
