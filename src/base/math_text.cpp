#include "base/math_text.hpp"
#include <algorithm>
#include <array>
#include <utility>
#include "base/text.hpp"
#include "base/words.hpp"

namespace ifsrender {

namespace {

struct Spelling {
  std::u32string_view signs;
  std::string_view ascii;
};

constexpr std::array<Spelling, 26> spellings = {{
    {U"·⋅×∙∗", "*"},
    {U"÷⁄∕", "/"},
    {U"′’ʹ´", "'"},
    {U"→↦⟶⟼⇒", "->"},
    {U"←≔", "="},
    {U"≤", "<="},
    {U"πΠ𝜋", " pi "},
    {U"φϕΦ𝜙𝜑", " phi "},
    {U"θϑΘ𝜃", " theta "},
    {U"τ", " tau "},
    {U"√", " sqrt "},
    {U"°º∘", " deg "},
    {U"²", "^2"},
    {U"³", "^3"},
    {U"½", "(1/2)"},
    {U"⅓", "(1/3)"},
    {U"⅔", "(2/3)"},
    {U"¼", "(1/4)"},
    {U"¾", "(3/4)"},
    {U"ƒƑ𝑓", "f"},
    {U"𝑥", "x"},
    {U"𝑦", "y"},
    {U"𝑧", "z"},
    {U"𝑛", "n"},
    {U"\u0304\u0305", "bar"},
    {U"\u2061\u2062", " "},
}};

constexpr std::u32string_view subscripts = U"₀₁₂₃₄₅₆₇₈₉₊₋ₙₖᵢ";
constexpr std::string_view plain_subscripts = "0123456789+-nki";

// A fraction after a whole number is added to it: 1½ becomes (1+1/2).
void append_sign(std::string& text, std::string_view ascii) {
  const std::size_t number = text.find_last_not_of("0123456789") + 1;
  if (number < text.size() && take_prefix(ascii, "(")) text.insert(number, "(").append("+");
  text += ascii;
}

}  // namespace

std::string plain_math(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  bool in_subscript = false;
  while (!text.empty()) {
    const char32_t c = plain_character(take_character(text));
    const std::size_t low = c < 0x80 ? std::u32string_view::npos : subscripts.find(c);
    if (in_subscript != (low != std::u32string_view::npos)) {
      in_subscript = !in_subscript;
      plain += in_subscript ? "_{" : "}";
    }
    if (in_subscript) {
      plain += plain_subscripts[low];
    } else if (c >= 0x80) {
      const auto* known = std::ranges::find_if(spellings, [c](const Spelling& s) {
        return s.signs.find(c) != std::u32string_view::npos;
      });
      if (known == spellings.end()) append_utf8(plain, c);
      if (known != spellings.end()) append_sign(plain, known->ascii);
    } else if (c != 0) {
      plain += static_cast<char>(c);
    }
  }
  return lowercase(in_subscript ? plain + "}" : plain);
}

}  // namespace ifsrender
