#include <pty.h>
#include <sys/stat.h>

#include "support/program.hpp"
#include "support/rick_data.hpp"

namespace levelwright::test {
namespace {

class Batch : public testing::Test {
 protected:
  Batch() {
    Random random(4);
    for (const char* name : {"a b.txt", "a/z.txt", "a-/é.TXT", "b.txt", "c/d/e.txt", "f.txt", "g.txt"})
      scratch.write(std::string("in/") + name, text_of(random_level(random, 60)));
  }

  static std::vector<std::string> levels_in(const Outcome& outcome) {
    std::vector<std::string> levels;
    for (const nlohmann::json& object : outcome.out.empty() ? std::vector<nlohmann::json>{} : outcome.json())
      levels.push_back(
          object["level"].get<std::string>().substr(object["level"].get<std::string>().find("/in/") + 4));
    return levels;
  }

  Scratch scratch;
  std::string folder = scratch.path("in");
};

TEST_F(Batch, AFolderIsGoneThroughInOrderOfName) {
  ASSERT_EQ(mkfifo(scratch.path("in/pipe.txt").c_str(), 0600), 0);
  std::filesystem::create_directory_symlink(folder, scratch.path("in/loop"));
  EXPECT_THAT(levels_in(levelwright({"check", folder, "--json"})),
              ElementsAre("a/z.txt", "a b.txt", "a-/é.TXT", "b.txt", "c/d/e.txt", "f.txt", "g.txt"));
}

TEST_F(Batch, ShardsShareOutTheFiles) {
  const auto shard = [&](const char* which) {
    return levelwright({"analyze", folder, "--json", "--shard", which});
  };
  EXPECT_THAT(levels_in(shard("1/3")), ElementsAre("a/z.txt", "b.txt", "g.txt"));
  EXPECT_THAT(levels_in(shard("2/3")), ElementsAre("a b.txt", "c/d/e.txt"));
  EXPECT_THAT(levels_in(shard("3/3")), ElementsAre("a-/é.TXT", "f.txt"));
  EXPECT_EQ(shard("8/8").status, 0);
  EXPECT_EQ(shard("8/8").out, "");
  for (const char* bad : {"0/3", "4/3", "3", "1/2/3", "a/b"})
    EXPECT_THAT(shard(bad).err, HasSubstr("from 1 to N")) << bad;
}

TEST_F(Batch, ShardsTogetherWriteWhatOneRunWrites) {
  const auto run = [&](const std::string& output, const char* shard) {
    return levelwright({"enhance", folder, "--target", "+5", "-o", scratch.path(output), "--shard", shard});
  };
  run("whole", "1/1");
  run("parts", "1/2");
  run("parts", "2/2");
  EXPECT_FALSE(std::filesystem::is_empty(scratch.path("whole")));
  EXPECT_EQ(run_program({"diff", "-r", scratch.path("whole"), scratch.path("parts")}).status, 0);
}

TEST_F(Batch, BadFilesAndFoldersStopNothingAndThreadsChangeNothing) {
  scratch.write("in/b0.txt", "\x01\x02");
  scratch.write("in/c.zip", rick_archive());
  for (int copy = 0; copy < 100; ++copy)
    scratch.write("in/many/" + std::to_string(copy) + ".sketch", read_file(example("prince/cell.sketch")));
  std::filesystem::create_symlink("gone", scratch.path("in/dangling.txt"));
  std::filesystem::create_directories(scratch.path("other/in/empty"));
  const auto run = [&](const char* jobs) {
    return levelwright({"analyze", scratch.path("other/in/empty"), folder, "--json", "--jobs", jobs});
  };
  const Outcome alone = run("1");
  EXPECT_EQ(alone.status, 2);
  const std::vector<nlohmann::json> results = alone.json();
  EXPECT_EQ(results.size(), 3 + 7 + 3 + 100U);
  EXPECT_EQ(std::count_if(results.begin(), results.end(),
                          [](const nlohmann::json& result) { return result.contains("error"); }),
            3);
  for (const char* jobs : {"2", "5"}) {
    const Outcome together = run(jobs);
    EXPECT_TRUE(together.out == alone.out);
    EXPECT_EQ(together.err, alone.err);
  }
}

TEST_F(Batch, TheLevelsOfOneFileAreSharedAmongThreads) {
  const std::string archive = scratch.write("data.zip", rick_archive());
  const Outcome alone = levelwright({"check", archive, "--json", "--jobs", "1"});
  const Outcome together = levelwright({"check", archive, "--json", "--jobs", "3"});
  EXPECT_EQ(alone.json().size(), 3U);
  EXPECT_EQ(together.out, alone.out);
  EXPECT_EQ(together.err, alone.err);
}

TEST_F(Batch, ABarIsShownOnATerminalAndThenCleared) {
  int screen = -1;
  int terminal = -1;
  ASSERT_EQ(openpty(&screen, &terminal, nullptr, nullptr, nullptr), 0);
  const Outcome outcome = run_program({"sh", "-c", R"(TERM=xterm "$0" check "$1" --json 2>"$2")",
                                       LEVELWRIGHT_PROGRAM, folder, ttyname(terminal)});
  close(terminal);
  std::string shown;
  std::array<char, 4096> block{};
  for (ssize_t count = 0; (count = read(screen, block.data(), block.size())) > 0;)
    shown.append(block.data(), static_cast<std::size_t>(count));
  close(screen);
  EXPECT_THAT(shown,
              AllOf(HasSubstr("---] 0/7 files"), HasSubstr("###] 7/7 files"), testing::EndsWith("\r\x1B[K")));
  const Outcome piped = levelwright({"check", folder, "--json"});
  EXPECT_EQ(outcome.out, piped.out);
  EXPECT_THAT(piped.err, Not(HasSubstr("/7")));
}

TEST(Operands, LeaveHiddenFoldersOut) {
  const Scratch scratch;
  const std::string level = read_file(LEVELWRIGHT_SOURCE_DIR "/examples/meadow.txt");
  std::filesystem::create_directories(scratch.path("levels/.git"));
  scratch.write("levels/.git/old.txt", level);
  scratch.write("levels/new.txt", level);
  EXPECT_EQ(levelwright({"check", scratch.path("levels"), "--json"}).json().size(), 1U);
  EXPECT_EQ(levelwright({"check", scratch.path("levels/.git"), "--json"}).status, 0);
}

TEST(Operands, ASketchForAnotherGameSaysSo) {
  const Outcome outcome =
      levelwright({"check", LEVELWRIGHT_SOURCE_DIR "/examples/prince/keep.sketch", "--game", "mario"});
  EXPECT_THAT(outcome.err, testing::HasSubstr("this sketch is for prince, and is read as mario"));
}

TEST(Operands, ADamagedMapOrArchiveIsReportedAndOtherJsonIsNot) {
  const Scratch scratch;
  scratch.write("cut.json", R"({"infinite": false, "layers": [{"data": [1,)");
  scratch.write("cut.zip", "PK\3\4 and no more");
  scratch.write("package.json", R"({"name": "tools"})");
  const std::vector<nlohmann::json> results = levelwright({"check", scratch.path(""), "--json"}).json();
  ASSERT_EQ(results.size(), 2U);
  EXPECT_THAT(results[0].at("error").get<std::string>(), HasSubstr("not valid JSON"));
  EXPECT_THAT(results[1].at("error").get<std::string>(), HasSubstr("cut.zip"));
}

TEST(Operands, AnExportedMapFindsTheGameFileBesideIt) {
  const Scratch scratch;
  const std::string game = scratch.write("levelwright.yaml", read_file(example("tutorial/cave.yaml")));
  ASSERT_EQ(
      levelwright({"convert", example("tutorial/cave.tmx"), scratch.path("new.tmj"), "--game", game}).status,
      0);
  const Outcome outcome = levelwright({"check", scratch.path("new.tmj")});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "");
}

TEST(Operands, ALevelIsNotReplacedByItsGraph) {
  const Scratch scratch;
  const std::string level = scratch.write("level.txt", read_file(example("meadow.txt")));
  EXPECT_EQ(levelwright({"convert", level, level, "--format", "dot"}).status, 2);
  EXPECT_EQ(read_file(level), read_file(example("meadow.txt")));
}

}  // namespace
}  // namespace levelwright::test
