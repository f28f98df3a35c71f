#pragma once

#include <memory>

#include "analysis/lock_states.hpp"
#include "enhance/edit.hpp"
#include "enhance/fairness.hpp"
#include "enhance/options.hpp"

namespace levelwright {

/// The routes that a level is measured by; nothing if one of them cannot be walked.
using RouteFinder = std::function<std::optional<std::vector<Route>>(const Level&, const Survey&)>;

/// What stays the same for a draft and all that are made from it. The game and the options must outlive it.
struct Brief {
  const Game& game;
  const EnhanceOptions& options;
  RouteFinder find_routes;
  Cell start;  // of the whole level, so they may lie outside a part of it
  Cell exit;
  bool is_whole_level = true;  // in a part, soft-locks and locks cannot be judged
  /// For two players, it takes the place of the checks on one player's soft-locks and gates.
  std::function<bool(const Level&, const Survey&)> is_sound_for_two = {};
  std::set<std::u16string> known_blocks = {};  // the shapes that the level has, if its game builds in blocks
  Cell origin = {};                            // of a part, in the whole level
};

/// What the gate has to know of a cell's past.
struct CellHistory {
  std::uint32_t motif : 30 = 0;  // the number of the edit that changed it, from 1
  bool had_hazard : 1 = false;   // the designer's own are theirs to answer for
  bool was_reached : 1 = false;
};

void note_motif(Grid<CellHistory>& history, const Edit& edit, std::uint32_t number);

/// A level under edit, with its graph and routes. It never changes: the gate makes a new one.
struct Draft {
  std::shared_ptr<const Brief> brief;
  Level level;
  Survey survey;
  Grid<CellHistory> history;
  std::uint32_t motifs = 0;
  std::vector<Route> routes = {};
  Fairness fairness = {};
  std::shared_ptr<const Reachability> reachability = {};  // of a whole level, for one player
  std::vector<Wire> added_wires = {};

  const Game& game() const { return brief->game; }
  const EnhanceOptions& options() const { return brief->options; }
  /// Sets the routes and their fairness. False if there are none.
  bool find_routes();
  /// Where the rule matches; nowhere if it is left out, or the output format cannot hold what it places.
  std::vector<Candidate> candidates(const EditRule& rule) const;
  std::vector<Candidate> candidates(Effect effect) const;
  /// Nothing if it cannot be written.
  std::optional<Edit> edit_at(const Candidate& candidate) const;
};

using DraftPtr = std::shared_ptr<const Draft>;

/// The one route of a level for one player.
std::optional<std::vector<Route>> find_easiest_route(const Level& level, const Survey& survey);

/// Null if `find_routes` finds none.
DraftPtr open_draft(Level level, const Game& game, const EnhanceOptions& options,
                    RouteFinder find_routes = find_easiest_route);

}  // namespace levelwright
