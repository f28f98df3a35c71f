#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "game/game.hpp"
#include "level/level.hpp"
#include "pattern/matcher.hpp"
#include "support/amount.hpp"

namespace levelwright {

struct CellState {
  Symbol tile = 0;
  std::optional<Symbol> entity;
  int facing = 0;

  friend bool operator==(const CellState&, const CellState&) = default;
};

struct CellChange {
  Cell cell;
  CellState before;
  CellState after;
};

/// A place where an edit rule's pattern matches.
struct Candidate {
  const EditRule* rule = nullptr;
  const Pattern* pattern = nullptr;
  Match match;
  const Candidate* gate = nullptr;  // that a switch is for; null for the exit
};

/// One use of an edit rule.
struct Edit {
  const EditRule* rule = nullptr;
  Cell cell;  // the changed cell nearest the pattern's A
  std::vector<CellChange> changes;
  std::optional<Wire> wire = {};  // of a detour
  Cost gain = 0;                  // what it added to the difficulty when it was made
};

CellState state_of(const Level& level, Cell cell);
void set_state(Level& level, Cell cell, const CellState& state);
/// Writes the edit's cells, and not its wire.
void make_changes(Level& level, const Edit& edit);

/// Whether it takes some cell into or out of one of the classes.
bool changes_any(const Edit& edit, const std::vector<ClassId>& classes, const Game& game);

/// Whether everything that the rule places has a symbol in `alphabet`. An empty alphabet has them all.
bool can_be_written(const EditRule& rule, const Legend& legend, std::string_view alphabet);

std::vector<Candidate> find_candidates(const EditRule& rule, const Board& board);

/// Whether the edit keeps off what is locked or pinned, and away from entities and the ends of wires.
bool leaves_alone(const Edit& edit, const Level& level);

/// The cell that a switch's or gate's wire is joined to.
Cell wired_cell(const Candidate& candidate, const Rooms& rooms);

/// What the rule would do there; nothing if it changes nothing or reaches outside the level.
std::optional<Edit> plan_edit(const Candidate& candidate, const Level& level, const Legend& legend,
                              std::string_view alphabet);

}  // namespace levelwright
