#pragma once

#include <optional>
#include <vector>

#include "enhance/palette.hpp"
#include "game/game.hpp"
#include "level/level.hpp"
#include "pattern/matcher.hpp"
#include "support/amount.hpp"

namespace levelwright {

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

/// Writes the edit's cells, and not its wire.
void make_changes(Level& level, const Edit& edit);

/// Whether it takes some cell into or out of one of the classes.
bool changes_any(const Edit& edit, const std::vector<ClassId>& classes, const Game& game);

std::vector<Candidate> find_candidates(const EditRule& rule, const Board& board);

/// Whether the edit keeps off what is locked or pinned, and away from entities and the ends of wires.
bool leaves_alone(const Edit& edit, const Level& level);

/// The cell that a switch's or gate's wire is joined to.
Cell wired_cell(const Candidate& candidate, const Rooms& rooms);

/// What the rule would do there; nothing if it changes nothing, reaches outside the level, or adds what the
/// palette does not allow.
std::optional<Edit> plan_edit(const Candidate& candidate, const Level& level, const Game& game,
                              const Palette& palette);

}  // namespace levelwright
