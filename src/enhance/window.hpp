#pragma once

#include "analysis/legs.hpp"
#include "enhance/edit_gate.hpp"
#include "enhance/plan_tree.hpp"
#include "enhance/planner_state.hpp"

namespace levelwright {

/// Tries edits on the part of a level around one segment, so that a trial takes no longer in a large level
/// than in a small one. It measures each pass of the routes through that part, with the gates as they are
/// then. All cells in its interface are those of the whole level.
class Window {
 public:
  /// An edit that the gate has passed.
  struct Step {
    Edit edit;
    DraftPtr draft;    // the window with it
    Cost gain = 0;     // of the way that the window is open at
    bool moves_route;  // to another way that is as easy
  };

  /// `whole` and `tree` must outlive it.
  Window(const Draft& whole, const PlanTree& tree, const Objective& objective, PlannerState& state);

  /// Returns the window as the edits that were kept have left it.
  DraftPtr open_at(std::size_t sequence, std::size_t segment);
  /// Takes sites out of the pool, at random, until one is worth trying on `draft`, and tries that. Nothing if
  /// it is refused, or the pool has run out.
  std::optional<Step> try_next(PlanTree::Pool& pool, const Draft& draft);
  void keep(Step step);

  /// Those that were kept.
  std::vector<Edit> take_edits() { return std::move(edits_); }

 private:
  /// A stretch of a way within the window.
  struct Pass {
    Cell from;
    Cell to;
    std::size_t goal = 0;  // one past the last for an alternative
    LegMoves guarded;
    /// What an alternative keeps to. Left free, it would be measured on the easier way that it goes round.
    std::vector<Area> bounds = {};
  };

  static std::optional<std::vector<Route>> walk(std::span<const Pass> passes, const Survey& survey,
                                                std::size_t goals, bool cuts_by_time = false);
  Area area_for(const PlanTree::Sequence& sequence, std::size_t segment) const;
  Draft cut_out();
  void add_passes(std::size_t sequence, const Survey& survey, std::vector<Pass>& passes) const;
  /// With the whole route in view, the parts of a curve are cut anew for each edit, as they will be in the
  /// end.
  bool cuts_by_time() const { return is_curve_ && area_ == planned_.tiles.area(); }
  Offset shift() const { return Cell{} - area_.first; }

  const Draft& whole_;
  const PlanTree& tree_;
  std::size_t goals_;
  bool is_curve_;
  PlannerState& state_;
  std::vector<Edit> edits_;
  Level planned_;  // the whole level with the first `written_` edits
  Grid<CellHistory> history_;
  std::size_t written_ = 0;
  Area area_;
  DraftPtr draft_;
  std::optional<std::size_t> alternative_;  // that is measured too
  std::size_t focus_ = 0;                   // the goal of the segment
};

}  // namespace levelwright
