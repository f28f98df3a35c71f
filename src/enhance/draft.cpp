#include "enhance/draft.hpp"

#include <algorithm>
#include <utility>

#include "analysis/analysis.hpp"
#include "enhance/soundness.hpp"

namespace levelwright {

Draft::Draft(Level level, Survey survey, Route route, const EnhanceOptions& options)
    : level_(std::move(level)),
      survey_(std::move(survey)),
      route_(std::move(route)),
      fairness_(survey_, route_),
      prospects_(prospects_of(survey_.movement)),
      options_(&options) {
  for (const Hazard& hazard : survey_.hazards) {
    const bool is_ours = options.added_earlier.contains(hazard.cell) &&
                         is_well_placed(hazard, survey_, true) && is_fair_on_route(hazard);
    if (!is_ours) given_hazards_.insert(hazard.cell);
  }
}

std::vector<Candidate> Draft::candidates(const EditRule& rule) const {
  if (options_->leaves_out(rule) || !options_->palette.can_write(rule, game().legend)) return {};
  return find_candidates(rule, survey_.terrain.board);
}

bool Draft::overlaps_an_entity(const Entity& added) const {
  const auto area_of = [&](const Entity& entity) {
    return game().legend.thing(entity.symbol).size.at(entity.cell);
  };
  return std::any_of(level_.entities.begin(), level_.entities.end(),
                     [&](const Entity& other) { return area_of(other).overlaps(area_of(added)); });
}

bool Draft::may_touch(const Edit& edit) const {
  const Placement& placement = game().placement;
  const Terrain& terrain = survey_.terrain;
  const bool adds = edit.rule->effect != Effect::easier;
  for (const CellChange& change : edit.changes) {
    const Cell cell = change.cell;
    // One edit a cell, so that the list of edits never takes back its own word.
    if (level_.is_locked(cell) || level_.is_marked(Marking::Kind::pin, cell) || touched_.contains(cell) ||
        cell == terrain.start || cell == terrain.exit)
      return false;
    // The board shows the level as the game loads it, which may not be as it is written.
    if (terrain.board.content(cell) != game().legend.content(change.before.tile, change.before.entity))
      return false;
    const auto is_wired_here = [&](const Wire& wire) { return wire.from == cell || wire.to == cell; };
    if (std::any_of(level_.wires.begin(), level_.wires.end(), is_wired_here)) return false;
    if (!adds) continue;
    if (change.after.entity && !change.before.entity && overlaps_an_entity({*change.after.entity, cell}))
      return false;
    // A switch or gate keeps the tile beside it free.
    const auto is_beside = [&](const Wire& wire) {
      return std::min(distance(wire.from, cell), distance(wire.to, cell)) <= 1;
    };
    if (edit.rule->effect == Effect::harder &&
        std::any_of(level_.wires.begin(), level_.wires.end(), is_beside))
      return false;
    const int to_exit =
        game().exit.whole_column ? terrain.exit.column - cell.column : distance(cell, terrain.exit);
    if (to_exit <= placement.exit_untouched || fairness_.is_near_start(cell, placement.start_untouched))
      return false;
  }
  return true;
}

void Draft::write(const Edit& edit, CellState CellChange::*state, bool to_board) {
  for (const CellChange& change : edit.changes) {
    const CellState& wanted = change.*state;
    set_state(level_, change.cell, wanted);
    if (to_board) survey_.terrain.board.set(change.cell, game().legend.content(wanted.tile, wanted.entity));
  }
}

std::optional<Edit> Draft::plan(const Candidate& candidate) const {
  if (!matches_at(survey_.terrain.board, *candidate.pattern, candidate.match)) return std::nullopt;
  std::optional<Edit> edit = plan_edit(candidate, level_, game(), options_->palette);
  if (!edit) return edit;
  for (CellChange& change : edit->changes) {
    if (is_among(change.after.entity.value_or(0), level_.origin.unfit_symbols) &&
        candidate.rule->effect != Effect::easier)
      return std::nullopt;
    if (change.after.entity && !change.before.entity)
      change.after.facing = fairness_.side_of_approach(change.cell);
  }
  if (candidate.rule->effect != Effect::add_switch) return edit;

  edit->wire = {wired_cell(candidate, level_.rooms), survey_.terrain.exit};
  if (added_wires_.size() >= level_.origin.spare_wires.value_or(SIZE_MAX)) return std::nullopt;
  if (candidate.gate == nullptr)
    return survey_.movement.locks.value().exit_gate || !game().locks.value().exit_can_lock ? std::nullopt
                                                                                           : edit;
  const std::optional<Edit> gate = plan(*candidate.gate);
  if (!gate || distance(gate->cell, edit->cell) < game().placement.spacing) return std::nullopt;
  edit->wire->to = wired_cell(*candidate.gate, level_.rooms);
  // Gates in a row, or a gate on top of a switch, look like a mistake.
  for (const Locks::Part& part : survey_.movement.locks.value().parts) {
    if (part.kind == Locks::Part::Kind::gate && part.cell.row == gate->cell.row &&
        distance(part.cell, gate->cell) < game().placement.spacing)
      return std::nullopt;
  }
  edit->changes.insert(edit->changes.end(), gate->changes.begin(), gate->changes.end());
  return edit;
}

/// Most edits that add a hazard, or make one worse, and would fail can be told without trying them.
bool Draft::is_plainly_unfair(const Edit& edit) const {
  const Placement& placement = game().placement;
  const auto is_beside = [&](const Edit& other) {
    return distance(other.cell, edit.cell) < placement.spacing;
  };
  const bool crowds = given_hazards_.contains(edit.cell)
                          ? std::any_of(edits_.begin(), edits_.end(), is_beside)
                          : !is_spread_out(edit.cell, survey_.hazards, placement);
  return crowds || fairness_.is_near_start(edit.cell, placement.start_clearance) ||
         fairness_.is_in_the_way(edit.cell);
}

bool Draft::apply(const Candidate& candidate) {
  std::optional<Edit> edit = plan(candidate);
  if (!edit || !may_touch(*edit)) return false;
  const bool reshapes = changes_any(*edit, game().terrain_classes, game());
  const bool places_entity = edit->changes[0].after.entity.has_value();
  if ((!reshapes || places_entity) && edit->rule->effect == Effect::harder && is_plainly_unfair(*edit))
    return false;

  write(*edit, &CellChange::after, !reshapes);
  if (!keeps_band_rules(*edit, level_, game())) {
    write(*edit, &CellChange::before, !reshapes);
    return false;
  }
  if (!reshapes && !edit->wire && !changes_any(*edit, game().hazard_classes, game()))
    return apply_inert(std::move(*edit));
  std::optional<Survey> ground;
  if (reshapes) {
    ++extractions_;
    ground = survey_ground(level_, game(), options_->tier);
  } else {
    survey_.refresh_hazards();
  }
  if (!is_well_placed(*edit, ground ? *ground : survey_, reshapes)) {
    write(*edit, &CellChange::before, !reshapes);
    if (!reshapes) survey_.refresh_hazards();
    return false;
  }

  if (edit->wire) {
    level_.wires.push_back(*edit->wire);
    added_wires_.push_back(*edit->wire);
  }
  const Cost old_difficulty = route_.difficulty;
  Step& before = history_.emplace_back(Step{std::move(route_), std::move(fairness_), std::nullopt});
  if (ground) {
    before.survey = std::exchange(survey_, survey_again(survey_, std::move(*ground), level_, options_->tier));
    before.prospects = prospects_;
  }
  record(std::move(*edit));
  if (std::optional<Route> route = easiest_route(survey_).route) {
    route_ = std::move(*route);
    fairness_ = Fairness(survey_, route_);
    edits_.back().gain = route_.difficulty - old_difficulty;
    before.needs_confirming = reshapes;
    const bool digs = reshapes && edits_.back().rule->effect == Effect::harder;
    if (std::all_of(survey_.hazards.begin(), survey_.hazards.end(), [&](const Hazard& hazard) {
          return is_fair_on_route(hazard) && !(digs && is_new_ambush(hazard, before.fairness));
        }))
      return game().locks || confirm();
  }
  undo();
  return false;
}

/// For an edit that has been written, and that no move or hazard depends on.
bool Draft::apply_inert(Edit edit) {
  if (!keeps_room_limits(edit, survey_.terrain.board)) {
    write(edit, &CellChange::before, true);
    return false;
  }
  history_.emplace_back();
  record(std::move(edit));
  return true;
}

void Draft::record(Edit edit) {
  for (const CellChange& change : edit.changes) touched_.insert(change.cell);
  edits_.push_back(std::move(edit));
}

Draft::Objections Draft::apply_all(const std::vector<Edit>& edits) {
  settle();
  for (const Edit& edit : edits) {
    write(edit, &CellChange::after, false);
    record(edit);
  }
  const Step before{std::nullopt, std::move(fairness_),
                    std::exchange(survey_, survey_level(level_, game(), options_->tier)), prospects_};
  std::optional<Route> route = easiest_route(survey_).route;
  if (!route || !is_sound(true, before)) return {.is_unsound = true};
  route_ = std::move(*route);
  fairness_ = Fairness(survey_, route_);
  Objections objections;
  // Further off, it is not the terrain that has changed but the route.
  const auto is_dug_beside = [&](const Hazard& hazard) {
    return std::any_of(edits.begin(), edits.end(), [&](const Edit& edit) {
      return distance(edit.cell, hazard.cell) <= game().placement.spacing + game().placement.blind_drop &&
             edit.rule->effect == Effect::harder && changes_any(edit, game().terrain_classes, game());
    });
  };
  for (const Hazard& hazard : survey_.hazards) {
    if (!is_well_placed(hazard, survey_, true) || !is_fair_on_route(hazard) ||
        (is_new_ambush(hazard, before.fairness) && is_dug_beside(hazard)))
      objections.unfair_hazards.push_back(hazard.cell);
  }
  return objections;
}

bool Draft::confirm() {
  Step& before = history_.back();
  if (!std::exchange(before.needs_confirming, false)) return true;
  const std::vector<CellChange>& changes = edits_.back().changes;
  const bool may_open_ways = std::any_of(changes.begin(), changes.end(), [](const CellChange& change) {
    return change.before.tile != change.after.tile;
  });
  if (is_sound(may_open_ways, before)) return true;
  undo();
  return false;
}

void Draft::undo() {
  Step& before = history_.back();
  write(edits_.back(), &CellChange::before, !before.survey);
  if (before.survey) {
    survey_ = std::move(*before.survey);
    prospects_ = std::move(before.prospects);
  } else if (before.route) {
    survey_.refresh_hazards();
  }
  if (edits_.back().wire) {
    level_.wires.pop_back();
    added_wires_.pop_back();
  }
  if (before.route) {
    route_ = std::move(*before.route);
    fairness_ = std::move(before.fairness);
  }
  for (const CellChange& change : edits_.back().changes) touched_.erase(change.cell);
  edits_.pop_back();
  history_.pop_back();
}

bool Draft::route_moved() const {
  const Step& before = history_.back();
  const PerVertex<Cell>& old_cells = (before.survey ? *before.survey : survey_).movement.cells;
  return before.route && !std::equal(route_.edges.begin(), route_.edges.end(), before.route->edges.begin(),
                                     before.route->edges.end(), [&](const Edge& now, const Edge& then) {
                                       return survey_.movement.cells[now.to] == old_cells[then.to];
                                     });
}

/// For an edit that changed the terrain. The cheap checks come first.
bool Draft::is_sound(bool may_open_ways, const Step& before) {
  if (!added_wires_.empty() && may_open_ways && !are_all_needed(added_wires_, level_, game())) return false;
  // Like is compared with like: a level with too many states is judged one lock at a time throughout.
  const MovementGraph& movement = survey_.movement;
  prospects_ = before.prospects.exact ? prospects_of(movement)
                                      : explore_states(movement.graph, movement.locks.value(), 0);
  return keeps_every_way_open(before.survey.value().movement, before.prospects, survey_.movement,
                              prospects_) &&
         (added_wires_.empty() ||
          leaves_time_to_spare(survey_.movement, prospects_, added_wires_, game().locks.value().margin));
}

bool Draft::keeps_room_limits(const Edit& edit, const Board& board) const {
  return edit.rule->effect == Effect::easier ||
         std::all_of(edit.changes.begin(), edit.changes.end(), [&](const CellChange& change) {
           return levelwright::keeps_room_limits(change.cell, board, game());
         });
}

/// What can be told before the graph is known. `fairness_` is still that of the level before the edit.
bool Draft::is_well_placed(const Edit& edit, const Survey& edited, bool reshapes) const {
  return keeps_room_limits(edit, edited.terrain.board) &&
         std::all_of(edited.hazards.begin(), edited.hazards.end(), [&](const Hazard& hazard) {
           const bool is_new =
               std::any_of(edit.changes.begin(), edit.changes.end(),
                           [&](const CellChange& change) { return change.cell == hazard.cell; });
           // A trap in a run-up can send the route another way, and would then look innocent.
           if (hazard.cell == edit.cell && !given_hazards_.contains(hazard.cell) &&
               fairness_.is_in_the_way(hazard.cell))
             return false;
           return is_well_placed(hazard, edited, is_new || reshapes);
         });
}

bool Draft::is_well_placed(const Hazard& hazard, const Survey& edited, bool heeds_marks) const {
  if (given_hazards_.contains(hazard.cell)) return true;
  const auto is_calm = [&](const Marking& marking) {
    return marking.kind == Marking::Kind::no_enemies &&
           (marking.area.contains(hazard.cell) || hazard.zone.overlaps(marking.area));
  };
  return !(heeds_marks && std::any_of(level_.markings.begin(), level_.markings.end(), is_calm)) &&
         !hazard.zone.contains(edited.terrain.start) &&
         is_spread_out(hazard.cell, edited.hazards, game().placement);
}

bool Draft::is_fair_on_route(const Hazard& hazard) const {
  return given_hazards_.contains(hazard.cell) ||
         (!fairness_.is_in_the_way(hazard.cell) &&
          !fairness_.is_near_start(hazard.cell, game().placement.start_clearance));
}

/// New terrain must not put the designer's own enemy on a landing or in a run-up.
bool Draft::is_new_ambush(const Hazard& hazard, const Fairness& before) const {
  return given_hazards_.contains(hazard.cell) && fairness_.is_in_the_way(hazard.cell) &&
         !before.is_in_the_way(hazard.cell);
}

}  // namespace levelwright
