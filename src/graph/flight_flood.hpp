#pragma once

#include "graph/flight_search.hpp"

namespace levelwright {

/// For each perch, those that it leads to with nothing needed and nothing changed.
using PerchLinks = std::vector<std::vector<PerchId>>;

struct FloodPlan {
  PerchLinks links;
  std::vector<PerchId> roots;               // what none of these leads to is left out
  std::function<bool(const Way&)> is_free;  // whether a way counts as a link
  bool is_probed = false;                   // whether the links have all single moves in mid-air
  /// If given, the one perch that matters for its own sake. Any other that is known to lead to where the
  /// player gets anyway may then be left out, which spares trying every chain for a ledge that none reaches.
  std::optional<PerchId> goal = {};
};

/// Enough ways that each perch leads, by them and the links, to all that any chain of flights from it does.
/// That takes far fewer searches than one from each perch: perches that lead to one another share one.
std::vector<Way> flood_with_flights(FlightSearch& search, const Perches& perches, FloodPlan plan);

}  // namespace levelwright
