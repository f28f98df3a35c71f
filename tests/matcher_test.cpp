#include "pattern/matcher.hpp"

#include <set>

#include "game/picture.hpp"
#include "graph/extract.hpp"
#include "support/levels.hpp"

namespace levelwright::test {
namespace {

/// Asks the level itself, one cell at a time, with no bit planes.
bool passes_slowly(const Board& board, const Game& game, Cell anchor, const std::vector<CellTest>& tests,
                   Offset shift) {
  return std::all_of(tests.begin(), tests.end(), [&](const CellTest& test) {
    return game.classes.members(
        test.wanted)[board.content(board.rooms().follow(anchor, test.offset + shift))];
  });
}

std::set<std::pair<Cell, int>> match_slowly(const Board& board, const Game& game, const Pattern& pattern,
                                            int longest) {
  std::set<std::pair<Cell, int>> found;
  for_each_cell({{0, 0}, {board.width() - 1, board.height() - 1}}, [&](Cell anchor) {
    if (!passes_slowly(board, game, anchor, pattern.tests, {})) return;
    const Stretch stretch = pattern.stretch.value_or(Stretch{});
    for (int repeats = 0; repeats <= (pattern.stretch ? longest : 0); ++repeats) {
      if (passes_slowly(board, game, anchor, stretch.tail, stretch.step * repeats))
        found.emplace(anchor, repeats);
      if (!passes_slowly(board, game, anchor, stretch.body, stretch.step * repeats)) break;
    }
  });
  return found;
}

Level noise(Random& random, int width, int height) {
  Level level = Level::plain(width, height, '-');
  for_each_cell(level.tiles.area(),
                [&](Cell cell) { level.tiles[cell] = symbol_of("------------XXX%|tT*"[random.below(20)]); });
  for (int count = 0; count < width / 4; ++count)
    level.set_entity({random.between(0, width - 1), random.between(0, height - 1)}, 'g');
  return level;
}

std::vector<Pattern> all_pictures(const Game& game) {
  std::vector<Pattern> patterns;
  const auto add = [&](const auto& rules) {
    for (const Rule& rule : rules)
      patterns.insert(patterns.end(), rule.patterns.begin(), rule.patterns.end());
  };
  add(game.move_rules);
  add(game.merge_rules);
  add(game.hazard_rules);
  add(game.edit_rules);
  return patterns;
}

void expect_same_matches(const Board& board) {
  std::size_t total = 0;
  for (const Pattern& pattern : all_pictures(mario())) {
    std::set<std::pair<Cell, int>> fast;
    for (const Match& match : find_matches(board, pattern)) fast.emplace(match.anchor, match.repeats);
    ASSERT_EQ(fast, match_slowly(board, mario(), pattern, 20));
    total += fast.size();
  }
  EXPECT_GT(total, 0U);
}

TEST(Matcher, FindsWhatACellByCellSearchFinds) {
  Random random(1);
  for (const int width : {3, 55, 56, 57, 113, 130}) {
    const Level level = noise(random, width, 9);
    expect_same_matches(
        make_board(level, contents_of(level, mario().legend), mario(), mario().moves(Tier::normal)));
  }
}

TEST(Matcher, SeesCellsThatWereSetLater) {
  Random random(2);
  const Level level = noise(random, 60, 6);
  Board board = make_board(level, contents_of(level, mario().legend), mario(), mario().moves(Tier::normal));
  for (int count = 0; count < 200; ++count)
    board.set({random.between(0, 59), random.between(0, 5)},
              mario().legend.content(symbol_of("-X%"[random.below(3)])));
  expect_same_matches(board);
}

TEST(Matcher, SeesThroughLinksBetweenRooms) {
  Random random(3);
  Level level = noise(random, 30, 8);
  level.rooms = Rooms({{{{0, 0}, {9, 7}}, {{Side::right, 2}, {Side::left, 1, 2}}},
                       {{{10, 0}, {19, 7}}, {{Side::bottom, 0}}},
                       {{{20, 0}, {29, 7}}, {{Side::right, 0}, {Side::top, 1}}}});
  expect_same_matches(
      make_board(level, contents_of(level, mario().legend), mario(), mario().moves(Tier::normal)));
}

TEST(PatternTree, AgreesWithMatchingEachPatternAlone) {
  Random random(4);
  const Level level = noise(random, 100, 9);
  const Board board =
      make_board(level, contents_of(level, mario().legend), mario(), mario().moves(Tier::normal));
  const std::vector<Pattern> patterns = all_pictures(mario());
  PatternTree tree;
  std::set<PatternTree::Node> accepted;
  std::set<std::pair<PatternTree::Node, Cell>> expected;
  for (const Pattern& pattern : patterns) {
    if (pattern.tests.empty()) continue;
    PatternTree::Node node = PatternTree::kRoot;
    for (const CellTest& test : pattern.tests) node = tree.extend(node, test);
    tree.accept(node);
    accepted.insert(node);
    for (const auto& [anchor, repeats] : match_slowly(board, mario(), {pattern.tests}, 0))
      expected.emplace(node, anchor);
  }
  TestSlots slots(tree.reach());
  tree.seal(slots);
  std::set<std::pair<PatternTree::Node, Cell>> found;
  AnchorGroup anchors(slots);
  std::vector<Lanes> passed;
  for (Cell next; next.row < 9; anchors.clear()) {
    while (next.row < 9 && anchors.size() < AnchorGroup::kMost) {
      const int count = std::min({random.between(1, AnchorGroup::kLongestRun), 100 - next.column,
                                  AnchorGroup::kMost - anchors.size()});
      anchors.add(board.sheets()[0], next, count);
      next = next.column + count < 100 ? next + Offset{count, 0} : Cell{0, next.row + 1};
    }
    tree.match(anchors, passed);
    for (const PatternTree::Node node : accepted)
      for_each_bit(passed[tree.step_of(node)], [&](int lane) { found.emplace(node, anchors.cell(lane)); });
  }
  EXPECT_EQ(found, expected);
}

TEST(Rooms, MovesFollowLinksAndNotTheGrid) {
  const Game game = toy_game(kToyMoves);
  Level level = level_of({"S..#.E...", "#########"}, game);
  EXPECT_FALSE(can_finish(level, Tier::normal, game));
  // Out of the first room by its left, round through the third, and into the second from its right.
  level.rooms = Rooms(
      {{{{0, 0}, {2, 1}}, {{Side::left, 2}}}, {{{3, 0}, {5, 1}}}, {{{6, 0}, {8, 1}}, {{Side::left, 1}}}});
  const MovementGraph movement = terrain_graph(level, game, Tier::normal);
  std::vector<std::string> names;
  for (const VertexId vertex : must(easiest_route(movement.graph)).vertices(movement.graph.start()))
    names.push_back(movement.name(vertex));
  EXPECT_THAT(names, ElementsAre("C0_0", "C8_0", "C7_0", "C6_0", "C5_0"));
}

TEST(Extraction, DoesNotDependOnWhereAStripBegins) {
  Random random(5);
  const Level level = random_level(random, 90);
  const auto edges_after = [&](int padding) {
    Level shifted = Level::plain(90 + padding, 16, '-');
    for_each_cell(level.tiles.area(), [&](Cell cell) {
      shifted.tiles[cell + Offset{padding, 0}] = level.tiles[cell];
    });
    for (const auto& [symbol, cell, facing] : level.entities)
      shifted.set_entity(cell + Offset{padding, 0}, symbol);
    const MovementGraph movement = survey_level(shifted, mario(), Tier::normal).movement;
    std::multiset<std::tuple<Cell, Cell, Cost, Duration>> edges;
    for (const Edge& edge : movement.graph.edges()) {
      edges.emplace(movement.cells[edge.from] + Offset{-padding, 0},
                    movement.cells[edge.to] + Offset{-padding, 0}, edge.cost, edge.time);
    }
    return edges;
  };
  for (const int padding : {31, 47, 55, 56}) EXPECT_EQ(edges_after(padding), edges_after(30));
}

}  // namespace
}  // namespace levelwright::test
