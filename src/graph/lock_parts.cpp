#include "graph/lock_parts.hpp"

#include "graph/bands.hpp"

namespace levelwright {
namespace {

std::optional<PartId> part_at(const std::map<Cell, PartId>& parts, Cell cell) {
  const auto found = parts.find(cell);
  return found != parts.end() ? std::optional(found->second) : std::nullopt;
}

template <typename Value>
std::span<const Value> listed_at(const std::map<Cell, std::vector<Value>>& lists, Cell cell) {
  const auto found = lists.find(cell);
  return found != lists.end() ? std::span<const Value>(found->second) : std::span<const Value>();
}

}  // namespace

LockParts::LockParts(const Setting& setting, Locks& locks)
    : setting_(setting),
      board_(setting.terrain.board),
      level_(setting.level),
      game_(setting.game),
      rules_(game_.locks.value()),
      locks_(locks),
      is_crossing_(board_.width(), board_.height()) {
  find_parts();
  for (PartId part = 0; part < locks_.parts.size(); ++part) locks_.on_break[part] = changes_of_fall(part);
}

/// Like `is`, and for an item on top of terrain too.
bool LockParts::has(ClassId wanted, Cell cell) const {
  const std::optional<Symbol> item = level_.item_at(cell);
  return is(wanted, cell) || (item && game_.classes.members(wanted)[game_.legend.content(*item)]);
}

PartId LockParts::add(Part part) {
  locks_.parts.push_back(std::move(part));
  locks_.on_break.emplace_back();
  return static_cast<PartId>(locks_.parts.size() - 1);
}

/// Whether the locks have to do with what the cell holds. Each kind of content is looked into once.
bool LockParts::is_of_note(Cell cell) {
  const Content content = board_.content(cell);
  if (content >= of_note_.size()) of_note_.resize(content + 1U);
  std::optional<bool>& known = of_note_[content];
  if (known) return *known;
  const std::array sorts{rules_.left_barriers, rules_.right_barriers, rules_.barriers, rules_.sought};
  known = std::any_of(sorts.begin(), sorts.end(), [&](ClassId wanted) { return is(wanted, cell); }) ||
          std::any_of(rules_.things.begin(), rules_.things.end(),
                      [&](const ThingRule& thing) { return is(thing.at, cell); });
  return *known;
}

/// The cells of whatever puts `cell` in a class: its tile, or else an entity, which may be larger.
Area LockParts::covered_from(Cell cell, ClassId wanted) const {
  const std::optional<Symbol> entity = level_.entity_at(cell);
  const bool by_tile = game_.classes.members(wanted)[game_.legend.content(level_.tiles[cell])];
  return (entity && !by_tile ? game_.legend.thing(*entity).size : Size{}).at(cell);
}

/// Notes `value` for each position from which the body touches the area.
template <typename Value>
void LockParts::note_touching(const Area& area, Value value,
                              std::map<Cell, std::vector<Value>>& positions) const {
  for_each_cell(game_.body.touching(area), [&](Cell position) { positions[position].push_back(value); });
}

void LockParts::find_parts() {
  std::vector<Cell> with_items;
  for (const Room& room : level_.rooms.all()) {
    for_each_cell(room.area, [&](Cell cell) {
      if (!is_of_note(cell)) return;
      add_terrain_parts(cell);
      with_items.push_back(cell);
    });
  }
  for (const auto& [cell, item] : level_.items) {
    if (!is_of_note(cell)) with_items.push_back(cell);
  }
  for (const Wire& wire : level_.wires) {
    if (doors_.contains(wire.to) && has(rules_.openers, wire.from)) named_doors_.insert(doors_.at(wire.to));
  }
  for (const PartId door : named_doors_) {
    if (locks_.parts[door].by_key != nullptr) locks_.parts[door].opens_when_passed = false;
    if (locks_.parts[door].by_key != nullptr) locks_.parts[door].exchange = {};
  }
  for (const Cell cell : with_items) add_items(cell);
  for (const Cell cell : setting_.afloat) note_touching({cell, cell}, cell, afloat_at_);
  for (const auto& [cell, gate] : gates_) is_crossing_[cell] = 1;
  for (const auto& [cell, gates] : blockers_at_) {
    if (is_crossing_.contains(cell)) is_crossing_[cell] = 1;
  }
  has_crossings_ = has_crossings_ || !gates_.empty() || !blockers_at_.empty();
  for (const Cell cell : level_.assumed.must_press) must_press_[cell] = add({Part::Kind::gate, cell});
  const auto ends_at_an_exit = [&](const Wire& wire) {
    return std::find(setting_.exits.begin(), setting_.exits.end(), wire.to) != setting_.exits.end();
  };
  if (std::any_of(level_.wires.begin(), level_.wires.end(), ends_at_an_exit) ||
      level_.flags.contains(kSealed))
    locks_.exit_gate = add({Part::Kind::gate, setting_.terrain.exit});
}

/// Cells come from the top down, so a tall gate ends up named by its lowest.
void LockParts::add_gate(Cell cell) {
  const bool is_open = is(rules_.open_gates, cell);
  const std::optional<PartId> above =
      rules_.tall_gates ? part_at(gates_, cell + Offset{0, -1}) : std::nullopt;
  const PartId part = above ? *above : add({Part::Kind::gate, cell, is_open});
  locks_.parts[part].cell = cell;
  if (level_.assumed.open_gates.contains(cell)) locks_.parts[part].starts_set = true;
  const Area area = covered_from(cell, is_open ? rules_.open_gates : rules_.shut_gates);
  gates_[cell] = part;
  if (rules_.gates_at_right_edge) return;
  for_each_cell(area.within(level_.tiles.area()), [&](Cell covered) { under_gates_[covered] = part; });
  note_touching(area, part, blockers_at_);
}

void LockParts::add_door(Cell cell, ClassId sort, Part part, bool joins_the_one_above) {
  const Cell above = cell + Offset{0, -1};
  const bool joins = joins_the_one_above && doors_.contains(above) && is(sort, above);
  const PartId id = joins ? doors_.at(above) : add(std::move(part));
  locks_.parts[id].cell = cell;
  const Area area = covered_from(cell, sort);
  for_each_cell(area.within(level_.tiles.area()), [&](Cell covered) { doors_[covered] = id; });
  note_touching(area, id, blockers_at_);
}

void LockParts::add_terrain_parts(Cell cell) {
  if (is(rules_.left_barriers, cell) || is(rules_.right_barriers, cell)) {
    has_crossings_ = true;
    is_crossing_[cell] = 1;
  }
  if (game_.is_gate(board_.content(cell))) add_gate(cell);
  const auto locks_it = [&](const KeyRule& key) {
    return (key.flag.empty() || level_.flags.contains(key.flag) || level_.origin.slot == key.slot) &&
           is(key.opens, cell);
  };
  if (const auto key = std::find_if(rules_.keys.begin(), rules_.keys.end(), locks_it);
      key != rules_.keys.end()) {
    Part door{Part::Kind::gate, cell, false, &*key};
    if (key->counter) door.exchange = {{{*key->counter}}, {{*key->counter, -1}}};
    door.opens_when_passed = key->counter.has_value();
    add_door(cell, key->opens, std::move(door), rules_.tall_gates || key->counter);
  }
  for (const ThingRule& thing : rules_.things) {
    if (!is(thing.at, cell)) continue;
    Part part{.kind = Part::Kind::gate, .cell = cell, .thing = &thing, .exchange = thing.exchange};
    if (thing.when == ThingRule::When::passed && !doors_.contains(cell)) {
      part.opens_when_passed = true;
      add_door(cell, thing.at, std::move(part), true);
    } else if (thing.when == ThingRule::When::left && !floors_.contains(cell)) {
      part.kind = Part::Kind::loose_floor;
      floors_[cell] = add(std::move(part));
    } else if (thing.when == ThingRule::When::struck && is(rules_.breakables, cell) &&
               !breakables_.contains(cell)) {
      part.kind = Part::Kind::breakable;
      breakables_[cell] = add(std::move(part));
    }
  }
}

bool LockParts::is_wired_to_a_door(Cell key) const {
  return !named_doors_.empty() &&
         std::any_of(level_.wires.begin(), level_.wires.end(),
                     [&](const Wire& wire) { return wire.from == key && doors_.contains(wire.to); });
}

void LockParts::add_items(Cell cell) {
  if (has(rules_.sought, cell)) note_touching({cell, cell}, cell, switches_at_);
  for (const KeyRule& key : rules_.keys) {
    if (key.counter && has(key.key, cell) && !is_wired_to_a_door(cell))
      items_.emplace(
          cell,
          add({.kind = Part::Kind::item, .cell = cell, .by_key = &key, .exchange = {{}, {{*key.counter}}}}));
  }
  for (const ThingRule& thing : rules_.things) {
    if (thing.when > ThingRule::When::used || !has(thing.at, cell)) continue;
    const PartId part =
        add({.kind = Part::Kind::item, .cell = cell, .thing = &thing, .exchange = thing.exchange});
    if (thing.when == ThingRule::When::touched) items_.emplace(cell, part);
    if (thing.when == ThingRule::When::used) note_touching({cell, cell}, part, usable_at_);
  }
  if (rules_.goal.collect && has(*rules_.goal.collect, cell) && !level_.assumed.is_excerpt)
    items_.emplace(cell, locks_.errands.emplace_back(add({Part::Kind::item, cell})));
}

/// `for_good` if it is held down rather than stepped on.
LockParts::Changes LockParts::changes_of_switch(Cell cell, bool for_good) const {
  using Kind = Locks::Change::Kind;
  Changes changes;
  const bool shuts = has(rules_.shutting_switches, cell);
  const bool timed = has(rules_.timed_switches, cell);
  if (!shuts && !timed && !has(rules_.lasting_switches, cell)) return changes;
  for (const Wire& wire : level_.wires) {
    if (wire.from != cell || !can_be_wired(wire, level_, game_)) continue;
    if (locks_.exit_gate &&
        std::find(setting_.exits.begin(), setting_.exits.end(), wire.to) != setting_.exits.end()) {
      changes.push_back({Kind::set, *locks_.exit_gate});  // no switch shuts the exit again
    } else if (const std::optional<PartId> gate = part_at(gates_, wire.to)) {
      changes.push_back({shuts ? Kind::shut : timed && !for_good ? Kind::open_for_a_time : Kind::set, *gate});
    }
  }
  if (must_press_.contains(cell) && (for_good || !timed))
    changes.push_back({Kind::set, must_press_.at(cell)});
  return changes;
}

void LockParts::add_changes_of_key(Cell cell, Changes& changes) const {
  const auto open = [&](PartId door) {
    const Locks::Change change{Locks::Change::Kind::set, door};
    if (changes.empty() || changes.back() != change) changes.push_back(change);
  };
  for (const KeyRule& rule : rules_.keys) {
    if (!has(rule.key, cell)) continue;
    if (is_wired_to_a_door(cell)) {
      for (const Wire& wire : level_.wires) {
        if (wire.from == cell && doors_.contains(wire.to)) open(doors_.at(wire.to));
      }
      continue;
    }
    for (const auto& [lock, door] : doors_) {
      if (!rule.counter && !named_doors_.contains(door) && locks_.parts[door].by_key != nullptr &&
          is(rule.opens, lock))
        open(door);
    }
  }
}

void LockParts::touch(Cell cell, Changes& changes) const {
  const Changes own = changes_of_switch(cell, false);
  changes.insert(changes.end(), own.begin(), own.end());
  add_changes_of_key(cell, changes);
  for (auto [item, end] = items_.equal_range(cell); item != end; ++item)
    changes.push_back({Locks::Change::Kind::set, item->second});
}

void LockParts::touch_in_air(Cell position, Changes& changes) const {
  for (const Cell cell : listed_at(afloat_at_, position)) touch(cell, changes);
}

LockParts::Changes LockParts::changes_on_arrival(Cell position) const {
  Changes changes;
  for (const Cell cell : listed_at(switches_at_, position)) touch(cell, changes);
  for (auto gate = gates_.begin(); game_.bands && gate != gates_.end(); ++gate) {
    if (!level_.assumed.open_gates.contains(gate->first) &&
        is_forgotten(gate->first, position, level_, game_))
      changes.push_back({Locks::Change::Kind::shut, gate->second});
  }
  if (const std::optional<PartId> floor = part_at(floor_over_, position)) {
    for (Locks::Change& change : changes) change.unless = floor;
  }
  return changes;
}

/// A loose floor takes those below it along, and holds down the switch that it lands on.
LockParts::Changes LockParts::changes_of_fall(PartId id) {
  Changes changes;
  if (locks_.parts[id].kind != Part::Kind::loose_floor) return changes;
  Cell cell = locks_.parts[id].cell;
  for (int rows = 0; rows < board_.height() * static_cast<int>(level_.rooms.all().size()); ++rows) {
    const Arrival below = level_.rooms.follow(cell, {0, 1});
    if (!below.inside()) break;
    cell = below.cell;
    if (const std::optional<PartId> floor = part_at(floors_, cell)) {
      // Where floors are whole cells, one that crumbles does not fall.
      if (game_.floor_at != Offset{}) break;
      changes.push_back({Locks::Change::Kind::set, id = *floor});
    } else if (!is(game_.falling, cell)) {
      const Changes held = changes_of_switch(cell, true);
      changes.insert(changes.end(), held.begin(), held.end());
      if (!held.empty()) floor_over_[cell] = id;
      break;
    }
  }
  return changes;
}

void LockParts::add_blows(const ThingRule& rule, Cell position, std::vector<Locks::Action>& actions) const {
  const auto strike = [&](Offset offset) {
    const Arrival arrival = board_.rooms().follow(position, offset);
    if (!arrival.inside() || !is(rule.at, arrival.cell)) return;
    if (const std::optional<PartId> part = part_in(arrival.cell))
      actions.push_back({*part, to_amount(rule.time * game_.tick)});
  };
  const Size body = game_.body;
  for (int row = 0; rule.from_side && row < body.rows; ++row) {
    strike({-1, -row});
    strike({body.columns, -row});
  }
  const std::optional<PartId> support = support_of(position);
  const bool can_wait = !support || locks_.parts[*support].kind != Part::Kind::loose_floor;
  const int highest = body.rows + (game_.motion ? static_cast<int>(jump_height(*game_.motion)) : 0);
  for (int column = 0; column < body.columns; ++column) {
    if (rule.from_above) strike(game_.floor_at + Offset{column, 0});
    if (!rule.from_below || !can_wait) continue;
    int up = body.rows;
    while (up < highest && board_.is(game_.falling, position, {column, -up})) ++up;
    strike({column, -up});
  }
}

std::vector<Locks::Action> LockParts::actions_at(Cell position) const {
  std::vector<Locks::Action> actions;
  for (const PartId item : listed_at(usable_at_, position))
    actions.push_back({item, to_amount(locks_.parts[item].thing->time * game_.tick)});
  // Nothing is struck in passing through the air.
  if ((floors_.empty() && breakables_.empty()) ||
      (!setting_.is_standing(position) && !setting_.may_go.contains(position) && !support_of(position)))
    return actions;
  for (const ThingRule& rule : rules_.things) {
    if (rule.when == ThingRule::When::struck) add_blows(rule, position, actions);
  }
  return actions;
}

std::span<const PartId> LockParts::blockers_at(Cell position) const {
  return listed_at(blockers_at_, position);
}

std::optional<PartId> LockParts::part_in(Cell cell) const {
  for (const std::map<Cell, PartId>* parts : {&floors_, &breakables_, &gates_, &under_gates_, &doors_}) {
    if (const std::optional<PartId> part = part_at(*parts, cell)) return part;
  }
  return std::nullopt;
}

std::optional<PartId> LockParts::loose_floor_in(Cell cell) const {
  return part_at(floors_, cell);
}

std::optional<PartId> LockParts::support_of(Cell position) const {
  std::optional<PartId> support;
  for (int column = 0; column < game_.body.columns; ++column) {
    const Arrival under = board_.rooms().follow(position, game_.floor_at + Offset{column, 0});
    if (!under.inside()) continue;
    const bool is_floor = is(game_.floor, under.cell);
    std::optional<PartId> part =
        is_floor || !setting_.is_standing(position) ? part_in(under.cell) : std::nullopt;
    // A gate that has a floor of its own is stood in, not on.
    if (part && is_floor && locks_.parts[*part].kind == Part::Kind::gate) part.reset();
    if (is_floor && !part) return std::nullopt;
    if (!support) support = part;
  }
  return support;
}

PartId LockParts::spent_part(Cell cell) {
  if (!spent_.contains(cell)) spent_[cell] = add({Part::Kind::foothold, cell});
  return spent_.at(cell);
}

}  // namespace levelwright
