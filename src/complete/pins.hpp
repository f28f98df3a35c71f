#pragma once

#include "enhance/edit.hpp"
#include "enhance/options.hpp"

namespace levelwright {

/// The pinned gates that have no switch yet.
std::set<Cell> unpaired_gates(const Level& level, const Game& game);

/// Gives each pinned gate a switch, and each pinned switch a gate: one another if that is sound, or else a
/// new one. The level must be one that can be finished while those gates are open. Warns of each that stays
/// unpaired.
std::vector<Edit> pair_pins(Level& level, const Game& game, const EnhanceOptions& options,
                            Warnings& warnings);

}  // namespace levelwright
