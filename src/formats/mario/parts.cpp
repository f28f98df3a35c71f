#include "formats/mario/parts.hpp"

namespace levelwright {

Grid<Symbol> spell_out_parts(const Grid<Symbol>& symbols) {
  Grid<Symbol> parts = symbols;
  for_each_cell(symbols.area(), [&](Cell cell) {
    const Symbol above = symbols.value_or(cell + Offset{0, -1}, '-');
    if (symbols[cell] == '*') parts[cell] = above == '*' ? 'b' : 'B';
    if (!is_among(symbols[cell], "tT")) return;
    const bool is_right_half = is_among(parts.value_or(cell + Offset{-1, 0}, '-'), "<[");
    parts[cell] = symbol_of((is_among(above, "tT") ? "[]" : "<>")[is_right_half ? 1 : 0]);
  });
  return parts;
}

}  // namespace levelwright
