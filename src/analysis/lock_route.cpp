#include "analysis/lock_route.hpp"

#include <algorithm>
#include <queue>
#include <stdexcept>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "analysis/errand_guard.hpp"
#include "analysis/play_state.hpp"

namespace levelwright {
namespace {

struct Search {
  std::optional<std::vector<PlayStep>> steps;
  bool ran_out = false;
};

/// Dijkstra's search over states. One with no more life or time than a cheaper one is passed over.
class StateSearch {
 public:
  /// `greedy` puts states with more gates open first, which finds some route soon where the cheapest is out
  /// of reach.
  StateSearch(PlayModel& model, const ErrandGuard& guard, bool greedy)
      : model_(model), guard_(guard), greedy_(greedy) {
    labels_.reserve(2 * model.graph().size());
  }

  Search run(std::size_t budget) {
    offer({model_.start(), {0, 0}, 0, {}});
    for (std::size_t expanded = 0; !queue_.empty() && expanded < budget;) {
      const std::size_t index = std::get<2>(queue_.top());
      queue_.pop();
      if (labels_[index].is_outdone) continue;
      const PlayState state = labels_[index].state;
      const Effort effort = labels_[index].effort;
      if (model_.has_won(state)) return {steps_to(index)};
      ++expanded;
      const auto is_in_vain = [&](const Edge& edge) {
        // Nearly every step is a plain one to where a better one has led, and is not worth a label.
        if (state.facts >= latest_by_vertex_.size() || !model_.only_moves(state, edge)) return false;
        const Latest& latest = latest_by_vertex_[state.facts][edge.to];
        return latest.life >= state.life &&
               latest.effort <= Effort{effort.first + edge.cost, effort.second + edge.time};
      };
      model_.for_each_step(state, is_in_vain, [&](PlayStep step, PlayState next) {
        if (guard_.leaves_one_behind(state.vertex, next, model_)) return;
        offer({std::move(next),
               {effort.first + (step.edge != nullptr ? step.edge->cost : 0),
                effort.second + model_.time_of(state, step)},
               index,
               step});
      });
    }
    return {std::nullopt, !queue_.empty()};
  }

 private:
  using Effort = std::pair<Cost, Duration>;
  using Entry = std::tuple<std::ptrdiff_t, Effort, std::size_t>;
  static constexpr std::size_t kNone = SIZE_MAX;

  struct Label {
    PlayState state;
    Effort effort;
    std::size_t parent;
    PlayStep step;
    std::size_t rival = kNone;  // the one before it with the same vertex and facts
    bool is_outdone = false;

    bool outdoes(const Label& other) const {
      return effort <= other.effort && state.life >= other.state.life && state.has_the_time_of(other.state);
    }
  };

  /// The last label with some vertex and facts.
  struct Latest {
    std::size_t label = kNone;
    Effort effort;
    int life = -1;
  };

  Latest& latest_like(const PlayState& state) {
    // A table is quicker than hashing, but only the first few sets of facts are likely to fill one.
    constexpr std::size_t kMostTables = 4;
    if (state.facts >= kMostTables) return latest_[PlayState{state.vertex, state.facts, 0}.key()];
    while (latest_by_vertex_.size() <= state.facts) latest_by_vertex_.emplace_back(model_.graph().size());
    return latest_by_vertex_[state.facts][state.vertex];
  }

  void offer(Label label) {
    Latest& latest = latest_like(label.state);
    for (std::size_t other = latest.label; other != kNone; other = labels_[other].rival) {
      if (labels_[other].outdoes(label)) return;
      if (label.outdoes(labels_[other])) labels_[other].is_outdone = true;
    }
    label.rival = std::exchange(latest, {labels_.size(), label.effort, label.state.life}).label;
    queue_.emplace(greedy_ ? -static_cast<std::ptrdiff_t>(model_.progress(label.state)) : 0, label.effort,
                   labels_.size());
    labels_.push_back(std::move(label));
  }

  std::vector<PlayStep> steps_to(std::size_t index) const {
    std::vector<PlayStep> steps;
    for (; index != 0; index = labels_[index].parent) steps.push_back(labels_[index].step);
    return {steps.rbegin(), steps.rend()};
  }

  PlayModel& model_;
  const ErrandGuard& guard_;
  bool greedy_;
  std::vector<Label> labels_;
  std::vector<PerVertex<Latest>> latest_by_vertex_;   // for the first sets of facts
  std::unordered_map<std::uint64_t, Latest> latest_;  // for the others
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

/// Plays the steps with every part tracked. Returns the route, or marks the parts that it trips over.
class Replay {
 public:
  Replay(const Graph& graph, const Locks& locks, PartSet& tracked)
      : locks_(locks),
        model_(graph, locks, PartSet(locks.parts.size(), true)),
        tracked_(tracked),
        opened_by_(locks.parts.size()) {}

  std::optional<Route> run(const std::vector<PlayStep>& steps) {
    PlayState state = model_.start();
    note_arrival(state, state.vertex);
    for (const PlayStep step : steps) {
      route_.length += model_.time_of(state, step);
      if (step.edge != nullptr) {
        follow(state, *step.edge);
      } else {
        act(state, *step.action);
      }
      const PlayState next = model_.forced(state, step);
      if (step.edge != nullptr) {
        note_items(state, next, locks_.terms[model_.graph().index(*step.edge)].touches);
        note_items(state, next, locks_.on_arrival[next.vertex]);
      }
      state = next;
    }
    for (const PartId errand : locks_.errands) require(model_.is_set(state, errand), errand);
    sound_ = sound_ && model_.meets(state, locks_.exit_needs);
    if (locks_.exit_gate) pass(state, *locks_.exit_gate, 0);
    if (!sound_) return std::nullopt;
    std::sort(route_.events.begin(), route_.events.end(),
              [](const Event& first, const Event& second) { return first.order < second.order; });
    return std::move(route_);
  }

 private:
  void require(bool holds, PartId part) {
    if (holds) return;
    sound_ = false;
    tracked_[part] = true;
  }

  Event event(Event::Kind kind, VertexId vertex, std::optional<Cell> cell = {}) {
    return {kind, vertex, cell, std::nullopt, order_++};
  }

  /// A switch enters the order of play only once its gate is passed.
  void note_opening(const PlayState& state, const std::vector<Locks::Change>& changes, const Event& cause) {
    for (const Locks::Change& change : changes) {
      if (change.unless && model_.is_set(state, *change.unless)) continue;
      std::optional<Event>& opener = opened_by_[change.part];
      if (change.kind == Locks::Change::Kind::open_for_a_time ||
          (change.kind == Locks::Change::Kind::set && !opener))
        opener = cause;
      if (change.kind == Locks::Change::Kind::shut) opener.reset();
    }
  }

  void note_arrival(const PlayState& state, VertexId vertex) {
    note_opening(state, locks_.on_arrival[vertex], event(Event::Kind::press, vertex));
  }

  void note_items(const PlayState& before, const PlayState& after,
                  const std::vector<Locks::Change>& changes) {
    for (const Locks::Change& change : changes) {
      const Locks::Part& part = locks_.parts[change.part];
      if (part.kind != Locks::Part::Kind::item || model_.is_set(before, change.part) ||
          !model_.is_set(after, change.part))
        continue;
      // A heart that the search did not track may have been counted twice.
      if (part.thing != nullptr && !part.counts()) hearts_.push_back(change.part);
      route_.events.push_back(
          event(part.by_key != nullptr ? Event::Kind::take_key : Event::Kind::take, after.vertex, part.cell));
      route_.events.back().key = part.by_key;
      route_.events.back().noun = part.thing != nullptr ? part.thing->name : locks_.errand_noun;
    }
  }

  void note_fall(const PlayState& state, PartId floor) {
    if (model_.is_set(state, floor)) return;
    for (const Locks::Change& change : locks_.on_break[floor]) opened_by_[change.part].reset();
    const Event fall = event(Event::Kind::knock_down, state.vertex, locks_.parts[floor].cell);
    note_opening(state, locks_.on_break[floor], fall);
    // Wrecking a switch that shuts a gate is a part of the solution too.
    const auto shuts = [](const Locks::Change& change) { return change.kind == Locks::Change::Kind::shut; };
    if (std::any_of(locks_.on_break[floor].begin(), locks_.on_break[floor].end(), shuts))
      route_.events.push_back(fall);
  }

  void pass(const PlayState& state, PartId gate, Duration after) {
    if (const Locks::Part& door = locks_.parts[gate]; door.opens_when_passed) {
      if (model_.is_set(state, gate)) return;
      require(model_.can_use(state, gate), gate);
      route_.events.push_back(event(Event::Kind::pass, state.vertex, door.cell));
      route_.events.back().key = door.by_key;
      route_.events.back().noun = door.thing != nullptr ? door.thing->name : "";
      return;
    }
    require(model_.is_open(state, gate, after), gate);
    std::optional<Event> opener = opened_by_[gate];
    if (!opener || (locks_.parts[gate].starts_set && model_.is_set(state, gate))) return;
    opener->key = locks_.parts[gate].by_key;
    if (opener->key != nullptr) opener->kind = Event::Kind::take_key;
    const auto is_listed = [&](const Event& listed) { return listed.order == opener->order; };
    if (std::none_of(route_.events.begin(), route_.events.end(), is_listed)) route_.events.push_back(*opener);
    Event passing = event(gate == locks_.exit_gate ? Event::Kind::leave : Event::Kind::pass, state.vertex,
                          locks_.parts[gate].cell);
    passing.key = opener->key;
    for (const Clock& clock : state.clocks) {
      if (clock.gate == gate) passing.time_to_spare = clock.left - after;
    }
    const bool has_left_it = std::exchange(last_passed_at_, route_.edges.size()) + 1 < route_.edges.size();
    if (passing.time_to_spare || has_left_it || !goes_on_with(route_.events.back(), passing))
      route_.events.push_back(passing);
  }

  /// A gate that is wide, or a door that is tall, is in the way of several moves or cells, and is passed
  /// once.
  static bool goes_on_with(const Event& last, const Event& passing) {
    return last.kind == passing.kind && last.key == passing.key && last.cell && passing.cell &&
           last.cell->column == passing.cell->column && (passing.key != nullptr || last.cell == passing.cell);
  }

  void follow(const PlayState& state, const Edge& edge) {
    const Locks::Terms& terms = locks_.terms[model_.graph().index(edge)];
    for (const PartId gate : terms.gates) pass(state, gate, edge.time);
    for (const PartId floor : terms.floors) require(model_.is_there(state, floor), floor);
    for (const PartId floor : terms.breaks) note_fall(state, floor);
    if (terms.damage > 0) route_.events.push_back(event(Event::Kind::get_hurt, edge.to));
    if (terms.damage >= state.life || !model_.meets(state, terms.exchange.needs)) {
      sound_ = sound_ && hearts_.empty();
      for (const PartId heart : hearts_) tracked_[heart] = true;
    }
    for (const auto& [cell, changes] : locks_.afloat) {
      if (!changes.empty() &&
          std::find(terms.touches.begin(), terms.touches.end(), changes[0]) != terms.touches.end())
        note_opening(state, changes, event(Event::Kind::press, edge.to, cell));
    }
    note_arrival(state, edge.to);
    route_.edges.push_back(edge);
    route_.difficulty += edge.cost;
  }

  void act(const PlayState& state, const Locks::Action& action) {
    require(!model_.is_set(state, action.part), action.part);
    const Locks::Part& part = locks_.parts[action.part];
    if (part.kind == Locks::Part::Kind::loose_floor) return note_fall(state, action.part);
    const Event::Kind kind = part.kind == Locks::Part::Kind::breakable ? Event::Kind::strike
                             : part.counts()                           ? Event::Kind::take
                                                                       : Event::Kind::drink;
    route_.events.push_back(event(kind, state.vertex, part.cell));
    if (part.thing != nullptr) route_.events.back().noun = part.thing->name;
  }

  const Locks& locks_;
  PlayModel model_;
  PartSet& tracked_;
  std::vector<std::optional<Event>> opened_by_;
  std::vector<PartId> hearts_;
  std::size_t last_passed_at_ = 0;  // the edge
  Route route_;
  std::size_t order_ = 0;
  bool sound_ = true;
};

/// Gates with clocks are tracked from the first, since waiting at one takes time from the others. So is a
/// floor whose fall works a switch, which happens only once.
/// Counters are of no use unless all that works them is tracked.
PartSet tracked_at_first(const Graph& graph, const Locks& locks) {
  PartSet tracked(locks.parts.size());
  PartSet shut_by_a_switch(locks.parts.size());
  const auto note = [&](const std::vector<Locks::Change>& changes) {
    for (const Locks::Change& change : changes) {
      if (change.kind == Locks::Change::Kind::open_for_a_time) tracked[change.part] = true;
      if (change.kind == Locks::Change::Kind::shut) shut_by_a_switch[change.part] = true;
    }
  };
  std::for_each(locks.on_arrival.begin(), locks.on_arrival.end(), note);
  for (std::size_t edge = 0; edge < graph.edges().size(); ++edge) note(locks.terms[edge].touches);
  for (PartId floor = 0; floor < locks.parts.size(); ++floor) {
    if (locks.parts[floor].counts()) tracked[floor] = true;
    for (const Locks::Change& change : locks.on_break[floor]) {
      if (change.kind == Locks::Change::Kind::shut || shut_by_a_switch[change.part]) tracked[floor] = true;
    }
  }
  return tracked;
}

}  // namespace

LockRoute easiest_route(const Graph& graph, const Locks& locks, std::size_t budget) {
  if (!might_finish(graph, locks)) return {};
  // Most parts never get in the way, so each is tracked only once a route has tripped over it.
  PartSet tracked = tracked_at_first(graph, locks);
  const ErrandGuard guard(graph, locks);
  bool greedy = false;
  while (true) {
    PlayModel model(graph, locks, tracked);
    const Search found =
        StateSearch(model, guard, greedy).run(budget_for(graph, greedy ? 10 * kStateBudget : budget));
    if (found.ran_out && !greedy) {
      greedy = true;
      continue;
    }
    if (!found.steps) return {std::nullopt, !found.ran_out};
    const PartSet before = tracked;
    if (std::optional<Route> route = Replay(graph, locks, tracked).run(*found.steps))
      return {std::move(route), !greedy};
    // The route tripped over a part that is tracked, because of what one that is not did to it.
    if (tracked == before) tracked.assign(tracked.size(), true);
    if (tracked == before) throw std::logic_error("a route failed its own replay");
  }
}

bool might_finish(const Graph& graph, const Locks& locks, std::optional<PartId> jammed) {
  PartSet open;
  for (const Locks::Part& part : locks.parts) {
    open.push_back(part.starts_set || part.opens_when_passed ||
                   (part.kind != Locks::Part::Kind::gate && part.kind != Locks::Part::Kind::item));
  }

  PerVertex<bool> reached(graph.size());
  reached[graph.start()] = true;
  std::vector<VertexId> queue{graph.start()};
  std::vector<std::vector<VertexId>> waiting(locks.parts.size());  // at each gate, to be looked at again
  const auto apply = [&](const std::vector<Locks::Change>& changes) {
    for (const auto& [kind, part, unless] : changes) {
      if (kind == Locks::Change::Kind::shut || part == jammed || open[part]) continue;
      open[part] = true;
      queue.insert(queue.end(), waiting[part].begin(), waiting[part].end());
    }
  };
  const auto can_pass = [&](const Edge& edge) {
    const Locks::Terms& terms = locks.terms[graph.index(edge)];
    const auto shut =
        std::find_if(terms.gates.begin(), terms.gates.end(), [&](PartId gate) { return !open[gate]; });
    if (shut != terms.gates.end()) {
      if (waiting[*shut].empty() || waiting[*shut].back() != edge.from) waiting[*shut].push_back(edge.from);
      return false;
    }
    for (const PartId floor : terms.breaks) apply(locks.on_break[floor]);
    apply(terms.touches);
    return true;
  };
  for (std::size_t at = 0; at < queue.size(); ++at) {  // NOLINT(modernize-loop-convert): the queue grows
    const VertexId vertex = queue[at];
    apply(locks.on_arrival[vertex]);
    for (const Locks::Action& action : locks.actions[vertex]) apply(locks.on_break[action.part]);
    const Edge* edge = graph.leaving(vertex).data();
    for (const VertexId next : graph.targets_of(vertex)) {
      if ((locks.terms.is_free(graph.index(*edge)) || can_pass(*edge)) && !reached[next]) {
        reached[next] = true;
        queue.push_back(next);
      }
      ++edge;
    }
  }
  return reached[graph.exit()] && (!locks.exit_gate || open[*locks.exit_gate]) &&
         std::all_of(locks.errands.begin(), locks.errands.end(), [&](PartId errand) { return open[errand]; });
}

}  // namespace levelwright
