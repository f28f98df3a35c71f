#include <fmt/format.h>

#include <iostream>

#include "analysis/analysis.hpp"
#include "enhance/objective.hpp"
#include "finish/enhance_file.hpp"
#include "support/program.hpp"

// These tests print the figures in docs/results.md.

namespace levelwright::test {
namespace {

using Fields = std::vector<std::string>;

class CompletionCorpus : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(shared_path("corpus/mario")) ||
        !std::filesystem::exists(shared_path("corpus/prince")))
      GTEST_SKIP() << "../shared/corpus is not there";
  }

  /// The rows of a game's labels, each with its file's whole path first.
  static std::vector<Fields> labels(const std::string& game) {
    std::vector<Fields> rows;
    const std::string table = read_file(shared_path("corpus/" + game + "/labels.tsv"));
    for (const std::string_view line : split(table, '\n')) {
      const std::vector<std::string_view> fields = split(line, '\t');
      if (fields[0].find('/') == std::string::npos) continue;
      rows.emplace_back(fields.begin(), fields.end())[0] = shared_path("corpus") / game / fields[0];
    }
    return rows;
  }

  struct Repairs {
    std::size_t probes = 0;
    std::vector<std::size_t> tiles;  // for each that was repaired, in rising order
  };

  static Repairs repair_probes(const Game& game, const std::string& format, const std::string& note) {
    Repairs repairs;
    for (const Fields& row : labels(game.name)) {
      if (row[0].find("/probes/") == std::string::npos || row[1] != "no-win" || !row[2].starts_with(note))
        continue;
      ++repairs.probes;
      Warnings warnings;
      std::optional<Enhanced> result;
      error_of([&] {
        result = enhance_file(open_level(row[0], game), game, format_named(format),
                              {.target = {Target::Kind::none}, .bonuses = false, .repairs = true}, warnings)
                     .enhanced;
      });
      if (!result) continue;
      EXPECT_TRUE(can_finish(result->level, Tier::normal, game)) << row[0];
      std::size_t& tiles = repairs.tiles.emplace_back();
      for (const Edit& edit : result->edits) tiles += edit.changes.size();
    }
    std::sort(repairs.tiles.begin(), repairs.tiles.end());
    std::cout << fmt::format("repaired {} of {}; tiles changed: median {}, most {}\n", repairs.tiles.size(),
                             repairs.probes, repairs.tiles.at(repairs.tiles.size() / 2),
                             repairs.tiles.back());
    return repairs;
  }

  static Route route_of(const Level& level) {
    return must(easiest_route(survey_level(level, mario(), Tier::normal)).route);
  }

  /// Makes harder edits at places drawn evenly from all that there are, until the total is reached.
  static std::optional<Route> placed_at_random(const Level& level, Cost total, Random& random) {
    const EnhanceOptions options;
    const Goal goal = Goal::around(total, kTolerance);
    DraftPtr draft = open_draft(level, mario(), options);
    std::vector<Candidate> candidates;
    for (const EditRule& rule : mario().edit_rules) {
      if (rule.effect != Effect::harder || rule.weight == 0) continue;
      const std::vector<Candidate> found = draft->candidates(rule);
      candidates.insert(candidates.end(), found.begin(), found.end());
    }
    random.shuffle(candidates);
    for (const Candidate& candidate : candidates) {
      if (!matches_at(draft->survey.terrain.board, *candidate.pattern, candidate.match)) continue;
      const std::optional<Edit> edit = draft->edit_at(candidate);
      const DraftPtr next = edit ? try_edit(*draft, *edit).draft : nullptr;
      if (next && goal.is_reached(next->routes[0].difficulty)) return next->routes[0];
      if (next && next->routes[0].difficulty < total) draft = next;
    }
    return std::nullopt;
  }

  static bool geometry_exceeds(Level level, const std::vector<Cost>& targets) {
    std::erase_if(level.entities,
                  [](const Entity& entity) { return entity.symbol != 'M' && entity.symbol != 'F'; });
    const std::vector<Cost> parts = difficulty_by_part(
        must(easiest_route(survey_terrain(level, mario(), Tier::normal)).route), targets.size());
    return !std::equal(parts.begin(), parts.end(), targets.begin(), std::less_equal());
  }
};

TEST_F(CompletionCorpus, UnwinnableMarioProbesAreRepairedWithFewTiles) {
  const Repairs repairs = repair_probes(mario(), "text", "");
  EXPECT_GE(repairs.tiles.size() * 100, repairs.probes * 95);
  EXPECT_LE(repairs.tiles.at(repairs.tiles.size() / 2), 4U);
}

TEST_F(CompletionCorpus, UnwinnablePrinceProbesAreRepaired) {
  const Repairs repairs = repair_probes(prince_game(), "prince-bin", "[plain]");
  EXPECT_GE(repairs.tiles.size() * 100, repairs.probes * 80);
}

TEST_F(CompletionCorpus, CurvesAreFollowedWithMoreFlowThanChanceGives) {
  const std::array curves{load_curve("flat"), load_curve("ramp"), load_curve("waves")};
  const FlowModel flow_model(Profile{}, mario().pace);
  const Target target = Target::parse("+50%");
  Random random(1);
  std::size_t levels = 0;
  int eligible = 0;
  int followed = 0;
  int compared = 0;
  std::array<double, 2> flow{};
  for (const Fields& row : labels("mario")) {
    const Level level = load_level(row[0]);
    if (row[0].find("/probes/") != std::string::npos || !can_finish(level)) continue;
    const Curve& curve = curves.at(levels++ % curves.size());
    const Objective parts{Objective::along(curve, {target.resolve(difficulty_of(level))}).goals};
    std::vector<Cost> targets;
    for (const Goal& goal : parts.goals) targets.push_back(goal.difficulty);
    if (geometry_exceeds(level, targets)) continue;
    const Enhanced result =
        must(enhance(level, mario(), {.target = target, .finds_range = false, .curve = curve}));
    ++eligible;
    followed += parts.is_met(parts.measure(std::array{route_of(result.level)})) ? 1 : 0;
    const std::optional<Route> uniform = placed_at_random(level, result.after, random);
    if (!uniform) continue;
    ++compared;
    flow[0] += pacing_of(result.route_after, flow_model).flow();
    flow[1] += pacing_of(*uniform, flow_model).flow();
  }
  std::cout << fmt::format(
      "of {} levels, {} of {} follow it; in flow on {} levels: {:.1f}%, at random {:.1f}%\n", levels,
      followed, eligible, compared, 100 * flow[0] / compared, 100 * flow[1] / compared);
  EXPECT_GE(followed, 0.8 * eligible);
  EXPECT_GT(flow[0], flow[1]);
}

TEST_F(CompletionCorpus, MariosCostsAreTheFitFromTheEstimates) {
  const Scratch scratch;
  const nlohmann::json report =
      levelwright({"calibrate", shared_path("corpus/mario/difficulty.tsv"), "--game",
                   source_path("examples/calibration/mario-estimates.yaml"), "-o",
                   scratch.path("fitted.yaml"), "--json"})
          .json()
          .at(0);
  std::cout << "cross-validated: " << report["cross_validated"] << "\n";
  EXPECT_GE(report["cross_validated"]["spearman"], 0.82);
  const Level level = load_level(shared_path("corpus/mario/original/lvl-15.txt"));
  EXPECT_EQ(difficulty_of(level, load_game(scratch.path("fitted.yaml"))), difficulty_of(level));
}

}  // namespace
}  // namespace levelwright::test
