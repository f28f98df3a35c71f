#include <set>

#include "analysis/play_state.hpp"
#include "support/levels.hpp"

namespace levelwright::test {
namespace {

/// The full state search: every lasting fact and every tick of every clock, with nothing pruned.
class FullSearch {
 public:
  FullSearch(const Graph& graph, const Locks& locks) : graph_(graph), locks_(locks) {
    State start{graph.start(), {}, std::vector<Duration>(locks.parts.size(), -1), locks.counters[0].start};
    for (const Locks::Part& part : locks.parts) start.set.push_back(part.starts_set);
    apply(start, locks.on_arrival[start.vertex]);
    number(start);
    for (std::size_t at = 0; at < states_.size(); ++at) expand(at);
  }

  std::optional<Route> route() const { return easiest_route(state_graph()); }

  /// Vertices that the player can be at, and those at which they can be with no way to finish.
  std::pair<PerVertex<bool>, PerVertex<bool>> reached_and_trapped() const {
    const Graph all = state_graph();
    const PerVertex<bool> wins = reachable(all, all.exit(), Direction::backwards);
    PerVertex<bool> reached(graph_.size());
    PerVertex<bool> trapped(graph_.size());
    for (std::size_t at = 0; at < states_.size(); ++at) {
      reached[states_[at].vertex] = true;
      if (!wins[vertex_at(at)]) trapped[states_[at].vertex] = true;
    }
    return {reached, trapped};
  }

 private:
  struct State {
    VertexId vertex;
    std::vector<bool> set;
    std::vector<Duration> clocks;  // -1 when not running
    int life;

    friend auto operator<=>(const State&, const State&) = default;
  };

  Graph state_graph() const {
    std::vector<Edge> edges = edges_;
    for (const std::size_t won : won_) edges.push_back({vertex_at(won), vertex_at(states_.size())});
    return {states_.size() + 1, edges, vertex_at(0), vertex_at(states_.size())};
  }

  VertexId number(const State& state) {
    const auto [entry, is_new] = numbers_.try_emplace(state, states_.size());
    if (is_new) states_.push_back(state);
    return vertex_at(entry->second);
  }

  void apply(State& state, const std::vector<Locks::Change>& changes) const {
    for (const auto& [kind, part, unless] : changes) {
      if (unless && state.set[*unless]) continue;
      if (kind != Locks::Change::Kind::open_for_a_time) state.set[part] = kind == Locks::Change::Kind::set;
      state.clocks[part] =
          kind == Locks::Change::Kind::open_for_a_time && !state.set[part] ? locks_.open_time : -1;
    }
  }

  void knock(State& state, PartId floor) const {
    if (state.set[floor]) return;
    state.set[floor] = true;
    apply(state, locks_.on_break[floor]);
  }

  static void wait(State& state, Duration time) {
    for (Duration& clock : state.clocks) clock = std::max<Duration>(-1, clock - time);
  }

  void follow(std::size_t at, const Edge& edge) {
    State state = states_[at];
    const Locks::Terms& terms = locks_.terms[graph_.index(edge)];
    Duration time = edge.time;
    for (const PartId gate : terms.gates) {
      if (state.set[gate]) continue;
      if (state.clocks[gate] < edge.time) return;
      time += locks_.gate_wait;
    }
    for (const PartId floor : terms.floors) {
      if (state.set[floor]) return;
    }
    if ((state.life -= terms.damage) <= 0) return;
    wait(state, time);
    for (const PartId floor : terms.breaks) knock(state, floor);
    apply(state, locks_.on_arrival[state.vertex = edge.to]);
    edges_.push_back({vertex_at(at), number(state), edge.cost, time});
  }

  void expand(std::size_t at) {
    const State state = states_[at];
    if (state.vertex == graph_.exit() && (!locks_.exit_gate || state.set[*locks_.exit_gate]))
      return won_.push_back(at);
    for (const Edge& edge : graph_.leaving(state.vertex)) follow(at, edge);
    for (const Locks::Action& action : locks_.actions[state.vertex]) {
      if (state.set[action.part]) continue;
      State next = state;
      wait(next, action.time);
      // Wasting a potion is nobody's design fault, so one is drunk only when it helps.
      const std::vector<Gain>& gains = locks_.parts[action.part].exchange.gains;
      if (!gains.empty() && state.life == locks_.counters[0].most) continue;
      for (const Gain gain : gains) next.life = std::min(locks_.counters[0].most, next.life + gain.amount);
      knock(next, action.part);
      edges_.push_back({vertex_at(at), number(next), 0, action.time});
    }
    State later = state;
    wait(later, kAmountUnit);
    edges_.push_back({vertex_at(at), number(later), 0, kAmountUnit});
  }

  const Graph& graph_;
  const Locks& locks_;
  std::vector<State> states_;
  std::map<State, std::size_t> numbers_;
  std::vector<Edge> edges_;
  std::vector<std::size_t> won_;
};

/// Every kind of lock, with clocks short enough to try every tick.
const Game& dungeon() {
  static const Game game = [] {
    const Scratch scratch;
    return load_game(scratch.write("dungeon.yaml", R"(version: 1
name: dungeon
tiles: {empty: {symbols: "."}, wall: {symbols: "#"}, floor: {symbols: "_"}, gate: {symbols: "G"}, ajar: {symbols: "g"},
        lever: {symbols: "L"}, plate: {symbols: "+"}, trip: {symbols: "-"}, loose: {symbols: "~"}, potion: {symbols: "h"},
        key: {symbols: "k"}, lock: {symbols: "K"}}
entities: {hero: {symbols: "@", on: floor}, exit: {symbols: "E", on: floor}}
classes: {footing: not wall and not empty}
collision: {open: not wall, floor: footing, floor_in_cell: true}
outside: {left: wall, right: wall, top: wall, bottom: wall}
key: {".": not wall, o: empty}
standing: [{pattern: A, key: {A: footing}}]
start: {entity: hero}
exit: {entity: exit}
locks: {shut_gates: gate, open_gates: ajar, lasting_switches: lever, timed_switches: plate, shutting_switches: trip,
        open_time: 6, gate_wait: 1, keys: {key: key, opens: lock}, loose_floors: loose, knock_time: 2, life: 2,
        small_potions: potion, drink_time: 1}
costs: {walk: {base: 1}, jump: {base: 3}}
moves:
  - {name: walk, kind: walk, time: 1, pattern: A B}
  - {name: jump, kind: jump, time: 3, pattern: A j B, key: {j: empty or loose or trip}, sweeps: j}
  - {name: up, kind: jump, time: 2, pattern: "oB\nA?", sweeps: o}
  - {name: down, kind: walk, time: 1, pattern: "A~\n?B", key: {"~": empty or loose}, breaks: "~"}
  - {name: fall, kind: walk, time: 2, damage: 1, pattern: "Ao\n?o\n?B", sweeps: o}
)"));
  }();
  return game;
}

Level random_dungeon(Random& random) {
  Level level = Level::plain(random.between(6, 9), 3, '_');
  const std::string_view tiles = "________________......#GGg++L-~~hkK";
  std::vector<Cell> switches;
  std::vector<Cell> gates;
  for_each_cell(level.tiles.area(),
                [&](Cell cell) { level.tiles[cell] = symbol_of(tiles[random.below(tiles.size())]); });
  const Cell start{0, random.between(0, 1)};
  const Cell exit{level.tiles.width() - 1, random.between(0, 2)};
  level.tiles[start] = level.tiles[exit] = '_';
  level.entities = {{'@', start}, {'E', exit}};
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    if (std::string_view("+L-").find(letter_of(level.tiles[cell])) != std::string_view::npos)
      switches.push_back(cell);
    if (level.tiles[cell] == 'G' || level.tiles[cell] == 'g') gates.push_back(cell);
  });
  if (gates.empty() || random.below(4) == 0) gates.push_back(exit);
  for (const Cell from : switches) {
    for (int count = random.between(1, 2); count > 0; --count)
      level.wires.push_back({from, gates[random.below(gates.size())]});
  }
  return level;
}

TEST(Locks, AnalysisEqualsTheFullStateSearch) {
  Random random(1);
  int finished = 0;
  int with_play = 0;
  int with_soft_locks = 0;
  for (int round = 0; round < 6000; ++round) {
    const Level level = random_dungeon(random);
    const MovementGraph movement = terrain_graph(level, dungeon(), Tier::normal);
    const Locks& locks = movement.locks.value();
    const FullSearch oracle(movement.graph, locks);
    SCOPED_TRACE(testing::Message() << "level " << round << "\n" << text_of(level, dungeon()));

    const std::optional<Route> expected = oracle.route();
    const LockRoute found = easiest_route(movement.graph, locks);
    const Verdict verdict = judge(movement);
    ASSERT_TRUE(found.exact && verdict.exact);
    ASSERT_EQ(found.route.has_value(), expected.has_value());
    ASSERT_EQ(verdict.completable, expected.has_value());
    const Reachability reachability = explore_states(movement.graph, locks);
    ASSERT_EQ(std::pair(reachability.reached, reachability.trapped), oracle.reached_and_trapped());
    if (!expected || !found.route) continue;

    ASSERT_EQ(std::pair(found.route->difficulty, found.route->length),
              std::pair(expected->difficulty, expected->length));
    ASSERT_TRUE(easiest_route(movement.graph, locks, 1).route.has_value())
        << "the fallback must find a route too";
    ASSERT_EQ(verdict.soft_locks.empty(),
              std::count(reachability.trapped.begin(), reachability.trapped.end(), true) == 0);
    ++finished;
    with_play += found.route->events.empty() ? 0 : 1;
    with_soft_locks += verdict.soft_locks.empty() ? 0 : 1;
  }
  EXPECT_GT(finished, 1000);
  EXPECT_GT(with_play, 300);
  EXPECT_GT(with_soft_locks, 300);
}

Scene dungeon_of(const Rows& rows, const std::vector<Wire>& wires) {
  Level level = level_of(rows, dungeon());
  level.wires = wires;
  return {level, dungeon(), Tier::normal};
}

TEST(Locks, TheOrderOfPlayFollowsNestedGates) {
  const Scene scene = dungeon_of({"k_G_@_L_K_E"}, {{{6, 0}, {2, 0}}});
  std::vector<std::pair<Event::Kind, int>> play;
  for (const Event& event : must(scene.analysis().route).events)
    play.emplace_back(event.kind, event.cell.value_or(scene.movement().cells[event.vertex]).column);
  using Kind = Event::Kind;
  EXPECT_THAT(play,
              ElementsAre(std::pair(Kind::press, 6), std::pair(Kind::pass, 2), std::pair(Kind::take_key, 0),
                          std::pair(Kind::pass, 2), std::pair(Kind::pass, 8)));
}

TEST(Locks, AGateThatIsTooFarFromItsSwitchIsNamed) {
  EXPECT_TRUE(dungeon_of({"@+_____G_E"}, {{{1, 0}, {7, 0}}}).analysis().verdict.completable);
  const Stuck stuck = must(dungeon_of({"@+______G_E"}, {{{1, 0}, {8, 0}}}).analysis().verdict.stuck);
  EXPECT_EQ(must(stuck.obstacle).cell, (Cell{8, 0}));
  EXPECT_THAT(must(stuck.obstacle).switches, ElementsAre(Cell{1, 0}));
}

TEST(Locks, ADropBetweenASwitchAndItsGateIsASoftLock) {
  const Scene scene = dungeon_of({"L_@_.####", "####.####", "####__G_E"}, {{{0, 0}, {6, 2}}});
  const Verdict& verdict = scene.analysis().verdict;
  EXPECT_TRUE(verdict.completable);
  ASSERT_EQ(verdict.soft_locks.size(), 1U);
  EXPECT_EQ(scene.movement().name(verdict.soft_locks[0].from), "C3_0");
  EXPECT_EQ(scene.movement().name(verdict.soft_locks[0].entry), "C4_2");
  EXPECT_EQ(must(verdict.soft_locks[0].obstacle).cell, (Cell{6, 2}));
}

TEST(Locks, WithTooManyStatesARouteAndASoftLockAreStillFound) {
  // Twenty levers in any order, each a side trip, and then a drop to their gates.
  std::string shelf = "#";
  std::string hall = "@";
  std::string cellar(61, '#');
  std::vector<Wire> wires;
  for (int lever = 0; lever < 20; ++lever) {
    shelf += ".L#";
    hall += "___";
    cellar += "_G";
    wires.push_back({{2 + 3 * lever, 0}, {62 + 2 * lever, 3}});
  }
  cellar += "E";
  const auto padded = [&](const std::string& row) {
    return row + std::string(cellar.size() - row.size(), '#');
  };
  const Scene scene =
      dungeon_of({padded(shelf), padded(hall + "."), padded(std::string(61, '#') + "."), cellar}, wires);
  EXPECT_TRUE(scene.analysis().verdict.completable);
  EXPECT_FALSE(scene.analysis().verdict.exact);
  EXPECT_FALSE(scene.analysis().route_is_exact);
  EXPECT_THAT(scene.analysis().verdict.soft_locks, Not(IsEmpty()));
}

}  // namespace
}  // namespace levelwright::test
