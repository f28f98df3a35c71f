#include "enhance/draft.hpp"

#include <algorithm>
#include <utility>

namespace levelwright {
namespace {

/// Which vertices the player can get to, and from which of those the level can still be finished.
struct Access {
  explicit Access(const Graph& graph)
      : reached(reachable(graph, graph.start(), Direction::forwards, graph.exit())),
        can_finish(reachable(graph, graph.exit(), Direction::backwards)) {}

  bool is_trap(VertexId vertex) const {
    return vertex != kNoVertex && reached[vertex] && !can_finish[vertex];
  }

  PerVertex<bool> reached;
  PerVertex<bool> can_finish;
};

}  // namespace

Draft::Draft(Level level, Survey survey, Route route, const EnhanceOptions& options)
    : level_(std::move(level)),
      survey_(std::move(survey)),
      route_(std::move(route)),
      fairness_(survey_, route_),
      options_(&options) {
  for (const Hazard& hazard : survey_.hazards) given_hazards_.insert(hazard.cell);
}

std::vector<Candidate> Draft::candidates(const EditRule& rule) const {
  if (options_->left_out.contains(rule.kind) || !can_be_written(rule, game().legend, options_->alphabet))
    return {};
  return find_candidates(rule, survey_.terrain.board);
}

bool Draft::may_touch(const Edit& edit) const {
  const Placement& placement = game().placement;
  const Terrain& terrain = survey_.terrain;
  const bool adds = edit.rule->effect != Effect::easier;
  for (const CellChange& change : edit.changes) {
    const Cell cell = change.cell;
    // One edit a cell, so that the list of edits never takes back its own word.
    if (level_.is_locked(cell) || touched_.contains(cell) || cell == terrain.start || cell == terrain.exit)
      return false;
    // The board shows the level as the game loads it, which may not be as it is written.
    if (terrain.board.content(cell) != game().legend.content(change.before.tile, change.before.entity))
      return false;
    if (!adds) continue;
    const int to_exit =
        game().exit.whole_column ? terrain.exit.column - cell.column : distance(cell, terrain.exit);
    if (to_exit <= placement.exit_untouched || fairness_.is_near_start(cell, placement.start_untouched))
      return false;
  }
  return true;
}

bool Draft::changes_terrain(const Edit& edit) const {
  for (const auto& [cell, before, after] : edit.changes) {
    for (const ClassId id : game().terrain_classes) {
      const ContentSet& members = game().classes.members(id);
      if (members[game().legend.content(before.tile, before.entity)] !=
          members[game().legend.content(after.tile, after.entity)])
        return true;
    }
  }
  return false;
}

void Draft::write(const Edit& edit, CellState CellChange::*state, bool to_board) {
  for (const CellChange& change : edit.changes) {
    const CellState& wanted = change.*state;
    set_state(level_, change.cell, wanted);
    if (to_board) survey_.terrain.board.set(change.cell, game().legend.content(wanted.tile, wanted.entity));
  }
}

bool Draft::apply(const Candidate& candidate) {
  if (!matches_at(survey_.terrain.board, *candidate.pattern, candidate.match)) return false;
  std::optional<Edit> edit = plan_edit(candidate, level_, game().legend, options_->alphabet);
  if (!edit || !may_touch(*edit)) return false;

  const bool reshapes = changes_terrain(*edit);
  if (!reshapes && edit->rule->effect == Effect::harder) {
    // Such an edit adds a hazard or makes one worse, and most that fail can be told without trying them.
    const Placement& placement = game().placement;
    const auto is_beside = [&](const Edit& other) {
      return distance(other.cell, edit->cell) < placement.spacing;
    };
    const bool crowds = given_hazards_.contains(edit->cell)
                            ? std::any_of(edits_.begin(), edits_.end(), is_beside)
                            : !is_spread_out(edit->cell, survey_.hazards, placement);
    if (crowds || fairness_.is_near_start(edit->cell, placement.start_clearance) ||
        fairness_.is_in_the_way(edit->cell))
      return false;
  }

  Step& before = history_.emplace_back(Step{route_, fairness_, std::nullopt});
  write(*edit, &CellChange::after, !reshapes);
  if (reshapes) {
    before.survey = std::exchange(survey_, survey_level(level_, game(), options_->tier));
    ++extractions_;
  } else {
    survey_.refresh_hazards();
  }
  for (const CellChange& change : edit->changes) touched_.insert(change.cell);
  edits_.push_back(std::move(*edit));

  std::optional<Route> route = easiest_route(survey_.movement.graph);
  if (route && (!before.survey || keeps_every_way_open(before.survey->movement))) {
    route_ = std::move(*route);
    fairness_ = Fairness(survey_, route_);
    edits_.back().gain = route_.difficulty - before.route.difficulty;
    if (is_fair(edits_.back(), before)) return true;
  }
  undo();
  return false;
}

void Draft::undo() {
  Step& before = history_.back();
  write(edits_.back(), &CellChange::before, !before.survey);
  if (before.survey) {
    survey_ = std::move(*before.survey);
  } else {
    survey_.refresh_hazards();
  }
  route_ = std::move(before.route);
  fairness_ = std::move(before.fairness);
  for (const CellChange& change : edits_.back().changes) touched_.erase(change.cell);
  edits_.pop_back();
  history_.pop_back();
}

bool Draft::route_moved() const {
  const Step& before = history_.back();
  const PerVertex<Cell>& old_cells = (before.survey ? *before.survey : survey_).movement.cells;
  return !std::equal(route_.edges.begin(), route_.edges.end(), before.route.edges.begin(),
                     before.route.edges.end(), [&](const Edge& now, const Edge& then) {
                       return survey_.movement.cells[now.to] == old_cells[then.to];
                     });
}

/// No new soft-lock, no place cut off, and the start and exit where they were.
bool Draft::keeps_every_way_open(const MovementGraph& before) const {
  const MovementGraph& after = survey_.movement;
  if (before.cells[before.graph.start()] != survey_.terrain.start ||
      before.cells[before.graph.exit()] != survey_.terrain.exit)
    return false;
  const Access then(before.graph);
  const Access now(after.graph);
  for (const VertexId vertex : after.graph.vertices()) {
    const VertexId old = before.vertex_of[after.cells[vertex]];
    if (now.is_trap(vertex) && !then.is_trap(old)) return false;
    if (old != kNoVertex && then.reached[old] && !now.reached[vertex]) return false;
  }
  return true;
}

bool Draft::is_fair(const Edit& edit, const Step& before) const {
  const Placement& placement = game().placement;
  const bool digs = before.survey && edit.rule->effect == Effect::harder;
  return std::all_of(survey_.hazards.begin(), survey_.hazards.end(), [&](const Hazard& hazard) {
    if (given_hazards_.contains(hazard.cell)) {
      // New terrain must not turn the designer's own enemy into an ambush.
      return !digs || !fairness_.is_in_the_way(hazard.cell) || before.fairness.is_in_the_way(hazard.cell);
    }
    return !fairness_.is_in_the_way(hazard.cell) &&
           !fairness_.is_near_start(hazard.cell, placement.start_clearance) &&
           !hazard.zone.contains(survey_.terrain.start) &&
           is_spread_out(hazard.cell, survey_.hazards, placement);
  });
}

}  // namespace levelwright
