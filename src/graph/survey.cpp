#include "graph/survey.hpp"

#include <tuple>

#include "graph/extract.hpp"
#include "graph/fit_locks.hpp"
#include "graph/passages.hpp"

namespace levelwright {

namespace {

HazardSite site_of(const Hazard& hazard) {
  return {hazard.cell, hazard.rule};
}

MovementGraph graph_of(const Setting& setting) {
  const Game& game = setting.game;
  MovementGraph movement = extract_graph(setting.terrain, game, game.moves(setting.tier));
  if (!setting.is_bare()) add_passages(movement, setting);
  if (game.locks) fit_locks(movement, setting);
  return movement;
}

}  // namespace

void Survey::refresh_hazards() {
  // A zone depends on the terrain alone, so a hazard that is still there is as it was.
  const std::vector<HazardSite> sites = find_hazard_sites(terrain.board, *game);
  std::vector<Hazard> now;
  now.reserve(sites.size());
  auto old = hazards.begin();
  for (const HazardSite site : sites) {
    for (; old != hazards.end() && site_of(*old) < site; ++old) charge(movement, *old, -1);
    if (old != hazards.end() && site_of(*old) == site) {
      now.push_back(std::move(*old++));
    } else if (std::optional<Hazard> added = trace_hazard(site, terrain.board, *game)) {
      charge(movement, now.emplace_back(std::move(*added)), 1);
    }
  }
  for (; old != hazards.end(); ++old) charge(movement, *old, -1);
  hazards = std::move(now);
}

Survey survey_ground(const Level& level, const Game& game, Tier tier) {
  Survey survey{&game, lay_out(level, game, game.moves(tier)), {}, {}};
  survey.hazards = find_hazards(survey.terrain.board, game);
  return survey;
}

Survey survey_again(const Survey& before, Survey ground, const Level& level, Tier tier) {
  const Game& game = *before.game;
  Survey survey = std::move(ground);
  const Setting setting(survey.terrain, level, game, tier, nullptr);
  // A passage can be of any length, so no column is safe from a change.
  if (before.movement.passages || !setting.is_bare()) {
    survey.movement = graph_of(setting);
    for (const Hazard& hazard : survey.hazards) charge(survey.movement, hazard, 1);
    return survey;
  }
  const Columns redone = columns_to_redo(before.terrain, survey.terrain, game.moves(tier));
  MovementGraph& movement = survey.movement = extract_again(before.movement, redone, survey.terrain, game);
  if (game.locks) fit_locks(movement, setting);

  for (const Hazard& hazard : survey.hazards) charge(movement, hazard, 1, redone);
  if (redone.first == Columns{}.first) return survey;
  // The edges that were kept have paid for the hazards as they were.
  const auto charge_missing = [&](const std::vector<Hazard>& these, const std::vector<Hazard>& others,
                                  Cost sign) {
    auto other = others.begin();
    for (const Hazard& hazard : these) {
      while (other != others.end() && site_of(*other) < site_of(hazard)) ++other;
      if (other != others.end() && *other == hazard) continue;
      charge(movement, hazard, sign, {.last = redone.first - 1});
      charge(movement, hazard, sign, {.first = redone.last + 1});
    }
  };
  charge_missing(before.hazards, survey.hazards, -1);
  charge_missing(survey.hazards, before.hazards, 1);
  return survey;
}

Survey survey_terrain(const Level& level, const Game& game, Tier tier) {
  Survey survey{&game, lay_out(level, game, game.moves(tier)), {}, {}};
  survey.movement = graph_of({survey.terrain, level, game, tier, nullptr});
  return survey;
}

Survey survey_level(const Level& level, const Game& game, Tier tier) {
  Survey survey = survey_terrain(level, game, tier);
  survey.refresh_hazards();
  return survey;
}

MovementGraph terrain_graph(const Level& level, const Game& game, Tier tier, const FlightSet* flights) {
  const Terrain terrain = lay_out(level, game, game.moves(tier));
  Setting setting(terrain, level, game, tier, flights);
  setting.wants_costs = false;
  return graph_of(setting);
}

}  // namespace levelwright
