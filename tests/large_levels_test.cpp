#include <set>

#include "enhance/enhance.hpp"
#include "enhance/fairness.hpp"
#include "support/levels.hpp"
#include "support/shapes.hpp"

namespace levelwright::test {
namespace {

TEST(LargeLevels, AMazeWithLoopsIsClassedExactlyAndListsFewDeadEnds) {
  const Scene scene(parse(maze_level(60'000), platformer()), platformer(), Tier::normal);
  const Analysis& analysis = scene.analysis();
  EXPECT_TRUE(analysis.verdict.completable);
  EXPECT_TRUE(analysis.classes.exact);
  std::size_t listed = 0;
  for (const Path& route : analysis.dead_ends.routes) listed += route.size();
  EXPECT_GT(listed, 0U);
  EXPECT_LT(listed, 50'000 + 2 * scene.movement().graph.size());
}

TEST(LargeLevels, AKeyIsFoundAmongMorePositionsThanTheUsualBudget) {
  const int width = 3 * static_cast<int>(kStateBudget) / 2;
  const Scene scene(level_of({std::string(static_cast<std::size_t>(width), '#'),
                              "k.@" + std::string(static_cast<std::size_t>(width) - 6, '.') + "D.E",
                              std::string(static_cast<std::size_t>(width), '#')},
                             platformer()),
                    platformer(), Tier::normal);
  EXPECT_TRUE(scene.analysis().route_is_exact);
  EXPECT_TRUE(scene.analysis().verdict.exact);
  EXPECT_EQ(must(scene.analysis().route).events.at(0).kind, Event::Kind::take_key);
}

/// The guarantees, on a level that is enhanced a window at a time.
void expect_sound_and_fair(const Level& level, const Game& game, const char* target) {
  SCOPED_TRACE(target);
  const Enhanced result = must(enhance(level, game, {.target = Target::parse(target)}));
  EXPECT_TRUE(result.reached) << to_number(result.after) << " for " << to_number(result.target);
  const Scene before(level, game, Tier::normal);
  const Scene after(result.level, game, Tier::normal);
  EXPECT_EQ(must(after.analysis().route).difficulty, result.after);
  EXPECT_LE(after.analysis().verdict.soft_locks.size(), before.analysis().verdict.soft_locks.size());

  Level replayed = level;
  for (const Edit& edit : result.edits) {
    for (const CellChange& change : edit.changes) {
      EXPECT_FALSE(level.is_locked(change.cell)) << change.cell;
      EXPECT_EQ(state_of(replayed, change.cell), state_of(level, change.cell))
          << change.cell << " is edited twice";
    }
    make_edits(replayed, {&edit, 1}, game);
  }
  EXPECT_TRUE(are_alike(replayed, result.level));

  std::map<Cell, const Edit*> motifs;
  for (const Edit& edit : result.edits) {
    for (const CellChange& change : edit.changes) motifs[change.cell] = &edit;
  }
  for (const Hazard& hazard : before.survey()->hazards) motifs.erase(hazard.cell);
  const Survey& survey = *after.survey();
  const Fairness fairness(survey, std::array{must(after.analysis().route)}, survey.terrain.start);
  for (const Hazard& hazard : survey.hazards) {
    if (!motifs.contains(hazard.cell)) continue;
    for (const Hazard& other : survey.hazards) {
      if (distance(other.cell, hazard.cell) >= game.placement.spacing) continue;
      EXPECT_TRUE(motifs.contains(other.cell) && motifs[other.cell] == motifs[hazard.cell]) << hazard.cell;
    }
    EXPECT_FALSE(fairness.is_in_the_way(hazard.cell, result.level.tiles[hazard.cell] == '^') ||
                 fairness.is_near_start(hazard.cell, game.placement.start_clearance))
        << hazard.cell;
  }
}

TEST(LargeLevels, ALongLevelKeepsTheGuarantees) {
  Level level = parse(long_level(32'000));
  level.locked = {{{150, 0}, {420, 15}}};
  expect_sound_and_fair(level, mario(), "+50%");
  expect_sound_and_fair(level, mario(), "-20%");
}

TEST(LargeLevels, AMazeKeepsTheGuaranteesForLargeAndSmallChanges) {
  const Level maze = parse(maze_level(60'000), platformer());
  expect_sound_and_fair(maze, platformer(), "+50%");
  expect_sound_and_fair(maze, platformer(), "+5");
}

TEST(LargeLevels, ATallLevelKeepsTheGuarantees) {
  expect_sound_and_fair(parse(tall_level(40'000), platformer()), platformer(), "+50%");
}

}  // namespace
}  // namespace levelwright::test
