#include "generate/constraint.hpp"

#include "graph/terrain.hpp"
#include "lab/metrics.hpp"
#include "learn/formula.hpp"
#include "learn/outlook.hpp"
#include "support/program.hpp"
#include "support/training.hpp"

namespace levelwright::test {
namespace {

TEST(Formula, ACountHoldsForJustTheRightAssignments) {
  for (int least = -1; least <= 6; ++least) {
    for (int most = least; most <= 6; ++most) {
      for (unsigned bits = 0; bits < 32; ++bits) {
        Formula formula;
        std::vector<Literal> literals;
        for (unsigned at = 0; at < 5; ++at)
          formula.add({literals.emplace_back(formula.new_variable()) * ((bits >> at & 1U) != 0 ? 1 : -1)});
        formula.require_count(literals, least, most);
        ASSERT_EQ(formula.solve(1000, [] { return false; }),
                  std::popcount(bits) >= least && std::popcount(bits) <= most);
      }
    }
  }
}

/// Random walls and spikes on a floor, with a start and an exit.
TextRows rubble(Random& random, std::size_t width, std::size_t height) {
  TextRows rows(height, std::string(width, '.'));
  for (std::size_t row = 0; row < height; ++row) {
    for (char& letter : rows[row])
      letter = random.below(10) < (row + 1 == height ? 8U : 2U) ? '#' : random.below(12) == 0 ? '^' : '.';
  }
  rows[0].front() = '@';
  rows[1].front() = rows[height - 1].back() = '#';
  rows[height - 2].back() = 'E';
  return rows;
}

/// A sketch with a few free cells, and what is asked of it.
struct SmallPuzzle {
  TextRows sketch;
  std::set<Cell> free;
  std::string shape;
  std::set<std::string> known;
  int walls = -1;

  bool is_solved_by(TextRows rows, const Game& game) const {
    if ((walls >= 0 && count_among(rows, "#") != walls) ||
        !can_finish(level_of(rows, game), Tier::normal, game))
      return false;
    rows[0].front() = rows[rows.size() - 2].back() = '.';
    return has_only(patterns_in(rows, shape, [&](Cell cell) { return free.contains(cell); }), known);
  }

  bool has_a_solution(const Game& game) const {
    for (int number = 0; number < std::pow(3, free.size()); ++number) {
      TextRows rows = sketch;
      for (int left = number; const Cell cell : free) {
        rows[static_cast<std::size_t>(cell.row)][static_cast<std::size_t>(cell.column)] = ".#^"[left % 3];
        left /= 3;
      }
      if (is_solved_by(rows, game)) return true;
    }
    return false;
  }
};

TEST(Constraint, SolvesJustThosePuzzlesThatTryingEveryFillingSolves) {
  // With so small a jump, a few tiles decide whether it can be finished.
  const Game game = extension_of("platformer", "player: {jump_height: 1.2, jump_distance: 2.2}\n");
  Random random(9);
  std::map<Solution::Outcome, int> seen;
  for (std::uint64_t round = 0; round < 150; ++round) {
    std::vector<TextRows> texts{rubble(random, 7, 5), rubble(random, 30, 5), rubble(random, 30, 5)};
    const Examples examples = examples_from(texts, game);
    SmallPuzzle puzzle{texts[0],
                       {},
                       kTemplateNames[round % 3],
                       {},
                       round % 2 == 0 ? count_among(texts[0], "#") + random.between(-2, 2) : -1};
    for (TextRows& rows : texts) rows[0].front() = rows[3].back() = '.';
    puzzle.known = patterns_in(texts, puzzle.shape);
    Level sketch = level_of(puzzle.sketch, game);
    const int first = random.between(1, 3);
    while (puzzle.free.size() < 6)
      puzzle.free.insert({random.between(first, first + 2), random.between(0, 4)});
    for (const Cell cell : puzzle.free) sketch.markings.push_back({Marking::Kind::you_decide, {cell, cell}});

    const ConstraintMaker maker({{Learner::constraint, examples}, sketch, Tier::normal});
    const bool can_be_solved = puzzle.has_a_solution(game);
    for (const std::string method : {"sat", "both"}) {
      const Solution solution = maker.solve(
          values_with(maker.parameters(), {"template=" + puzzle.shape, "method=" + method, "timeout=600",
                                           "count_solid=" + std::to_string(puzzle.walls)}),
          round);
      ASSERT_EQ(solution.outcome, can_be_solved ? Solution::Outcome::solved : Solution::Outcome::impossible)
          << round << ' ' << method << ' ' << solution.why;
      ASSERT_TRUE(!can_be_solved || puzzle.is_solved_by(text_rows_of(solution.level), game)) << round;
      ++seen[solution.outcome];
    }
  }
  EXPECT_GT(seen[Solution::Outcome::solved], 40);
  EXPECT_GT(seen[Solution::Outcome::impossible], 40);
}

TEST(Constraint, WhatIsRuledOutBeforehandCannotBeFinishedWithAnyFilling) {
  Random random(4);
  for (const auto& [game, name] : {std::pair(&mario(), "caverns.txt"),
                                   {&mario(), "broken-bridge.txt"},
                                   {&platformer(), "platformer/two-ways.sketch"},
                                   {&prince_game(), "prince/keep.sketch"},
                                   {&rick_game(), "rick/tomb.sketch"}}) {
    const Level original = open_level(example(name), *game);
    Warnings warnings;
    const Examples examples =
        examples_of({{name, original}}, {std::shared_ptr<void>(), game}, false, warnings);
    const Alphabet alphabet = examples.alphabet();
    std::array<int, 2> answers{};
    for (int round = 0; round < 60; ++round) {
      Level sketch = original;
      if (!game->start.needs_a_mark() && round % 2 == 0) sketch.entities.clear();
      const Area whole = sketch.tiles.area();
      const Cell middle = round % 3 == 0
                              ? locate(sketch, *game, round % 4 == 0 ? game->start : game->exit)
                              : Cell{random.between(0, whole.last.column), random.between(0, whole.last.row)};
      sketch.markings = {{Marking::Kind::you_decide, Area{middle, middle}.grown(9).within(whole)}};
      const Canvas canvas(examples, alphabet, sketch, Tier::normal);
      // Each cell is left one or two of its kinds; the more often its own is one, the likelier a way.
      const Grid<Kind> own = alphabet.kinds_of(examples.levels[0].symbols);
      std::array<Grid<Kind>, 2> choices{own, own};
      Grid<Kinds> kinds(whole.width(), whole.height());
      const double change = random.fraction();
      for_each_cell(whole, [&](Cell cell) {
        if (random.fraction() < change) choices[0][cell] = static_cast<Kind>(random.below(alphabet.size()));
        choices[1][cell] =
            random.below(12) == 0 ? static_cast<Kind>(random.below(alphabet.size())) : choices[0][cell];
        kinds[cell] = only(choices[0][cell]) | only(choices[1][cell]);
      });
      const bool may = may_be_finished(canvas, kinds);
      ++answers.at(may ? 1 : 0);
      for (int tries = 0; !may && tries < 12; ++tries) {
        Grid<Kind> filled = own;
        for_each_cell(whole, [&](Cell cell) { filled[cell] = choices.at(random.below(2))[cell]; });
        ASSERT_FALSE(can_finish(canvas.draft_of(canvas.symbols_of(filled)), Tier::normal, *game))
            << name << ' ' << round;
      }
    }
    EXPECT_GT(answers[0], 3) << name;
    EXPECT_TRUE(answers[1] > 3 || !can_finish(original, Tier::normal, *game)) << name;
  }
}

std::vector<std::string> constraint_command(std::vector<std::string> words) {
  words.insert(words.begin(),
               {"generate", "constraint", "--train", example("meadow.txt"), example("gauntlet.txt")});
  return words;
}

TEST(Constraint, CountsAreThoseOfTheMetricsAlsoWhereAPlantDependsOnItsPlace) {
  const Scratch scratch;
  for (const std::string method : {"sat", "search"}) {
    const Outcome outcome = levelwright(constraint_command(
        {"--set", "density=70,difficulty=6,count_plant_pipe=1,count_goomba=2,timeout=600,method=" + method,
         "--count", "4", "-o", scratch.path(method)}));
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    for (const auto& path : plain_files_in(scratch.path(method))) {
      EXPECT_THAT(measure(load_level(path), mario(),
                          pick_metrics(all_metrics(), {"density", "hazard_count", "completable"})),
                  ElementsAre(70, 6, 1));
      EXPECT_EQ(count_among(rows_of_text(read_file(path)), "T"), 1);
      EXPECT_EQ(count_among(rows_of_text(read_file(path)), "g"), 2);
    }
  }
}

TEST(Constraint, TellsImpossibleFromTimedOut) {
  const Scratch scratch;
  const auto outcome_of = [&](const std::string& settings) {
    const Outcome outcome =
        levelwright(constraint_command({"--set", settings, "--json", "-o", scratch.path("out")}));
    EXPECT_EQ(outcome.status, 3) << outcome.err;
    return outcome.json().at(0).at("outcome");
  };
  // Each column has ground or is a gap.
  EXPECT_EQ(outcome_of("density=12,difficulty=3,timeout=600"), "impossible");
  EXPECT_EQ(outcome_of("density=900"), "impossible");
  // The search alone proves nothing.
  EXPECT_EQ(outcome_of("density=12,difficulty=3,method=search,timeout=0.05"), "timed_out");
  EXPECT_FALSE(is_there(scratch.path("out")));
}

TEST(Constraint, FillsASketchAndLeavesTheRestAlone) {
  const std::string bridge = example("broken-bridge.txt");
  ASSERT_FALSE(can_finish(load_level(bridge)));
  const Outcome outcome = levelwright(constraint_command(
      {"--sketch", bridge, "--you-decide", "22,4:40,15", "--set", "timeout=600", "-o", "-"}));
  const Level filled = parse(outcome.out);
  EXPECT_TRUE(can_finish(filled));
  const Grid<Symbol> before = load_level(bridge).flattened();
  const Grid<Symbol> after = filled.flattened();
  for_each_cell(before.area(), [&](Cell cell) {
    EXPECT_TRUE((Area{{22, 4}, {40, 15}}.contains(cell)) || before[cell] == after[cell]) << cell;
  });
  EXPECT_THAT(levelwright(constraint_command({"--sketch", bridge, "--you-decide", "50,0:56,9", "--set",
                                              "timeout=600", "-o", "-"}))
                  .err,
              HasSubstr("whatever the free cells hold"));
  EXPECT_THAT(levelwright(constraint_command({"--sketch", bridge, "-o", "-"})).err,
              HasSubstr("no cell is left to decide"));
}

TEST(Constraint, SettlesThePapersCorpusWithEachTemplate) {
  const std::vector<TextRows> corpus = papers_corpus(shared_path("corpus/mario/vglc"));
  if (corpus.empty()) GTEST_SKIP() << "../shared/corpus/mario is not there";
  const Examples examples = examples_from(corpus, mario());
  EXPECT_EQ(windows_of(examples, 20).size(), 2302U);
  EXPECT_EQ(examples.height(), 14);
  EXPECT_EQ(examples.alphabet().size(), 11U);
  const ConstraintMaker maker({{Learner::constraint, examples}, {}, Tier::normal});
  for (const std::string& shape : kTemplateNames) {
    const std::set<std::string> known = patterns_in(corpus, shape);
    for (const auto& counts : kSixCounts) {
      for (const std::string method : {"sat", "both"}) {
        const Solution solution = maker.solve(
            values_with(maker.parameters(), {"template=" + shape, "method=" + method, "timeout=600",
                                             "density=" + std::to_string(counts.first),
                                             "difficulty=" + std::to_string(counts.second)}),
            1);
        ASSERT_EQ(solution.outcome, Solution::Outcome::solved);
        const TextRows rows = text_rows_of(solution.level);
        EXPECT_TRUE(has_only(patterns_in({rows}, shape), known) && can_finish(level_of(rows)) &&
                    !has_a_broken_pipe(rows))
            << text_of(solution.level);
        EXPECT_EQ(density_and_difficulty(rows), counts);
      }
    }
  }
}

}  // namespace
}  // namespace levelwright::test
