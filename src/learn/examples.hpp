#pragma once

#include <memory>

#include "game/game.hpp"

namespace levelwright {

/// The position of a symbol in an `Alphabet`.
using Kind = std::uint8_t;
/// One bit for each kind.
using Kinds = std::uint64_t;

inline constexpr Kinds only(std::size_t kind) {
  return Kinds{1} << kind;
}

/// Whether there is at most one. Without a processor to build for, `std::has_single_bit` is a call.
inline constexpr bool is_settled(Kinds kinds) {
  return (kinds & (kinds - 1)) == 0;
}

/// The symbols that some levels use, in order. What lies outside a level is one more kind.
class Alphabet {
 public:
  static constexpr std::size_t kMost = 63;

  explicit Alphabet(std::string symbols = "");

  const std::string& symbols() const { return symbols_; }
  std::size_t size() const { return symbols_.size(); }
  Kind outside() const { return static_cast<Kind>(size()); }
  Kinds all() const { return only(size()) - 1; }
  bool has(Symbol symbol) const { return kind_of(symbol) != outside(); }
  Kind kind_of(Symbol symbol) const { return kinds_[static_cast<unsigned char>(symbol)]; }
  Grid<Kind> kinds_of(const Grid<Symbol>& symbols) const;

 private:
  std::string symbols_;
  std::array<Kind, 256> kinds_{};
};

/// A level as a generator learns it: one symbol a cell, without the start, the exit, switches and gates.
struct ExampleLevel {
  std::string name;
  Grid<Symbol> symbols;
  std::optional<Cell> start = {};  // if it needs marks
  std::optional<Cell> exit = {};
};

/// It holds every symbol of a game.
inline constexpr const char* kWidestTextFormat = "text";

/// Training levels of one game and one height.
struct Examples {
  std::shared_ptr<const Game> game;
  std::vector<ExampleLevel> levels;
  std::string format = {};  // the one that they share, or else `kWidestTextFormat`

  int height() const { return levels.at(0).symbols.height(); }
  int median_width() const;
  /// Throws if there are more than `Alphabet::kMost`.
  Alphabet alphabet() const;
};

struct NamedLevel {
  std::string name;
  Level level;
};

/// Throws on different heights, unless `pads` lets the lower ones grow at the top, and on too little to learn
/// from.
Examples examples_of(const std::vector<NamedLevel>& levels, std::shared_ptr<const Game> game, bool pads,
                     Warnings& warnings);

/// As a plain grid, for measuring.
Level as_level(const ExampleLevel& example, const Game& game);

/// Puts a tile in a cell, or an entity on its own tile. The cell has no entity yet.
void draw_symbol(Level& level, Cell cell, Symbol symbol, const Legend& legend);

/// The columns from `first` on. The start and the exit are left at the same distance from the ends.
ExampleLevel columns_of(const ExampleLevel& level, int first, int count);

/// Every run of so many columns, of every level.
std::vector<ExampleLevel> windows_of(const Examples& examples, int width);

/// Of `candidates`, the first that the player meets as they would `symbol`.
std::optional<Symbol> first_alike(Symbol symbol, std::string_view candidates, const Game& game);

/// What a cell holds that is drawn with this symbol.
Content content_drawn_as(Symbol symbol, const Legend& legend);

}  // namespace levelwright
