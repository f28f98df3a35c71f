#include <numbers>
#include <pugixml.hpp>

#include "lab/entropy.hpp"
#include "lab/plagiarism.hpp"
#include "lab/range.hpp"
#include "lab/statistics.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

namespace levelwright::test {
namespace {

Measure metric_of(const Rows& rows, const std::string& name, const Game& game = platformer()) {
  return measure(level_of(rows, game), game, pick_metrics(all_metrics(), {name})).at(0);
}

void expect_metric(const Rows& rows, const std::string& name, double expected,
                   const Game& game = platformer()) {
  EXPECT_NEAR(must(metric_of(rows, name, game)), expected, 1e-9) << name;
}

Grid<Symbol> grid_of(const Rows& rows) {
  return level_of(rows, platformer()).tiles;
}

TEST(Metrics, OfTheTrainingDataPaper) {
  // Four tiles at heights 0, 1, 1, 0: the best line is level, and half a tile from each.
  expect_metric({".##.", "#..#"}, "linearity", 4 * 0.5 / 4);
  expect_metric({"..#", ".#.", "#.."}, "linearity", 0);
  const Rows level{"@e.......e..e.E", "####..####.####"};
  expect_metric(level, "leniency", (3 + 0.5 * 3) / 15);
  // Enemies in columns 1, 9 and 12, about 22 / 3.
  expect_metric(level, "enemy_sparsity", (19.0 / 3 + 5.0 / 3 + 14.0 / 3) / 3);
  expect_metric({"@.E", "###"}, "enemy_sparsity", 0);
}

TEST(Metrics, OfTheReportOnEi) {
  // Platforms about columns 0.5, 2.5 and 4.5, at heights 0, 2 and 0: the line is at 2 / 3.
  expect_metric({"......", "..##..", "..##..", "######"}, "platform_linearity",
                (2.0 / 3 + 4.0 / 3 + 2.0 / 3) / 3 / 4);
  // Two steps and a raised platform give 1 each, a spring -0.5, and three pits and an enemy -1 each.
  expect_metric({"..........--.....", ".................", "@.#...e.....S...E", "####.####^####.##"},
                "action_leniency", ((3 - 0.5 - 4) / 8 + 1) / 2);
  expect_metric({"@.vv.v.E", "########"}, "action_leniency", 0.25, load_game("ei"));
  expect_metric({"@.E", "###"}, "action_leniency", 1);
}

TEST(Metrics, OfTheExplorationPaper) {
  const Rows level{"..o.......", "@e..^....E", "######.###"};
  expect_metric(level, "density", 9 + 3);
  expect_metric(level, "hazard_count", 3);
  // Eight cells along, with one jump.
  expect_metric({"@.......E", "###...###"}, "interestingness", 9);
  // A floor that is the cell's own bottom edge is no gap.
  expect_metric({"@_______..____0___E]", "########..##########", "########..##########"}, "hazard_count", 3,
                prince_game());
}

TEST(Metrics, OfDanesh) {
  const Rows cave{"...#.", "...#.", "...##", "#.#.."};
  expect_metric(cave, "solid_density", 6.0 / 20);
  expect_metric(cave, "connectedness", 10.0 / 14);
  // The two left columns but their ends at the bottom: 0,0 1,0 0,1 1,1 and 1,2.
  expect_metric(cave, "openness", 5.0 / 14);
  expect_metric(cave, "wall_distribution", 9.0 / 20);
  expect_metric(cave, "jaggedness", 1.0 / 14);
  for (const char* name : {"connectedness", "openness", "jaggedness"}) expect_metric({"##", "##"}, name, 0);
}

TEST(Metrics, OfTheGraph) {
  const Rows flat{"@...E", "#####"};
  expect_metric(flat, "difficulty", 0);
  expect_metric(flat, "length", 4 * 6 * 0.03);
  expect_metric(flat, "optional_share", 0);
  expect_metric({".....@...E.....", "###############"}, "dead_ends", 2);
  const Rows two_ways{"###########", "#.........#", "#H#######H#", "#H#######H#",
                      "#H#######H#", "#H#######H#", "@H.......HE", "###########"};
  const Scene scene(level_of(two_ways, platformer()), platformer(), Tier::normal);
  const PerVertex<Role>& roles = scene.analysis().classes.roles;
  const auto optional = std::count(roles.begin(), roles.end(), Role::optional);
  EXPECT_GE(optional, 9 + 6);
  expect_metric(two_ways, "optional_share", static_cast<double>(optional) / (9 + 8 + 11));
  expect_metric({"@.#.E", "#####", "#####"}, "completable", 1);
  EXPECT_EQ(metric_of({"@..........E", "#..........#"}, "difficulty"), std::nullopt);
  EXPECT_EQ(metric_of({"....", "####"}, "length"), std::nullopt);
}

TEST(Metrics, OfUsersAreAPatternOrAProgram) {
  const Scratch scratch;
  const std::string level = scratch.write("=a,b.txt", "@........E\n###..##.##\n");
  const std::string own = example("lab/metrics.yaml");
  const nlohmann::json result =
      levelwright({"metrics", level, "--game", "platformer", "--define", own, "--json"}).json().at(0);
  EXPECT_EQ(result.at("ledges"), 0.4);
  EXPECT_EQ(result.at("bytes"), 22);
  EXPECT_EQ(result.at("density"), 7);
  const std::string command =
      "cd \"$1\" && \"$2\" metrics =a,b.txt --game platformer --metrics density,leniency --csv";
  EXPECT_EQ(run_program({"sh", "-c", command, "sh", scratch.path(""), LEVELWRIGHT_PROGRAM}).out,
            "level,density,leniency\n\"'=a,b.txt\",7,0.3\n");

  const std::string bad =
      scratch.write("bad.yaml", "version: 1\nmetrics: [{name: odd, command: [echo, many]}]\n");
  const Outcome outcome = levelwright({"metrics", level, "--game", "platformer", "--define", bad});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("the metric odd: echo printed \"many\", and not one number"));
}

TEST(SetMeasures, PatchesAreComparedAtTheirBestOffset) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    std::array<Patch, 2> patches{};
    for (Patch& patch : patches)
      std::generate(patch.begin(), patch.end(), [&] { return random.below(3) == 0 ? '#' : '.'; });
    std::map<std::pair<int, int>, int> agreeing{{{0, 0}, 0}};
    for (int one = 0; one < 16; ++one) {
      for (int other = 0; other < 16; ++other)
        agreeing[{one % 4 - other % 4, one / 4 - other / 4}] +=
            patches[0].at(static_cast<std::size_t>(one)) == patches[1].at(static_cast<std::size_t>(other))
                ? 1
                : 0;
    }
    int most = 0;
    for (const auto& [offset, count] : agreeing) most = std::max(most, count);
    EXPECT_EQ(patch_distance(patches[0], patches[1]), 16 - most);
  }
}

TEST(SetMeasures, EntropyIsThatOfTheClusters) {
  const Grid<Symbol> plain = grid_of(Rows(4, "................"));
  const Grid<Symbol> varied =
      grid_of({"........####HHHH", "........####HHHH", "........####HHHH", "o.......####HHHH"});
  EXPECT_THAT(structural_entropy({plain, varied}), ElementsAre(0, 2));
  // With three clusters, the section with a coin joins the empty ones.
  EXPECT_THAT(structural_entropy({plain, varied}, 3), ElementsAre(0, 1.5));
}

TEST(SetMeasures, PlagiarismCountsEachCopiedColumnOnce) {
  const Grid<Symbol> source = grid_of({"......", "#HoS-^"});
  const Grid<Symbol> level = grid_of({"..........", "..........", "#HoS.k-^.H"});
  EXPECT_THAT(plagiarism({level}, {source}, 2, '.'), ElementsAre(0.6));
  EXPECT_THAT(plagiarism({level}, {source}, 3, '.'), ElementsAre(0.4));
  EXPECT_THAT(plagiarism({level}, {source}, 5, '.'), ElementsAre(0));
  EXPECT_THAT(plagiarism({level, source}, {}, 4, '.'), ElementsAre(0.4, 4.0 / 6));
}

TEST(SetMeasures, TheKernelDensityMatchesANormalDistribution) {
  Random random(1);
  const auto normal = [&] {
    const double radius = std::sqrt(-2 * std::log(1 - random.fraction()));
    return radius * std::cos(2 * std::numbers::pi * random.fraction());
  };
  std::vector<Measures> rows;
  while (rows.size() < 400'000) rows.push_back({normal(), 5 + 3 * normal()});
  const KernelDensity density(rows);
  for (const auto& [x, y] : {std::pair(0.0, 0.0), {1, 0}, {-0.5, 1}, {1.5, -1}}) {
    const double expected = std::exp(-(x * x + y * y) / 2) / (2 * std::numbers::pi * 3);
    EXPECT_NEAR(density.at({x, 5 + 3 * y}) / expected, 1, 0.08);
  }
}

TEST(SetMeasures, TheVolumeOfAFilledCubeIsThatWithTheKernelsRim) {
  std::vector<Measures> rows;
  for_each_cell({{0, 0}, {20, 20}}, [&](Cell cell) {
    for (int layer = 0; layer <= 20; ++layer)
      rows.push_back({cell.column / 20.0, cell.row / 20.0, layer / 20.0});
  });
  const KernelDensity density(rows);
  // Steiner's formula: faces, edges and corners.
  const double rim = KernelDensity::kSupport * density.widths()[0];
  const double expected =
      1 + 6 * rim + 3 * std::numbers::pi * rim * rim + 4 * std::numbers::pi * rim * rim * rim / 3;
  EXPECT_NEAR(must(density.volume()) / expected, 1, 0.02);
  EXPECT_EQ(KernelDensity({{1.0, 2.0}, {3.0, 2.0}}).volume(), 0);
}

TEST(Range, EachLevelIsInOneCellAndNamesStayText) {
  const Scratch scratch;
  const std::string folder = scratch.path("<b>&");
  ASSERT_EQ(levelwright({"generate", "cave", "--count", "9", "-o", folder}).status, 0);
  const Outcome outcome = levelwright(
      {"range", "cave:all=any", folder, "--count", "50", "--metrics", "openness,solid_density,jaggedness",
       "--json", "-o", scratch.path("r.svg"), "-o", scratch.path("r.html"), "-o", scratch.path("r.csv")});
  ASSERT_EQ(outcome.json().size(), 2U) << outcome.err;
  pugi::xml_document svg;
  ASSERT_TRUE(svg.load_file(scratch.path("r.svg").c_str()));
  const std::string page = read_file(scratch.path("r.html"));
  int levels = 0;
  for (const pugi::xpath_node& cell : svg.select_nodes("//rect[@data-example]")) {
    levels += cell.node().child("title").text().as_int();
    EXPECT_THAT(page, HasSubstr(std::string("<template id=\"example-") +
                                cell.node().attribute("data-example").value() + '"'));
  }
  EXPECT_EQ(levels, 3 * (50 + 9));
  EXPECT_THAT(page, Not(HasSubstr("<b>&")));
  EXPECT_EQ(split(trim_end(read_file(scratch.path("r.csv"))), '\n').size(), 1U + 50 + 9);
}

TEST(Tuning, TheHybridMeetsEachScenarioThatIsInRange) {
  const Generator cave = load_generator("cave");
  for (const Scenario& scenario : kScenarios) {
    TuneOptions options = scenario.options(Search::hybrid, 1);
    options.budget = 150;
    const Evaluation best = must(tune(cave, scenario.settings(cave), options, {}).best);
    EXPECT_EQ(must(check_on_fresh_levels(cave, best.values, options, {})).fitness >= kGoodFitness,
              &scenario != &kScenarios.back())
        << scenario.name;
  }
}

/// Its level is `a` tiles wide and `b` high, and `idle` does nothing.
Generator slab_generator() {
  Generator generator = load_generator("cave");
  generator.parameters = {{"a", "", Parameter::Type::integer, 2, 30, 5},
                          {"b", "", Parameter::Type::integer, 2, 30, 5},
                          {"idle", "", Parameter::Type::number, 0, 1, 0}};
  generator.make = [](const Values& values, std::uint64_t seed) {
    return Level::plain(static_cast<int>(values[0]) + static_cast<int>(seed % 2), static_cast<int>(values[1]),
                        '#');
  };
  return generator;
}

TEST(Tuning, EverySearchKeepsToItsBudgetAndSpansAndFindsAnEasyTarget) {
  const Generator slab = slab_generator();
  Settings settings(slab.parameters);
  settings.set("a=10..20");
  settings.set("b=any");
  for (const Search search : {Search::hybrid, Search::random, Search::hill, Search::evolution}) {
    TuneOptions options{.metrics = pick_metrics(all_metrics(), {"density"}),
                        .targets = {250},
                        .search = search,
                        .budget = 80,
                        .samples = 2,
                        .enough = 1};
    const Tuned tuned = tune(slab, settings, options, {});
    const Evaluation best = must(tuned.best);
    EXPECT_LE(tuned.evaluations, 80U);
    EXPECT_TRUE(best.values[0] >= 10 && best.values[0] <= 20);
    EXPECT_DOUBLE_EQ(best.fitness, 1 - std::abs((best.values[0] + 0.5) * best.values[1] - 250) / 250);
    EXPECT_GE(best.fitness, kGoodFitness);
    EXPECT_EQ(must(tune(slab, settings, options, {.jobs = 3}).best).values, best.values);
    options.budget = 100'000;
    options.targets = {1e6};
    // The hybrid may try a point once more, on its larger sample.
    EXPECT_LE(tune(slab, settings, options, {}).evaluations, (search == Search::hybrid ? 2U : 1U) * 11 * 29);
  }
}

TEST(Tuning, TheParameterTestFindsTheEdgeFlagAndRejectsAnIdleParameter) {
  const auto mattering = [](const Generator& generator, const std::vector<std::string>& metrics) {
    std::vector<std::string> names;
    for (const Influence& influence :
         find_influences(generator, values_for(Settings(generator.parameters), 1),
                         pick_metrics(all_metrics(), metrics), 1, {})) {
      if (influence.matters) names.push_back(generator.parameters[influence.parameter].name);
    }
    return names;
  };
  Generator cave = load_generator("cave");
  cave.parameters.push_back({"idle", "", Parameter::Type::number, -100, 100, 0});
  EXPECT_THAT(mattering(cave, cave.metrics), AllOf(Contains("solid_edge"), Not(Contains("idle"))));
  EXPECT_THAT(mattering(slab_generator(), {"density"}), ElementsAre("a", "b"));
}

}  // namespace
}  // namespace levelwright::test
