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
  std::uint32_t facts = 0;  // which parts are set: a number given out by the PlayModel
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
/// need: such a gate is open, such a floor is there, such a potion is full.
class PlayModel {
 public:
  PlayModel(const Graph& graph, const Locks& locks, PartSet tracked, bool tracks_life = true);

  const Graph& graph() const { return graph_; }
  PlayState start();
  bool is_set(const PlayState& state, PartId part) const { return (*sets_[state.facts])[part]; }
  /// Grows by one with each gate that is opened for good.
  std::size_t progress(const PlayState& state) const { return open_counts_[state.facts]; }
  bool is_open(const PlayState& state, PartId gate, Duration after = 0) const;
  bool has_won(const PlayState& state) const;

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
  std::uint32_t number_of(const PartSet& facts, std::size_t open_gates);
  void assign(PlayState& state, PartId part, bool value);
  void apply(PlayState& state, const std::vector<Locks::Change>& changes);
  void knock_down(PlayState& state, PartId floor);
  const PerVertex<Duration>& times_to(PartId gate);

  const Graph& graph_;
  const Locks& locks_;
  PartSet tracked_;
  bool tracks_life_;
  PerVertex<bool> has_switch_;  // whether arriving there changes anything
  std::unordered_map<PartSet, std::uint32_t> numbers_;
  std::vector<const PartSet*> sets_;
  std::vector<std::size_t> open_counts_;
  std::map<std::pair<std::uint32_t, PartId>, std::uint32_t> flips_;
  std::vector<PerVertex<Duration>> times_to_;  // for each gate, once it is asked for
};

}  // namespace levelwright
