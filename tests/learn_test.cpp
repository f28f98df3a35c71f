#include "learn/lstm.hpp"
#include "learn/markov.hpp"
#include "support/program.hpp"
#include "support/training.hpp"

namespace levelwright::test {
namespace {

std::vector<std::string> malformed_names(const TextRows& rows) {
  std::vector<std::string> names;
  for (const Malformation& found :
       find_malformed(level_of(rows).flattened(), mario().structures, mario().legend))
    names.push_back(found.part->structure);
  return names;
}

TEST(Structures, WholeOnesPassAndPiecesAreFound) {
  EXPECT_THAT(malformed_names({"<>-[]-Tt-B", "[]-[]-tt-b", "XX-[]-SS-X"}), IsEmpty());
  for (const TextRows& rows : std::vector<TextRows>{{"-<-", "-[-", "XXX"},
                                                    {"--<", "--[", "XXX"},
                                                    {"--", "[]", "XX"},
                                                    {"<>", "[]", "X-"},
                                                    {"<>", "XX"},
                                                    {"-ttt-", "XXXXX"},
                                                    {"tt-", "-tt", "XXX"}})
    EXPECT_THAT(malformed_names(rows), Contains("pipe")) << rows[0];
  EXPECT_THAT(malformed_names({"--", "-b", "XX"}), ElementsAre("cannon"));
  EXPECT_THAT(error_of([] {
                extension_of("platformer", "structures: [{name: arch, parts: {'#': {right: wall}}}]\n");
              }),
              HasSubstr("is no symbol of this game"));
}

Examples small_examples(const TextRows& rows) {
  return {{std::shared_ptr<void>(), &mario()}, {{"small", level_of(rows).flattened()}}};
}

TEST(Markov, CountsWhatFollowsTheTilesToTheLeftAndBelow) {
  const Examples examples = small_examples({"--o-o-", "XXXXX-"});
  const Alphabet alphabet = examples.alphabet();
  ASSERT_EQ(alphabet.symbols(), "-Xo");
  const Grid<Kind> kinds = alphabet.kinds_of(examples.levels[0].symbols);
  const MarkovChain chain(examples.levels, alphabet);
  EXPECT_THAT(chain.state_at(kinds, {2, 0}, 3)->counts, ElementsAre(1, 0, 2));
  EXPECT_THAT(chain.state_at(kinds, {3, 0}, 2)->counts, ElementsAre(1, 0, 0));
  EXPECT_THAT(chain.state_at(kinds, {3, 0}, 1)->counts, ElementsAre(2, 0, 0));
  EXPECT_THAT(chain.state_at(kinds, {3, 0}, 0)->counts, ElementsAre(4, 0, 2));
  EXPECT_THAT(MarkovChain(examples.levels, alphabet, 1).state_at(kinds, {3, 0}, 0)->counts,
              ElementsAre(5, 5, 2));
  const Grid<Kind> unseen = alphabet.kinds_of(level_of({"o-", "-X"}).flattened());
  EXPECT_EQ(chain.state_at(unseen, {1, 0}, 3), nullptr);
  EXPECT_NE(chain.state_at(unseen, {1, 0}, 2), nullptr);
  // Coins have 1/5 of all, 0.3 of the row, and none of what follows a coin, once with ground below.
  EXPECT_DOUBLE_EQ(chain.chances_at(unseen, {1, 0})[2], 0.3 / 3 / 2);
}

TEST(Markov, LookingAheadAvoidsUnseenStates) {
  // A coin is only ever followed by air over ground.
  const Examples examples = small_examples({"-o--o--o-----o---", "XXXXXXXXXX-XXXX-X"});
  const Alphabet alphabet = examples.alphabet();
  const MarkovChain chain(examples.levels, alphabet);
  Random random(1);
  const Canvas canvas(examples, alphabet, {2000, 2}, Tier::normal, random);
  const auto unseen_with = [&](int look_ahead) {
    Grid<Kind> kinds(2000, 2);
    sample_chain(chain, canvas, kinds.area(), look_ahead, kinds, random);
    int count = 0;
    for_each_cell(kinds.area(),
                  [&](Cell cell) { count += chain.state_at(kinds, cell, 3) == nullptr ? 1 : 0; });
    return count;
  };
  EXPECT_GT(unseen_with(0), 20);
  EXPECT_EQ(unseen_with(3), 0);
}

TEST(Markov, AThousandLevelsCanBeFinishedAndHaveNoBrokenPipe) {
  const std::vector<TextRows> corpus = papers_corpus(shared_path("corpus/mario/vglc"));
  if (corpus.empty()) GTEST_SKIP() << "../shared/corpus/mario is not there";
  const Generator markov =
      learned_generator({Learner::markov, examples_from(corpus, mario())}, {}, Tier::normal);
  const auto faulty_with = [&](const std::vector<std::string>& settings, std::uint64_t count) {
    std::array<int, 2> faulty{};
    for (std::uint64_t seed = 1; seed <= count; ++seed) {
      const TextRows rows = text_rows_of(markov.make(values_with(markov.parameters, settings), seed).level);
      faulty = {faulty[0] + (can_finish(level_of(rows)) ? 0 : 1),
                faulty[1] + (has_a_broken_pipe(rows) ? 1 : 0)};
    }
    return faulty;
  };
  EXPECT_THAT(faulty_with({}, 1000), ElementsAre(0, 0));
  EXPECT_THAT(faulty_with({"resample=false"}, 100), ::testing::Each(::testing::Gt(0)));
}

std::vector<std::string> with_game(std::vector<std::string> words, const std::string& level) {
  if (level.starts_with("miner")) words.push_back("--game=" + example("miner/miner.yaml"));
  return words;
}

TEST(Learning, AnyGameGetsLevelsThatCanBeFinishedAndEnhanced) {
  const Scratch scratch;
  for (const std::string generator : {"markov", "constraint:timeout=600"}) {
    for (const std::string levels : {"caverns.txt", "platformer", "prince", "miner/shaft.sketch"}) {
      const std::string folder = scratch.path(generator.substr(0, 6) + levels);
      const Outcome outcome = levelwright(with_game(
          {"generate", generator, "--train", example(levels), "--pad", "--count", "3", "-o", folder},
          levels));
      ASSERT_EQ(outcome.status, 0) << outcome.err;
      EXPECT_EQ(levelwright(with_game({"check", folder}, levels)).status, 0) << generator << ' ' << levels;
    }
  }
  const Outcome enhanced = levelwright(
      {"generate", "markov+enhance", "--train", example("meadow.txt"), "--set", "change=30", "-o", "-"});
  EXPECT_TRUE(can_finish(parse(enhanced.out))) << enhanced.err;
}

TEST(Learning, LevelsAreWrittenInAFormatThatHoldsAllThatWasLearnt) {
  const Scratch scratch;
  const std::string vglc = scratch.path("vglc.txt");
  ASSERT_EQ(levelwright({"convert", example("gauntlet.txt"), vglc, "--format", "vglc"}).status, 0);
  const Outcome outcome = levelwright({"generate", "markov", "--train", vglc, example("meadow.txt"),
                                       "--count", "40", "-o", scratch.path("out")});
  EXPECT_EQ(outcome.err, "");
  EXPECT_EQ(levelwright({"check", scratch.path("out"), "--strict"}).status, 0);
  EXPECT_EQ(levelwright({"generate", "markov", "--train", example("prince"), "--pad", "--count", "6",
                         "--format", "prince-bin", "-o", scratch.path("bin")})
                .status,
            0);
}

TEST(Learning, UnfitTrainingLevelsGetTheirRemedy) {
  const Scratch scratch;
  const auto error_with = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"generate", "markov", "-o", scratch.path("out")});
    const Outcome outcome = levelwright(words);
    EXPECT_EQ(outcome.status, 2);
    return outcome.err;
  };
  const std::string low = scratch.write("low.txt", "----------\nXXXX--XXXX\n");
  EXPECT_THAT(error_with({"--train", example("meadow.txt"), low}),
              AllOf(HasSubstr("low.txt: has a height of 2 rows"), HasSubstr("meadow.txt has 16"),
                    HasSubstr("--pad")));
  EXPECT_THAT(error_with({"--train", low}), HasSubstr("20 tiles are too few to learn from"));
  EXPECT_THAT(
      error_with({"--train", scratch.write("rock.txt", std::string(99, 'X') + '\n' + std::string(99, 'X'))}),
      HasSubstr("one kind of tile"));
  EXPECT_THAT(error_with({"--train", example("meadow.txt"), scratch.path("lost.txt")}),
              HasSubstr("not all training levels could be read"));
  EXPECT_THAT(error_with({"--train", example("meadow.txt"), example("prince/keep.sketch")}),
              HasSubstr("train on one game"));
  EXPECT_THAT(error_with({}), HasSubstr("add --train"));
  EXPECT_THAT(levelwright({"generate", "markov", "--train", example("broken-bridge.txt"), "-o", "-"}).err,
              HasSubstr("few to learn from, so"));
  EXPECT_FALSE(is_there(scratch.path("out")));
}

TEST(Models, ASavedOneGivesTheSameLevelsOnAnyThreads) {
  const Scratch scratch;
  for (const std::string learner : {"markov", "constraint"}) {
    for (const std::string level : {"gauntlet.txt", "miner/shaft.sketch"}) {
      const std::string model = scratch.path("mine.model");
      ASSERT_EQ(levelwright(with_game({"train", learner, example(level), "-o", model}, level)).status, 0);
      scratch.write("mine.model", "\xEF\xBB\xBF" + with_line_ends(read_file(model), "\r\n"));
      ASSERT_EQ(levelwright({"generate", model, "--count", "5", "--jobs", "3", "--format", "sketch", "-o",
                             scratch.path("out")})
                    .status,
                0);
      EXPECT_EQ(levelwright(with_game({"generate", learner, "--train", example(level), "--seed", "4",
                                       "--format", "sketch", "-o", "-"},
                                      level))
                    .out,
                read_file(scratch.path("out/mine-0004.sketch")));
    }
  }
}

TEST(Models, ADamagedOrNewerOneIsNamedAsSuch) {
  const std::string good = write_model({Learner::markov, small_examples({"--o-o-", "XXXXX-"})}, "my.model");
  const auto error_for = [](const std::string& bytes) {
    return error_of([&] { read_model(bytes, "my.model"); });
  };
  EXPECT_EQ(error_for(good), "no error");
  EXPECT_THAT(error_for(with(good, "\"version\": 1", "\"version\": 2")),
              AllOf(HasSubstr("my.model: this model has version 2"), HasSubstr("newer")));
  EXPECT_THAT(error_for(with(good, "--o-o-", "--o---")), HasSubstr("damaged: its checksum"));
  for (std::size_t size = 1; size + 1 < good.size(); ++size)
    ASSERT_THAT(error_for(good.substr(0, size)), HasSubstr("damaged"));
  EXPECT_THAT(error_for(""), HasSubstr("is no model"));
  EXPECT_THAT(error_for("{\"tiledversion\": 1}"), HasSubstr("is no model"));
  EXPECT_THAT(error_of([&] { read_model(good, "my.model", "platformer"); }),
              HasSubstr("no tile of platformer"));
}

TEST(Lstm, ReadsColumnsUpAndDownWithDepthMarksAtTheTop) {
  const Examples examples = small_examples({"-----------o", "XXXXXXXXXXXX"});
  const Alphabet alphabet = examples.alphabet();
  std::string read;
  for (const Token token : snake_through(alphabet.kinds_of(examples.levels[0].symbols), alphabet))
    read += (alphabet.symbols() + ",.d").at(token);
  EXPECT_EQ(read, ".X-,-X,X-,-X,X-,-X,X-,-X,X-,-X,X-d,doX");
}

TEST(Lstm, ASavedNetworkIsSampledWithoutLibtorch) {
  const Outcome outcome = levelwright(
      {"generate", source_path("tests/fuzz/cases/model/seed-lstm.model"), "--set", "width=30", "-o", "-"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(parse(outcome.out).tiles.width(), 30);
}

TEST(Lstm, OurNetworkAgreesWithLibtorchs) {
  if (!can_train_networks()) GTEST_SKIP() << "libtorch is left out of this build";
  const Examples examples = examples_from({rows_of_text(read_file(example("gauntlet.txt")))}, mario());
  NetworkLesson lesson = lesson_from(examples.levels, examples.alphabet());
  lesson.shape = {lesson.shape.tokens, 3, 10};
  lesson.steps = 15;
  lesson.dropout = 0.3;
  const TrainedNetwork trained = train_network(lesson);
  NetworkRun run(trained.network);
  for (std::size_t at = 0; at < 100; ++at) run.read(lesson.tokens[at]);
  EXPECT_THAT(run.chances(0, lesson.shape.tokens),
              ::testing::Pointwise(::testing::DoubleNear(1e-5), trained.chances));
}

TEST(Lstm, LearnsWhatLiesTooFarBackForTheChain) {
  const Scratch scratch;
  std::vector<std::string> words{"train",  "lstm",
                                 "-o",     scratch.path("coins.model"),
                                 "--set",  "layers=1,cells=32,epochs=40,dropout=0,held_out=0.2",
                                 "--jobs", "1",
                                 "--json"};
  // A coin in every third column.
  for (const std::string name : {"a", "b", "c", "d", "e", "f"})
    words.push_back(scratch.write(name + ".txt", "--o--o--o\nXXXXXXXXX\n"));
  const Outcome outcome = levelwright(words);
  if (!can_train_networks()) {
    EXPECT_THAT(outcome.err, HasSubstr("needs libtorch"));
    GTEST_SKIP() << "libtorch is left out of this build";
  }
  const nlohmann::json result = outcome.json().at(0);
  EXPECT_LT(result.at("loss").get<double>(), result.at("markov_loss").get<double>() / 2);
  EXPECT_EQ(
      levelwright({"generate", scratch.path("coins.model"), "--set", "temperature=0.2,width=9", "-o", "-"})
          .out,
      read_file(scratch.path("a.txt")));
  EXPECT_LT(parse(levelwright(
                      {"generate", scratch.path("coins.model"), "--set", "width=18,may_end=true", "-o", "-"})
                      .out)
                .tiles.width(),
            18);
}

}  // namespace
}  // namespace levelwright::test
