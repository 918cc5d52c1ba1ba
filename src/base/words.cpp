#include "base/words.hpp"
#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace ifsrender {
namespace {

constexpr std::size_t longest_quote = 60;

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

// Insertions, deletions, changes and swaps of neighbours each count one.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> d(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(d[0].begin(), d[0].end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    d[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
      d[i][j] = std::min({d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
      }
    }
  }
  return d[a.size()][b.size()];
}

}  // namespace

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

void skip_spaces(std::string_view& text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
}

std::string_view first_word(std::string_view text) {
  std::size_t length = 0;
  while (is_in_word(char_at(text, length))) ++length;
  return text.substr(0, length);
}

bool is_listed(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    const std::string_view listed = list.substr(0, list.find(' '));
    if (listed == word) return true;
    list.remove_prefix(std::min(listed.size() + 1, list.size()));
  }
  return false;
}

std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string_view trim(std::string_view text) {
  skip_spaces(text);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

bool is_one_of(std::string_view word, std::span<const std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  while (true) {
    const std::size_t end = text.find_first_of(separators);
    parts.push_back(trim(text.substr(0, end)));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + 1);
  }
}

std::vector<std::string_view> tokens(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size() - 1);
    const bool separated = separators.find(text[end]) != std::string_view::npos;
    const std::string_view part = trim(text.substr(0, separated ? end : end + 1));
    if (!part.empty()) parts.push_back(part);
    text.remove_prefix(end + 1);
  }
  return parts;
}

std::string join(std::span<const std::string_view> words, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += separator;
    text += words[i];
  }
  return text;
}

char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const auto more = static_cast<std::size_t>(std::countl_one(lead) - 1);
  if (more == 0 || more > 3 || more > text.size()) return bad_character;
  char32_t character = lead & (0x3fU >> more);
  for (const char c : text.substr(0, more)) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xc0U) != 0x80) return bad_character;
    character = character << 6 | (byte & 0x3fU);
  }
  constexpr std::array<char32_t, 4> least = {0, 0x80, 0x800, 0x10000};
  const bool surrogate = character >= 0xd800 && character < 0xe000;
  if (character < least[more] || character > 0x10ffff || surrogate) return bad_character;
  text.remove_prefix(more);
  return character;
}

void append_utf8(std::string& text, char32_t character) {
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  const int more = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xff80U >> more) | (character >> (6 * more)));
  for (int i = more - 1; i >= 0; --i) {
    text += static_cast<char>(0x80U | ((character >> (6 * i)) & 0x3fU));
  }
}

std::string printable(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const char32_t c = take_character(text);
    const bool control = c < 0x20 || (c >= 0x7f && c < 0xa0);
    const bool reorders = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    append_utf8(plain, control || reorders ? U'?' : c);
  }
  return plain;
}

std::string quote(std::string_view text) {
  return '"' + printable(text.substr(0, longest_quote)) +
         (text.size() > longest_quote ? "...\"" : "\"");
}

std::string_view closest_match(std::string_view word,
                               std::span<const std::string_view> candidates) {
  const std::string typed = lowercase(word.substr(0, longest_quote));
  std::string_view best;
  std::size_t best_distance = typed.size() < 3 ? 1 : typed.size() < 7 ? 2 : 3;
  for (const std::string_view candidate : candidates) {
    const bool shortened = typed.size() >= 3 && candidate.starts_with(typed);
    const std::size_t distance = shortened ? 1 : edit_distance(typed, candidate);
    if (distance >= best_distance) continue;
    best = candidate;
    best_distance = distance;
  }
  return best;
}

std::string did_you_mean(std::string_view word, std::span<const std::string_view> candidates) {
  const std::string typed = lowercase(word.substr(0, longest_quote));
  std::string_view best;
  std::size_t best_distance = (typed.size() + 1) / 3 + 2;
  for (const std::string_view candidate : candidates) {
    const std::string lower = lowercase(candidate.substr(0, longest_quote));
    std::size_t distance = edit_distance(typed, lower);
    if (distance >= std::max(typed.size(), lower.size())) continue;
    const bool shortened = typed.size() >= 3 && lower.starts_with(typed);
    if (shortened || (lower.size() >= 3 && typed.starts_with(lower))) {
      distance = std::min<std::size_t>(distance, 2);
    }
    if (distance < best_distance) {
      best = candidate;
      best_distance = distance;
    }
  }
  return best.empty() ? "" : " (did you mean " + quote(best) + "?)";
}

}  // namespace ifsrender
