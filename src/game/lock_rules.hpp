#pragma once

#include <array>
#include <string>
#include <vector>

#include "pattern/classes.hpp"

namespace levelwright {

/// Something that stays in the player's hands, and opens every lock of a class.
struct KeyRule {
  ClassId key{};
  ClassId opens{};
  std::string flag;  // if given, the locks hold only in a level that has this flag,
  int slot = -1;     // or that is in this slot
  std::string key_name;
  std::string lock_name;
};

/// What in a game opens, shuts, breaks and hurts. Times are in ticks, for the normal and the expert tier.
struct LockRules {
  // Gates, and what else stands on a border between two cells.
  ClassId shut_gates{};
  ClassId open_gates{};
  bool gates_at_right_edge = false;  // otherwise a gate fills its cell
  bool tall_gates = false;           // gates on top of one another are one gate
  bool exit_can_lock = true;         // whether a detour may shut the exit
  ClassId right_barriers{};
  ClassId left_barriers{};

  // Switches, which work whatever they are wired to.
  ClassId lasting_switches{};
  ClassId timed_switches{};
  ClassId shutting_switches{};
  std::array<double, 2> open_time{};  // from a timed switch to the last moment at its gate
  std::array<double, 2> gate_wait{};  // lost at such a gate while it opens
  double margin = 0.8;  // the share of the normal time within which an added gate must be reached
  std::vector<KeyRule> keys;

  ClassId loose_floors{};  // gone once trodden on; one that lands on a switch holds it for good
  double knock_time = 0;   // to bring one down from below; 0 if that cannot be done

  int life = 1;
  ClassId small_potions{};  // give back one life point
  ClassId large_potions{};  // and all of them
  double drink_time = 0;
};

}  // namespace levelwright
