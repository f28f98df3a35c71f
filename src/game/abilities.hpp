#pragma once

#include <array>

#include "game/game.hpp"
#include "game/yaml.hpp"

// The moves that a number or a line under `player`, `motion` or `power_ups` gives.

namespace levelwright {

inline constexpr std::array<std::string_view, 12> kAbilityKeys{
    "air_jumps", "air_jump_height", "dash",   "wall_jump",     "wall_slide", "min_jump_height",
    "run_up",    "glide",           "bounce", "crouch_height", "stands_on",  "auto_run"};

/// Adds the crouching stance, if the player has one. The body must be known.
void add_crouch(const Yaml& root, Game& game);

/// Adds the moves. The game's own must have been read, since these cost what its jump does.
void add_abilities(const Yaml& root, Game& game);

/// A move of the kind of the game's jump.
MoveRule ability_rule(std::string name, FlightRule flight, const Game& game);
FlightRule air_jump_flight(int times, std::optional<double> rows, const Motion& motion);
FlightRule dash_flight(double columns, double rows_up, const Motion& motion);
FlightRule wall_jump_flight(std::optional<double> rows, bool same_wall, const Motion& motion,
                            double push = 1);
/// A jump from the ground with other numbers than the player's own.
FlightRule other_jump_flight(double rows, double columns, const Motion& motion);
FlightRule short_hop_flight(const Motion& motion);

}  // namespace levelwright
