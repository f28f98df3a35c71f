#pragma once

#include <set>
#include <string>

#include "analysis/lock_states.hpp"
#include "enhance/enhance.hpp"
#include "enhance/fairness.hpp"

namespace levelwright {

/// A level being edited. It takes only edits that keep it sound and fair, and can take them back.
class Draft {
 public:
  /// `route` is the easiest route of `survey`, which is the level's. The options must outlive the draft.
  Draft(Level level, Survey survey, Route route, const EnhanceOptions& options);

  const Game& game() const { return *survey_.game; }
  const Level& level() const { return level_; }
  const Survey& survey() const { return survey_; }
  const Route& route() const { return route_; }
  const Fairness& fairness() const { return fairness_; }
  Cost difficulty() const { return route_.difficulty; }
  const std::vector<Edit>& edits() const { return edits_; }

  /// Where the rule matches now; nowhere if it is left out, or the output format cannot hold what it places.
  std::vector<Candidate> candidates(const EditRule& rule) const;

  /// Makes the edit, unless it no longer matches or would break a guarantee.
  bool apply(const Candidate& candidate);

  /// With locks, checking that an edit is sound costs far more than making it, so `apply` leaves that to
  /// this.
  /// It must follow every edit that is to stay. If the edit is not sound, it is taken back.
  bool confirm();
  /// Why a whole set of edits cannot stay.
  struct Objections {
    bool is_unsound = false;
    std::vector<Cell> unfair_hazards = {};

    bool empty() const { return !is_unsound && unfair_hazards.empty(); }
  };
  /// Makes edits without wires that were planned on parts of the level, and checks them all at once. It
  /// cannot be undone, so a draft with objections is to be thrown away.
  Objections apply_all(const std::vector<Edit>& edits);
  /// Whether the last edit sent the easiest route another way.
  bool route_moved() const;
  /// Takes back the last edit. It must have been made since the last `settle`.
  void undo();
  /// Gives up the means to undo the edits so far.
  void settle() { history_.clear(); }

  /// How many edits have been tried that reshape the terrain: the measure of effort.
  int extractions() const { return extractions_; }

 private:
  struct Step {
    std::optional<Route> route;  // kept unless the edit could change no cost
    Fairness fairness;
    std::optional<Survey> survey;  // kept if the edit changed the terrain
    Prospects prospects = {};      // likewise
    bool needs_confirming = false;
  };

  std::optional<Edit> plan(const Candidate& candidate) const;
  bool overlaps_an_entity(const Entity& added) const;
  bool may_touch(const Edit& edit) const;
  bool is_plainly_unfair(const Edit& edit) const;
  bool apply_inert(Edit edit);
  void record(Edit edit);
  void write(const Edit& edit, CellState CellChange::*state, bool to_board);
  bool is_sound(bool may_open_ways, const Step& before);
  bool keeps_room_limits(const Edit& edit, const Board& board) const;
  bool is_well_placed(const Edit& edit, const Survey& edited, bool reshapes) const;
  bool is_well_placed(const Hazard& hazard, const Survey& edited, bool heeds_marks) const;
  bool is_fair_on_route(const Hazard& hazard) const;
  bool is_new_ambush(const Hazard& hazard, const Fairness& before) const;

  Level level_;
  Survey survey_;
  Route route_;
  Fairness fairness_;
  Prospects prospects_;
  const EnhanceOptions* options_;
  std::set<Cell> given_hazards_;  // the designer's own are theirs to answer for
  std::set<Cell> touched_;
  std::vector<Edit> edits_;
  std::vector<Wire> added_wires_;
  std::vector<Step> history_;
  int extractions_ = 0;
};

}  // namespace levelwright
