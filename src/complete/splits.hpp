#pragma once

#include "enhance/enhance.hpp"

namespace levelwright {

/// Two parallel routes, each with a gate whose switch is on the other.
struct Split {
  Edit opens_hard;  // a switch on the easy route, and the gate of the hard one
  Edit opens_easy;  // a switch at the far end of the hard route, and the gate of the easy one

  Cell easy_gate() const { return opens_easy.wire.value().to; }
  Cell hard_gate() const { return opens_hard.wire.value().to; }
  Cell easy_switch() const { return opens_hard.wire.value().from; }
  Cell hard_switch() const { return opens_easy.wire.value().from; }
};

enum class Player : std::uint8_t { easy, hard };

/// The level as one player has it: their own gates open, the other's shut, and their own switches to be
/// pressed.
Level view_for(Player player, Level level, const std::vector<Split>& splits);

/// Whether each player has a route of their own, two players can always both finish, and no expert gets past
/// a split without opening one of its gates.
bool are_splits_sound(const std::vector<Split>& splits, const Level& level, const Game& game, Tier tier);

/// Finds sections with two parallel routes, and puts crossed switches and gates in each that it can. If there
/// are none, `why_none` says why.
std::vector<Split> add_splits(Level& level, const Game& game, const EnhanceOptions& options,
                              std::string& why_none);

}  // namespace levelwright
