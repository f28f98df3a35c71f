#include <fmt/format.h>

#include <iostream>
#include <map>

#include "finish/enhance_file.hpp"
#include "support/files.hpp"
#include "support/levels.hpp"
#include "support/text.hpp"

// These tests print the figures in docs/results.md.

namespace levelwright::test {
namespace {

struct Entry {
  std::string file;
  std::string set;  // "framework", "vglc" or "probes"
  bool winnable;
  Level level;

  bool is_original() const { return file.starts_with("original/"); }
};

/// How many of some levels passed.
struct Tally {
  int passed = 0;
  int total = 0;

  void add(bool passes) {
    passed += passes ? 1 : 0;
    ++total;
  }
  double share() const { return static_cast<double>(passed) / total; }
};

void print(const std::map<std::string, Tally>& tallies) {
  for (const auto& [name, tally] : tallies)
    std::cout << fmt::format("{}: {} of {} ({:.1f}%)\n", name, tally.passed, tally.total,
                             100 * tally.share());
}

class MarioCorpus : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(shared_path("corpus/mario/labels.tsv")))
      GTEST_SKIP() << "../shared/corpus/mario is not there";
  }

  static std::vector<Entry> entries() {
    std::vector<Entry> all;
    const std::string table = read_file(shared_path("corpus/mario/labels.tsv"));
    for (const std::string_view line : split(table, '\n')) {
      const std::vector<std::string_view> fields = split(line, '\t');
      if (!fields[0].ends_with(".txt")) continue;
      const std::string file(fields[0]);
      const std::string folder = file.substr(0, file.find('/'));
      all.push_back({file, folder == "vglc" || folder == "probes" ? folder : "framework", fields[3] == "win",
                     load_level(shared_path("corpus/mario/" + file))});
    }
    return all;
  }

  static std::map<std::string, Tally> verdicts(Tier tier) {
    std::map<std::string, Tally> tallies;
    for (const Entry& entry : entries()) {
      const bool found = can_finish(entry.level, tier);
      tallies[(entry.winnable ? "winnable " : "unwinnable ") + entry.set].add(found);
      if (entry.is_original()) tallies["originals"].add(found);
    }
    print(tallies);
    return tallies;
  }

  /// Judged by analysing the written file.
  static bool lands(const Entry& entry, const std::string& target, double factor) {
    Warnings warnings;
    const EnhancedFile file = enhance_file(entry.level, mario(), format_named(entry.level.origin.format),
                                           {.target = Target::parse(target)}, warnings);
    const double wanted = factor * to_number(difficulty_of(entry.level));
    return std::abs(to_number(difficulty_of(parse(file.package.files[0].second))) - wanted) <= 0.02 * wanted;
  }
};

TEST_F(MarioCorpus, NormalMovesPassNoUnwinnableLevel) {
  const std::map<std::string, Tally> tallies = verdicts(Tier::normal);
  EXPECT_EQ(tallies.at("unwinnable framework").passed, 0);
  EXPECT_EQ(tallies.at("unwinnable probes").passed, 0);
  EXPECT_GE(tallies.at("winnable framework").share(), 0.95);
}

TEST_F(MarioCorpus, ExpertMovesFindNearlyAllThatCanBeWon) {
  const std::map<std::string, Tally> tallies = verdicts(Tier::expert);
  EXPECT_EQ(tallies.at("originals").passed, 15);
  EXPECT_EQ(tallies.at("winnable vglc").passed, 15);
  EXPECT_GE(tallies.at("winnable probes").share(), 0.90);
  EXPECT_LE(tallies.at("unwinnable probes").share(), 0.02);
}

TEST_F(MarioCorpus, ClassesAreExactAndGraphsAreSmall) {
  std::map<std::string, Tally> tallies;
  for (const Entry& entry : entries()) {
    const Scene scene(entry.level, mario(), Tier::normal);
    tallies["exact"].add(scene.analysis().classes.exact);
    if (!entry.is_original()) continue;
    const Graph& small = scene.analysis().compressed.graph;
    const Graph& full = scene.movement().graph;
    std::cout << fmt::format("{}: {} columns, {} vertices and {} edges, compressed to {} and {}\n",
                             entry.file, entry.level.tiles.width(), full.size(), full.edges().size(),
                             small.size(), small.edges().size());
    EXPECT_LE(small.size() * 2, static_cast<std::size_t>(entry.level.tiles.width())) << entry.file;
  }
  print(tallies);
  EXPECT_GE(tallies["exact"].share(), 0.99);
}

TEST_F(MarioCorpus, RaisingByHalfLandsWithinTwoPercent) {
  std::map<std::string, Tally> tallies;
  for (const Entry& entry : entries()) {
    if (!can_finish(entry.level)) continue;
    const bool landed = lands(entry, "+50%", 1.5);
    for (const std::string& group : {entry.set, std::string("all")}) tallies[group].add(landed);
  }
  print(tallies);
  EXPECT_GE(tallies["all"].share(), 0.95);
}

TEST_F(MarioCorpus, LoweringByAQuarterLandsWhereThereIsSomethingToRemove) {
  std::map<std::string, Tally> tallies;
  for (const Entry& entry : entries()) {
    const Survey survey = survey_level(entry.level, mario(), Tier::normal);
    const std::optional<Route> route = easiest_route(survey.movement.graph);
    if (!route) continue;
    const bool crosses_a_pit =
        std::any_of(route->edges.begin(), route->edges.end(), [](const Edge& edge) { return edge.over_pit; });
    if (survey.hazards.empty() && !crosses_a_pit) continue;
    const bool landed = lands(entry, "-25%", 0.75);
    for (const std::string& group : {entry.set, std::string("all")}) tallies[group].add(landed);
  }
  print(tallies);
  EXPECT_GE(tallies["all"].share(), 0.95);
}

TEST_F(MarioCorpus, EveryFileComesBackByteForByte) {
  for (const Entry& entry : entries()) {
    Warnings warnings;
    EXPECT_EQ(format_named(entry.level.origin.format).write_level(entry.level, mario(), warnings),
              read_file(shared_path("corpus/mario/" + entry.file)))
        << entry.file;
    EXPECT_EQ(entry.level.origin.format == "vglc", entry.set == "vglc") << entry.file;
  }
}

}  // namespace
}  // namespace levelwright::test
