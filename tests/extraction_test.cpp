#include <set>

#include "support/levels.hpp"
#include "support/shapes.hpp"

namespace levelwright::test {
namespace {

/// From, to, move, repeats, and whether it is over a pit.
using PlainEdge = std::tuple<Cell, Cell, int, int, bool>;

/// Tries each move at each cell, one test at a time.
class SlowExtractor {
 public:
  explicit SlowExtractor(const Survey& survey)
      : survey_(survey),
        board_(survey.terrain.board),
        game_(*survey.game),
        set_(survey.movement.moves->standing) {}

  std::vector<PlainEdge> run() {
    std::vector<std::vector<CellTest>> tests;
    for (const Move& move : set_.moves) tests.push_back(set_.tree.tests_of(move.node));
    for (const Cell cell : survey_.movement.cells) {
      from_ = cell;
      served_.clear();
      if (!is(ClassId::standing, {}) || (game_.exit.whole_column && is(ClassId::goal, {}))) continue;
      for (std::size_t move = 0; move < tests.size(); ++move) {
        if (holds(tests[move], {})) try_move(set_.moves[move]);
      }
    }
    return edges_;
  }

 private:
  bool is(ClassId wanted, Offset offset) const { return board_.is(wanted, from_, offset); }
  bool holds(const std::vector<CellTest>& tests, Offset shift) const {
    return std::all_of(tests.begin(), tests.end(),
                       [&](const CellTest& test) { return is(test.wanted, test.offset + shift); });
  }

  void try_move(const Move& move) {
    if (move.stretch == Move::kFixed) return try_ending(move, 0);
    const auto& [step, body, tail] = set_.stretches[static_cast<std::size_t>(move.stretch)].pattern;
    for (int repeats = 0; repeats < 2 * board_.height() + 100; ++repeats) {
      if (holds(tail, step * repeats)) try_ending(move, repeats);
      if (!holds(body, step * repeats)) break;
    }
  }

  void try_ending(const Move& move, int repeats) {
    const Offset target = set_.target(move, repeats);
    if (game_.safe_fall > 0 && target.dy - move.top > game_.safe_fall) return;
    const bool finishes = is(ClassId::goal, target);
    if (!is(ClassId::standing, target) && !(finishes && is(game_.open, target))) return;
    bool has_one_floor = move.skips_one_floor && target.dy == 0;
    for (int dx = std::min(0, target.dx); dx <= std::max(0, target.dx); ++dx)
      has_one_floor = has_one_floor && is(ClassId::standing, {dx, 0});
    if (!finishes && (move.to_goal || has_one_floor)) return;
    const Cell to = finishes ? survey_.terrain.exit : from_ + target;
    if ((!is_kept_beside_others(move, game_) && !served_.insert(to).second) || to == from_) return;
    edges_.emplace_back(
        from_, to, &move - set_.moves.data(), repeats,
        set_.sweeps_any(move, repeats, [&](Offset offset) { return is(ClassId::doomed, offset); }));
  }

  const Survey& survey_;
  const Board& board_;
  const Game& game_;
  const MoveSet& set_;
  Cell from_;
  std::set<Cell> served_;
  std::vector<PlainEdge> edges_;
};

std::vector<PlainEdge> plain_edges(const MovementGraph& movement) {
  std::vector<PlainEdge> edges;
  for (const Edge& edge : movement.graph.edges()) {
    if (&movement.set_of(edge) == &movement.moves->standing && movement.passage_of(edge) == nullptr)
      edges.emplace_back(movement.cells[edge.from], movement.cells[edge.to], edge.move,
                         static_cast<int>(edge.repeats), static_cast<bool>(edge.over_pit));
  }
  return edges;
}

std::vector<std::pair<Cost, Duration>> prices_of(const MovementGraph& movement) {
  std::vector<std::pair<Cost, Duration>> prices;
  for (const Edge& edge : movement.graph.edges()) prices.emplace_back(edge.cost, edge.time);
  return prices;
}

void put(Level& level, Cell cell, Symbol symbol, const Game& game) {
  const Thing& thing = game.legend.thing(symbol);
  level.tiles[cell] = thing.is_entity ? thing.stands_on : symbol;
  level.set_entity(cell, thing.is_entity ? std::optional(symbol) : std::nullopt);
}

/// A tower that is mostly air, so that falls are long, and end on floors, on spikes or in the pit.
Level scattered_tower(Random& random, const Game& game, std::string_view symbols) {
  Level level = Level::plain(14, 150, game.legend.blank());
  for (int count = 0; count < 70; ++count)
    put(level, {random.between(0, 13), random.between(3, 149)},
        symbol_of(symbols[random.below(symbols.size())]), game);
  put(level, {1, 1}, game.legend.things()[game.start.entity].symbol, game);
  put(level, {13, 100}, game.legend.things()[game.exit.entity].symbol, game);
  return level;
}

template <typename Check>
void for_each_kind_of_level(Check check) {
  const Game fragile = extension_of("platformer", "player: {safe_fall: 30}\n");
  Random random(8);
  for (int round = 0; round < 3; ++round) {
    check(random_level(random, 130), mario(), "XX--%gk*");
    check(scattered_tower(random, mario(), "XX%g*"), mario(), "XX--%gk*");
    check(scattered_tower(random, platformer(), "##--H^fS"), platformer(), "##..-H^efG");
    check(scattered_tower(random, fragile, "##--H^f"), fragile, "##..-H^ef");
  }
  check(parse(tall_level(4000), platformer()), platformer(), "##..-e");
  check(parse(maze_level(1500), platformer()), platformer(), "#..He");
  check(load_level(example("rick/tomb.sketch"), rick_game()), rick_game(), "#.");
}

TEST(Extraction, FindsTheEdgesThatTryingEachMoveAtEachCellFinds) {
  int longest = 0;
  for_each_kind_of_level([&](const Level& level, const Game& game, std::string_view /*symbols*/) {
    const Survey survey = survey_level(level, game, Tier::normal);
    ASSERT_EQ(plain_edges(survey.movement), SlowExtractor(survey).run()) << text_of(level, game);
    for (const Edge& edge : survey.movement.graph.edges())
      longest = std::max(longest, static_cast<int>(edge.repeats));
  });
  EXPECT_GT(longest, 2 * kLongestNearStretch);
}

TEST(Extraction, EachEdgePaysTheTollOfEveryHazard) {
  for_each_kind_of_level([&](const Level& level, const Game& game, std::string_view /*symbols*/) {
    const Survey survey = survey_level(level, game, Tier::normal);
    MovementGraph bare = terrain_graph(level, game, Tier::normal);
    for (const Edge& edge : bare.graph.edges()) {
      for (const Hazard& hazard : survey.hazards) bare.graph.add_cost(edge, toll(bare, edge, hazard));
    }
    ASSERT_EQ(prices_of(survey.movement), prices_of(bare)) << text_of(level, game);
  });
}

TEST(Extraction, AfterAnEditGivesWhatStartingAfreshGives) {
  Random random(9);
  for_each_kind_of_level([&](Level level, const Game& game, std::string_view symbols) {
    Survey survey = survey_level(level, game, Tier::normal);
    for (int stroke = 0; stroke < 25; ++stroke) {
      const Cell column_top{random.between(0, level.tiles.width() - 1),
                            random.between(0, level.tiles.height() - 1)};
      const Symbol symbol = symbol_of(symbols[random.below(symbols.size())]);
      for_each_cell(Area{column_top, column_top + Offset{0, random.between(0, 6)}}.within(level.tiles.area()),
                    [&](Cell cell) {
                      if (cell != survey.terrain.start && cell != survey.terrain.exit)
                        put(level, cell, symbol, game);
                    });
      survey = survey_again(survey, survey_ground(level, game, Tier::normal), level, Tier::normal);
      const Survey fresh = survey_level(level, game, Tier::normal);
      ASSERT_EQ(survey.movement.cells, fresh.movement.cells);
      ASSERT_EQ(plain_edges(survey.movement), plain_edges(fresh.movement)) << text_of(level, game);
      ASSERT_EQ(prices_of(survey.movement), prices_of(fresh.movement)) << text_of(level, game);
    }
  });
}

}  // namespace
}  // namespace levelwright::test
