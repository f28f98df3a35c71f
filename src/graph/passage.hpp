#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "game/rules.hpp"
#include "level/grid.hpp"
#include "support/amount.hpp"

namespace levelwright {

/// What an edge stands for that is no match of a pattern: it has its own path through the level.
struct Passage {
  enum class Kind : std::uint8_t {
    moves,     // one, or several in one flight
    step,      // up a slope, or along the floor for a player who cannot stop
    drop,      // where a floor has gone
    ride,      // on a mover
    teleport,  // after `rules`, if it has any
    vouched,
    leave  // from one of several exits to the one that stands for them all
  };

  Kind kind = Kind::moves;
  std::vector<const MoveRule*> rules = {};
  std::vector<Cell> path = {};  // of the bottom left cell of the body
  Offset shift = {};            // from end to end, as if no side wrapped
  double strain = 0;            // squared, as costs have it
  int run_up = 0;               // as a move's

  std::vector<Cell> needs_open = {};  // gates and breakable tiles, besides those that the path shows
  std::vector<Cell> uses_up = {};     // enemies that it bounces off, and movers that never return
  std::optional<Cell> touches = {};   // an item in mid-air
  int heading_before = 0;             // of a player who cannot stop: 1 or -1
  int heading_after = 0;

  Area bounds = {};  // of the path
};

/// What reports call a passage that no rule gives.
inline std::string_view words_for(Passage::Kind kind) {
  constexpr std::array<std::string_view, 7> kWords{"a move",
                                                   "a step along the ground",
                                                   "a drop where a floor has gone",
                                                   "a ride on a moving platform",
                                                   "a teleporter",
                                                   "a vouched way",
                                                   "the way out"};
  return kWords.at(static_cast<std::size_t>(kind));
}

/// A passage between two cells, before the graph has vertices for them.
struct Way {
  Cell from;
  Cell to;
  Passage passage;
  Cost cost = 0;
  Duration time = 0;
  bool over_pit = false;
  int narrow_halves = 0;
};

}  // namespace levelwright
