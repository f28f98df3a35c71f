#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "game/lock_rules.hpp"
#include "graph/graph.hpp"
#include "level/grid.hpp"

namespace levelwright {

/// One entry in the order of play.
struct Event {
  enum class Kind : std::uint8_t { press, take_key, knock_down, pass, drink, get_hurt, leave, take, strike };

  Kind kind = Kind::press;
  VertexId vertex{};                      // where the player is
  std::optional<Cell> cell;               // of the gate or floor, if that is elsewhere
  std::optional<Duration> time_to_spare;  // at a gate with a clock
  std::size_t order = 0;
  const KeyRule* key = nullptr;  // for taking a key, and passing its lock
  std::string noun = {};         // for what else is taken, struck or passed
};

/// A way from the start to the exit. With locks it may pass a vertex more than once.
struct Route {
  std::vector<Edge> edges;
  Cost difficulty = 0;
  Duration length = 0;
  std::vector<Event> events = {};

  std::vector<VertexId> vertices(VertexId start) const;
};

/// A difficulty is 100 times minus the logarithm of this.
inline double chance_of_finishing(Cost difficulty) {
  return std::exp(-to_number(difficulty) / 100);
}

/// The cheapest way to finish, and the quickest of those; nothing if there is no way.
std::optional<Route> easiest_route(const Graph& graph);

}  // namespace levelwright
