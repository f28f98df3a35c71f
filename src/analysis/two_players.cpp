#include "analysis/two_players.hpp"

#include <boost/graph/strong_components.hpp>
#include <map>
#include <set>

#include "analysis/play_state.hpp"
#include "graph/boost_graph.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostStates = 400'000;

bool has_clocks(const Locks& locks) {
  // A switch under a loose floor is held down before anyone can step on it.
  const auto starts_one = [](const Locks::Change& change) {
    return change.kind == Locks::Change::Kind::open_for_a_time && !change.unless;
  };
  return std::any_of(locks.on_arrival.begin(), locks.on_arrival.end(), [&](const auto& changes) {
    return std::any_of(changes.begin(), changes.end(), starts_one);
  });
}

/// For each vertex, the lowest of those that it is joined to both ways by moves that need and change nothing.
PerVertex<VertexId> free_regions(const Graph& graph, const Locks& locks) {
  std::vector<Edge> free;
  const auto is_special = [&](VertexId vertex) {
    return vertex == graph.exit() || !locks.actions[vertex].empty();
  };
  for (const Edge& edge : graph.edges()) {
    if (locks.terms[graph.index(edge)] == Locks::Terms{} &&
        locks.on_arrival[edge.from] == locks.on_arrival[edge.to] && !is_special(edge.from) &&
        !is_special(edge.to))
      free.push_back(edge);
  }
  const Graph moves(graph.size(), std::move(free), graph.start(), graph.exit());
  PerVertex<std::size_t> components(graph.size());
  std::vector<VertexId> lowest(boost::strong_components(moves, property_map_of(components)), kNoVertex);
  PerVertex<VertexId> regions;
  for (const VertexId vertex : graph.vertices()) {
    VertexId& name = lowest[components[vertex]];
    name = std::min(name, vertex);
    regions.push_back(name);
  }
  return regions;
}

/// The graph with each region's edges on its lowest vertex, and only one of those that are alike.
std::pair<Graph, Locks> merged(const Graph& graph, Locks locks) {
  const PerVertex<VertexId> regions = free_regions(graph, locks);
  std::set<std::tuple<VertexId, VertexId, Locks::Terms>> ways;
  for (const Edge& edge : graph.edges())
    ways.emplace(regions[edge.from], regions[edge.to], locks.terms[graph.index(edge)]);
  std::vector<Edge> edges;
  locks.terms.clear();
  for (const auto& [from, to, terms] : ways) {
    edges.push_back({from, to});
    locks.terms.push_back(terms);
  }
  return {Graph(graph.size(), std::move(edges), regions[graph.start()], graph.exit()), std::move(locks)};
}

class JointSearch {
 public:
  JointSearch(const Graph& graph, const Locks& locks)
      : model_(graph, locks, PartSet(locks.parts.size(), true)), locks_(locks) {}

  JointVerdict run() {
    const PlayState start = model_.start();
    number_of({start, start.vertex, start.life});
    for (std::size_t at = 0; at < states_.size(); ++at) {
      if (states_.size() > kMostStates) return {.exact = false};
      expand(at);
    }
    std::vector<bool> can_finish(states_.size());
    for (const std::size_t winner : winners_) can_finish[winner] = true;
    for (std::size_t at = 0; at < winners_.size(); ++at) {  // NOLINT(modernize-loop-convert): the list grows
      for (const std::size_t source : sources_[winners_[at]]) {
        if (!can_finish[source]) winners_.push_back(source);
        can_finish[source] = true;
      }
    }
    return {can_finish[0], winners_.size() < states_.size()};
  }

 private:
  struct Joint {
    PlayState mover;
    VertexId other;  // none once that player has left
    int other_life;

    friend auto operator<=>(const Joint&, const Joint&) = default;
  };

  std::size_t number_of(const Joint& state) {
    const auto [entry, is_new] = numbers_.try_emplace(state, states_.size());
    if (is_new) {
      states_.push_back(&entry->first);
      sources_.emplace_back();
    }
    return entry->second;
  }

  /// Whoever stands in a gate is let out of it first.
  bool shuts_a_gate_on_the_other(const Joint& state, const PlayState& next) const {
    if (state.other == kNoVertex || next.facts == state.mover.facts) return false;
    const Graph& graph = model_.graph();
    const auto ways = graph.leaving(state.other);
    for (PartId gate = 0; gate < locks_.parts.size() && !ways.empty(); ++gate) {
      const auto needs_it = [&](const Edge& edge) {
        const std::vector<PartId>& gates = locks_.terms[graph.index(edge)].gates;
        return std::find(gates.begin(), gates.end(), gate) != gates.end();
      };
      if (model_.is_set(state.mover, gate) && !model_.is_set(next, gate) &&
          std::all_of(ways.begin(), ways.end(), needs_it))
        return true;
    }
    return false;
  }

  void expand(std::size_t at) {
    const Joint& state = *states_[at];
    const auto lead_to = [&](const Joint& next) {
      const std::size_t number = number_of(next);
      sources_[number].push_back(at);
    };
    model_.for_each_step(state.mover, [&](PlayStep /*step*/, PlayState next) {
      if (!shuts_a_gate_on_the_other(state, next)) lead_to({std::move(next), state.other, state.other_life});
    });
    if (state.other == kNoVertex) {
      if (model_.has_won(state.mover)) winners_.push_back(at);
      return lead_to({state.mover.rested(), kNoVertex, 0});
    }
    const PlayState other{state.other, state.mover.facts, state.other_life};
    lead_to({other, state.mover.vertex, state.mover.life});
    if (model_.has_won(state.mover)) lead_to({other, kNoVertex, 0});
  }

  PlayModel model_;
  const Locks& locks_;
  std::map<Joint, std::size_t> numbers_;
  std::vector<const Joint*> states_;
  std::vector<std::vector<std::size_t>> sources_;
  std::vector<std::size_t> winners_;
};

}  // namespace

JointVerdict judge_two_players(const Graph& graph, const Locks& locks, bool merges_positions) {
  if (!merges_positions || has_clocks(locks)) return JointSearch(graph, locks).run();
  const auto [regions, their_locks] = merged(graph, locks);
  return JointSearch(regions, their_locks).run();
}

}  // namespace levelwright
