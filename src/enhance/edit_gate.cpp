#include "enhance/edit_gate.hpp"

#include "analysis/verdict.hpp"
#include "enhance/placement.hpp"
#include "enhance/soundness.hpp"

namespace levelwright {
namespace {

using Refusals = std::vector<Refusal>;

/// Takes one set of edits through the checks, the cheapest first.
class EditGate {
 public:
  EditGate(const Draft& before, std::span<const Edit> edits)
      : before_(before),
        game_(before.game()),
        edits_(edits),
        reshapes_(any_edit([&](const Edit& edit) { return edit.wire || edit.reshapes(game_); })),
        only_repairs_(!any_edit([](const Edit& edit) { return edit.rule->effect != Effect::repair; })),
        after_(write()) {}

  EditTrial run(const Wish& is_wanted, const Draft& similar) {
    if (!check_all_cells() || !check_hazards() || !find_and_check_routes(similar))
      return {nullptr, refusals_};
    if (is_wanted && !is_wanted(after_)) return {};
    if (!check_ways() || !check_locks()) return {nullptr, refusals_};
    return {std::make_shared<Draft>(std::move(after_))};
  }

 private:
  template <typename Holds>
  bool any_edit(Holds holds) const {
    return std::any_of(edits_.begin(), edits_.end(), holds);
  }

  /// False, so that a check can return it.
  bool refuse(Reason reason, std::optional<Cell> cell = {}) {
    refusals_.push_back({reason, cell});
    return false;
  }

  /// The draft with the edits and their hazards. If they reshape it, it has no graph yet.
  Draft write() const {
    Level level = before_.level;
    make_edits(level, edits_, game_);
    Survey survey = reshapes_ ? survey_ground(level, game_, before_.options().tier) : before_.survey;
    if (!reshapes_) {
      for (const Edit& edit : edits_) {
        for (const CellChange& change : edit.changes)
          survey.terrain.board.set(change.cell, content_of(change.after, game_));
      }
      survey.refresh_hazards();
    }
    return {
        before_.brief,        std::move(level),   std::move(survey), before_.history, before_.motifs, {}, {},
        before_.reachability, before_.added_wires};
  }

  bool check_all_cells() {
    for (const Edit& edit : edits_) {
      if (const std::optional<Reason> reason = check_cells(edit, before_, after_)) refuse(*reason, edit.cell);
      note_motif(after_.history, edit, ++after_.motifs);
      if (edit.wire) after_.added_wires.push_back(*edit.wire);
    }
    return refusals_.empty();
  }

  bool check_hazards() {
    // Which of several edits is the one too many cannot be told.
    if (any_edit([&](const Edit& edit) {
          return !keeps_room_limits(edit, after_) || !keeps_band_limits(edit, after_);
        }))
      return refuse(Reason::engine_limit);
    for (const Hazard& hazard : after_.survey.hazards) {
      const auto may_crowd_it = [&](const Edit& edit) {
        return distance(edit.cell, hazard.cell) <= game_.placement.crowd_span;
      };
      if (only_repairs_ || after_.history[hazard.cell].had_hazard ||
          (has_stayed(hazard) && !any_edit(may_crowd_it)))
        continue;
      if (const std::optional<Reason> reason = check_hazard(hazard, after_)) refuse(*reason, hazard.cell);
    }
    return refusals_.empty();
  }

  /// Whether the draft had the hazard before, with the same zone.
  bool has_stayed(const Hazard& hazard) const {
    const std::vector<Hazard>& old = before_.survey.hazards;
    const auto found = std::partition_point(old.begin(), old.end(), [&](const Hazard& other) {
      return std::tie(other.cell, other.rule) < std::tie(hazard.cell, hazard.rule);
    });
    return found != old.end() && *found == hazard;
  }

  bool find_and_check_routes(const Draft& similar) {
    if (reshapes_)
      after_.survey =
          survey_again(similar.survey, std::move(after_.survey), after_.level, before_.options().tier);
    if (!reshapes_ && after_.survey.hazards == before_.survey.hazards) {
      after_.routes = before_.routes;
      after_.fairness = before_.fairness;
      return true;
    }
    if (!after_.find_routes()) return check_ways() && refuse(Reason::closes_a_way);
    for (const Hazard& hazard : after_.survey.hazards) {
      const bool is_tile = is_deadly_tile(after_.level.tiles[hazard.cell], game_);
      const bool is_ours = !after_.history[hazard.cell].had_hazard;
      if (is_ours && !only_repairs_ &&
          after_.fairness.is_near_start(hazard.cell, game_.placement.start_clearance))
        refuse(Reason::near_an_end, hazard.cell);
      // An enemy with less than half of its beat never leaves the top of the ladder.
      if (!only_repairs_ && std::ssize(hazard.zone.columns) <= game_.hazard_rules[hazard.rule].zone.walks &&
          after_.fairness.is_climbed_into(hazard.zone) && !has_stayed(hazard))
        refuse(Reason::in_the_way, hazard.cell);
      if (!after_.fairness.is_in_the_way(hazard.cell, is_tile)) continue;
      const bool was_so = before_.fairness.is_in_the_way(hazard.cell, is_tile);
      if (is_ours ? !was_so || !has_stayed(hazard) : !was_so && is_dug_beside(hazard))
        refuse(Reason::in_the_way, hazard.cell);
    }
    return refusals_.empty();
  }

  /// New terrain must not put the designer's own enemy on a landing. Further off than this, it is not the
  /// terrain that has changed but the route.
  bool is_dug_beside(const Hazard& hazard) const {
    return any_edit([&](const Edit& edit) {
      return distance(edit.cell, hazard.cell) <= game_.placement.spacing + game_.placement.blind_drop &&
             edit.rule->effect == Effect::harder && edit.reshapes(game_);
    });
  }

  bool check_ways() {
    if (!reshapes_) return true;
    for (const Cell cell : find_closed_ways(before_, after_)) refuse(Reason::closes_a_way, cell);
    return refusals_.empty();
  }

  bool check_locks() {
    const Brief& brief = *before_.brief;
    if (!reshapes_ || !brief.is_whole_level) return true;
    if (brief.is_sound_for_two)
      return brief.is_sound_for_two(after_.level, after_.survey) || refuse(Reason::soft_lock);
    if (!are_all_needed(gates_to_check(), after_.level, game_)) return refuse(Reason::gate_not_needed);
    const MovementGraph& movement = after_.survey.movement;
    // Like is compared with like: a level with too many states is judged one lock at a time throughout.
    after_.reachability =
        std::make_shared<Reachability>(before_.reachability->exact || only_repairs_
                                           ? reachability_of(movement)
                                           : explore_states(movement.graph, movement.locks.value(), 0));
    // A repair opens up new ground, traps and all, and its search counts those itself.
    if (only_repairs_) return true;
    refusals_ = find_new_traps(before_, after_);
    return refusals_.empty() && (leaves_time_to_spare(after_) || refuse(Reason::clock_too_short));
  }

  /// The added gates that these edits may have made needless. A pinned gate is the designer's own, and may be
  /// one that can be walked round.
  std::vector<Wire> gates_to_check() const {
    const bool may_open_ways = any_edit([&](const Edit& edit) {
      // An enemy can be a step up.
      if (after_.survey.movement.passages && edit.reshapes(game_)) return true;
      return edit.wire || std::any_of(edit.changes.begin(), edit.changes.end(), [](const CellChange& change) {
               return change.before.tile != change.after.tile;
             });
    });
    std::vector<Wire> wires = after_.added_wires;
    std::erase_if(wires, [&](const Wire& wire) {
      return !may_open_ways || (after_.history[wire.to].motif == 0 && wire.to != before_.brief->exit);
    });
    return wires;
  }

  const Draft& before_;
  const Game& game_;
  std::span<const Edit> edits_;
  bool reshapes_;  // whether the moves or the locks may change
  bool only_repairs_;
  Draft after_;
  Refusals refusals_;
};

}  // namespace

std::optional<Reason> screen_edit(const Edit& edit, const Draft& draft) {
  if (const std::optional<Reason> reason = check_cells(edit, draft, draft)) return reason;
  if (!keeps_room_limits(edit, draft)) return Reason::engine_limit;
  if (edit.rule->effect != Effect::harder) return std::nullopt;
  for (const auto& [cell, before, after] : edit.changes) {
    if (!draft.game().hazard_cost(content_of(after, draft.game()))) continue;
    if (const auto reason = check_hazard_site(cell, is_deadly_tile(after.tile, draft.game()), draft))
      return reason;
  }
  return std::nullopt;
}

EditTrial try_edits(const Draft& before, std::span<const Edit> edits, const Wish& is_wanted,
                    const Draft* similar) {
  return EditGate(before, edits).run(is_wanted, similar != nullptr ? *similar : before);
}

}  // namespace levelwright
