#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "game/lock_rules.hpp"
#include "graph/graph.hpp"
#include "level/grid.hpp"

namespace levelwright {

/// An index into `Locks::parts`.
using PartId = std::uint32_t;

/// What the edges of one movement graph need and do, beyond costing something.
struct Locks {
  /// Something with a lasting state: a gate is open for good, a floor is gone, a potion is drunk.
  struct Part {
    enum class Kind : std::uint8_t { gate, loose_floor, potion };

    Kind kind = Kind::gate;
    Cell cell;
    bool starts_set = false;
    const KeyRule* by_key = nullptr;  // of a gate that a key opens
    Duration head_start = 0;          // taken off a gate's clock, to see how a slower player fares
  };

  struct Change {
    enum class Kind : std::uint8_t { set, open_for_a_time, shut };

    Kind kind = Kind::set;
    PartId part = 0;
    std::optional<PartId> unless = {};  // a loose floor that wrecks the switch by falling on it

    friend bool operator==(const Change&, const Change&) = default;
  };

  /// Of an edge.
  struct Terms {
    std::vector<PartId> gates;   // that must be open
    std::vector<PartId> floors;  // that must still be there
    std::vector<PartId> breaks;  // floors that are gone afterwards
    int damage = 0;

    friend auto operator<=>(const Terms&, const Terms&) = default;
  };

  /// The terms of each edge. Most edges have none, and take no room for them.
  class TermsOfEdges {
   public:
    const Terms& operator[](std::size_t edge) const { return kinds_[kind_of_[edge]]; }
    bool is_free(std::size_t edge) const { return kind_of_[edge] == 0; }
    bool are_all_free() const { return kinds_.size() == 1; }
    void push_back(Terms added) {
      const bool has_none = added == kinds_[0];
      kind_of_.push_back(has_none ? 0 : static_cast<std::uint32_t>(kinds_.size()));
      if (!has_none) kinds_.push_back(std::move(added));
    }
    void clear() { *this = {}; }

   private:
    std::vector<Terms> kinds_ = std::vector<Terms>(1);
    std::vector<std::uint32_t> kind_of_;
  };

  /// Something that the player may do without leaving a vertex.
  struct Action {
    PartId part = 0;  // a potion to drink, or a floor to knock down
    int heals = 0;
    Duration time = 0;
  };

  std::vector<Part> parts;
  std::vector<std::vector<Change>> on_break;  // for each part: what its fall does
  TermsOfEdges terms;
  PerVertex<std::vector<Change>> on_arrival;
  PerVertex<std::vector<Action>> actions;
  std::optional<PartId> exit_gate;  // must be open to leave; one can walk past it when it is not

  int life = 1;
  Duration open_time = 0;
  Duration gate_wait = 0;
};

}  // namespace levelwright
