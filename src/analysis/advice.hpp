#pragma once

#include "analysis/verdict.hpp"

namespace levelwright {

/// Adds to a verdict what takes further searches: the bonuses that are out of reach, or else the settings
/// that would let the level be finished.
void add_advice(Verdict& verdict, const MovementGraph& movement, const Level& level, const Game& game,
                Tier tier);

}  // namespace levelwright
