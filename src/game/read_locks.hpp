#pragma once

#include "game/game.hpp"
#include "game/yaml.hpp"

namespace levelwright {

/// Whether a game file has anything that `read_lock_rules` reads.
bool has_lock_rules(const Yaml& root, const Game& game);
/// Reads its `locks` and `goal`, and the items of its `power_ups`.
LockRules read_lock_rules(const Yaml& root, Game& game);

/// More of what is never spent than anything asks for makes no difference, but it would make more states.
void cap_counters(LockRules& locks, const std::vector<MoveRule>& moves);

/// "boots", or "{gems: 3}".
std::vector<Condition> read_conditions(const Yaml* source, const LockRules* locks);

/// The counter that says whether the player has an entry of `power_ups`.
std::string counter_of_power_up(const Yaml& source);

}  // namespace levelwright
