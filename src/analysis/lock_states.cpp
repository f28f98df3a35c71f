#include "analysis/lock_states.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "analysis/play_state.hpp"

namespace levelwright {
namespace {

/// Sets of vertices between which the player goes to and fro with nothing needed and nothing changed.
/// A rested state is as good at one of them as at any other.
struct Districts {
  Districts(const Graph& graph, const Locks& locks) : ways_out(graph.size()) {
    const auto is_free = [&](const Edge& edge) {
      return locks.terms.is_free(graph.index(edge)) && locks.on_arrival[edge.to].empty() &&
             edge.to != graph.exit();
    };
    VertexSets sets(graph.size());
    for (const Edge& edge : graph.edges()) {
      const std::span<const Edge> back = graph.leaving(edge.to);
      if (edge.from < edge.to && is_free(edge) && sets.find(edge.from) != sets.find(edge.to) &&
          std::any_of(back.begin(), back.end(),
                      [&](const Edge& other) { return other.to == edge.from && is_free(other); }))
        sets.join(edge.from, edge.to);
    }
    for (const VertexId vertex : graph.vertices()) of.push_back(sets.find(vertex));
    std::set<std::pair<VertexId, VertexId>> freely_joined;
    for (const VertexId vertex : graph.vertices()) {
      for (const Locks::Action& action : locks.actions[vertex])
        ways_out[of[vertex]].push_back({vertex, {.action = &action}});
      for (const Edge& edge : graph.leaving(vertex)) {
        if (is_free(edge) &&
            (of[vertex] == of[edge.to] || !freely_joined.emplace(of[vertex], of[edge.to]).second))
          continue;
        ways_out[of[vertex]].push_back({vertex, {.edge = &edge}});
      }
    }
  }

  PerVertex<VertexId> of;  // named by their lowest vertex
  PerVertex<std::vector<std::pair<VertexId, PlayStep>>> ways_out;
};

/// The player can always wait until every clock has run out, and having time left never hurts. So there is a
/// soft-lock exactly if some rested state cannot finish, and the states with running clocks matter only for
/// where they lead. This builds the graph of rested states, with one more node for each start of a run.
class StateGraph {
 public:
  StateGraph(PlayModel& model, const Districts& districts, std::size_t budget)
      : model_(model), districts_(districts), budget_(budget) {}

  /// False if the budget ran out.
  bool build() {
    node_of(model_.start());
    for (std::size_t at = 0; at < states_.size(); ++at) {
      if (states_.size() + labels_ > budget_) return false;
      const PlayState state = states_[at];
      if (model_.has_won(state)) {
        link(at, kWon, {state.vertex, state.vertex});
      } else if (state.clocks.empty()) {
        for (const auto& [vertex, step] : districts_.ways_out[state.vertex]) {
          if (const std::optional<PlayState> next = model_.after({vertex, state.facts, state.life}, step))
            link(at, node_of(*next), {vertex, next->vertex});
        }
      } else {
        follow_run(at);
      }
    }
    return true;
  }

  void add_to(Reachability& reachability) {
    // The last node stands for having won.
    for (Edge& edge : edges_) edge.to = std::min(edge.to, vertex_at(states_.size()));
    const Graph graph(states_.size() + 1, edges_, vertex_at(0), vertex_at(states_.size()));
    const PerVertex<bool> wins = reachable(graph, graph.exit(), Direction::backwards);
    PerVertex<bool> reached(reachability.reached.size());
    PerVertex<bool> trapped(reachability.reached.size());
    for (std::size_t at = 0; at < states_.size(); ++at) {
      const VertexId district = districts_.of[states_[at].vertex];
      reached[district] = true;
      if (!wins[vertex_at(at)]) trapped[district] = true;
    }
    // What is not tracked favours the player, so of several searches each can only rule places out.
    for (const VertexId vertex : model_.graph().vertices()) {
      reachability.reached[vertex] = reachability.reached[vertex] && reached[districts_.of[vertex]];
      reachability.trapped[vertex] =
          reachability.reached[vertex] && (reachability.trapped[vertex] || trapped[districts_.of[vertex]]);
    }
    for (std::size_t at = 0; at < edges_.size(); ++at) {
      if (wins[edges_[at].from] && !wins[edges_[at].to]) reachability.ways_in.push_back(last_steps_[at]);
    }
  }

 private:
  static constexpr std::size_t kWon = UINT32_MAX;

  std::size_t node_of(PlayState state) {
    if (state.clocks.empty()) state.vertex = districts_.of[state.vertex];
    std::size_t& node = state.clocks.empty() ? rested_.try_emplace(state.key(), states_.size()).first->second
                                             : running_.try_emplace(state, states_.size()).first->second;
    if (node == states_.size()) states_.push_back(state);
    return node;
  }

  void link(std::size_t from, std::size_t to, Reachability::WayIn last_step) {
    edges_.push_back({vertex_at(from), vertex_at(to)});
    last_steps_.push_back(last_step);
  }

  /// Links a node with running clocks to every rested state that the run can end in.
  void follow_run(std::size_t origin) {
    std::vector<PlayState> run{states_[origin]};
    std::unordered_multimap<std::uint64_t, std::size_t> seen{{run[0].key(), 0}};
    link(origin, node_of(run[0].rested()), {run[0].vertex, run[0].vertex});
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
        if (first == last) link(origin, node_of(next.rested()), {state.vertex, next.vertex});
        seen.emplace(next.key(), run.size());
        run.push_back(std::move(next));
        ++labels_;
      });
    }
  }

  PlayModel& model_;
  const Districts& districts_;
  std::size_t budget_;
  std::size_t labels_ = 0;
  std::vector<PlayState> states_;
  std::unordered_map<std::uint64_t, std::size_t> rested_;
  std::map<PlayState, std::size_t> running_;
  std::vector<Edge> edges_;
  std::vector<Reachability::WayIn> last_steps_;  // for each edge
};

/// The gates that can be open for good at one time and not at another.
PartSet lasting_gates(const Graph& graph, const Locks& locks) {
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
  for (std::size_t edge = 0; edge < graph.edges().size(); ++edge) note(locks.terms[edge].touches);
  for (PartId part = 0; part < locks.parts.size(); ++part)
    lasting[part] = lasting[part] || locks.parts[part].opens_when_passed;
  return lasting;
}

/// The vertices that still lead to the exit once a floor is gone.
PerVertex<bool> finishers_without(const Graph& graph, const Locks& locks, PartId floor) {
  const auto has_a_move = [&](VertexId to, VertexId from) {
    const std::span<const Edge> edges = graph.leaving(from);
    return std::any_of(edges.begin(), edges.end(), [&](const Edge& edge) {
      const std::vector<PartId>& floors = locks.terms[graph.index(edge)].floors;
      return edge.to == to && std::find(floors.begin(), floors.end(), floor) == floors.end();
    });
  };
  return Flood(graph, Direction::backwards).spread(graph.exit(), {}, has_a_move).reached();
}

}  // namespace

Reachability explore_states(const Graph& graph, const Locks& locks, std::size_t budget) {
  Reachability reachability{PerVertex<bool>(graph.size(), true), PerVertex<bool>(graph.size()), {}};
  const Districts districts(graph, locks);
  const auto explore = [&](PartSet tracked, bool tracks_life, std::size_t most_states) {
    PlayModel model(graph, locks, std::move(tracked), tracks_life);
    StateGraph states(model, districts, budget_for(graph, most_states));
    if (!states.build()) return false;
    states.add_to(reachability);
    return true;
  };
  if (explore(PartSet(locks.parts.size(), true), true, budget)) return reachability;

  reachability.exact = false;
  PartSet lasting = lasting_gates(graph, locks);
  PartSet clocked;
  for (PartId part = 0; part < locks.parts.size(); ++part)
    clocked.push_back(locks.parts[part].kind == Locks::Part::Kind::gate && !lasting[part]);
  if (!explore(clocked, true, kStateBudget)) {
    clocked.assign(clocked.size(), false);
    explore(clocked, false, SIZE_MAX);
  }
  // What works the counters makes sense only together.
  PartSet counted = clocked;
  for (PartId part = 0; part < locks.parts.size(); ++part)
    counted[part] = counted[part] || locks.parts[part].counts();
  if (counted != clocked) explore(std::move(counted), false, kStateBudget);
  for (const PartId errand : locks.errands) lasting[errand] = true;
  const PerVertex<bool> can_finish = reachable(graph, graph.exit(), Direction::backwards);
  for (PartId part = 0; part < locks.parts.size(); ++part) {
    const Locks::Part::Kind kind = locks.parts[part].kind;
    const bool is_a_floor = kind != Locks::Part::Kind::gate && kind != Locks::Part::Kind::item;
    const bool matters = is_a_floor ? finishers_without(graph, locks, part) != can_finish : lasting[part];
    if (!matters || locks.parts[part].counts()) continue;
    PartSet tracked = clocked;
    tracked[part] = true;
    explore(std::move(tracked), false, kStateBudget);
  }
  return reachability;
}

}  // namespace levelwright
