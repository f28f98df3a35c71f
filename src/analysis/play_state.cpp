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
  for (PartId part = 0; part < locks.parts.size(); ++part)
    tracks_counters_ = tracks_counters_ && (tracked_[part] || !locks.parts[part].counts());
}

std::size_t PlayModel::HashOfFacts::operator()(const Facts& facts) const {
  std::size_t hash = std::hash<PartSet>()(facts.parts);
  for (const int count : facts.counts) hash = hash * 31 + static_cast<std::size_t>(count);
  return hash;
}

std::uint32_t PlayModel::number_of(Facts facts, std::size_t open_gates) {
  const auto [entry, is_new] =
      numbers_.try_emplace(std::move(facts), static_cast<std::uint32_t>(facts_.size()));
  if (is_new) {
    facts_.push_back(&entry->first);
    open_counts_.push_back(open_gates);
  }
  return entry->second;
}

PlayState PlayModel::start() {
  Facts facts;
  for (PartId id = 0; id < locks_.parts.size(); ++id) {
    const Locks::Part& part = locks_.parts[id];
    facts.parts.push_back(part.starts_set || (!tracked_[id] && part.kind == Locks::Part::Kind::gate));
  }
  for (const Counter& counter : std::span(locks_.counters).subspan(1)) facts.counts.push_back(counter.start);
  PlayState state{graph_.start(), number_of(std::move(facts), locks_.parts.size()),
                  locks_.counters[Counter::kLife].start};
  apply(state, locks_.on_arrival[state.vertex]);
  return state;
}

bool PlayModel::is_open(const PlayState& state, PartId gate, Duration after) const {
  return !tracked_[gate] || is_set(state, gate) ||
         std::any_of(state.clocks.begin(), state.clocks.end(),
                     [&](const Clock& clock) { return clock.gate == gate && clock.left >= after; });
}

int PlayModel::count_of(const PlayState& state, std::size_t counter) const {
  return counter == Counter::kLife ? state.life : facts_[state.facts]->counts[counter - 1];
}

int PlayModel::count_after(const PlayState& state, Gain gain) const {
  return std::clamp(count_of(state, gain.counter) + gain.amount, 0, locks_.counters[gain.counter].most);
}

bool PlayModel::meets(const PlayState& state, const std::vector<Condition>& needs) const {
  return std::all_of(needs.begin(), needs.end(), [&](const Condition& need) {
    const int count = count_of(state, need.counter);
    return !(need.counter == Counter::kLife ? tracks_life_ : tracks_counters_) ||
           (count >= need.least && count <= need.most);
  });
}

bool PlayModel::can_use(const PlayState& state, PartId part) const {
  const Locks::Part& used = locks_.parts[part];
  const std::vector<Gain>& gains = used.exchange.gains;
  const auto changes_a_count = [&](Gain gain) {
    return count_after(state, gain) != count_of(state, gain.counter);
  };
  return !is_set(state, part) && meets(state, used.exchange.needs) &&
         (used.kind != Locks::Part::Kind::item || gains.empty() ||
          std::any_of(gains.begin(), gains.end(), changes_a_count));
}

bool PlayModel::meets_the_goal(const PlayState& state) const {
  return (!locks_.exit_gate || is_set(state, *locks_.exit_gate)) && meets(state, locks_.exit_needs) &&
         std::all_of(locks_.errands.begin(), locks_.errands.end(),
                     [&](PartId errand) { return is_open(state, errand); });
}

void PlayModel::gain(PlayState& state, const std::vector<Gain>& gains) {
  for (const Gain gain : gains) {
    if (gain.counter == Counter::kLife) {
      if (tracks_life_ || gain.amount > 0) state.life = count_after(state, gain);
    } else if (tracks_counters_) {
      Facts facts = *facts_[state.facts];
      facts.counts[gain.counter - 1] = count_after(state, gain);
      state.facts = number_of(std::move(facts), open_counts_[state.facts]);
    }
  }
}

void PlayModel::use(PlayState& state, PartId part) {
  if (!can_use(state, part)) return;
  assign(state, part, true);
  gain(state, locks_.parts[part].exchange.gains);
}

void PlayModel::assign(PlayState& state, PartId part, bool value) {
  if (!tracked_[part] || is_set(state, part) == value) return;
  const auto [flip, is_new] = flips_.try_emplace({state.facts, part});
  if (is_new) {
    Facts facts = *facts_[state.facts];
    facts.parts[part] = value;
    const Locks::Part& flipped = locks_.parts[part];
    const bool is_progress =
        flipped.kind == Locks::Part::Kind::gate || flipped.kind == Locks::Part::Kind::breakable ||
        (flipped.kind == Locks::Part::Kind::item && (flipped.counts() || flipped.thing == nullptr));
    const std::size_t gates = is_progress ? 1 : 0;
    flip->second = number_of(std::move(facts),
                             value ? open_counts_[state.facts] + gates : open_counts_[state.facts] - gates);
  }
  state.facts = flip->second;
}

void PlayModel::apply(PlayState& state, const std::vector<Locks::Change>& changes) {
  for (const Locks::Change& change : changes) {
    if (change.unless && is_set(state, *change.unless)) continue;
    if (locks_.parts[change.part].kind == Locks::Part::Kind::item) {
      use(state, change.part);
      continue;
    }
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
  use(state, floor);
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
  Duration time = step.edge->time;
  for (const PartId gate : gates) {
    const Locks::Part& part = locks_.parts[gate];
    if (!is_set(state, gate) && part.kind == Locks::Part::Kind::gate && !part.opens_when_passed)
      time += locks_.gate_wait;
  }
  return time;
}

/// Whether each gate of the edge is open, or can be opened with what the player has left by then.
bool PlayModel::pays_its_way(PlayState state, const Edge& edge) {
  const std::vector<PartId>& gates = locks_.terms[graph_.index(edge)].gates;
  return std::all_of(gates.begin(), gates.end(), [&](PartId gate) {
    if (locks_.parts[gate].opens_when_passed) use(state, gate);
    return is_open(state, gate, edge.time);
  });
}

std::optional<PlayState> PlayModel::after(const PlayState& state, PlayStep step) {
  if (step.edge == nullptr)
    return can_use(state, step.action->part) ? std::optional(forced(state, step)) : std::nullopt;
  if (only_moves(state, *step.edge)) return PlayState{step.edge->to, state.facts, state.life};
  const Locks::Terms& terms = locks_.terms[graph_.index(*step.edge)];
  const bool possible = terms.damage < state.life && meets(state, terms.exchange.needs) &&
                        std::all_of(terms.floors.begin(), terms.floors.end(),
                                    [&](PartId floor) { return is_there(state, floor); }) &&
                        (terms.gates.empty() || pays_its_way(state, *step.edge));
  if (!possible) return std::nullopt;
  PlayState next = forced(state, step);
  return !terms.needs_goal || meets_the_goal(next) ? std::optional(std::move(next)) : std::nullopt;
}

PlayState PlayModel::forced(PlayState state, PlayStep step) {
  const Duration time = time_of(state, step);
  for (Clock& clock : state.clocks) clock.left -= time;
  if (step.edge != nullptr) {
    const Locks::Terms& terms = locks_.terms[graph_.index(*step.edge)];
    for (const PartId gate : terms.gates) {
      if (locks_.parts[gate].opens_when_passed) use(state, gate);
    }
    if (tracks_life_) state.life = std::max(0, state.life - terms.damage);
    gain(state, terms.exchange.gains);
    for (const PartId floor : terms.breaks) knock_down(state, floor);
    apply(state, terms.touches);
    state.vertex = step.edge->to;
    apply(state, locks_.on_arrival[state.vertex]);
  } else {
    knock_down(state, step.action->part);
  }
  // Only a clock whose gate can still be reached in time matters.
  std::erase_if(state.clocks,
                [&](const Clock& clock) { return clock.left < times_to(clock.gate)[state.vertex]; });
  return state;
}

}  // namespace levelwright
