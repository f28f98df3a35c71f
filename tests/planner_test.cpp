#include <numeric>

#include "analysis/legs.hpp"
#include "enhance/enhance.hpp"
#include "enhance/placement.hpp"
#include "enhance/ranges.hpp"
#include "enhance/shares.hpp"
#include "support/program.hpp"

namespace levelwright::test {
namespace {

TEST(CheapestWays, AreThoseOfRelaxingEveryEdgeInBothDirections) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    std::vector<Edge> edges(30);
    for (Edge& edge : edges)
      edge = {vertex_at(random.below(12)), vertex_at(random.below(12)), random.between(0, 5),
              random.between(1, 4)};
    const Graph graph(12, edges, vertex_at(0), vertex_at(11));
    const auto is_open = [](const Edge& edge) { return edge.time < 4; };
    for (const bool forwards : {true, false}) {
      PerVertex<Cost> slow(12, kNoWay);
      slow[graph.start()] = 0;
      for (int pass = 0; pass < 12; ++pass) {
        for (const Edge& edge : edges) {
          const auto [near, far] = forwards ? std::pair(edge.from, edge.to) : std::pair(edge.to, edge.from);
          if (is_open(edge) && slow[near] != kNoWay) slow[far] = std::min(slow[far], slow[near] + edge.cost);
        }
      }
      EXPECT_EQ(
          cheapest_ways(graph, graph.start(), forwards ? Direction::forwards : Direction::backwards, is_open)
              .cost,
          slow);
    }
  }
}

TEST(Shares, FollowTheWeightsWithinTheBounds) {
  const std::vector<Claim> claims{{1, 0, 1000}, {3, 0, 1000}, {1, 0, 50}, {1, 400, 1000}};
  EXPECT_THAT(divide_by_weight(850, claims), ElementsAre(100, 300, 50, 400));
  EXPECT_THAT(divide_by_weight(9000, claims), ElementsAre(1000, 1000, 50, 1000));
  EXPECT_THAT(divide_by_weight(0, claims), ElementsAre(0, 0, 0, 400));
}

/// The tree of a level, with a rise shared out.
struct SharedTree {
  SharedTree(const Level& level, double rise) : draft(open_draft(level, platformer(), options)) {
    const Costs rises{to_amount(rise)};
    PlannerState state{Random(1), ExpectedGains(platformer()), log};
    tree = build_plan_tree(*draft, {{Goal{}}}, rises);
    find_ranges(tree, *draft, {.harder = true}, state);
    share_out(tree, *draft, rises);
  }

  double share_of(std::size_t sequence) const {
    const PlanTree::Segment& last = tree.sequences.at(sequence).segments.back();
    return to_number(last.share_before + last.share);
  }

  EnhanceOptions options;
  RefusalLog log;
  DraftPtr draft;
  PlanTree tree;
};

/// Two corridors between two ladders, and a dead end below them. The upper one has a brute.
Level two_corridors() {
  const auto row = [](const std::string& left, char middle, const std::string& right) {
    return left + std::string(64, middle) + right;
  };
  const std::string open = row("#.H", '.', "H.#");
  const std::string floor = row("##H", '#', "H##");
  Level level = level_of(
      {row("###", '#', "###"), open, open, open, floor, open, open, row("#@H", '.', "HE#"),
       row("##H", '#', "###"), row("#.H", '.', "..#"), row("#.H", '.', "..#"), row("###", '#', "###")},
      platformer());
  level.set_entity({30, 3}, 'b');
  return level;
}

TEST(PlanTree, AnAlternativeGetsWhatItLacksAndADeadEndIsNone) {
  const SharedTree shared(two_corridors(), 20);
  ASSERT_EQ(shared.tree.sequences.size(), 2U);
  EXPECT_EQ(shared.tree.sequences[0].segments.size(), 4U);
  EXPECT_NEAR(shared.share_of(0), 20, 0.01);
  const double slack = to_number(must(shared.tree.sequences[1].bypass).slack);
  EXPECT_GT(slack, 4.5);
  EXPECT_NEAR(shared.share_of(1), 20 - slack, 1.5);
  EXPECT_EQ(SharedTree(two_corridors(), 4).tree.sequences.size(), 1U);
}

TEST(PlanTree, DullSegmentsGetMoreAndLockedOnesNothing) {
  const std::string air(98, '.');
  Level level =
      level_of({air, air, air, air, ".@" + std::string(94, '.') + "E.", std::string(98, '#')}, platformer());
  for (const int column : {38, 44}) level.set_entity({column, 4}, 'b');
  level.locked = {{{62, 0}, {84, 5}}};
  const SharedTree shared(level, 24);
  const std::vector<PlanTree::Segment>& segments = shared.tree.sequences[0].segments;
  ASSERT_EQ(segments.size(), 6U);
  EXPECT_GT(segments[1].share, 2 * segments[2].share);
  EXPECT_EQ(segments[4].highest, 0);
  EXPECT_EQ(segments[4].share, 0);
  EXPECT_NEAR(shared.share_of(0), 24, 0.01);
}

TEST(Planner, RaisesEveryAlternativeAndItsGainsAddUp) {
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    const Enhanced result = must(
        enhance(two_corridors(), platformer(), {.target = Target::parse("25"), .detours = 0, .seed = seed}));
    EXPECT_TRUE(result.reached) << seed;
    Cost sum = 0;
    for (const Edit& edit : result.edits) {
      sum += edit.gain;
      EXPECT_TRUE(edit.cell.row < 9 || edit.rule->effect == Effect::bonus)
          << edit.cell << " is in the dead end";
    }
    EXPECT_EQ(sum, result.after - result.before);
  }
}

TEST(Planner, FillsBothOfTwoWaysHoweverHighTheTarget) {
  const Level two_ways = open_level(source_path("examples/platformer/two-ways.sketch"), platformer());
  constexpr int kSeeds = 6;
  double side_by_side = 0;
  for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
    const auto reach = [&](const Level& level, const char* target) {
      return must(
          enhance(level, platformer(), {.target = Target::parse(target), .detours = 0, .seed = seed}));
    };
    EXPECT_TRUE(reach(two_ways, "80").reached) << seed;
    EXPECT_GT(to_number(reach(two_ways, "1000").after), 80) << seed;
    side_by_side += to_number(reach(two_corridors(), "1000").after) / kSeeds;
  }
  // Hazards on one of these crowd the other. If the upper one is filled all at once, the mean is under 45.
  EXPECT_GT(side_by_side, 55);
}

TEST(Planner, AToleranceThatCoversAMissAcceptsIt) {
  int misses = 0;
  for (std::uint64_t seed = 1; seed <= 12; ++seed) {
    EnhanceOptions options{
        .target = Target::parse("1.7"), .detours = 0, .seed = seed, .left_out = {"raise_ledge"}};
    const Enhanced missed = must(enhance(two_corridors(), platformer(), options));
    if (missed.reached) continue;
    ++misses;
    options.tolerance = 0.001 + std::abs(to_number(missed.after) / 1.7 - 1);
    EXPECT_TRUE(must(enhance(two_corridors(), platformer(), options)).reached) << seed;
  }
  EXPECT_GT(misses, 0);
}

std::set<std::string> kinds_made(const Level& level, const Game& game, const char* target) {
  std::set<std::string> kinds;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const Enhanced result = must(
        enhance(level, game,
                {.target = Target::parse(target), .seed = seed, .left_out = {"add_enemy", "add_guard"}}));
    for (const Edit& edit : result.edits)
      kinds.insert(edit.rule->kind + (edit.changes.size() > 1 ? "s" : ""));
  }
  return kinds;
}

TEST(SharedEdits, GiveThePlatformerGapsSpikesAndLedgesUpAndDown) {
  const std::string air(50, '.');
  const Level level = level_of({air, air, air, air, ".................................###..............",
                                ".@...............................###......^^....E.",
                                "####################..############################"},
                               platformer());
  EXPECT_THAT(kinds_made(level, platformer(), "+20"),
              testing::IsSupersetOf({"add_gaps", "widen_gap", "add_traps"}));
  EXPECT_THAT(kinds_made(level, platformer(), "+0.6"), Contains("raise_ledges"));
  EXPECT_THAT(kinds_made(level, platformer(), "-100%"),
              testing::IsSupersetOf({"narrow_gap", "remove_traps", "lower_ledges"}));
}

TEST(SharedEdits, MakeOnlyBlocksThatARickLevelHas) {
  Rows rows(8, std::string(32, '#'));
  rows.insert(rows.end(), 7, std::string(32, '.'));
  rows.emplace_back(".@............................E.");
  rows.emplace_back("########################^^^^####");
  rows.insert(rows.end(), 3, std::string(32, '#'));
  const Level level = level_of(rows, rick_game());
  const std::set<std::u16string> known = blocks_of(level, rick_game());
  std::size_t reshaping = 0;
  for (const char* target : {"+30", "-100%"}) {
    const Enhanced result =
        must(enhance(level, rick_game(), {.target = Target::parse(target), .left_out = {"add_guard"}}));
    const std::set<std::u16string> made = blocks_of(result.level, rick_game());
    EXPECT_TRUE(std::includes(known.begin(), known.end(), made.begin(), made.end()))
        << text_of(result.level, rick_game());
    for (const Edit& edit : result.edits)
      reshaping += edit.changes[0].before.tile != edit.changes[0].after.tile ? 1U : 0U;
  }
  EXPECT_GE(reshaping, 1U);
}

TEST(SharedEdits, AVariantGoesWithItsRule) {
  const auto has_a_run = [](const std::string& more) {
    const Game game = extension_of("platformer", more);
    return std::any_of(game.edit_rules.begin(), game.edit_rules.end(),
                       [](const EditRule& rule) { return rule.like == "add spikes"; });
  };
  EXPECT_TRUE(has_a_run("without: [add enemy]\n"));
  EXPECT_FALSE(has_a_run("without: [add spikes]\n"));
  EXPECT_FALSE(has_a_run("edits: [{name: add spikes, put: {A: brute}}]\n"));
  EXPECT_TRUE(has_a_run("classes: {deadly: pit}\n"));
}

TEST(SharedEdits, AGameThatGaveThePathMarkAMeaningKeepsIt) {
  const Game game = extension_of("mario", "tiles: {crate: {symbols: x}}\n");
  EXPECT_EQ(game.legend.thing('x').name, "crate");
  EXPECT_EQ(mario().legend.thing('x').name, "air");
}

class PlanningCases : public testing::Test {
 protected:
  nlohmann::json enhanced(const std::string& file, std::vector<std::string> words, int status = 0) {
    const std::filesystem::path input = source_path("tests/cases/planning/" + file);
    out = scratch.path("out" + input.extension().string());
    words.insert(words.begin(), {"enhance", input, "--json", "-o", out});
    const Outcome outcome = levelwright(words);
    EXPECT_EQ(outcome.status, status) << outcome.out << outcome.err;
    return outcome.json().at(0);
  }

  static std::multiset<std::string> each(const nlohmann::json& list, const char* key) {
    std::multiset<std::string> values;
    for (const nlohmann::json& item : list) values.insert(item[key].get<std::string>());
    return values;
  }

  Scratch scratch;
  std::string out;
};

TEST_F(PlanningCases, AGapIsNarrowed) {
  const Outcome outcome = levelwright({"enhance", source_path("tests/cases/planning/narrow-a-gap/gap.sketch"),
                                       "--target", "-30%", "--json", "-o", scratch.path("out.sketch")});
  EXPECT_THAT(each(outcome.json().at(0)["edits"], "kind"), Contains("narrow_gap"));
}

TEST_F(PlanningCases, PairsAreAdded) {
  const Outcome outcome = levelwright({"enhance", source_path("tests/cases/planning/pair/plain.sketch"),
                                       "--game", source_path("tests/cases/planning/pair/pair.yaml"), "--only",
                                       "add_pair", "--target", "12", "-o", "-"});
  EXPECT_THAT(outcome.out, testing::ContainsRegex("\\.ee\\.\\.+ee\\."));
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("The smallest edit that was found changes the difficulty by 5"),
                                 HasSubstr("--tolerance"), HasSubstr("The options leave out add_enemy")));
}

TEST_F(PlanningCases, AnEmptyCorridorIsBoring) {
  const Outcome outcome =
      levelwright({"analyze", source_path("tests/cases/planning/empty-corridor/flat.sketch"), "--json"});
  EXPECT_EQ(outcome.json().at(0)["pacing"]["boredom"], 1);
}

TEST_F(PlanningCases, ARiseBelowAnyEditIsNamedAndAToleranceAcceptsIt) {
  const nlohmann::json missed = enhanced("slow/rooms400.sketch", {"--target", "+5%"}, 3);
  EXPECT_EQ(missed["hindrances"].at(0)["reason"], "too_large");
  EXPECT_EQ(missed["range"]["estimated"], true);
  EXPECT_THAT(enhanced("slow/rooms400.sketch", {"--target", "+5%", "--tolerance", "5%"})["hindrances"],
              IsEmpty());
  EXPECT_THAT(
      levelwright({"enhance", example("meadow.txt"), "--target", "9", "--tolerance", "-1", "-o", "-"}).err,
      HasSubstr("such as 5%"));
}

TEST_F(PlanningCases, AMazeOfRoomsMeetsATargetAndASplit) {
  EXPECT_NEAR(enhanced("slow/rooms400.sketch", {"--target", "60"})["after"], 60, 1.2);
  EXPECT_EQ(enhanced("slow/rooms400.sketch", {"--coop", "50,150"})["reached"], true);
}

TEST_F(PlanningCases, PathMarksAreAirAndStayInTheirFormat) {
  EXPECT_THAT(each(enhanced("path-marks/level.txt", {"--target", "40"})["edits"], "kind"),
              Contains("add_enemy"));
  const std::string text = read_file(out);
  EXPECT_EQ(text.find_first_not_of("-XSQEBbox\n"), std::string::npos) << text;
  EXPECT_THAT(std::string(split(text, '\n').at(12)), testing::ContainsRegex("xxx.*E.*xxx"));
}

TEST_F(PlanningCases, RepairHasNoLimitOfReach) {
  EXPECT_LE(enhanced("tall-shaft/shaft.sketch", {"--repair"})["edits"].size(), 17U);
  EXPECT_EQ(levelwright({"check", out}).status, 0);
  enhanced("wide-chasm/chasm.sketch", {"--repair"});
  EXPECT_EQ(levelwright({"check", out}).status, 0);
  Level shaft = Level::plain(8, 90, '.');
  for_each_cell({{0, 89}, {7, 89}}, [&](Cell cell) {
    shaft.tiles[cell] = shaft.tiles[{cell.column / 2, 3}] = '#';
  });
  shaft.entities = {{'@', {1, 88}}, {'E', {1, 2}}};
  const std::string path = scratch.write("shaft.txt", text_of(shaft, platformer()));
  const std::string game = scratch.write(
      "low.yaml", "version: 1\nextends: platformer\nplayer: {jump_height: 2.5, jump_distance: 5}\n");
  EXPECT_EQ(levelwright({"enhance", path, "--game", game, "--repair", "-o", "-"}).status, 0);
}

TEST_F(PlanningCases, CountsThatAreTooLargeForTheSolverTimeOut) {
  const std::string folder = source_path("tests/cases/planning/solver-memory");
  const Outcome outcome =
      levelwright({"generate", "constraint", "--train", folder, "--count", "1", "--set",
                   "timeout=2,width=370,density=3800,difficulty=100", "-o", scratch.path("levels")});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.out + outcome.err, HasSubstr("timed out"));
}

}  // namespace
}  // namespace levelwright::test
