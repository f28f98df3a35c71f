#include <csignal>

#include "support/interrupts.hpp"
#include "support/program.hpp"
#include "support/rick_data.hpp"

namespace levelwright::test {
namespace {

std::map<std::string, std::string> files_in(const std::string& folder) {
  std::map<std::string, std::string> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder))
    files[entry.path().lexically_relative(folder)] = entry.is_regular_file() ? read_file(entry.path()) : "";
  return files;
}

TEST(Files, AreWrittenThroughLinksAndKeepTheirPermissions) {
  const Scratch scratch;
  const std::string path = scratch.write("level.txt", "old");
  std::filesystem::permissions(path, std::filesystem::perms::owner_all);
  std::filesystem::create_symlink("level.txt", scratch.path("link.txt"));
  write_file(scratch.path("link.txt"), "new");
  EXPECT_THAT(files_in(scratch.path("")),
              ElementsAre(testing::Pair("level.txt", "new"), testing::Pair("link.txt", "new")));
  EXPECT_EQ(std::filesystem::status(path).permissions(), std::filesystem::perms::owner_all);
}

TEST(Files, IfOneOfSeveralFailsNothingChanges) {
  const Scratch scratch;
  const std::string old = scratch.write("old.txt", "old");
  const auto before = files_in(scratch.path(""));
  EXPECT_THAT(error_of([&] {
                write_files({{old, "new"},
                             {scratch.path("a/b/new.txt"), "new", true},
                             {scratch.path("missing/c.txt"), "new"}});
              }),
              HasSubstr("missing/c.txt: cannot be written"));
  EXPECT_EQ(files_in(scratch.path("")), before);
}

/// With a limit on the size of files, under which writing fails as on a full disk.
Outcome with_full_disk(std::vector<std::string> words) {
  words.insert(words.begin(), {"sh", "-c", R"(ulimit -f 1; exec "$@")", "sh", LEVELWRIGHT_PROGRAM});
  return run_program(std::move(words));
}

TEST(Files, AFullDiskLeavesTheOldOnesWhole) {
  const Scratch scratch;
  const std::string level = scratch.write("level.txt", read_file(example("meadow.txt")));
  const std::string archive = scratch.write("data.zip", rick_archive());
  scratch.write("data/misc/blocks.dat", "old");
  const auto before = files_in(scratch.path(""));
  for (const Outcome& outcome :
       {with_full_disk({"enhance", level, "--target", "+10", "-o", level}),
        with_full_disk({"convert", archive, scratch.path("data"), "--format", "xrick"})}) {
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("free space"));
  }
  EXPECT_EQ(files_in(scratch.path("")), before);
}

/// Sends a signal to a process, and its group, that writes three files again and again.
void signal_a_writer(int number, const Scratch& scratch, unsigned microseconds) {
  std::array<int, 2> pipe_ends{};
  ASSERT_EQ(pipe(pipe_ends.data()), 0);
  const pid_t writer = fork();
  ASSERT_GE(writer, 0);
  if (writer == 0) {
    setpgid(0, 0);
    static_cast<void>(std::signal(SIGINT, SIG_DFL));
    take_care_of_interrupts();
    for (int round = 0; round < 100'000; ++round) {
      const std::string text(5000, static_cast<char>('a' + round % 26));
      write_files({{scratch.path("a"), text}, {scratch.path("b"), text}, {scratch.path("c"), text}});
      if (round == 0 && write(pipe_ends[1], "!", 1) != 1) break;
    }
    _exit(0);
  }
  close(pipe_ends[1]);
  char mark = 0;
  EXPECT_EQ(read(pipe_ends[0], &mark, 1), 1);
  usleep(microseconds);
  kill(-writer, number);
  // The pipe closes once the writer and any child of its own have ended.
  EXPECT_EQ(read(pipe_ends[0], &mark, 1), 0);
  close(pipe_ends[0]);
  int status = 0;
  waitpid(writer, &status, 0);
  EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == number);
}

TEST(Files, AKillOrAnInterruptLeavesOneWholeSet) {
  Random random(1);
  for (const int number : {SIGKILL, SIGINT, SIGTERM}) {
    for (int round = 0; round < 25; ++round) {
      const Scratch scratch;
      signal_a_writer(number, scratch, static_cast<unsigned>(random.between(0, 8000)));
      const auto files = files_in(scratch.path(""));
      EXPECT_EQ(files.at("a").size(), 5000U);
      EXPECT_TRUE(files.at("a") == files.at("b") && files.at("a") == files.at("c"));
      EXPECT_TRUE(number == SIGKILL || files.size() == 3) << "a draft was left";
    }
  }
}

}  // namespace
}  // namespace levelwright::test
