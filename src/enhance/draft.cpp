#include "enhance/draft.hpp"

#include "analysis/analysis.hpp"
#include "enhance/kept_clear.hpp"
#include "enhance/placement.hpp"

namespace levelwright {

void note_motif(Grid<CellHistory>& history, const Edit& edit, std::uint32_t number) {
  for (const CellChange& change : edit.changes) history[change.cell].motif = number & 0x3FFFFFFFU;
}

bool Draft::find_routes() {
  std::optional<std::vector<Route>> found = brief->find_routes(level, survey);
  if (!found) return false;
  routes = std::move(*found);
  fairness = Fairness(survey, routes, brief->start);
  return true;
}

std::vector<Candidate> Draft::candidates(const EditRule& rule) const {
  if (options().leaves_out(rule) || !options().palette.can_write(rule, game().legend)) return {};
  return find_candidates(rule, survey.terrain.board);
}

std::vector<Candidate> Draft::candidates(Effect effect) const {
  std::vector<Candidate> all;
  for (const EditRule& rule : game().edit_rules) {
    if (rule.effect != effect) continue;
    const std::vector<Candidate> sites = candidates(rule);
    all.insert(all.end(), sites.begin(), sites.end());
  }
  return all;
}

std::optional<Edit> Draft::edit_at(const Candidate& candidate) const {
  std::optional<Edit> edit = plan_edit(candidate, level, game(), options().palette, brief->origin);
  if (!edit) return edit;
  for (auto& [cell, before, after] : edit->changes) {
    if (after.entity && !before.entity) after.facing = fairness.side_of_approach(cell);
  }
  return edit;
}

std::optional<std::vector<Route>> find_easiest_route(const Level& /*level*/, const Survey& survey) {
  std::optional<Route> route = easiest_route(survey).route;
  return route ? std::optional(std::vector{std::move(*route)}) : std::nullopt;
}

DraftPtr open_draft(Level level, const Game& game, const EnhanceOptions& options, RouteFinder find_routes) {
  // The level is copied for every trial, so it leaves its file's bytes behind.
  level.origin = {.file = level.origin.file,
                  .slot = level.origin.slot,
                  .unfit_symbols = level.origin.unfit_symbols,
                  .spare_wires = level.origin.spare_wires};
  for (const Area& area : areas_kept_clear(level, game)) {
    if (std::find(level.locked.begin(), level.locked.end(), area) == level.locked.end())
      level.locked.push_back(area);
  }
  Survey survey = survey_level(level, game, options.tier);
  Brief brief{game, options, std::move(find_routes), survey.terrain.start, survey.terrain.exit};
  brief.known_blocks = blocks_of(level, game);
  Grid<CellHistory> history(level.tiles.width(), level.tiles.height());
  Draft draft{std::make_shared<Brief>(std::move(brief)), std::move(level), std::move(survey),
              std::move(history)};
  if (!draft.find_routes()) return nullptr;
  const MovementGraph& movement = draft.survey.movement;
  draft.reachability = std::make_shared<Reachability>(reachability_of(movement));
  for (const HazardSite site : find_hazard_sites(draft.survey.terrain.board, game))
    draft.history[site.cell].had_hazard = true;
  for (const VertexId vertex : movement.graph.vertices())
    draft.history[movement.cells[vertex]].was_reached = draft.reachability->reached[vertex];
  return std::make_shared<Draft>(std::move(draft));
}

}  // namespace levelwright
