#include "analysis/play_state.hpp"

#include <algorithm>

namespace levelwright {

bool PlayState::has_the_time_of(const PlayState& other) const {
  return std::all_of(other.clocks.begin(), other.clocks.end(), [&](const Clock& wanted) {
    return std::any_of(clocks.begin(), clocks.end(),
                       [&](const Clock& own) { return own.gate == wanted.gate && own.left >= wanted.left; });
  });
}

PlayModel::PlayModel(const Graph& graph, const Locks& locks, PartSet tracked, bool tracks_life)
    : graph_(graph),
      locks_(locks),
      tracked_(std::move(tracked)),
      tracks_life_(tracks_life),
      times_to_(locks.parts.size()) {
  for (const std::vector<Locks::Change>& changes : locks.on_arrival) has_switch_.push_back(!changes.empty());
}

std::uint32_t PlayModel::number_of(const PartSet& facts, std::size_t open_gates) {
  const auto [entry, is_new] = numbers_.try_emplace(facts, static_cast<std::uint32_t>(sets_.size()));
  if (is_new) {
    sets_.push_back(&entry->first);
    open_counts_.push_back(open_gates);
  }
  return entry->second;
}

PlayState PlayModel::start() {
  PartSet facts;
  for (PartId id = 0; id < locks_.parts.size(); ++id) {
    const Locks::Part& part = locks_.parts[id];
    facts.push_back(part.starts_set || (!tracked_[id] && part.kind == Locks::Part::Kind::gate));
  }
  PlayState state{graph_.start(), number_of(facts, facts.size()), locks_.life};
  apply(state, locks_.on_arrival[state.vertex]);
  return state;
}

bool PlayModel::is_open(const PlayState& state, PartId gate, Duration after) const {
  return is_set(state, gate) ||
         std::any_of(state.clocks.begin(), state.clocks.end(),
                     [&](const Clock& clock) { return clock.gate == gate && clock.left >= after; });
}

bool PlayModel::has_won(const PlayState& state) const {
  return state.vertex == graph_.exit() && (!locks_.exit_gate || is_set(state, *locks_.exit_gate));
}

void PlayModel::assign(PlayState& state, PartId part, bool value) {
  if (!tracked_[part] || is_set(state, part) == value) return;
  const auto [flip, is_new] = flips_.try_emplace({state.facts, part});
  if (is_new) {
    PartSet facts = *sets_[state.facts];
    facts[part] = value;
    const std::size_t gates = locks_.parts[part].kind == Locks::Part::Kind::gate ? 1 : 0;
    flip->second =
        number_of(facts, value ? open_counts_[state.facts] + gates : open_counts_[state.facts] - gates);
  }
  state.facts = flip->second;
}

void PlayModel::apply(PlayState& state, const std::vector<Locks::Change>& changes) {
  for (const Locks::Change& change : changes) {
    if (change.unless && is_set(state, *change.unless)) continue;
    std::erase_if(state.clocks, [&](const Clock& clock) { return clock.gate == change.part; });
    if (change.kind != Locks::Change::Kind::open_for_a_time) {
      assign(state, change.part, change.kind == Locks::Change::Kind::set);
    } else if (!is_set(state, change.part)) {
      const Clock clock{change.part, locks_.open_time - locks_.parts[change.part].head_start};
      state.clocks.insert(std::lower_bound(state.clocks.begin(), state.clocks.end(), clock), clock);
    }
  }
}

void PlayModel::knock_down(PlayState& state, PartId floor) {
  if (is_set(state, floor)) return;
  assign(state, floor, true);
  apply(state, locks_.on_break[floor]);
}

/// The least time from each vertex to having passed the gate, as far as a clock can run.
const PerVertex<Duration>& PlayModel::times_to(PartId gate) {
  PerVertex<Duration>& times = times_to_[gate];
  if (!times.empty()) return times;
  times.assign(graph_.size(), locks_.open_time + 1);
  std::vector<VertexId> queue;
  const auto improve = [&](VertexId vertex, Duration time) {
    if (time >= times[vertex]) return;
    times[vertex] = time;
    queue.push_back(vertex);
  };
  for (const Edge& edge : graph_.edges()) {
    const std::vector<PartId>& gates = locks_.terms[graph_.index(edge)].gates;
    if (std::find(gates.begin(), gates.end(), gate) != gates.end()) improve(edge.from, edge.time);
  }
  for (std::size_t at = 0; at < queue.size(); ++at) {  // NOLINT(modernize-loop-convert): the queue grows
    const VertexId vertex = queue[at];
    for (const VertexId source : graph_.sources_of(vertex)) {
      for (const Edge& edge : graph_.leaving(source)) {
        if (edge.to == vertex) improve(source, times[vertex] + edge.time);
      }
    }
  }
  return times;
}

Duration PlayModel::time_of(const PlayState& state, PlayStep step) const {
  if (step.edge == nullptr) return step.action->time;
  if (locks_.terms.is_free(graph_.index(*step.edge))) return step.edge->time;
  const std::vector<PartId>& gates = locks_.terms[graph_.index(*step.edge)].gates;
  return step.edge->time + locks_.gate_wait * std::count_if(gates.begin(), gates.end(), [&](PartId gate) {
                             return !is_set(state, gate);
                           });
}

std::optional<PlayState> PlayModel::after(const PlayState& state, PlayStep step) {
  if (step.edge == nullptr) {
    const bool is_potion = step.action->heals > 0;
    if (is_set(state, step.action->part) || (is_potion && state.life == locks_.life)) return std::nullopt;
    return forced(state, step);
  }
  if (only_moves(state, *step.edge)) return PlayState{step.edge->to, state.facts, state.life};
  const Locks::Terms& terms = locks_.terms[graph_.index(*step.edge)];
  const bool possible = terms.damage < state.life &&
                        std::all_of(terms.gates.begin(), terms.gates.end(),
                                    [&](PartId gate) { return is_open(state, gate, step.edge->time); }) &&
                        std::none_of(terms.floors.begin(), terms.floors.end(),
                                     [&](PartId floor) { return is_set(state, floor); });
  return possible ? std::optional(forced(state, step)) : std::nullopt;
}

PlayState PlayModel::forced(PlayState state, PlayStep step) {
  const Duration time = time_of(state, step);
  for (Clock& clock : state.clocks) clock.left -= time;
  if (step.edge != nullptr) {
    const Locks::Terms& terms = locks_.terms[graph_.index(*step.edge)];
    if (tracks_life_) state.life = std::max(0, state.life - terms.damage);
    for (const PartId floor : terms.breaks) knock_down(state, floor);
    state.vertex = step.edge->to;
    apply(state, locks_.on_arrival[state.vertex]);
  } else if (step.action->heals > 0) {
    state.life = std::min(locks_.life, state.life + step.action->heals);
    assign(state, step.action->part, true);
  } else {
    knock_down(state, step.action->part);
  }
  // Only a clock whose gate can still be reached in time matters.
  std::erase_if(state.clocks,
                [&](const Clock& clock) { return clock.left < times_to(clock.gate)[state.vertex]; });
  return state;
}

}  // namespace levelwright
