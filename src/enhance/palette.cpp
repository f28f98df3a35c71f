#include "enhance/palette.hpp"

#include <algorithm>

namespace levelwright {

Palette Palette::of_letters(std::string_view letters) {
  std::map<Symbol, Terms> symbols;
  for (const char letter : letters) symbols[symbol_of(letter)];
  return letters.empty() ? Palette() : Palette(std::move(symbols));
}

Palette Palette::of_own_layer() {
  Palette palette;
  palette.is_own_layer_ = true;
  return palette;
}

std::optional<Symbol> Palette::symbol_for(const Thing& thing) const {
  if (thing.symbol != 0 && has(thing.symbol)) return thing.symbol;
  for (const char letter : thing.symbols) {
    if (has(symbol_of(letter))) return symbol_of(letter);
  }
  return std::nullopt;
}

const Palette::Terms* Palette::terms_of(Symbol symbol) const {
  return symbols_ && symbols_->contains(symbol) ? &symbols_->at(symbol) : nullptr;
}

bool Palette::can_write(const EditRule& rule, const Legend& legend) const {
  const bool is_wired = rule.effect == Effect::add_switch || rule.effect == Effect::add_gate;
  return (has_wires_ || !is_wired) && (rule.on_layer || !is_own_layer_) &&
         std::all_of(rule.puts.begin(), rule.puts.end(), [&](const Put& put) {
           return put.action != Put::Action::place || symbol_for(legend.things()[put.thing]).has_value();
         });
}

bool Palette::is_rationed() const {
  return symbols_ && std::any_of(symbols_->begin(), symbols_->end(),
                                 [](const auto& entry) { return entry.second.most.has_value(); });
}

std::size_t count_of(Symbol symbol, const Level& level, const Game& game) {
  std::size_t count = 0;
  for (const Entity& entity : level.entities) count += entity.symbol == symbol ? 1 : 0;
  if (game.legend.thing(symbol).is_entity) return count;
  for (const auto& [cell, item] : level.items) count += item == symbol ? 1 : 0;
  const bool is_tall = game.is_barrier(game.legend.content(symbol));
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    if (level.tiles[cell] == symbol && !(is_tall && level.tiles.value_or(cell + Offset{0, 1}, 0) == symbol))
      ++count;
  });
  return count;
}

}  // namespace levelwright
