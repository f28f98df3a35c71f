#pragma once

#include <algorithm>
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
  /// Something with a lasting state: a gate is open for good, a floor is gone, an item is taken.
  struct Part {
    /// A foothold is an enemy to bounce off, or a mover, that serves once.
    enum class Kind : std::uint8_t { gate, loose_floor, item, breakable, foothold };

    Kind kind = Kind::gate;
    Cell cell;
    bool starts_set = false;
    const KeyRule* by_key = nullptr;  // of a gate that a key opens, and of a key that is used up
    Duration head_start = 0;          // taken off a gate's clock, to see how a slower player fares
    const ThingRule* thing = nullptr;
    Exchange exchange = {};  // as it is set
    bool opens_when_passed = false;

    /// Whether it has to do with any counter but life.
    bool counts() const {
      const auto is_other = [](const auto& term) { return term.counter != Counter::kLife; };
      return std::any_of(exchange.needs.begin(), exchange.needs.end(), is_other) ||
             std::any_of(exchange.gains.begin(), exchange.gains.end(), is_other);
    }
  };

  struct Change {
    enum class Kind : std::uint8_t { set, open_for_a_time, shut };

    Kind kind = Kind::set;
    PartId part = 0;
    std::optional<PartId> unless = {};  // a loose floor that wrecks the switch by falling on it

    friend auto operator<=>(const Change&, const Change&) = default;
  };

  /// Of an edge.
  struct Terms {
    std::vector<PartId> gates;   // that must be open, and tiles that must be gone
    std::vector<PartId> floors;  // that must still be there
    std::vector<PartId> breaks;  // floors that are gone afterwards
    int damage = 0;
    Exchange exchange = {};
    std::vector<Change> touches = {};  // of what floats in its way
    bool needs_goal = false;           // it leads out of the level, so all that the exit asks must be done

    // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler writes that comparison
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
    PartId part = 0;  // an item to use, or a tile to strike
    Duration time = 0;
  };

  std::vector<Part> parts;
  std::vector<std::vector<Change>> on_break;  // for each part: what its fall does
  TermsOfEdges terms;
  PerVertex<std::vector<Change>> on_arrival;
  PerVertex<std::vector<Action>> actions;
  std::optional<PartId> exit_gate;   // must be open to leave; one can walk past it when it is not
  std::vector<PartId> errands = {};  // items that must be taken by then
  std::string errand_noun = {};
  std::vector<Condition> exit_needs = {};

  std::vector<std::pair<Cell, std::vector<Change>>> afloat =
      {};  // what each thing in mid-air does, for messages

  std::vector<Counter> counters{{"life", 1, 1}};
  std::optional<std::size_t> heading = {};  // as in the rules
  Duration open_time = 0;
  Duration gate_wait = 0;
};

}  // namespace levelwright
