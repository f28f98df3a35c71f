#include <cmath>
#include <set>
#include <unordered_set>

#include "analysis/play_state.hpp"
#include "analysis/verdict.hpp"
#include "game/phases.hpp"
#include "support/levels.hpp"

// The search of flights, and the states of counters, against searches that try everything.

namespace levelwright::test {
namespace {

/// Tries every key on every tick, for a player with air jumps, a sideways dash and a wall jump. It knows only
/// walls and air.
class KeyByKey {
 public:
  struct Abilities {
    int air_jumps = 0;
    int dash = 0;  // tiles
    bool wall_jump = false;
  };

  KeyByKey(const Level& level, const Motion& motion, Abilities abilities)
      : level_(level), motion_(motion), abilities_(abilities) {}

  /// The cells that the player gets to stand on the floor of.
  std::set<Cell> run(Cell start) {
    offer({(start.column + 0.5) * 16, (start.row + 1) * 16.0});
    while (!queue_.empty()) {
      const Body body = queue_.back();
      queue_.pop_back();
      for (const int key : {-1, 0, 1}) try_moves(body, key);
    }
    return stood_on_;
  }

 private:
  struct Body {
    double x = 0;
    double sole = 0;
    double fall = 0;
    int air_jumps = 0;  // spent
    bool has_dashed = false;
    int last_wall = 0;
    int dashing = 0;  // ticks left, times the direction
  };

  bool hits(double x, double sole, bool in_level_only = false) const {
    const auto cell = [](double pixels) { return static_cast<int>(std::floor(pixels / 16)); };
    const double half = motion_.body_width / 2 - 1e-6;
    bool is_hit = false;
    for_each_cell(
        {{cell(x - half), cell(sole - motion_.body_height - 1 + 1e-6)}, {cell(x + half), cell(sole - 1e-6)}},
        [&](Cell part) {
          const bool is_beside = part.column < 0 || part.column >= level_.tiles.width();
          is_hit = is_hit || (is_beside && !in_level_only) || level_.tiles.value_or(part, '.') == '#';
        });
    return is_hit;
  }

  void try_moves(Body body, int key) {
    tick(body, key);
    if (body.dashing != 0) return;
    const bool is_standing = body.fall >= 0 && hits(body.x, body.sole + 0.01);
    Body jump = body;
    jump.fall = -motion_.lift[0];
    if (is_standing) tick(jump, key);
    for (const int side : {-1, 1}) {
      Body kick = jump;
      kick.last_wall = side;
      if (abilities_.wall_jump && !is_standing && body.last_wall != side &&
          hits(body.x + side * 0.01, body.sole, true))
        tick(kick, key);
    }
    if (!is_standing && ++jump.air_jumps <= abilities_.air_jumps) tick(jump, key);
    if (abilities_.dash == 0 || body.has_dashed || key == 0) return;
    body.has_dashed = true;
    body.dashing = key * dash().ticks;
    tick(body, key);
  }

  Phase dash() const { return darting(motion_, abilities_.dash, 0, 3); }

  void tick(Body body, int key) {
    const int way = body.dashing != 0 ? (body.dashing > 0 ? 1 : -1) : key;
    body.x += way * (body.dashing != 0 ? dash().fastest : motion_.push);
    if (const double half = motion_.body_width / 2; hits(body.x, body.sole))
      body.x = way > 0 ? std::floor((body.x + half) / 16) * 16 - half
                       : std::ceil((body.x - half) / 16) * 16 + half;
    if (body.dashing != 0) {
      body.dashing -= way;
      body.fall = motion_.gravity;
      return offer(body);
    }
    body.sole += body.fall;
    if (hits(body.x, body.sole) && body.fall > 0) {
      body = {body.x, std::floor(body.sole / 16 - 1e-9) * 16};
      for (const double side : {-0.99, 0.99}) {
        const Cell cell{static_cast<int>(std::floor((body.x + side * motion_.body_width / 2) / 16)),
                        static_cast<int>(body.sole / 16) - 1};
        if (level_.tiles.value_or(cell + Offset{0, 1}, '.') == '#') stood_on_.insert(cell);
      }
    } else if (const double height = motion_.body_height + 1; hits(body.x, body.sole)) {
      body.sole = std::ceil((body.sole - height) / 16) * 16 + height;
      body.fall = 0;
    }
    body.fall = std::min(body.fall + motion_.gravity, 15.0);
    if (body.sole < (level_.tiles.height() + 1) * 16) offer(body);
  }

  void offer(const Body& body) {
    std::int64_t key = 0;
    for (const double part : {body.x / 2.5, body.sole / 2 + 200, body.fall * 1.6 + 50, body.dashing + 20.0})
      key = key * 1000 + std::lround(part);
    const int spent = body.air_jumps * 10 + (body.last_wall + 1) * 2 + (body.has_dashed ? 1 : 0);
    if (seen_.insert(key * 100 + spent).second) queue_.push_back(body);
  }

  const Level& level_;
  const Motion& motion_;
  Abilities abilities_;
  std::vector<Body> queue_;
  std::unordered_set<std::int64_t> seen_;
  std::set<Cell> stood_on_;
};

Level random_blocks(Random& random) {
  Level level = Level::plain(18, 15, '.');
  const Area all = level.tiles.area();
  for (int count = random.between(4, 7); count > 0; --count) {
    const bool is_wall = random.below(2) == 0;
    const Size size{is_wall ? 1 : random.between(1, 3), is_wall ? random.between(2, 7) : 1};
    for_each_cell(size.at({random.between(2, 17), random.between(2, 14)}).within(all),
                  [&](Cell cell) { level.tiles[cell] = '#'; });
  }
  level.tiles[{0, 14}] = level.tiles[{1, 14}] = '#';
  // The exit is walled in, so that no search ends at it.
  for_each_cell({{16, 0}, {17, 1}}, [&](Cell cell) { level.tiles[cell] = '#'; });
  level.entities = {{'@', {0, 13}}, {'E', {17, 0}}};
  return level;
}

std::set<Cell> reached_with(const Level& level, const Game& game, Tier tier) {
  const MovementGraph movement = terrain_graph(level, game, tier);
  const PerVertex<bool> reached = reachability_of(movement).reached;
  std::set<Cell> cells;
  for (const VertexId vertex : movement.graph.vertices()) {
    if (reached[vertex]) cells.insert(movement.cells[vertex]);
  }
  return cells;
}

TEST(Flights, NormalOnesReachNoMoreThanTheKeysAndExpertOnesNoLess) {
  Random random(17);
  const std::vector<std::pair<std::string, KeyByKey::Abilities>> players{
      {"air_jumps: 1", {1, 0, false}},
      {"dash: 4", {0, 4, false}},
      {"wall_jump: {push: 0}", {0, 0, true}},
      {"air_jumps: 1, dash: 3, wall_jump: {push: 0}", {1, 3, true}}};
  for (const auto& [numbers, abilities] : players) {
    const Game game = extension_of("platformer", "outside: {top: solid}\nplayer: {" + numbers + "}");
    std::size_t gained = 0;
    for (int round = 0; round < (abilities.air_jumps + abilities.dash > 1 && abilities.wall_jump ? 3 : 10);
         ++round) {
      Level level = random_blocks(random);
      for (int column = 0; column < level.tiles.width(); ++column) level.tiles[{column, 0}] = '#';
      SCOPED_TRACE(numbers + "\n" + text_of(level, game));
      const std::set<Cell> by_keys = KeyByKey(level, game.motion.value(), abilities).run({0, 13});
      const std::set<Cell> normal = reached_with(level, game, Tier::normal);
      EXPECT_THAT(normal, testing::IsSubsetOf(by_keys));
      EXPECT_THAT(by_keys, testing::IsSubsetOf(reached_with(level, game, Tier::expert)));
      gained += normal.size() - reached_with(level, platformer(), Tier::normal).size();
    }
    EXPECT_GT(gained, 0U) << numbers;
  }
}

/// A corridor is a row of things, so its states can be listed by hand.
class Corridor {
 public:
  explicit Corridor(std::string row) : row_(std::move(row)) {}

  /// Whether it can be finished, and whether the player can get stuck.
  std::pair<bool, bool> judge() {
    const bool is_won = visit({row_, row_.find('@')});
    return {is_won, is_won && is_ever_stuck_};
  }

 private:
  struct State {
    std::string row;
    std::size_t at = 0;
    int keys = 0;
    int gems = 0;
  };

  /// The player sweeps up all that lies between two shut doors, and then picks one of the two.
  bool visit(State state) {
    std::string& row = state.row;
    const auto is_shut = [&](std::size_t at) { return row[at] == 'D' || row[at] == 'T' || row[at] == '#'; };
    std::size_t left = state.at;
    std::size_t right = state.at;
    while (!is_shut(left)) --left;
    while (!is_shut(right)) ++right;
    for (std::size_t at = left + 1; at < right; ++at) {
      state.keys += row[at] == 'k' ? 1 : 0;
      state.gems += row[at] == 'g' ? 1 : 0;
      if (row[at] != 'E') row[at] = '.';
    }
    const std::size_t exit = row.find('E');
    if (exit > left && exit < right && row.find('o') == std::string::npos) return true;
    bool is_won = false;
    for (const std::size_t door : {left, right}) {
      State next = state;
      next.row[door] = '.';
      if (row[door] == 'D' ? --next.keys >= 0 : row[door] == 'T' && (next.gems -= 2) >= 0)
        is_won = visit(next) || is_won;
    }
    is_ever_stuck_ = is_ever_stuck_ || !is_won;
    return is_won;
  }

  std::string row_;
  bool is_ever_stuck_ = false;
};

TEST(Counters, VerdictsEqualThoseOfListingEveryChoice) {
  const Game game = extension_of("platformer", R"(tiles: {toll: {symbols: T}, gem: {symbols: g}}
goal: {collect: coin}
locks:
  keys: {key: key, opens: door, used_up: true}
  counters: {gems: {}}
  things: {gem: {at: gem, when: touched, gives: gems}, toll: {at: toll, when: passed, takes: {gems: 2}}}
)");
  Random random(3);
  int finished = 0;
  int with_soft_locks = 0;
  for (int round = 0; round < 600; ++round) {
    const std::string_view things = "..kkkgggoDDT";
    std::string row = "#";
    for (int count = 0; count < 14; ++count) row += things[random.below(things.size())];
    row[7] = '@';
    row += "E#";
    const std::string wall(row.size(), '#');
    const MovementGraph movement = terrain_graph(level_of({wall, row, wall}, game), game, Tier::normal);
    const auto [is_won, can_stick] = Corridor(row).judge();
    const Verdict verdict = judge(movement);
    ASSERT_TRUE(verdict.exact) << row;
    ASSERT_EQ(verdict.completable, is_won) << row;
    ASSERT_EQ(easiest_route(movement.graph, movement.locks.value()).route.has_value(), is_won) << row;
    ASSERT_EQ(easiest_route(movement.graph, movement.locks.value(), 1).route.has_value(), is_won) << row;
    ASSERT_EQ(!verdict.soft_locks.empty(), can_stick) << row;
    finished += is_won ? 1 : 0;
    with_soft_locks += can_stick ? 1 : 0;
  }
  EXPECT_GT(finished, 100);
  EXPECT_GT(with_soft_locks, 10);
}

}  // namespace
}  // namespace levelwright::test
