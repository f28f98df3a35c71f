#include "enhance/edit_gate.hpp"

#include "enhance/enhance.hpp"
#include "enhance/placement.hpp"
#include "support/levels.hpp"

namespace levelwright::test {
namespace {

class EditGateTest : public testing::Test {
 protected:
  void open(const Rows& rows, const std::vector<Marking>& markings = {}) {
    Level level = level_of(rows, *game);
    level.markings = markings;
    draft = open_draft(level, *game, options);
    ASSERT_NE(draft, nullptr);
  }

  void take_rick_without_blocks() {
    changed_game = std::make_unique<Game>(load_game("rick"));
    changed_game->placement.block = 1;
    game = changed_game.get();
    options.tier = Tier::expert;
  }

  /// One edit that puts the symbol in each of the cells.
  Edit putting(char letter, const std::vector<Cell>& cells) const {
    Edit edit{&rule, cells[0], {}};
    for (const Cell cell : cells) {
      CellChange& change = edit.changes.emplace_back(
          CellChange{cell, state_of(draft->level, cell), state_of(draft->level, cell)});
      if (game->legend.thing(symbol_of(letter)).is_entity) {
        change.after.entity = symbol_of(letter);
      } else {
        change.after.tile = symbol_of(letter);
      }
    }
    return edit;
  }

  /// The name of the reason, or "made", and then the edit stays.
  std::string_view outcome_of(char letter, const std::vector<Cell>& cells) {
    const EditTrial trial = try_edit(*draft, putting(letter, cells));
    if (!trial.draft) return kReasonNames.at(static_cast<std::size_t>(trial.refusals.at(0).reason));
    draft = trial.draft;
    return "made";
  }

  std::unique_ptr<Game> changed_game;
  const Game* game = &platformer();
  EnhanceOptions options;
  EditRule rule = built_in_rule("any", "any", Effect::harder);
  DraftPtr draft;
};

TEST_F(EditGateTest, SaysWhyItRefuses) {
  const std::string air(48, '.');
  open({air, air, air, air, ".@............................................E.",
        "##############################...###############"},
       {{Marking::Kind::lock, {{8, 0}, {9, 5}}}, {Marking::Kind::no_enemies, {{40, 0}, {42, 5}}}});
  EXPECT_EQ(outcome_of('e', {{8, 4}}), "locked");
  EXPECT_EQ(outcome_of('e', {{4, 4}}), "near_an_end");
  EXPECT_EQ(outcome_of('e', {{38, 4}}), "no_enemies");
  EXPECT_EQ(outcome_of('e', {{33, 4}}), "in_the_way");
  EXPECT_EQ(outcome_of('.', {{27, 5}, {28, 5}, {29, 5}}), "closes_a_way");
  EXPECT_EQ(outcome_of('e', {{14, 4}}), "made");
  EXPECT_EQ(outcome_of('e', {{16, 4}}), "too_close");
  EXPECT_EQ(outcome_of('b', {{14, 4}}), "too_close");
}

TEST_F(EditGateTest, SpacesMotifsAndNotTheirMembers) {
  const std::string air(40, '.');
  open({air, air, air, air, ".@....................................E.", std::string(40, '#')});
  EXPECT_EQ(outcome_of('e', {{10, 4}, {11, 4}, {12, 4}, {13, 4}, {14, 4}}), "made");
  EXPECT_EQ(outcome_of('e', {{16, 4}, {17, 4}}), "too_close");
  EXPECT_EQ(outcome_of('e', {{17, 4}, {18, 4}}), "made");
  EXPECT_EQ(outcome_of('^', {{27, 4}, {28, 4}}), "made");
}

TEST_F(EditGateTest, KeepsBothWaysOfALoopOpenEvenToARepair) {
  open({"########################################", "#......................................#",
        "#.H##################################H.#", "#@H..................................HE#",
        "########################################"});
  for (const Effect effect : {Effect::harder, Effect::repair}) {
    rule.effect = effect;
    EXPECT_EQ(outcome_of('#', {{20, 1}}), "closes_a_way");
    EXPECT_EQ(outcome_of('#', {{20, 3}}), "closes_a_way");
  }
}

TEST_F(EditGateTest, PensNoEnemyInOverTheLadderThatTheRouteComesUp) {
  take_rick_without_blocks();
  Rows rows(9, "##............................##");
  rows.insert(rows.end(), {"##..p.......................E.##", "#####TT#########################"});
  rows.insert(rows.end(), 5, "##...HH.......................##");
  rows.insert(rows.end(), {"##...HH.....................@.##", std::string(32, '#')});
  open(rows);
  EXPECT_EQ(outcome_of('#', {{8, 9}}), "in_the_way");
  EXPECT_EQ(outcome_of('#', {{11, 9}}), "made");
}

TEST_F(EditGateTest, LeavesMoreThanTheBodysWidthBetweenSpikes) {
  Rows rows(10, std::string(32, '.'));
  rows.emplace_back(".@..........^^................E.");
  rows.emplace_back(32, '#');
  take_rick_without_blocks();
  open(rows);
  EXPECT_EQ(outcome_of('^', {{16, 10}}), "too_close");
  EXPECT_EQ(outcome_of('^', {{20, 10}}), "made");
}

TEST_F(EditGateTest, RefusesANewSoftLock) {
  Rows rows(3, std::string(20, '.'));
  rows.emplace_back(".@................E.");
  rows.insert(rows.end(), 7, std::string(20, '#'));
  open(rows);
  EXPECT_EQ(outcome_of('.', {{10, 4}, {10, 5}, {10, 6}, {10, 7}, {10, 8}, {10, 9}}), "soft_lock");
  EXPECT_EQ(outcome_of('.', {{10, 4}}), "made");
}

TEST_F(EditGateTest, APlanKeepsTheGoodEditsOfABatch) {
  const std::string air(60, '.');
  open({air, air, air, air, ".@" + std::string(56, '.') + "E.", std::string(60, '#')});
  const Edit chasm = putting('.', {{30, 5}, {31, 5}, {32, 5}, {33, 5}, {34, 5}, {35, 5}, {36, 5}});
  EditPlan plan(draft);
  RefusalLog log;
  plan.add({putting('e', {{10, 4}}), chasm, putting('e', {{50, 4}})}, log);
  ASSERT_EQ(plan.edits.size(), 2U);
  EXPECT_TRUE(log.entries.contains(Reason::closes_a_way));

  // With no place to blame, it finds the edit by halving.
  EditPlan other(draft);
  other.add(
      {putting('e', {{10, 4}}), putting('e', {{20, 4}}), putting('b', {{30, 4}}), putting('e', {{40, 4}})},
      log, [](const Draft& with) {
        return !with.level.entity_at({30, 4});
      });
  EXPECT_EQ(other.edits.size(), 3U);
}

/// Floors, ledges and ladders at random, between walls.
Level random_platforms(Random& random) {
  Level level = Level::plain(44, 12, '.');
  for_each_cell({{0, 10}, {43, 11}}, [&](Cell cell) { level.tiles[cell] = '#'; });
  for (int ledge = 0; ledge < 12; ++ledge) {
    const Cell first{random.between(3, 34), random.between(3, 9)};
    const Symbol symbol = symbol_of("##-"[random.below(3)]);
    for_each_cell({first, first + Offset{random.between(1, 6), 0}},
                  [&](Cell cell) { level.tiles[cell] = symbol; });
  }
  level.entities = {{'@', {1, 9}}, {'E', {42, 9}}};
  return level;
}

TEST(Guarantee, WhateverLedSomewhereStillDoes) {
  Random random(4);
  std::size_t reshaping = 0;
  for (int round = 0; round < 25; ++round) {
    const Level level = random_platforms(random);
    const std::optional<Enhanced> result =
        enhance(level, platformer(),
                {.target = Target::parse("+40"), .seed = random.next(), .left_out = {"add_enemy"}});
    if (!result) continue;
    SCOPED_TRACE(text_of(result->level, platformer()));
    for (const Edit& edit : result->edits) reshaping += edit.reshapes(platformer()) ? 1U : 0U;
    const MovementGraph before = terrain_graph(level, platformer(), Tier::normal);
    const MovementGraph after = terrain_graph(result->level, platformer(), Tier::normal);
    const PerVertex<bool> in_play =
        reachable(before.graph, before.graph.start(), Direction::forwards, before.graph.exit());
    for (const VertexId from : before.graph.vertices()) {
      const VertexId same = after.vertex_of[before.cells[from]];
      if (!in_play[from] || same == kNoVertex) continue;
      const PerVertex<bool> then = reachable(before.graph, from, Direction::forwards, before.graph.exit());
      const PerVertex<bool> now = reachable(after.graph, same, Direction::forwards);
      for (const VertexId to : before.graph.vertices()) {
        const VertexId target = after.vertex_of[before.cells[to]];
        ASSERT_TRUE(!then[to] || target == kNoVertex || now[target])
            << before.cells[from] << " to " << before.cells[to];
      }
    }
  }
  EXPECT_GT(reshaping, 100U);
}

}  // namespace
}  // namespace levelwright::test
