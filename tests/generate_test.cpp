#include "lab/sampling.hpp"
#include "lab/statistics.hpp"
#include "support/program.hpp"

namespace levelwright::test {
namespace {

std::vector<Sample> samples_of(const Generator& generator, const std::vector<std::string>& assignments,
                               std::size_t count, const std::vector<std::string>& metrics = {}) {
  Settings settings(generator.parameters);
  for (const std::string& assignment : assignments) settings.set(assignment);
  std::vector<Sample> samples;
  for_each_sample(generator, settings, pick_metrics(all_metrics(), metrics), 1, count,
                  {.on_failure = [](const std::string& message) { ADD_FAILURE() << message; }},
                  [&](Sample& sample) { samples.push_back(std::move(sample)); });
  return samples;
}

double mean_of(const std::vector<Sample>& samples, std::size_t metric) {
  std::vector<Measures> rows(samples.size());
  std::transform(samples.begin(), samples.end(), rows.begin(),
                 [](const Sample& sample) { return sample.measures; });
  return spread_of(rows, metric).mean;
}

void expect_sound(const Sample& sample, const Game& game) {
  const Verdict verdict = judge(terrain_graph(sample.level, game, Tier::normal));
  EXPECT_TRUE(verdict.completable && verdict.soft_locks.empty()) << text_of(sample.level, game);
}

TEST(Generators, EiHasEverySectionAndCanAlwaysBeFinished) {
  const Generator ei = load_generator("ei");
  std::set<Symbol> seen;
  for (const Sample& sample : samples_of(ei, {"difficulty=any", "width=any"}, 200)) {
    expect_sound(sample, *ei.game);
    const std::string text = text_of(sample.level, *ei.game);
    seen.insert(text.begin(), text.end());
  }
  EXPECT_EQ(std::string(seen.begin(), seen.end()), "\n#%*.=@ES^einov");
}

TEST(Generators, EisLeniencyFallsWithItsDifficultyAndItsLinearityStays) {
  const Generator ei = load_generator("ei");
  std::vector<std::vector<Sample>> runs;
  for (const char* difficulty : {"difficulty=1", "difficulty=5", "difficulty=10"})
    runs.push_back(samples_of(ei, {difficulty}, 300, {"action_leniency", "platform_linearity"}));
  for (const std::size_t harder : {1U, 2U}) {
    EXPECT_LT(mean_of(runs[harder], 0), mean_of(runs[harder - 1], 0) - 0.15);
    EXPECT_NEAR(mean_of(runs[harder], 1), mean_of(runs[0], 1), 0.01);
  }
}

TEST(Generators, TheCaveFollowsTheAutomatonsRule) {
  const Generator cave = load_generator("cave");
  for (const Sample& sample : samples_of(
           cave, {"all=any", "initial_chance=0.3..0.7", "iterations=0..3", "width=10..17", "height=10..13"},
           60)) {
    Values later = sample.values;
    ++later[1];
    const Grid<Symbol>& before = sample.level.tiles;
    const Grid<Symbol> after = cave.make(later, sample.seed).level.tiles;
    for_each_cell(before.area(), [&](Cell cell) {
      int rocks = 0;
      for_each_cell(Area{cell, cell}.grown(1), [&](Cell near) {
        rocks += near != cell && before.value_or(near, later[4] != 0 ? '#' : '.') == '#' ? 1 : 0;
      });
      EXPECT_EQ(after[cell] == '#', before[cell] == '#' ? rocks >= later[3] : rocks > later[2]) << cell;
    });
  }
}

TEST(Generators, RoomsAreSoundAndHaveDeadEndsAndParallelRoutes) {
  for (const std::string& game : load_generator("rooms").games) {
    SCOPED_TRACE(game);
    const Generator rooms = load_generator("rooms", game);
    for (const Sample& sample : samples_of(rooms, {"all=any"}, 30)) expect_sound(sample, *rooms.game);
    const std::vector<Sample> trees = samples_of(rooms, {"loops=0"}, 20, {"dead_ends", "optional_share"});
    const std::vector<Sample> looped = samples_of(rooms, {"loops=3"}, 20, {"dead_ends", "optional_share"});
    EXPECT_GT(mean_of(trees, 0), 3);
    EXPECT_GT(mean_of(looped, 1), mean_of(trees, 1) + 0.1);
  }
}

TEST(Generators, TheEnhancerFindsRoomForDetoursInRooms) {
  for (const std::string& game : load_generator("rooms").games) {
    const Generator rooms = load_generator("rooms+enhance", game);
    const std::vector<Sample> samples = samples_of(rooms, {"target=25", "down=3"}, 8, {"difficulty"});
    EXPECT_GE(std::count_if(samples.begin(), samples.end(),
                            [](const Sample& sample) { return !sample.level.wires.empty(); }),
              2)
        << game;
    EXPECT_NEAR(mean_of(samples, 0), 25, 2.5) << game;
  }
}

TEST(Generators, TheSameSeedGivesTheSameFileInAnyRunAndOnAnyThreads) {
  const Scratch scratch;
  const Outcome run = levelwright({"generate", "cave", "--set", "all=any", "--count", "70", "--jobs", "3",
                                   "-o", scratch.path("all"), "--json"});
  const nlohmann::json last = run.json().at(69);
  EXPECT_EQ(last.at("seed"), 70);
  std::vector<std::string> words{"generate", "cave", "--seed", "70", "--jobs", "1", "-o", "-"};
  for (const auto& parameter : last.at("parameters").items())
    words.push_back("--set=" + parameter.key() + '=' + parameter.value().dump());
  EXPECT_EQ(levelwright(words).out, read_file(scratch.path("all/cave-0070.sketch")));
}

TEST(Generators, ABadSettingSaysWhatItCanBe) {
  const Generator cave = load_generator("cave");
  const auto error_for = [&](const char* assignment) {
    return error_of([&] { Settings(cave.parameters).set(assignment); });
  };
  EXPECT_THAT(error_for("iterations=2.5"), HasSubstr("whole number from 0 to 10"));
  EXPECT_THAT(error_for("initial_chance=0..2"), HasSubstr("number from 0 to 1"));
  EXPECT_THAT(error_for("solid_edge=maybe"), HasSubstr("false, true"));
  EXPECT_THAT(error_for("iteration=2"), HasSubstr("did you mean \"iterations\""));
  EXPECT_THAT(error_of([] { load_generator("rooms", "mario"); }), HasSubstr("no pieces for mario"));
  EXPECT_EQ(load_generator("rooms", example("tutorial/cave.yaml")).game->name, "cave");
}

/// A generator that runs a shell script with the seed as $1.
std::string script_generator(const Scratch& scratch, const std::string& script,
                             const std::string& timeout = "60") {
  scratch.write("make.sh", script);
  return scratch.write(
      "mine.yaml", "version: 1\ngame: platformer\ncommand: [sh, make.sh, '{seed}', '{word}']\ntimeout: " +
                       timeout + "\nparameters:\n  word: {type: choice, of: ['a b; touch hacked {seed}']}\n");
}

TEST(OutsideGenerators, TheExampleMakesLevelsThatCanBeFinished) {
  const Generator hills = load_generator(example("lab/hills.yaml"));
  for (const Sample& sample : samples_of(hills, {"all=any"}, 8)) {
    EXPECT_EQ(sample.level.tiles.width(), sample.values[0]);
    expect_sound(sample, *hills.game);
  }
}

TEST(OutsideGenerators, OneThatHangsCrashesOrPrintsJunkIsReportedAndTheRunGoesOn) {
  const Scratch scratch;
  const std::string generator = script_generator(scratch, R"(printf %s "$2" > word
case $1 in
  1) sleep 600 & echo $! > sleeper; wait ;;
  2) kill -SEGV $$ ;;
  3) echo 'no luck' >&2; exit 7 ;;
  4) printf 'Hello there\nand so on...\n' ;;
  5) yes ;;
  6) ;;
  *) sleep 600 & printf '@.E\n###\n' ;;
esac)",
                                                 "3");
  const Outcome outcome =
      levelwright({"generate", generator, "--count", "8", "-o", scratch.path("out"), "--json"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.json().size(), 2U);
  const std::vector<std::string_view> errors = split(trim_end(outcome.err), '\n');
  ASSERT_EQ(errors.size(), 6U) << outcome.err;
  const std::array causes{"did not end within its timeout of 3 s",
                          "crashed (Segmentation fault)",
                          "status 7, saying: no luck",
                          "its output",
                          "more than 32 MiB",
                          "is empty"};
  for (std::size_t at = 0; at < errors.size(); ++at)
    EXPECT_THAT(std::string(errors[at]),
                AllOf(HasSubstr("mine.yaml --seed " + std::to_string(at + 1) + " --set word='a b;"),
                      HasSubstr(causes.at(at))));
  EXPECT_EQ(read_file(scratch.path("word")), "a b; touch hacked {seed}");
  EXPECT_FALSE(is_there(scratch.path("hacked")));
  const std::string status = "/proc/" + std::string(trim(read_file(scratch.path("sleeper")))) + "/status";
  EXPECT_TRUE(!is_there(status) || read_file(status).find("zombie") != std::string::npos);
}

TEST(OutsideGenerators, OneThatNeverMakesALevelIsGivenUp) {
  const Scratch scratch;
  const std::string generator = script_generator(scratch, "printf '..E\\n###\\n'");
  const Outcome range = levelwright({"range", generator, "-o", scratch.path("range.svg")});
  EXPECT_THAT(range.err, AllOf(HasSubstr("has no start"), HasSubstr("first 50 levels all failed"),
                               Not(HasSubstr("--seed 51"))));
  const std::string misspelt = scratch.write("slip.yaml", with(read_file(generator), "{word}", "{wrod}"));
  EXPECT_THAT(error_of([&] { load_generator(misspelt); }), HasSubstr("did you mean \"word\""));
  const Outcome tune =
      levelwright({"tune", scratch.write("two.yaml", with(read_file(generator), "of: [", "of: [other, ")),
                   "--target", "density=3"});
  EXPECT_EQ(tune.status, 2);
  EXPECT_THAT(tune.err, HasSubstr("no level could be made"));
}

TEST(Generators, AMissedTargetIsTold) {
  const Scratch scratch;
  const Outcome outcome = levelwright(
      {"generate", "ei+enhance", "--set", "target=400,width=30", "-o", scratch.path("out"), "--json"});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, HasSubstr("the nearest to a difficulty of 400.00 is"));
  EXPECT_EQ(outcome.json().at(0).at("reached"), false);
}

TEST(OutsideGenerators, CtrlCKeepsTheBestSoFar) {
  const Scratch scratch;
  scratch.write(
      "make.sh",
      "echo >> calls; [ $(wc -l < calls) -lt 4 ] || { kill -INT $PPID; sleep 600; }; printf '@.E\\n###\\n'");
  const std::string generator =
      scratch.write("mine.yaml",
                    "version: 1\ngame: platformer\ncommand: [sh, make.sh]\ntimeout: 600\nparameters: {x: "
                    "{type: number, least: 0, most: 1}}\n");
  const Outcome outcome = run_program({"env", "--default-signal=INT", LEVELWRIGHT_PROGRAM, "tune", generator,
                                       "--target", "density=9", "--samples", "1", "--json"});
  EXPECT_EQ(outcome.status, -1) << "it ends by the signal";
  EXPECT_THAT(outcome.err, HasSubstr("interrupted"));
  EXPECT_EQ(outcome.json().at(0).at("evaluations"), 3);
  EXPECT_EQ(outcome.json().at(0).at("means").at("density"), 3);
}

}  // namespace
}  // namespace levelwright::test
