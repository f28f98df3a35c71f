#include <fmt/format.h>

#include <iostream>

#include "finish/enhance_file.hpp"
#include "formats/archive.hpp"
#include "support/program.hpp"

// These tests print the figures in docs/results.md.

namespace levelwright::test {
namespace {

constexpr int kSubmaps = 47;

class RickCorpus : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(shared_path("corpus/rick/submaps.tsv")))
      GTEST_SKIP() << "../shared/corpus/rick is not there";
  }

  static std::string folder() { return shared_path("corpus/rick"); }
  static Level submap(int number) { return open_level(folder(), rick_game(), std::to_string(number)); }
};

TEST_F(RickCorpus, EachSubmapHasTheCorpusGridAndLeavesTheFilesByteForByte) {
  const Members original = read_zip(open_source(folder()));
  for (int number = 0; number < kSubmaps; ++number) {
    Level level = submap(number);
    Warnings warnings;
    EXPECT_EQ(
        read_zip(must(package_level(level, format_named("xrick-zip"), rick_game(), "-", warnings).written)),
        original);
    const Level mapped =
        read_level(must(package_level(level, format_named("tmx"), rick_game(), "-", warnings).written),
                   format_named("tmx"), rick_game(), warnings);
    EXPECT_EQ(
        read_zip(must(package_level(mapped, format_named("xrick-zip"), rick_game(), "-", warnings).written)),
        original);
    level.entities.clear();
    EXPECT_EQ(text_of(level, rick_game()),
              read_file(fmt::format("{}/grids/submap{:02}.txt", folder(), number)))
        << number;
  }
}

TEST_F(RickCorpus, TheVerdictOnTilesIsThatOfTheEngine) {
  const std::string table = read_file(folder() + "/submaps.tsv");
  const std::vector<std::string_view> lines = split(table, '\n');
  const std::vector<std::string_view> heading = split(lines[0], '\t');
  const auto column = static_cast<std::size_t>(
      std::find(heading.begin(), heading.end(), "exit_reached_on_tiles") - heading.begin());
  int normal = 0;
  for (int number = 0; number < kSubmaps; ++number) {
    Level level = submap(number);
    keep_only_endpoints(level, rick_game());
    EXPECT_EQ(can_finish(level, Tier::expert, rick_game()),
              split(lines.at(static_cast<std::size_t>(number) + 1), '\t').at(column) == "yes")
        << number;
    normal += can_finish(level, Tier::normal, rick_game()) ? 1 : 0;
  }
  std::cout << normal << " submaps pass with normal moves\n";
}

TEST_F(RickCorpus, ChangingTheGroundKeepsEverySubmapInPlaceWithItsEntities) {
  int reshaped = 0;
  for (int number = 0; number < kSubmaps; ++number) {
    Warnings warnings;
    const Level level = submap(number);
    const EnhancedFile file = enhance_file(level, rick_game(), format_named("xrick-zip"),
                                           {.target = Target::parse("+3"),
                                            .detours = 0,
                                            .tier = Tier::expert,
                                            .left_out = {"add_guard"},
                                            .finds_range = false},
                                           warnings);
    if (!file.enhanced || file.enhanced->level.tiles == level.tiles) continue;
    ++reshaped;
    EXPECT_TRUE(
        are_alike(read_level(must(file.package.written), format_named("xrick-zip"), rick_game(), warnings),
                  file.enhanced->level))
        << number;
  }
  EXPECT_GE(reshaped, 15);
}

TEST_F(RickCorpus, EnhancedSubmapsReadBackAsTheyWereMade) {
  int edited = 0;
  for (int number = 0; number < kSubmaps; number += 3) {
    Warnings warnings;
    const EnhancedFile file = enhance_file(submap(number), rick_game(), format_named("xrick-zip"),
                                           {.target = Target::parse("+12"), .detours = 1}, warnings);
    if (!file.enhanced || file.enhanced->edits.empty()) continue;
    ++edited;
    EXPECT_TRUE(
        are_alike(read_level(must(file.package.written), format_named("xrick-zip"), rick_game(), warnings),
                  file.enhanced->level))
        << number;
  }
  EXPECT_GE(edited, 5);
}

}  // namespace
}  // namespace levelwright::test
