#pragma once

#include <map>
#include <optional>
#include <set>

#include "game/game.hpp"

namespace levelwright {

/// What the file that a level goes to can take. The planner adds nothing else.
class Palette {
 public:
  /// The terms on which one symbol can be added.
  struct Terms {
    std::optional<std::size_t> most = {};  // in the level; a tall gate counts once
    int rows = 0;                          // that a gate must have; 0 for any number
    Columns span = {0, 0};                 // that an entity is drawn over, counted from its own
    std::set<Cell> barred = {};            // where it would be hidden, or take the place of scenery
  };

  /// It has everything.
  Palette() = default;
  explicit Palette(std::map<Symbol, Terms> symbols, bool has_wires = true)
      : symbols_(std::move(symbols)), has_wires_(has_wires) {}
  /// It has everything, and no rule that is not `on_layer`.
  static Palette of_own_layer();
  /// No letters stand for all of the game's symbols.
  static Palette of_letters(std::string_view letters);

  /// The first of the thing's symbols that it has.
  std::optional<Symbol> symbol_for(const Thing& thing) const;
  bool has(Symbol symbol) const { return !symbols_ || symbols_->contains(symbol); }
  /// Null if there are none.
  const Terms* terms_of(Symbol symbol) const;
  /// Whether it has all that the rule places.
  bool can_write(const EditRule& rule, const Legend& legend) const;
  /// Whether the ground is in the game's own art, where a change may leave a seam.
  bool has_painted_ground() const { return has_painted_ground_; }
  Palette with_painted_ground() && {
    has_painted_ground_ = true;
    return std::move(*this);
  }
  bool has_wires() const { return has_wires_; }
  /// Whether edits that are planned apart could together add too many of something.
  bool is_rationed() const;

 private:
  std::optional<std::map<Symbol, Terms>> symbols_;
  bool has_wires_ = true;
  bool is_own_layer_ = false;
  bool has_painted_ground_ = false;
};

/// How many of a thing the level holds. A tall gate or door is one.
std::size_t count_of(Symbol symbol, const Level& level, const Game& game);

}  // namespace levelwright
