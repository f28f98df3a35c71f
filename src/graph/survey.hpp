#pragma once

#include "graph/hazards.hpp"

namespace levelwright {

/// A level's terrain, hazards and movement graph, with the hazards charged to the edges.
/// It refers to the game, which must outlive it.
struct Survey {
  const Game* game;
  Terrain terrain;
  std::vector<Hazard> hazards;
  MovementGraph movement;

  /// Brings hazards and costs up to date after changes to the board that left the terrain as it was.
  void refresh_hazards();
};

Survey survey_level(const Level& level, const Game& game, Tier tier);

/// The terrain and the hazards, and no graph yet.
Survey survey_ground(const Level& level, const Game& game, Tier tier);
/// Completes that from `before`, the survey of an earlier version of the level in the same tier. On a plain
/// grid, moves are matched anew only near what has changed.
Survey survey_again(const Survey& before, Survey ground, const Level& level, Tier tier);
/// Without its hazards.
Survey survey_terrain(const Level& level, const Game& game, Tier tier);

/// The graph of the bare terrain: enough to tell where the player can go, and quicker than a survey.
/// `flights` take the place of the game's, and must outlive the graph.
MovementGraph terrain_graph(const Level& level, const Game& game, Tier tier,
                            const FlightSet* flights = nullptr);

}  // namespace levelwright
