#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "graph/locks.hpp"

namespace levelwright {

/// For each part of some locks, a yes or no.
using PartSet = std::vector<bool>;

/// The time left to get through a gate.
struct Clock {
  PartId gate = 0;
  Duration left = 0;

  friend auto operator<=>(const Clock&, const Clock&) = default;
};

/// All that decides what the player can still do.
struct PlayState {
  VertexId vertex{};
  std::uint32_t facts =
      0;  // which parts are set, and the counters but life: a number given out by the PlayModel
  int life = 0;
  std::vector<Clock> clocks = {};  // in order of gate

  /// After waiting for every clock to run out, which the player is always free to do.
  PlayState rested() const { return {vertex, facts, life}; }
  /// Whether every clock of `other` has at least as long to run here.
  bool has_the_time_of(const PlayState& other) const;
  /// Vertex, facts and life as one number.
  std::uint64_t key() const {
    return (std::uint64_t{facts} << 7U | static_cast<std::uint64_t>(life)) << 32U | index_of(vertex);
  }

  friend auto operator<=>(const PlayState&, const PlayState&) = default;
};

/// One thing that the player does: follow an edge, or act in place.
struct PlayStep {
  const Edge* edge = nullptr;
  const Locks::Action* action = nullptr;
};

/// The rules by which states follow one another. Parts that are not tracked always give the player what they
/// need: such a gate is open, such a floor is there, such a potion is full. Counters are tracked only if all
/// parts that work them are.
class PlayModel {
 public:
  PlayModel(const Graph& graph, const Locks& locks, PartSet tracked, bool tracks_life = true);

  const Graph& graph() const { return graph_; }
  PlayState start();
  bool is_set(const PlayState& state, PartId part) const { return facts_[state.facts]->parts[part]; }
  /// Grows by one with each gate that is opened for good, and each item that counts.
  std::size_t progress(const PlayState& state) const { return open_counts_[state.facts]; }
  bool is_open(const PlayState& state, PartId gate, Duration after = 0) const;
  /// Whether a floor still holds, or a door can still be stood on.
  bool is_there(const PlayState& state, PartId floor) const {
    return !tracked_[floor] || !is_open(state, floor);
  }
  bool meets(const PlayState& state, const std::vector<Condition>& needs) const;
  /// Whether the part is not set, and the player has what it needs and a use for what it gives.
  bool can_use(const PlayState& state, PartId part) const;
  bool meets_the_goal(const PlayState& state) const;
  bool has_won(const PlayState& state) const {
    return state.vertex == graph_.exit() && meets_the_goal(state);
  }

  /// Nothing if the step cannot be made, or is of no use.
  std::optional<PlayState> after(const PlayState& state, PlayStep step);
  /// The state after the step, whether or not its terms are met.
  PlayState forced(PlayState state, PlayStep step);
  /// How long the step takes from this state.
  Duration time_of(const PlayState& state, PlayStep step) const;

  /// Whether following the edge changes nothing but where the player is.
  bool only_moves(const PlayState& state, const Edge& edge) const {
    return locks_.terms.is_free(graph_.index(edge)) && state.life > 0 && state.clocks.empty() &&
           !has_switch_[edge.to];
  }

  /// Calls `visit(step, next state)` for each step that can be made, but for edges that `skips`.
  template <typename Skips, typename Visit>
  void for_each_step(const PlayState& state, Skips skips, Visit visit) {
    const auto offer = [&](PlayStep step) {
      if (std::optional<PlayState> next = after(state, step)) visit(step, std::move(*next));
    };
    for (const Edge& edge : graph_.leaving(state.vertex)) {
      if (!skips(edge)) offer({.edge = &edge});
    }
    for (const Locks::Action& action : locks_.actions[state.vertex]) offer({.action = &action});
  }
  template <typename Visit>
  void for_each_step(const PlayState& state, Visit visit) {
    for_each_step(
        state, [](const Edge& /*edge*/) { return false; }, visit);
  }

 private:
  struct Facts {
    PartSet parts;
    std::vector<int> counts;

    friend bool operator==(const Facts&, const Facts&) = default;
  };
  struct HashOfFacts {
    std::size_t operator()(const Facts& facts) const;
  };

  std::uint32_t number_of(Facts facts, std::size_t open_gates);
  int count_of(const PlayState& state, std::size_t counter) const;
  int count_after(const PlayState& state, Gain gain) const;
  void gain(PlayState& state, const std::vector<Gain>& gains);
  /// Sets the part, if it can be used.
  void use(PlayState& state, PartId part);
  bool pays_its_way(PlayState state, const Edge& edge);
  void assign(PlayState& state, PartId part, bool value);
  void apply(PlayState& state, const std::vector<Locks::Change>& changes);
  void knock_down(PlayState& state, PartId floor);
  const PerVertex<Duration>& times_to(PartId gate);

  const Graph& graph_;
  const Locks& locks_;
  PartSet tracked_;
  bool tracks_life_;
  bool tracks_counters_ = true;
  PerVertex<bool> has_switch_;  // whether arriving there changes anything
  std::unordered_map<Facts, std::uint32_t, HashOfFacts> numbers_;
  std::vector<const Facts*> facts_;
  std::vector<std::size_t> open_counts_;
  std::map<std::pair<std::uint32_t, PartId>, std::uint32_t> flips_;
  std::vector<PerVertex<Duration>> times_to_;  // for each gate, once it is asked for
};

}  // namespace levelwright
