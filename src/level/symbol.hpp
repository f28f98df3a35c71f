#pragma once

#include <string>
#include <string_view>

namespace levelwright {

/// What a tile or entity is called in a level: one of its letters, which are printable ASCII, or for a thing
/// that has none, a code from Unicode's private use area.
using Symbol = char16_t;

inline constexpr Symbol kFirstCode = 0xE000;
inline constexpr Symbol kLastCode = 0xF8FF;

constexpr bool is_letter(Symbol symbol) {
  return symbol >= ' ' && symbol <= '~';
}

constexpr Symbol symbol_of(char letter) {
  return static_cast<unsigned char>(letter);
}

/// For text that has one byte a cell.
constexpr char letter_of(Symbol symbol) {
  return symbol < 0x80 ? static_cast<char>(symbol) : '?';
}

constexpr bool is_among(Symbol symbol, std::string_view letters) {
  return is_letter(symbol) && letters.find(letter_of(symbol)) != std::string_view::npos;
}

/// In UTF-8.
inline std::string spelling_of(Symbol symbol) {
  if (symbol < kFirstCode) return {letter_of(symbol)};
  return {static_cast<char>(0xE0 | symbol >> 12), static_cast<char>(0x80 | (symbol >> 6 & 0x3F)),
          static_cast<char>(0x80 | (symbol & 0x3F))};
}

/// Takes the first symbol off UTF-8 text that is not empty. It is 0 if no symbol is spelt so.
inline Symbol take_symbol(std::string_view& text) {
  const auto bits = [&](std::size_t at) { return at < text.size() ? text[at] & 0x3F : 0; };
  const auto code = static_cast<Symbol>((bits(0) & 0xF) << 12 | bits(1) << 6 | bits(2));
  const bool is_code = code >= kFirstCode && code <= kLastCode && text.starts_with(spelling_of(code));
  const Symbol letter = symbol_of(text[0]);
  text.remove_prefix(is_code ? 3 : 1);
  return is_code ? code : is_letter(letter) ? letter : Symbol{};
}

}  // namespace levelwright
