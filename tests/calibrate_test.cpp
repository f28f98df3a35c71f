#include <numeric>

#include "calibrate/calibrate.hpp"

#include <fmt/format.h>

#include "analysis/analysis.hpp"
#include "calibrate/fit.hpp"
#include "support/program.hpp"

namespace levelwright::test {
namespace {

/// A player for whom plants are far harder than the game's costs say.
Game game_of_hard_plants() {
  return extension_of("mario", "hazards: [{name: plant, cost: 25}]\n");
}

Level pipes(int plants, int goombas) {
  std::string tops = "------";
  std::string ground = "M-----";
  for (int at = 0; at < 4; ++at) {
    tops += at < plants ? "---Tt-----------" : "---tt-----------";
    ground += at < goombas ? "---tt------g----" : "---tt-----------";
  }
  return under_sky({tops + "-", ground + "F", std::string(ground.size() + 1, 'X')});
}

double death_rate_of(const Level& level, const Game& game) {
  return 1 - chance_of_finishing(difficulty_of(level, game));
}

TEST(Calibrate, SpearmanRanksTiesAlike) {
  EXPECT_DOUBLE_EQ(spearman({1, 5, 9}, {0.1, 0.2, 7}), 1);
  EXPECT_DOUBLE_EQ(spearman({1, 5, 9}, {3, 2, 1}), -1);
  EXPECT_NEAR(spearman({1, 2, 2, 4}, {1, 3, 2, 4}), 0.9487, 1e-4);
  EXPECT_EQ(spearman({1, 1, 1}, {1, 2, 3}), 0);
}

TEST(Calibrate, PaymentsTimesFiguresAreTheRoutesDifficulty) {
  Random random(3);
  const Figures figures = figures_of(mario());
  int routes = 0;
  for (int round = 0; round < 40; ++round) {
    const Survey survey = survey_level(random_level(random, 120), mario(), Tier::normal);
    const std::optional<Route> route = easiest_route(survey).route;
    if (!route) continue;
    ++routes;
    const std::vector<Figures> payments = payments_along(*route, survey);
    for (std::size_t at = 0; at < payments.size(); ++at)
      ASSERT_NEAR(std::inner_product(figures.begin(), figures.end(), payments[at].begin(), 0.0),
                  to_number(route->edges[at].cost), 0.05);
  }
  EXPECT_GT(routes, 20);
}

TEST(Calibrate, AWalkerPastAPitCostsMoreAtTheLanding) {
  const auto added_by = [](const std::string& row) {
    const std::string ground = "XXXXXXXXXXXXXXXXXXXX---XXXXXXXXXXXXXXXXXXXXXXXXX";
    return to_number(difficulty_of(under_sky({row, ground})) -
                     difficulty_of(under_sky({with(row, "g", "-"), ground})));
  };
  const double far = added_by("M---------------------------------------g------F");
  EXPECT_DOUBLE_EQ(added_by("M-------g--------------------------------------F"), far);
  EXPECT_GT(added_by("M--------------------------g-------------------F"), 5 * far);
}

class Playtests : public testing::Test {
 protected:
  void SetUp() override {
    const Game truth = game_of_hard_plants();
    for (int at = 0; at < 25; ++at) {
      const Level level = pipes(at % 5, at / 5);
      const std::string name = fmt::format("niveau é{}.txt", at);
      scratch.write(name, text_of(level));
      rates.emplace_back(name, std::round(200 * death_rate_of(level, truth)) / 200);
    }
  }

  template <typename Row>
  std::string table(std::string heading, Row row) const {
    for (const auto& [name, rate] : rates) heading += row(name, rate);
    return heading;
  }

  std::string clean() const {
    return table("level,attempts,deaths\n", [](const std::string& name, double rate) {
      return fmt::format("{},200,{:.0f}\n", name, 200 * rate);
    });
  }

  /// The file that is written.
  std::string fitted_to(const std::string& bytes) const {
    const Outcome outcome =
        levelwright({"calibrate", scratch.write("results.csv", bytes), "-o", scratch.path("fitted.yaml")});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return read_file(scratch.path("fitted.yaml"));
  }

  double error_of_fit() const {
    const Level unseen = pipes(3, 0);
    return std::abs(death_rate_of(unseen, load_game(scratch.path("fitted.yaml"))) -
                    death_rate_of(unseen, game_of_hard_plants()));
  }

  Scratch scratch;
  std::vector<std::pair<std::string, double>> rates;
};

TEST_F(Playtests, TheFitFindsWhatKillsThePlayer) {
  EXPECT_THAT(fitted_to(clean()), HasSubstr("extends: mario\n"));
  EXPECT_GT(death_rate_of(pipes(3, 0), game_of_hard_plants()) - death_rate_of(pipes(3, 0), mario()), 0.4);
  EXPECT_LT(error_of_fit(), 0.12);
  const nlohmann::json report =
      levelwright({"calibrate", scratch.path("results.csv"), "--json"}).json().at(0);
  EXPECT_GT(report["cross_validated"]["spearman"], 0.85);
}

TEST_F(Playtests, PlacesOfDeathsTellWhatOneNumberALevelCannot) {
  // In these levels plants and goombas always come together.
  std::string totals = "level,attempts,deaths\n";
  std::string places = "level,attempts,deaths,x,y\n";
  for (int count = 1; count <= 4; ++count) {
    const std::string name = scratch.write(fmt::format("both{}.txt", count), text_of(pipes(count, count)));
    int alive = 1024;
    places += name + ",1024,0,,\n";
    for (int at = 0; at < count; ++at, alive -= alive / 4)
      places += fmt::format("{},,{},{},{}\n", name, alive / 4, 9 + 16 * at, pipes(0, 0).tiles.height() - 4);
    totals += fmt::format("{},1024,{}\n", name, 1024 - alive);
  }
  const auto plant_against_goomba = [&](const std::string& results) {
    fitted_to(results);
    const Game game = load_game(scratch.path("fitted.yaml"));
    const Cost bare = difficulty_of(pipes(0, 0), game);
    return to_number(difficulty_of(pipes(4, 0), game) - bare) /
           to_number(difficulty_of(pipes(0, 4), game) - bare);
  };
  EXPECT_GT(plant_against_goomba(places), 2 * plant_against_goomba(totals));
}

TEST_F(Playtests, FilesAsSpreadsheetsSaveThemGiveTheSameFit) {
  const std::string wanted = fitted_to(clean());
  const auto with_comma = [](double value) { return with(fmt::format("{:.3f}", value), ".", ","); };
  const std::string german = table("Playtest, week 3;;\r\n;;\r\nLevel;Attempts;Death rate\r\n",
                                   [&](const std::string& name, double rate) {
                                     return fmt::format("{};200;{}\r\n", name, with_comma(rate));
                                   });
  EXPECT_EQ(fitted_to(german), wanted);
  EXPECT_EQ(fitted_to("\xEF\xBB\xBFsep=;\r\n" + german + ";;\r\n"), wanted);
  EXPECT_EQ(fitted_to(table("\"level\",\"attempts\",\"death_rate\"\n",
                            [&](const std::string& name, double rate) {
                              return fmt::format("\"{}\",\"200\",\"{} %\"\n", name, with_comma(100 * rate));
                            })),
            wanted);
  const std::string latin1 = table("level\tattempts\tdeaths\r\n", [](const std::string& name, double rate) {
    return fmt::format("{}\t200\t{:.0f}\r\n", with(name, "é", "\xE9"), 200 * rate);
  });
  EXPECT_EQ(fitted_to(latin1), wanted);
  std::string utf16 = "\xFF\xFE";
  for (const char letter : latin1) utf16 += {letter, '\0'};
  EXPECT_EQ(fitted_to(utf16), wanted);
}

TEST_F(Playtests, BadResultsAreRefusedWithTheirLine) {
  const auto refusal = [&](const std::string& bytes) {
    return levelwright({"calibrate", scratch.write("bad.csv", bytes)}).err;
  };
  const std::string heading = "level,attempts,deaths\n";
  const std::string results = scratch.write("results.csv", clean());
  EXPECT_EQ(levelwright({"calibrate", results, "-o", results}).status, 2);
  EXPECT_EQ(read_file(results), clean());
  EXPECT_THAT(refusal("name,score\na,1\n"), HasSubstr("level, attempts and deaths"));
  EXPECT_THAT(refusal(heading + "a.txt,10,many\n"), AllOf(HasSubstr("bad.csv:2"), HasSubstr("whole number")));
  EXPECT_THAT(refusal(heading + "a.txt,10,11\n"), HasSubstr("11 deaths in 10 attempts"));
  EXPECT_THAT(refusal(heading + "a.txt,10,1\n"), AllOf(HasSubstr("bad.csv:2"), HasSubstr("--levels")));
  EXPECT_THAT(refusal(heading + rates[0].first + ",10,1\n"), HasSubstr("at least 3 levels"));
}

}  // namespace
}  // namespace levelwright::test
