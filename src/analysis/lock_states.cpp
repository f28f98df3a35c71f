#include "analysis/lock_states.hpp"

#include <algorithm>
#include <unordered_map>

#include "analysis/play_state.hpp"

namespace levelwright {
namespace {

using PartId = Locks::PartId;

/// The player can always wait until every clock has run out, and having time left never hurts. So there is a
/// soft-lock exactly if some rested state cannot finish, and the states with running clocks matter only for
/// where they lead. This builds the graph of rested states, with one more node for each start of a run.
class StateGraph {
 public:
  StateGraph(PlayModel& model, std::size_t budget) : model_(model), budget_(budget) {}

  /// False if the budget ran out.
  bool build() {
    node_of(model_.start());
    for (std::size_t at = 0; at < states_.size(); ++at) {
      if (states_.size() + labels_ > budget_) return false;
      const PlayState state = states_[at];
      if (model_.has_won(state)) {
        link(at, kWon, state.vertex);
      } else if (state.clocks.empty()) {
        model_.for_each_step(
            state, [&](PlayStep /*step*/, const PlayState& next) { link(at, node_of(next), state.vertex); });
      } else {
        follow_run(at);
      }
    }
    return true;
  }

  void add_to(Prospects& prospects) {
    // The last node stands for having won.
    for (Edge& edge : edges_) edge.to = std::min(edge.to, vertex_at(states_.size()));
    const Graph graph(states_.size() + 1, edges_, vertex_at(0), vertex_at(states_.size()));
    const PerVertex<bool> wins = reachable(graph, graph.exit(), Direction::backwards);
    for (std::size_t at = 0; at < states_.size(); ++at) {
      prospects.reached[states_[at].vertex] = true;
      if (!wins[vertex_at(at)]) prospects.trapped[states_[at].vertex] = true;
    }
    for (std::size_t at = 0; at < edges_.size(); ++at) {
      if (wins[edges_[at].from] && !wins[edges_[at].to])
        prospects.ways_in.push_back({last_vertices_[at], states_[index_of(edges_[at].to)].vertex});
    }
  }

 private:
  static constexpr std::size_t kWon = UINT32_MAX;

  std::size_t node_of(const PlayState& state) {
    std::size_t& node = state.clocks.empty() ? rested_.try_emplace(state.key(), states_.size()).first->second
                                             : running_.try_emplace(state, states_.size()).first->second;
    if (node == states_.size()) states_.push_back(state);
    return node;
  }

  void link(std::size_t from, std::size_t to, VertexId last_vertex) {
    edges_.push_back({vertex_at(from), vertex_at(to)});
    last_vertices_.push_back(last_vertex);
  }

  /// Links a node with running clocks to every rested state that the run can end in.
  void follow_run(std::size_t origin) {
    std::vector<PlayState> run{states_[origin]};
    std::unordered_multimap<std::uint64_t, std::size_t> seen{{run[0].key(), 0}};
    link(origin, node_of(run[0].rested()), run[0].vertex);
    for (std::size_t at = 0; at < run.size() && states_.size() + labels_ <= budget_; ++at) {
      const PlayState state = run[at];
      if (model_.has_won(state)) continue;
      model_.for_each_step(state, [&](PlayStep step, PlayState next) {
        // If the clocks made no difference, the rested state has this step too.
        if (model_.after(state.rested(), step) == next) return;
        const auto [first, last] = seen.equal_range(next.key());
        if (std::any_of(first, last,
                        [&](const auto& entry) { return run[entry.second].has_the_time_of(next); }))
          return;
        if (first == last) link(origin, node_of(next.rested()), state.vertex);
        seen.emplace(next.key(), run.size());
        run.push_back(std::move(next));
        ++labels_;
      });
    }
  }

  PlayModel& model_;
  std::size_t budget_;
  std::size_t labels_ = 0;
  std::vector<PlayState> states_;
  std::unordered_map<std::uint64_t, std::size_t> rested_;
  std::map<PlayState, std::size_t> running_;
  std::vector<Edge> edges_;
  std::vector<VertexId> last_vertices_;  // for each edge: where the player was just before its end
};

bool explore(const Graph& graph, const Locks& locks, PartSet tracked, bool tracks_life, std::size_t budget,
             Prospects& prospects) {
  PlayModel model(graph, locks, std::move(tracked), tracks_life);
  StateGraph states(model, budget);
  if (!states.build()) return false;
  states.add_to(prospects);
  return true;
}

/// The gates that can be open for good at one time and not at another.
PartSet lasting_gates(const Locks& locks) {
  PartSet lasting(locks.parts.size());
  const auto note = [&](const std::vector<Locks::Change>& changes) {
    for (const auto& [kind, part, unless] : changes) {
      const bool flips =
          kind == (locks.parts[part].starts_set ? Locks::Change::Kind::shut : Locks::Change::Kind::set);
      if (flips && locks.parts[part].kind == Locks::Part::Kind::gate) lasting[part] = true;
    }
  };
  std::for_each(locks.on_arrival.begin(), locks.on_arrival.end(), note);
  std::for_each(locks.on_break.begin(), locks.on_break.end(), note);
  return lasting;
}

/// Whether some vertex loses its way to the exit with the floor.
bool bears_weight(const Graph& graph, const Locks& locks, PartId floor) {
  std::vector<Edge> others;
  for (const Edge& edge : graph.edges()) {
    const std::vector<PartId>& floors = locks.terms[graph.index(edge)].floors;
    if (std::find(floors.begin(), floors.end(), floor) == floors.end()) others.push_back(edge);
  }
  const Graph without(graph.size(), std::move(others), graph.start(), graph.exit());
  return reachable(without, graph.exit(), Direction::backwards) !=
         reachable(graph, graph.exit(), Direction::backwards);
}

}  // namespace

Prospects explore_states(const Graph& graph, const Locks& locks, std::size_t budget) {
  Prospects prospects{PerVertex<bool>(graph.size()), PerVertex<bool>(graph.size()), {}};
  if (explore(graph, locks, PartSet(locks.parts.size(), true), true, budget, prospects)) return prospects;

  prospects.exact = false;
  const PartSet lasting = lasting_gates(locks);
  PartSet clocked;
  for (PartId part = 0; part < locks.parts.size(); ++part)
    clocked.push_back(locks.parts[part].kind == Locks::Part::Kind::gate && !lasting[part]);
  if (!explore(graph, locks, clocked, true, kStateBudget, prospects)) {
    clocked.assign(clocked.size(), false);
    explore(graph, locks, clocked, false, SIZE_MAX, prospects);
  }
  for (PartId part = 0; part < locks.parts.size(); ++part) {
    if (!lasting[part] &&
        (locks.parts[part].kind != Locks::Part::Kind::loose_floor || !bears_weight(graph, locks, part)))
      continue;
    PartSet tracked = clocked;
    tracked[part] = true;
    explore(graph, locks, std::move(tracked), false, kStateBudget, prospects);
  }
  return prospects;
}

}  // namespace levelwright
