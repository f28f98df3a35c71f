#pragma once

#include <optional>
#include <span>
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

inline Content content_of(const CellState& state, const Game& game) {
  return game.legend.content(state.tile, state.entity);
}

/// A place where an edit rule's pattern matches.
struct Candidate {
  const EditRule* rule = nullptr;
  const Pattern* pattern = nullptr;
  Match match;
};

/// One use of an edit rule. It is a motif: what it places is spaced as one group, and kept or dropped whole.
struct Edit {
  const EditRule* rule = nullptr;
  Cell cell;  // the changed cell nearest the pattern's A
  std::vector<CellChange> changes;
  std::optional<Wire> wire = {};  // of a detour; a switch or gate alone has one from itself to itself
  Cost gain = 0;                  // its share of the change in difficulty
  std::vector<Cost> gains = {};   // the same for each goal of the planner, as measured near the edit
  Area pattern = {};              // the cells that had to match

  bool changes_cell(Cell wanted) const {
    return std::any_of(changes.begin(), changes.end(),
                       [&](const CellChange& change) { return change.cell == wanted; });
  }
  /// Whether its pattern matched on what an earlier edit made.
  bool builds_on(const Edit& earlier) const;
  /// Whether it takes some cell into or out of one of the classes.
  bool changes_any(const std::vector<ClassId>& classes, const Game& game) const;
  bool reshapes(const Game& game) const { return changes_any(game.terrain_classes, game); }
  void move_by(Offset offset);
};

/// Writes the edits and their wires, and cuts the wires of a switch or gate that a repair takes away.
void make_edits(Level& level, std::span<const Edit> edits, const Game& game);

std::vector<Candidate> find_candidates(const EditRule& rule, const Board& board);

/// What the rule would do there; nothing if it changes nothing, reaches outside the level, or adds what the
/// palette does not allow. `origin` is where the level lies in the one that the palette is for.
std::optional<Edit> plan_edit(const Candidate& candidate, const Level& level, const Game& game,
                              const Palette& palette, Cell origin = {});

/// A switch and a gate as one edit.
Edit wired_together(Edit trigger, const Edit& gate);

/// What the first hazard costs that a rule places; nothing if it places none.
std::optional<Cost> hazard_placed_by(const EditRule& rule, const Game& game);

}  // namespace levelwright
