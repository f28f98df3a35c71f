#pragma once

#include <optional>

#include "analysis/analysis.hpp"

namespace levelwright {

/// A level under measurement. What several metrics need is worked out once, and only if one asks.
class Specimen {
 public:
  /// What a tile does to the player.
  struct Nature {
    bool is_background = false;
    bool is_solid = false;
    bool is_floor = false;
    bool is_deadly = false;
    bool is_spring = false;
  };

  /// Both must outlive it.
  Specimen(const Level& level, const Game& game, Tier tier = Tier::normal);

  const Level& level() const { return level_; }
  const Game& game() const { return game_; }
  int width() const { return level_.tiles.width(); }
  int height() const { return level_.tiles.height(); }

  const Nature& nature(Cell cell) const { return natures_[game_.legend.index_of(level_.tiles[cell])]; }
  /// Whether the column is open at the bottom, and a fall out of it kills.
  bool is_bottomless(int column) const;
  /// The cells that hold an enemy or a trap by the game's hazard rules, in order.
  const std::vector<Cell>& hazards();
  /// Those of them that are entities.
  const std::vector<Cell>& enemies();

  /// Null for a level that lacks its start or exit.
  const Survey* survey();
  /// Null if it cannot be finished.
  const Route* route();
  const Analysis* analysis();

 private:
  const Level& level_;
  const Game& game_;
  Tier tier_;
  std::vector<Nature> natures_;  // for each thing
  std::optional<std::vector<Cell>> hazards_;
  std::vector<Cell> enemies_;
  std::optional<Survey> survey_;
  std::optional<LockRoute> route_;
  std::optional<Analysis> analysis_;
};

}  // namespace levelwright
