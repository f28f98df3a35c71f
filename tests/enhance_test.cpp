#include "enhance/enhance.hpp"

#include <set>

#include "finish/enhance_file.hpp"
#include "support/levels.hpp"

namespace levelwright::test {
namespace {

Enhanced enhanced(const Level& level, const std::string& target, std::uint64_t seed = 1) {
  return must(enhance(level, mario(), {.target = Target::parse(target), .seed = seed}));
}

/// A run, with both levels analysed afresh from their text.
struct Trial {
  Level input;
  EnhanceOptions options;
  Enhanced result;
  Scene before;
  Scene after;
};

/// Calls `check` on seeded runs: up, down and far, on levels with locks.
template <typename Check>
void for_each_trial(Check check) {
  const std::vector<std::string> targets{"+50%", "-30%", "+25", "+200%", "20"};
  Random random(99);
  for (std::size_t round = 0; round < 120; ++round) {
    Level level = random_level(random, random.between(50, 110));
    const int locked = random.between(5, 40);
    level.locked = {{{locked, 0}, {locked + 8, 15}}};
    const EnhanceOptions options{.target = Target::parse(targets[round % targets.size()]),
                                 .seed = random.next()};
    std::optional<Enhanced> result = enhance(level, mario(), options);
    ASSERT_EQ(result.has_value(), can_finish(level));
    if (!result) continue;
    SCOPED_TRACE(text_of(level) + "became\n" + text_of(result->level));
    check(Trial{level,
                options,
                *result,
                {level, mario(), Tier::normal},
                {parse(text_of(result->level)), mario(), Tier::normal}});
    if (testing::Test::HasFailure()) return;
  }
}

std::set<Cell> trapped_cells(const Scene& scene) {
  std::set<Cell> cells;
  for (const SoftLock& lock : scene.analysis().verdict.soft_locks) {
    for (const VertexId vertex : lock.vertices) cells.insert(scene.movement().cells[vertex]);
  }
  return cells;
}

std::vector<Cell> added_hazards(const Trial& trial) {
  std::vector<Cell> cells;
  for (const Edit& edit : trial.result.edits) {
    if (edit.rule->kind == "add_enemy" || edit.rule->kind == "add_trap") {
      for (const Hazard& hazard : trial.after.survey()->hazards) {
        if (std::any_of(edit.changes.begin(), edit.changes.end(),
                        [&](const CellChange& change) { return change.cell == hazard.cell; })) {
          cells.push_back(hazard.cell);
        }
      }
    }
  }
  return cells;
}

TEST(Guarantee, TheResultCanBeFinishedAndHasNoNewSoftLock) {
  std::size_t with_soft_locks = 0;
  for_each_trial([&](const Trial& trial) {
    EXPECT_TRUE(trial.after.analysis().verdict.completable);
    EXPECT_THAT(trapped_cells(trial.after), testing::IsSubsetOf(trapped_cells(trial.before)));
    with_soft_locks += trapped_cells(trial.before).empty() ? 0U : 1U;
  });
  EXPECT_GT(with_soft_locks, 5U);
}

// The game has no gates or switches, so bonuses are all that is added to be fetched.
TEST(Guarantee, WhateverIsAddedCanBeFetchedOnTheWayToTheExit) {
  std::size_t bonuses = 0;
  for_each_trial([&](const Trial& trial) {
    for (const Edit& edit : trial.result.edits) {
      if (edit.rule->effect != Effect::bonus) continue;
      EXPECT_THAT(role_at(trial.after, edit.cell), testing::AnyOf(Role::dead_end, Role::optional))
          << edit.cell;
      ++bonuses;
    }
  });
  EXPECT_GT(bonuses, 50U);
}

void expect_clear_of_leaps(Cell hazard, const Scene& scene) {
  const MovementGraph& movement = scene.movement();
  const Placement& placement = mario().placement;
  for (const Edge& edge : must(scene.analysis().route).edges) {
    const Cell from = movement.cells[edge.from];
    const Cell to = movement.cells[edge.to];
    const bool leaps = edge.over_pit && std::abs(to.column - from.column) > 2;
    if (edge.to != movement.graph.exit() && (leaps || to.row - from.row >= placement.blind_drop) &&
        hazard.row == to.row) {
      EXPECT_GT(distance(hazard, to), placement.landing_clearance) << hazard << " is on a landing";
    }
    const int run_up = movement.move_of(edge)->run_up;
    if (run_up != 0) {
      EXPECT_FALSE((Area{from, from}.with(from + Offset{-run_up, 0}).contains(hazard)))
          << hazard << " is in a run-up";
    }
  }
}

TEST(Guarantee, PlacementIsFair) {
  const Placement& placement = mario().placement;
  std::size_t checked = 0;
  for_each_trial([&](const Trial& trial) {
    const Survey& survey = *trial.after.survey();
    for (const Cell cell : added_hazards(trial)) {
      ++checked;
      EXPECT_GT(distance(cell, survey.terrain.start), placement.start_clearance);
      expect_clear_of_leaps(cell, trial.after);
      for (const Hazard& other : survey.hazards)
        EXPECT_TRUE(other.cell == cell || distance(other.cell, cell) >= placement.spacing) << cell;
      for (int left = cell.column - placement.crowd_span + 1; left <= cell.column; ++left) {
        const Area screen{{left, 0}, {left + placement.crowd_span - 1, 15}};
        EXPECT_LE(std::count_if(survey.hazards.begin(), survey.hazards.end(),
                                [&](const Hazard& other) { return screen.contains(other.cell); }),
                  placement.crowd_limit);
      }
    }
  });
  EXPECT_GT(checked, 200U);
}

TEST(Guarantee, HazardsAreSpreadOutAndVaried) {
  const Level level = load_level(source_path("examples/meadow.txt"));
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    std::set<std::string> rules;
    std::set<int> quarters;
    for (const Edit& edit : enhanced(level, "+60", seed).edits) {
      if (edit.rule->effect == Effect::bonus) continue;
      rules.insert(edit.rule->name);
      quarters.insert(edit.cell.column / 50);
    }
    EXPECT_GE(rules.size(), 5U) << seed;
    EXPECT_EQ(quarters.size(), 4U) << seed;
  }
}

TEST(Guarantee, OnlyTheListedCellsChangeAndNoneOfThemIsLocked) {
  for_each_trial([](const Trial& trial) {
    Level replayed = trial.input;
    for (const Edit& edit : trial.result.edits) {
      for (const auto& [cell, before, after] : edit.changes) {
        EXPECT_FALSE(trial.input.is_locked(cell)) << cell;
        EXPECT_EQ(state_of(trial.input, cell), before) << cell;
        set_state(replayed, cell, after);
      }
    }
    EXPECT_EQ(text_of(replayed), text_of(trial.result.level));
  });
}

TEST(Guarantee, TheSameSeedGivesTheSameBytes) {
  for_each_trial([](const Trial& trial) {
    EXPECT_EQ(text_of(must(enhance(trial.input, mario(), trial.options)).level), text_of(trial.result.level));
  });
  const Level level = load_level(source_path("examples/meadow.txt"));
  EXPECT_NE(text_of(enhanced(level, "+50%", 1).level), text_of(enhanced(level, "+50%", 2).level));
}

// Fails on a standard library or processor that would give other levels, and whenever the rules change.
TEST(Guarantee, AWholeRunIsPinned) {
  std::uint64_t hash = 0xCBF29CE484222325ULL;
  for (const char letter :
       text_of(enhanced(load_level(source_path("examples/meadow.txt")), "+200%", 7).level)) {
    hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3ULL;
  }
  EXPECT_EQ(hash, 3179613326090721733ULL);
}

TEST(Guarantee, TheReportedFigureIsThatOfTheWrittenLevelAndAMissComesWithItsRange) {
  std::size_t misses = 0;
  for_each_trial([&](const Trial& trial) {
    const Enhanced& result = trial.result;
    EXPECT_EQ(result.before, must(trial.before.analysis().route).difficulty);
    EXPECT_EQ(result.after, must(trial.after.analysis().route).difficulty);
    EXPECT_EQ(result.reached, std::abs(result.after - result.target) * 50 <= result.target);
    EXPECT_LE(std::abs(result.after - result.target), std::abs(result.before - result.target));
    EXPECT_EQ(result.range.has_value(), !result.reached);
    misses += result.reached ? 0U : 1U;
  });
  EXPECT_LT(misses, 8U);
}

TEST(Guarantee, ATargetOutOfReachGivesTheEndOfTheRange) {
  Random random(5);
  for (int round = 0; round < 6; ++round) {
    const Level level = random_level(random, 50);
    if (!can_finish(level)) continue;
    const Enhanced high = enhanced(level, "100000");
    EXPECT_FALSE(high.reached);
    EXPECT_EQ(high.after, must(high.range).highest);
    EXPECT_GT(high.after, high.before);
    EXPECT_EQ(difficulty_of(high.level), high.after);
    const Enhanced low = enhanced(level, "-100000");
    EXPECT_EQ(low.after, must(low.range).lowest);
    EXPECT_EQ(must(low.range).highest, must(high.range).highest);
  }
}

std::set<std::string> kinds_over_seeds(const std::string& example, const std::string& target) {
  std::set<std::string> kinds;
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    const Enhanced result = enhanced(load_level(source_path("examples/" + example)), target, seed);
    EXPECT_TRUE(result.reached);
    for (const Edit& edit : result.edits) kinds.insert(edit.rule->kind);
  }
  return kinds;
}

TEST(Enhance, UsesEveryKindOfEditUpAndDown) {
  EXPECT_THAT(kinds_over_seeds("meadow.txt", "+100%"),
              testing::IsSupersetOf({"add_enemy", "add_trap", "widen_gap", "add_gap", "add_bonus"}));
  EXPECT_THAT(kinds_over_seeds("gauntlet.txt", "-50%"),
              testing::IsSupersetOf({"remove_enemy", "remove_trap", "narrow_gap"}));
}

TEST(Enhance, RaisesBothOfTwoAlternatives) {
  const std::string air(60, '-');
  const std::string rock(60, 'X');
  const Level level =
      level_of({rock, air, air, air, air, "-----------" + std::string(38, 'X') + "-----------", air, air, air,
                "-M------##" + std::string(48, '-') + "F-", rock, rock});
  Level locked = level;
  locked.locked = {{{0, 0}, {13, 11}}, {{46, 0}, {59, 11}}};
  const Enhanced result = enhanced(locked, "+12");
  EXPECT_TRUE(result.reached);
  std::set<bool> upper;
  for (const Edit& edit : result.edits) {
    if (edit.rule->effect == Effect::harder) upper.insert(edit.cell.row < 5);
  }
  EXPECT_EQ(upper.size(), 2U);
}

TEST(Enhance, PutsABonusInADeadEndOnlyOnce) {
  const Enhanced once = enhanced(load_level(source_path("examples/caverns.txt")), "+0");
  EXPECT_EQ((once.level.tiles[{97, 6}]), 'o');
  EXPECT_EQ(once.after, once.before);
  EXPECT_THAT(enhanced(once.level, "+0").edits, IsEmpty());
}

TEST(Enhance, MakesOnlyEditsThatTheOutputFormatHolds) {
  for (const char* name : {"text", "vglc", "infinite-mario"}) {
    Warnings warnings;
    const EnhancedFile file = enhance_file(load_level(source_path("examples/gauntlet.txt")), mario(),
                                           format_named(name), {.target = Target::parse("60")}, warnings);
    EXPECT_TRUE(must(file.enhanced).reached) << name;
    EXPECT_EQ(difficulty_of(parse(file.package.files[0].second)), must(file.enhanced).after) << name;
  }
}

TEST(Target, ReadsEveryForm) {
  const Cost current = to_amount(40);
  EXPECT_EQ(Target::parse("12.5").resolve(current), to_amount(12.5));
  EXPECT_EQ(Target::parse("+10").resolve(current), to_amount(50));
  EXPECT_EQ(Target::parse("-10").resolve(current), to_amount(30));
  EXPECT_EQ(Target::parse("+50%").resolve(current), to_amount(60));
  EXPECT_EQ(Target::parse("-25%").resolve(current), to_amount(30));
  for (const char* bad : {"", "hard", "50%", "nan", "+-3", "1e99", "%"})
    EXPECT_THAT(error_of([&] { Target::parse(bad); }), HasSubstr("is not a target")) << bad;
}

}  // namespace
}  // namespace levelwright::test
