#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pattern/classes.hpp"

namespace levelwright {

/// For a game that brings its entities to life a band of rows at a time, as the view scrolls to them.
/// An entity belongs to the band of its top row.
struct BandRules {
  /// The engine has room for only so many of a class at once.
  struct Limit {
    std::string name;
    ContentSet members;
    int most = 0;
    int span = 1;  // bands that are alive together
  };
  /// Rows from the first of a gate's band. If the player's feet go further, the gate is shut again.
  struct Memory {
    int above = 0;
    int below = 0;
  };

  int rows = 1;
  std::vector<Limit> limits;
  ContentSet followers;       // they go along with the player, and so stay alive for longer:
  int followers_span = 0;     // this many more bands, up and down
  bool wires_within = false;  // a switch must be in its gate's band
  std::optional<Memory> gates_stay_open;
};

}  // namespace levelwright
