// Decoding the text of a file, for all the readers.
#pragma once

#include <string>
#include <string_view>

namespace ifsrender {

/// Converts UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark and with any line
/// endings, to UTF-8 with `\n`. Throws if the bytes are not text.
std::string decode_text(std::string_view bytes);

/// Whether `decode_text` has to guess: the bytes are neither UTF-8 nor UTF-16.
bool has_unknown_encoding(std::string_view bytes);

/// Undoes typographic substitutions: returns the ASCII space, minus sign or double quote that this
/// character represents, or zero if it is invisible. Other characters are returned unchanged.
char32_t plain_character(char32_t character);
std::string plain_text(std::string_view text);

}  // namespace ifsrender
