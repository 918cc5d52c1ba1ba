// The one text layer under every reader.
#pragma once

#include <string>
#include <string_view>

namespace ifsrender {

/// Bytes as people save them (UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark,
/// with any line ends) as UTF-8 with `\n`. Throws if they are not text.
std::string decode_text(std::string_view bytes);

/// Whether `decode_text` has to guess: the bytes are neither UTF-8 nor UTF-16.
bool has_unknown_encoding(std::string_view bytes);

/// The ASCII character that a web page or word processor put this one in place of: a space, a minus
/// sign or a double quote. Zero for an invisible one. Any other character comes back as it is.
char32_t plain_character(char32_t character);
std::string plain_text(std::string_view text);

}  // namespace ifsrender
