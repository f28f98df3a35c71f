#include "graph/survey.hpp"

#include <tuple>

#include "graph/extract.hpp"
#include "graph/fit_locks.hpp"

namespace levelwright {

namespace {

MovementGraph graph_of(const Terrain& terrain, const Level& level, const Game& game, Tier tier) {
  MovementGraph movement = extract_graph(terrain, game, game.moves(tier));
  if (game.locks) fit_locks(movement, terrain.board, level, game, tier);
  return movement;
}

}  // namespace

void Survey::refresh_hazards() {
  std::vector<Hazard> found = find_hazards(terrain.board, *game);
  const auto charge_missing = [&](const std::vector<Hazard>& these, const std::vector<Hazard>& others,
                                  Cost sign) {
    auto other = others.begin();
    for (const Hazard& hazard : these) {
      while (other != others.end() && std::tie(other->cell, other->rule) < std::tie(hazard.cell, hazard.rule))
        ++other;
      if (other == others.end() || *other != hazard) charge(movement, hazard, sign);
    }
  };
  charge_missing(hazards, found, -1);
  charge_missing(found, hazards, 1);
  hazards = std::move(found);
}

Survey survey_terrain(const Level& level, const Game& game, Tier tier) {
  Survey survey{&game, lay_out(level, game, game.moves(tier)), {}, {}};
  survey.movement = graph_of(survey.terrain, level, game, tier);
  return survey;
}

Survey survey_level(const Level& level, const Game& game, Tier tier) {
  Survey survey = survey_terrain(level, game, tier);
  survey.refresh_hazards();
  return survey;
}

MovementGraph terrain_graph(const Level& level, const Game& game, Tier tier) {
  return graph_of(lay_out(level, game, game.moves(tier)), level, game, tier);
}

}  // namespace levelwright
