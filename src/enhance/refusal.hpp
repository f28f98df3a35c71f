#pragma once

#include <array>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "game/rules.hpp"
#include "level/grid.hpp"
#include "support/amount.hpp"

namespace levelwright {

/// Why an edit was not made.
enum class Reason : std::uint8_t {
  no_place,           // its pattern fits nowhere beside the route
  left_out,           // by the options
  cannot_be_written,  // the file has no such thing, or no room for it there
  locked,             // a cell is locked, pinned or wired
  near_an_end,        // too near the start or the exit
  no_enemies,         // it would reach into an area with that mark
  too_close,          // to other edits, hazards, switches or gates
  in_the_way,         // on a landing, in a run-up or at the top of a ladder
  engine_limit,       // of a room, a band or the game's blocks
  closes_a_way,       // the player could no longer get somewhere, or not by the way that was drawn
  soft_lock,
  gate_not_needed,
  clock_too_short,
  too_large,  // it would go past the target
  no_effect,  // the easiest route gets round it
};

/// As JSON calls them, in that order.
inline constexpr std::array<std::string_view, 15> kReasonNames{
    "no_place",   "left_out",        "cannot_be_written", "locked",       "near_an_end",
    "no_enemies", "too_close",       "in_the_way",        "engine_limit", "closes_a_way",
    "soft_lock",  "gate_not_needed", "clock_too_short",   "too_large",    "no_effect"};

struct Refusal {
  Reason reason = Reason::locked;
  std::optional<Cell> cell = {};  // where the fault lies, if that can be told
};

/// The refusals of one run, by reason.
struct RefusalLog {
  struct Entry {
    std::size_t count = 0;
    std::optional<Cell> example = {};
    std::set<std::string> kinds = {};  // of the edits
  };

  std::map<Reason, Entry> entries;
  std::optional<Cost> smallest_step;  // of the edits that were too large

  std::optional<Effect> ignored;  // that of the edits that lead away from the target

  void note(const Refusal& refusal, const EditRule& rule) {
    if (rule.effect == ignored) return;
    Entry& entry = entries[refusal.reason];
    ++entry.count;
    if (!entry.example) entry.example = refusal.cell;
    entry.kinds.insert(rule.kind);
  }
  void note_too_large(const EditRule& rule, Cost gain) {
    note({Reason::too_large}, rule);
    smallest_step = std::min(smallest_step.value_or(kNoWay), std::abs(gain));
  }
};

}  // namespace levelwright
