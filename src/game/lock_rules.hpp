#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "game/exchange.hpp"
#include "pattern/classes.hpp"

namespace levelwright {

/// Something that opens the locks of a class: all of them, or those that it is wired to, or any one.
struct KeyRule {
  ClassId key{};
  ClassId opens{};
  std::string flag;  // if given, the locks hold only in a level that has this flag,
  int slot = -1;     // or that is in this slot
  std::string key_name;
  std::string lock_name;
  std::optional<std::size_t> counter = {};  // of keys that are used up, one for each lock
};

/// A kind of thing that is used up once, and may work the counters when it is.
struct ThingRule {
  enum class When : std::uint8_t {
    touched,  // a pick-up
    used,     // by choice, where it stands
    left,     // a floor that is gone once the player leaves it
    struck,   // by choice, from next to it
    passed    // a door, if the player has what it needs
  };

  std::string name;
  ClassId at{};
  When when = When::touched;
  Exchange exchange = {};
  double time = 0;  // ticks
  // Where one that is struck can be struck from.
  bool from_side = true;
  bool from_above = true;
  bool from_below = true;
};

/// What it takes, besides getting there, for the exit to count.
struct ExitGoal {
  std::optional<ClassId> collect;  // every one of these
  std::string noun;                // for one of them
  std::vector<Condition> needs;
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

  std::vector<Counter> counters{{"life", 1, 1}};
  std::optional<std::size_t> heading;  // the counter that is 1 while a player who cannot stop runs left
  std::vector<ThingRule> things;
  ExitGoal goal;

  // Gathered from the above.
  ClassId loose_floors{};  // the things that are left; one that lands on a switch holds it for good
  ClassId breakables{};    // the others that are struck
  ClassId barriers{};      // gates, locks and the things that are passed
  ClassId openers{};       // switches, keys and the things that are touched
  ClassId sought{};        // those, and what the goal asks for

  int life() const { return counters[Counter::kLife].start; }
};

}  // namespace levelwright
