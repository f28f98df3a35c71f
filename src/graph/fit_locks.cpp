#include "graph/fit_locks.hpp"

#include <map>

#include "graph/bands.hpp"

namespace levelwright {
namespace {

using Part = Locks::Part;
using Change = Locks::Change;

class LockFitter {
 public:
  LockFitter(MovementGraph& movement, const Board& board, const Level& level, const Game& game,
             const LockRules& rules)
      : movement_(movement),
        board_(board),
        level_(level),
        game_(game),
        rules_(rules),
        exit_(movement.cells[movement.graph.exit()]) {}

  Locks run(Tier tier) {
    locks_.life = rules_.life;
    locks_.open_time = duration(rules_.open_time.at(static_cast<std::size_t>(tier)));
    locks_.gate_wait = duration(rules_.gate_wait.at(static_cast<std::size_t>(tier)));
    find_parts();
    for (PartId part = 0; part < locks_.parts.size(); ++part)
      locks_.on_break.push_back(changes_of_fall(part));
    locks_.on_arrival.reserve(movement_.cells.size());
    locks_.actions.reserve(movement_.cells.size());
    for (const Cell cell : movement_.cells) {
      locks_.on_arrival.push_back(changes_on_arrival(cell));
      if (const auto floor = floor_over_.find(cell); floor != floor_over_.end()) {
        for (Change& change : locks_.on_arrival.back()) change.unless = floor->second;
      }
      locks_.actions.push_back(actions_at(cell));
    }
    fit_edges();
    return std::move(locks_);
  }

 private:
  Duration duration(double ticks) const { return to_amount(ticks * game_.tick); }
  bool is(ClassId wanted, Cell cell) const { return game_.classes.members(wanted)[board_.content(cell)]; }
  bool holds(const KeyRule& rule) const {
    return rule.flag.empty() || level_.flags.contains(rule.flag) || level_.origin.slot == rule.slot;
  }

  PartId add(Part part) {
    locks_.parts.push_back(part);
    return static_cast<PartId>(locks_.parts.size() - 1);
  }

  /// Like `is`, and for an item on top of terrain too.
  bool has(ClassId wanted, Cell cell) const {
    const std::optional<Symbol> item = level_.item_at(cell);
    return is(wanted, cell) || (item && game_.classes.members(wanted)[game_.legend.content(*item)]);
  }

  /// The cells of whatever puts `cell` in a class: its tile, or else an entity, which may be larger.
  Area covered_from(Cell cell, ClassId wanted) const {
    const std::optional<Symbol> entity = level_.entity_at(cell);
    const bool by_tile = game_.classes.members(wanted)[game_.legend.content(level_.tiles[cell])];
    return (entity && !by_tile ? game_.legend.thing(*entity).size : Size{}).at(cell);
  }

  /// Notes `value` for each position from which the body touches the area.
  template <typename Value>
  void note_touching(const Area& area, Value value, std::map<Cell, std::vector<Value>>& positions) const {
    for_each_cell(game_.body.touching(area), [&](Cell position) { positions[position].push_back(value); });
  }

  /// Cells come from the top down, so a tall gate ends up named by its lowest.
  void add_gate(Cell cell) {
    const bool is_open = is(rules_.open_gates, cell);
    const auto above = rules_.tall_gates ? gates_.find(cell + Offset{0, -1}) : gates_.end();
    const PartId part = above != gates_.end() ? above->second : add({Part::Kind::gate, cell, is_open});
    locks_.parts[part].cell = cell;
    if (level_.assumed.open_gates.contains(cell)) locks_.parts[part].starts_set = true;
    gates_[cell] = part;
    if (!rules_.gates_at_right_edge)
      note_touching(covered_from(cell, is_open ? rules_.open_gates : rules_.shut_gates), part, blockers_at_);
  }

  /// Whether the locks have to do with what the cell holds. Each kind of content is looked into once.
  bool is_of_note(Cell cell) {
    const Content content = board_.content(cell);
    if (content >= of_note_.size()) of_note_.resize(content + 1U);
    std::optional<bool>& known = of_note_[content];
    if (known) return *known;
    const auto is_here = [&](ClassId wanted) { return is(wanted, cell); };
    const std::array others{rules_.left_barriers, rules_.right_barriers, rules_.loose_floors,
                            rules_.small_potions, rules_.large_potions};
    known = game_.is_barrier(content) || game_.is_opener(content) ||
            std::any_of(others.begin(), others.end(), is_here);
    return *known;
  }

  void find_parts() {
    for (const Room& room : level_.rooms.all()) {
      for_each_cell(room.area, [&](Cell cell) {
        if (!is_of_note(cell)) return;
        if (is(rules_.left_barriers, cell) || is(rules_.right_barriers, cell)) {
          has_barriers_ = true;
          is_crossing_[cell] = 1;
        }
        if (game_.is_gate(board_.content(cell))) add_gate(cell);
        if (game_.is_opener(board_.content(cell))) note_touching({cell, cell}, cell, switches_at_);
        if (is(rules_.loose_floors, cell)) floors_[cell] = add({Part::Kind::loose_floor, cell});
        if (is(rules_.small_potions, cell) || is(rules_.large_potions, cell))
          potions_[cell] = add({Part::Kind::potion, cell});
        const auto locks_it = [&](const KeyRule& key) { return holds(key) && is(key.opens, cell); };
        const auto rule = std::find_if(rules_.keys.begin(), rules_.keys.end(), locks_it);
        if (rule == rules_.keys.end()) return;
        keyed_[cell] = add({Part::Kind::gate, cell, false, &*rule});
        note_touching(covered_from(cell, rule->opens), keyed_[cell], blockers_at_);
      });
    }
    for (const auto& [cell, item] : level_.items) {
      if (game_.is_opener(game_.legend.content(item))) note_touching({cell, cell}, cell, switches_at_);
    }
    for (const auto& [cell, gate] : gates_) is_crossing_[cell] = 1;
    for (const auto& [cell, gates] : blockers_at_) {
      if (is_crossing_.contains(cell)) is_crossing_[cell] = 1;
    }
    for (const Cell cell : level_.assumed.must_press) errands_[cell] = add({Part::Kind::gate, cell});
    const bool wired = std::any_of(level_.wires.begin(), level_.wires.end(),
                                   [&](const Wire& wire) { return wire.to == exit_; });
    if (wired || level_.flags.contains(kSealed)) locks_.exit_gate = add({Part::Kind::gate, exit_});
  }

  /// `for_good` if it is held down rather than stepped on.
  std::vector<Change> changes_of_switch(Cell cell, bool for_good) const {
    std::vector<Change> changes;
    const bool shuts = has(rules_.shutting_switches, cell);
    const bool timed = has(rules_.timed_switches, cell);
    for (const Wire& wire : level_.wires) {
      if (wire.from != cell || !(shuts || timed || has(rules_.lasting_switches, cell)) ||
          !can_be_wired(wire, level_, game_))
        continue;
      if (wire.to == exit_ && locks_.exit_gate) {
        changes.push_back({Change::Kind::set, *locks_.exit_gate});  // no switch shuts the exit again
      } else if (const auto gate = gates_.find(wire.to); gate != gates_.end()) {
        changes.push_back({shuts                ? Change::Kind::shut
                           : timed && !for_good ? Change::Kind::open_for_a_time
                                                : Change::Kind::set,
                           gate->second});
      }
    }
    if (errands_.contains(cell) && (for_good || !timed))
      changes.push_back({Change::Kind::set, errands_.at(cell)});
    for (const KeyRule& rule : rules_.keys) {
      if (for_good || !has(rule.key, cell)) continue;
      for (const auto& [lock, part] : keyed_) {
        if (is(rule.opens, lock)) changes.push_back({Change::Kind::set, part});
      }
    }
    return changes;
  }

  std::vector<Change> changes_on_arrival(Cell position) const {
    std::vector<Change> changes;
    if (const auto touched = switches_at_.find(position); touched != switches_at_.end()) {
      for (const Cell cell : touched->second) {
        const std::vector<Change> own = changes_of_switch(cell, false);
        changes.insert(changes.end(), own.begin(), own.end());
      }
    }
    if (!game_.bands) return changes;
    for (const auto& [cell, gate] : gates_) {
      if (!level_.assumed.open_gates.contains(cell) && is_forgotten(cell, position, level_, game_))
        changes.push_back({Change::Kind::shut, gate});
    }
    return changes;
  }

  /// A loose floor takes those below it along, and holds down the switch that it lands on.
  std::vector<Change> changes_of_fall(PartId id) {
    const Part& part = locks_.parts[id];
    std::vector<Change> changes;
    if (part.kind != Part::Kind::loose_floor) return changes;
    Cell cell = part.cell;
    for (int rows = 0; rows < board_.height() * static_cast<int>(level_.rooms.all().size()); ++rows) {
      const Arrival below = level_.rooms.follow(cell, {0, 1});
      if (!below.inside()) break;
      cell = below.cell;
      if (const auto floor = floors_.find(cell); floor != floors_.end()) {
        changes.push_back({Change::Kind::set, id = floor->second});
      } else if (!is(game_.falling, cell)) {
        const std::vector<Change> held = changes_of_switch(cell, true);
        changes.insert(changes.end(), held.begin(), held.end());
        if (!held.empty()) floor_over_[cell] = id;
        break;
      }
    }
    return changes;
  }

  /// The loose floor that one stands on in `cell`, or that is `rows` above that one.
  std::optional<PartId> floor_of(Cell cell, int rows = 0) const {
    const Arrival arrival = level_.rooms.follow(cell, game_.floor_at + Offset{0, -rows});
    const auto found = arrival.inside() ? floors_.find(arrival.cell) : floors_.end();
    return found != floors_.end() ? std::optional(found->second) : std::nullopt;
  }

  std::vector<Locks::Action> actions_at(Cell cell) const {
    std::vector<Locks::Action> actions;
    if (const auto potion = potions_.find(cell); potion != potions_.end()) {
      actions.push_back(
          {potion->second, is(rules_.large_potions, cell) ? rules_.life : 1, duration(rules_.drink_time)});
    }
    const std::optional<PartId> ceiling = floor_of(cell, 1 + game_.floor_at.dy);
    if (ceiling && rules_.knock_time > 0 && !floor_of(cell))
      actions.push_back({*ceiling, 0, duration(rules_.knock_time)});
    return actions;
  }

  /// Notes the gates that the edge passes. False if it crosses a barrier.
  bool fit_crossings(const Edge& edge, const Move& move, Locks::Terms& terms) const {
    const Cell from = movement_.cells[edge.from];
    const MoveSet& set = movement_.set_of(edge);
    const auto sweeps = [&](Offset wanted) {
      return set.sweeps_any(move, edge.repeats, [&](Offset offset) { return offset == wanted; });
    };
    return !set.sweeps_any(move, edge.repeats, [&](Offset offset) {
      const Arrival arrival = level_.rooms.follow(from, offset);
      if (!arrival.inside() || is_crossing_[arrival.cell] == 0) return false;
      const Cell cell = arrival.cell;
      if (rules_.gates_at_right_edge && gates_.contains(cell) && sweeps(offset + Offset{1, 0}))
        terms.gates.push_back(gates_.at(cell));
      if (const auto touched = blockers_at_.find(cell); touched != blockers_at_.end() && cell != from) {
        for (const PartId gate : touched->second) {
          if (std::find(terms.gates.begin(), terms.gates.end(), gate) == terms.gates.end())
            terms.gates.push_back(gate);
        }
      }
      return (is(rules_.right_barriers, cell) && sweeps(offset + Offset{1, 0})) ||
             (is(rules_.left_barriers, cell) && sweeps(offset + Offset{-1, 0}));
    });
  }

  /// The floor under the player falls as they leave it.
  void fit_floors(const Edge& edge, const Move& move, Locks::Terms& terms) const {
    const Cell from = movement_.cells[edge.from];
    if (const std::optional<PartId> floor = floor_of(from)) terms.breaks.push_back(*floor);
    if (const std::optional<PartId> floor = floor_of(movement_.cells[edge.to]))
      terms.floors.push_back(*floor);
    if (move.picture == nullptr) return;
    const MoveRule& rule = game_.move_rules[move.rule];
    move.picture->for_each_mark(edge.repeats, [&](char letter, Offset offset) {
      const bool treads = rule.treads.find(letter) != std::string::npos;
      if (!treads && rule.breaks.find(letter) == std::string::npos) return;
      const Arrival arrival = level_.rooms.follow(from, offset + (treads ? game_.floor_at : Offset{}));
      const auto floor = arrival.inside() ? floors_.find(arrival.cell) : floors_.end();
      if (floor == floors_.end()) return;
      terms.breaks.push_back(floor->second);
      if (treads) terms.floors.push_back(floor->second);
    });
  }

  void fit_edges() {
    const Graph& graph = movement_.graph;
    const bool may_cross = !gates_.empty() || !blockers_at_.empty() || has_barriers_;
    std::vector<bool> is_barred(graph.edges().size());
    for (const Edge& edge : graph.edges()) {
      Locks::Terms terms;
      if (const Move* move = movement_.move_of(edge)) {
        if (may_cross && !fit_crossings(edge, *move, terms)) {
          is_barred[graph.index(edge)] = true;
          continue;
        }
        if (!floors_.empty()) fit_floors(edge, *move, terms);
        terms.damage = game_.move_rules[move->rule].damage;
      }
      for (const auto& [cell, errand] : errands_) {
        if (edge.to == graph.exit()) terms.gates.push_back(errand);
      }
      locks_.terms.push_back(std::move(terms));
    }
    if (!has_barriers_) return;
    std::vector<Edge> kept;
    std::copy_if(graph.edges().begin(), graph.edges().end(), std::back_inserter(kept),
                 [&](const Edge& edge) { return !is_barred[graph.index(edge)]; });
    movement_.graph = Graph(graph.size(), std::move(kept), graph.start(), graph.exit());
  }

  MovementGraph& movement_;
  const Board& board_;
  const Level& level_;
  const Game& game_;
  const LockRules& rules_;
  Cell exit_;
  Locks locks_;
  std::vector<std::optional<bool>> of_note_;  // for each content
  bool has_barriers_ = false;
  Grid<std::uint8_t> is_crossing_{board_.width(),
                                  board_.height()};  // whether there is a gate, lock or barrier to see to
  std::map<Cell, PartId> gates_;
  std::map<Cell, PartId> keyed_;
  std::map<Cell, std::vector<PartId>>
      blockers_at_;  // for a position: the gates and locks that the body touches
  std::map<Cell, std::vector<Cell>> switches_at_;  // and the switches and keys
  std::map<Cell, PartId> floors_;
  std::map<Cell, PartId> potions_;
  std::map<Cell, PartId> errands_;     // for a switch that must be pressed: a gate before the exit
  std::map<Cell, PartId> floor_over_;  // for a switch: the lowest loose floor that would land on it
};

}  // namespace

void fit_locks(MovementGraph& movement, const Board& board, const Level& level, const Game& game, Tier tier) {
  movement.locks = LockFitter(movement, board, level, game, game.locks.value()).run(tier);
}

}  // namespace levelwright
