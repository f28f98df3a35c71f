#pragma once

#include <array>
#include <deque>

#include "game/rules.hpp"
#include "game/tracks.hpp"

namespace levelwright {

struct Game;

inline Daring daring_of(Tier tier) {
  return static_cast<Daring>(tier);
}

/// A flight rule, or the plain flight of an arc, with its tracks.
struct CompiledFlight {
  static constexpr int kNoCharge = -1;
  /// For a flight to the right, and for one to the left unless that is the same.
  using Tracks = std::array<std::vector<TrackId>, 2>;

  const MoveRule* rule = nullptr;
  FlightRule spec;
  int charge = kNoCharge;
  std::uint32_t needs = 0;  // a bit that stands for its rule's needs, if it has any
  Tracks from_rest = {};
  std::vector<Tracks> from_line = {};  // by how many lines above the bottom of a row
};

/// The flights of one tier.
struct FlightSet {
  static constexpr int kMostCharges = 6;
  static constexpr int kMostNeeds = 7;
  static constexpr std::size_t kMostFlights = 64;
  static constexpr int kBitsOfACharge = 4;

  std::vector<CompiledFlight> flights;
  std::vector<Track> tracks;
  std::vector<ClassId> catches;  // the stances that can be taken up in mid-air
  std::deque<MoveRule> added;    // rules that the game lacks
  Daring daring = Daring::normal;
  int lines = 2;      // in each row, from which a flight can begin
  double margin = 0;  // tiles kept clear of corners and of what kills, and under the body on landing
  std::uint32_t spent_by_a_jump = 0;  // as `FlightMode` counts charges
  bool goes_beyond_arcs = false;

  const Track& track(TrackId id) const { return tracks[static_cast<std::size_t>(id)]; }
};

/// The game must have a motion. `motion` takes its place, if given.
FlightSet compile_flights(const Game& game, Daring daring, std::vector<MoveRule> added = {},
                          const Motion* motion = nullptr);

/// Throws if the flights could be chained in too many ways to follow.
void require_few_chains(const Game& game);

}  // namespace levelwright
