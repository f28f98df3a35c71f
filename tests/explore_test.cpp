#include <pugixml.hpp>

#include "lab/exploration.hpp"
#include "lab/study.hpp"
#include "support/program.hpp"
#include "support/training.hpp"

namespace levelwright::test {
namespace {

Outcome explore(const std::string& folder, std::vector<std::string> words) {
  words.insert(words.begin(), {"explore", "--train", example("gauntlet.txt"), "-o", folder, "--json", "--set",
                               "timeout=600"});
  return levelwright(words);
}

std::map<std::string, std::string> levels_in_folder(const std::string& folder) {
  std::map<std::string, std::string> levels;
  for (const auto& path : plain_files_in(folder + "/levels")) levels[path.filename()] = read_file(path);
  return levels;
}

TEST(Explore, TakesTheEmptiestCellsFirstAndBlocksThoseThatFail) {
  const Examples examples = examples_from({rows_of_text(read_file(example("gauntlet.txt")))}, mario());
  const ConstraintMaker maker({{Learner::constraint, examples}, {}, Tier::normal});
  Exploration exploration(maker, {.axes = {"density=0..49/10", "hazard_count=2..5"},
                                  .values = values_with(maker.parameters(), {"timeout=600"}),
                                  .per_cell = 4});
  EXPECT_EQ(exploration.corpus().levels, 100U - 20 + 1);
  std::vector<int> fullness;
  const auto keep = [&](Level& level, Cell cell, int number) {
    fullness.push_back(exploration.corpus().spots[cell].levels + number);
    const Measures measures =
        measure(level, mario(), pick_metrics(all_metrics(), {"density", "hazard_count", "completable"}));
    EXPECT_EQ((Cell{static_cast<int>(must(measures[0])) / 10, static_cast<int>(must(measures[1])) - 2}),
              cell);
    EXPECT_EQ(measures[2], 1);
  };
  while (exploration.explore_some({}, keep)) {
  }
  EXPECT_TRUE(std::is_sorted(fullness.begin(), fullness.end()));
  EXPECT_EQ(fullness.back(), 4);
  // Fewer than 10 tiles leave more than 10 gaps.
  for (int row = 0; row < 4; ++row)
    EXPECT_EQ((exploration.guided().spots[{0, row}].block), AttemptEnd::impossible);
  std::size_t blocked = 0;
  for_each_cell(exploration.guided().spots.area(), [&](Cell cell) {
    blocked += exploration.guided().spots[cell].block == AttemptEnd::impossible ? 1U : 0U;
  });
  EXPECT_EQ(exploration.guided().attempts[1].count, blocked);
  EXPECT_EQ(exploration.guided().attempts[0].count, fullness.size());
}

TEST(Explore, GoesOnWhereItStoppedWithTheSameLevels) {
  const Scratch scratch;
  const auto run = [&](const char* folder, std::vector<std::string> words) {
    words.insert(words.end(), {"--across", "density=45..59/5", "--up", "hazard_count=1..4"});
    return explore(scratch.path(folder), words);
  };
  const nlohmann::json whole = run("whole", {"--per-cell", "5", "--jobs", "3", "--unguided"}).json().at(0);
  EXPECT_EQ(whole.at("complete"), true);
  EXPECT_GT(whole.at("unguided").at("attempts"), 0);
  EXPECT_EQ(run("parts", {"--per-cell", "2", "--seconds", "0.01"}).status, 0);
  EXPECT_EQ(run("parts", {"--per-cell", "5", "--jobs", "1"}).json().at(0).at("guided").at("attempts"),
            whole.at("guided").at("attempts"));
  EXPECT_EQ(levels_in_folder(scratch.path("parts")), levels_in_folder(scratch.path("whole")));
  EXPECT_EQ(whole.at("guided").at("solved"), levels_in_folder(scratch.path("whole")).size());
  EXPECT_EQ(rows_of_text(read_file(scratch.path("whole/attempts.csv"))).size(), 3U);
  for (const std::string plot : {"coverage", "interestingness", "tiles"}) {
    pugi::xml_document svg;
    ASSERT_TRUE(svg.load_file(scratch.path("whole/" + plot + ".svg").c_str()));
    EXPECT_GT(svg.select_nodes("//title").size(), 11U);
  }
  EXPECT_THAT(run("parts", {"--set", "template=ring"}).err,
              HasSubstr("had template block2, and now it is ring"));
  scratch.write("parts/exploration.json", read_file(scratch.path("parts/exploration.json")).substr(0, 200));
  EXPECT_THAT(run("parts", {}).err, HasSubstr("this exploration is damaged"));
}

TEST(Explore, TheGraphsDifficultyCanBeAnAxis) {
  const Scratch scratch;
  const Outcome outcome = explore(scratch.path("out"), {"--across", "density=60..79/10", "--up",
                                                        "difficulty=2..18/4", "--per-cell", "2"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.json().at(0).at("guided").at("cells"), 8);
  for (const auto& [name, text] : levels_in_folder(scratch.path("out"))) {
    const double above = to_number(difficulty_of(parse(text))) - std::stod(name.substr(3));
    EXPECT_TRUE(above >= 0 && above < 4) << name;
  }
  EXPECT_THAT(explore(scratch.path("bad"), {"--up", "difficulty=9..2"}).err,
              HasSubstr("the lower value first"));
}

Study study_with(const std::vector<double>& volumes) {
  Study study;
  for (const double volume : volumes) {
    study.entropies.emplace_back();
    study.points.push_back({true, study.entropies.size(), 0, {1, volumes.back()}});
    study.points.push_back({false, study.entropies.size(), 0, {1, volume}});
  }
  return study;
}

TEST(Study, EnoughIsWhereTheVolumeHasLevelledOffInBothOrders) {
  EXPECT_EQ(study_with({10, 50, 91, 100, 104, 96}).enough(), 3U);
  EXPECT_EQ(study_with({10, 50, 91, 100, 104, 96}).enough(true), 1U);
  EXPECT_EQ(study_with({95, 20, 60, 100, 104, 96}).enough(), 4U) << "one lucky set is not enough";
  EXPECT_EQ(study_with({10, 20, 30, 40, 50, 60}).enough(), std::nullopt);
}

TEST(Study, TrainsOnGrowingSetsInBothOrders) {
  const Scratch scratch;
  const Outcome outcome =
      levelwright({"study", example("broken-bridge.txt"), example("meadow.txt"), example("gauntlet.txt"),
                   "--count", "20", "--json", "-o", scratch.path("s.svg"), "-o", scratch.path("s.csv")});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const nlohmann::json study = outcome.json().at(0);
  EXPECT_EQ(study.at("levels").at(0).at("level"), example("meadow.txt"));
  EXPECT_GE(study.at("levels").at(1).at("entropy"), study.at("levels").at(2).at("entropy"));
  // 16, 32 and 64 columns, and then 1 to 3 levels.
  ASSERT_EQ(study.at("sets").size(), 12U);
  EXPECT_EQ(study.at("sets").at(4).at("columns"), 64);
  const nlohmann::json& all = study.at("sets").at(10);
  EXPECT_EQ(all.at("measured"), 20);
  EXPECT_GT(all.at("volume"), study.at("sets").at(0).at("volume"));
  EXPECT_GT(all.at("plagiarism_2"), all.at("plagiarism_16"));
  EXPECT_EQ(rows_of_text(read_file(scratch.path("s.csv"))).size(), 1U + 12 + 1);
  EXPECT_TRUE(pugi::xml_document().load_file(scratch.path("s.svg").c_str()));
  EXPECT_THAT(levelwright({"study", example("meadow.txt")}).err, HasSubstr("give at least 3"));
}

}  // namespace
}  // namespace levelwright::test
