#include <levelwright/levelwright.hpp>
#include <thread>

#include "support/program.hpp"

namespace levelwright::test {
namespace {

TEST(Library, GivesWhatTheProgramGives) {
  const v1::Level level = v1::Level::open(example("meadow.txt"), v1::Game::load("mario"));
  const Outcome analysed = levelwright({"analyze", example("meadow.txt"), "--json"});
  EXPECT_TRUE(v1::analyze_to_json(level) == analysed.out);
  const v1::Analysis analysis = v1::analyze(level);
  EXPECT_EQ(must(analysis.difficulty), analysed.json()[0]["difficulty"]);
  EXPECT_EQ(analysis.route.size(), analysed.json()[0]["route"].size());
  EXPECT_EQ(analysis.positions.at(40).kind, analysed.json()[0]["vertices"][40]["class"].get<std::string>());

  const v1::Enhanced result = must(v1::enhance(level, {.target = "+50%", .seed = 3}));
  EXPECT_TRUE(result.reached);
  EXPECT_EQ(
      result.level.bytes(),
      levelwright({"enhance", example("meadow.txt"), "--target", "+50%", "--seed", "3", "-o", "-"}).out);
  EXPECT_EQ(v1::analyze(result.level).difficulty, result.after);
}

TEST(Library, ALevelIsAValueThatCanBePaintedLockedRepairedAndSaved) {
  const v1::Level level = v1::Level::parse(
      "............................\n............................\n.@........................E.\n############"
      "################\n",
      v1::Game::load("platformer"));
  v1::Level broken = level;
  for (int x = 10; x < 17; ++x) broken.set({x, 3}, '.');
  EXPECT_EQ(level.at({12, 3}), '#');
  EXPECT_TRUE(v1::check(level).completable);
  EXPECT_EQ(v1::check(broken).stuck, (v1::Cell{9, 2}));
  EXPECT_FALSE(v1::enhance(broken, {}));

  broken.lock({0, 0}, {12, 3});
  const v1::Enhanced mended = must(v1::enhance(broken, {.repair = true}));
  EXPECT_THAT(mended.edits,
              AllOf(Not(IsEmpty()), testing::Each(testing::Field(
                                        &v1::Edit::cell, testing::Field(&v1::Cell::x, testing::Gt(12))))));
  const Scratch scratch;
  EXPECT_THAT(mended.level.save(scratch.path("out.sketch")), IsEmpty());
  EXPECT_EQ(levelwright({"check", scratch.path("out.sketch")}).status, 0);
}

TEST(Library, BadInputThrowsThePublicError) {
  const v1::Game game = v1::Game::load("mario");
  v1::Level level = v1::Level::parse("----\nXXXX\n", game);
  EXPECT_THROW(v1::Game::load("maria"), v1::Error);
  EXPECT_THROW(v1::Level::parse("", game), v1::Error);
  EXPECT_THROW(v1::enhance(level, {.target = "hard"}), v1::Error);
  EXPECT_THROW(level.set({4, 0}, 'X'), v1::Error);
  EXPECT_THROW(level.set({0, 0}, '~'), v1::Error);
  EXPECT_THROW(level.bytes("dot"), v1::Error);
}

TEST(Library, ARunReportsItsStepsAndCanBeCancelledAtEach) {
  const v1::Level level = v1::Level::open(example("prince/keep.sketch"), v1::Game::load("prince"));
  std::vector<std::string> steps;
  std::size_t last = SIZE_MAX;
  const v1::EnhanceOptions options{.target = "+100%", .on_progress = [&](std::string_view step, double done) {
                                     EXPECT_THAT(done, AllOf(testing::Ge(0), testing::Le(1)));
                                     steps.emplace_back(step);
                                     return steps.size() < last;
                                   }};
  EXPECT_EQ(must(v1::enhance(level, options)).level.bytes(),
            must(v1::enhance(level, {.target = "+100%"})).level.bytes());
  EXPECT_THAT(steps, AllOf(Contains("placing a detour"), Contains("filling segments")));
  for (const std::size_t count = steps.size(); const std::size_t stop : {std::size_t{1}, count / 2, count}) {
    steps.clear();
    last = stop;
    EXPECT_THROW(v1::enhance(level, options), v1::Cancelled);
    EXPECT_EQ(steps.size(), stop);
  }
}

TEST(Library, AMissSaysWhyAndAToleranceCanAcceptIt) {
  const v1::Level level = v1::Level::open(example("prince/cell.sketch"), v1::Game::load("prince"));
  const v1::Enhanced missed = must(v1::enhance(level, {.target = "1000"}));
  EXPECT_FALSE(missed.reached);
  EXPECT_THAT(missed.hindrances, Not(IsEmpty()));
  EXPECT_TRUE(must(v1::enhance(level, {.target = "1000", .tolerance = 100})).reached);
  EXPECT_THROW(v1::enhance(level, {.target = "10", .tolerance = -1}), v1::Error);
}

TEST(Library, ThreadsCanShareAGameAndALevel) {
  const v1::Level level = v1::Level::open(example("meadow.txt"), v1::Game::load("mario"));
  std::array<std::string, 4> results;
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (std::string& result : results)
      threads.emplace_back([&] { result = must(v1::enhance(level, {.target = "+20"})).level.bytes(); });
  }
  EXPECT_THAT(results, testing::Each(must(v1::enhance(level, {.target = "+20"})).level.bytes()));
}

TEST(Completion, OffersCommandsOptionsAndValues) {
  constexpr const char* kComplete = R"sh(
    eval "$("$0" --bash-completion)"
    read -ra COMP_WORDS <<<"levelwright $1"
    COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
    _levelwright
    echo "${COMPREPLY[*]}")sh";
  const auto offered = [](const std::string& line) {
    return run_program({"bash", "-c", kComplete, LEVELWRIGHT_PROGRAM, line}).out;
  };
  EXPECT_EQ(offered("c"), "check convert calibrate\n");
  EXPECT_EQ(offered("check a.txt --s"), "--strict --shard\n");
  EXPECT_EQ(offered("check --game p"), "platformer prince\n");
  EXPECT_EQ(offered("rules e"), "explain\n");
  EXPECT_EQ(offered("check some"), "\n");
}

}  // namespace
}  // namespace levelwright::test
