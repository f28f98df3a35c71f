#include "analysis/pacing.hpp"

#include "enhance/objective.hpp"
#include "support/program.hpp"

namespace levelwright::test {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

/// One edge a second.
Route route_of(const std::vector<double>& costs) {
  Route route;
  for (const double cost : costs) {
    route.edges.push_back(
        {vertex_at(route.edges.size()), vertex_at(route.edges.size() + 1), to_amount(cost), to_amount(1.0)});
    route.difficulty += route.edges.back().cost;
    route.length += route.edges.back().time;
  }
  return route;
}

Pacing steady(double rate, const std::string& profile) {
  return pacing_of(route_of(std::vector(60, rate)), {load_profile(profile), Pace{2, 3}});
}

TEST(Pacing, ASteadyRateSettlesInTheMoodThatTheProfileGivesIt) {
  EXPECT_EQ(steady(0.1, "average").moments.back().mood, Mood::boredom);
  EXPECT_NEAR(steady(3, "average").flow(), 1, 1e-9);
  EXPECT_NEAR(steady(3, "average").moments.back().pressure, 3, 0.01);
  EXPECT_EQ(steady(3, "novice").moments.back().mood, Mood::frustration);
  EXPECT_EQ(steady(1.5, "expert").moments.back().mood, Mood::boredom);
}

TEST(Pacing, ASpikeFrustratesAndThenFades) {
  std::vector<double> costs(30, 2);
  costs[10] = 30;
  const Pacing pacing = pacing_of(route_of(costs), {Profile{}, Pace{2, 3}});
  EXPECT_EQ(pacing.moments[10].mood, Mood::flow);
  EXPECT_EQ(pacing.moments[11].mood, Mood::frustration);
  EXPECT_EQ(pacing.moments[20].mood, Mood::flow);
  EXPECT_NEAR(pacing.shares[0] + pacing.shares[1] + pacing.shares[2], 1, 1e-9);
}

TEST(Pacing, PartsAreEqualInTime) {
  EXPECT_THAT(difficulty_by_part(route_of({1, 2, 3, 4, 5, 6}), 3),
              ElementsAre(to_amount(3.0), to_amount(7.0), to_amount(11.0)));
}

TEST(Pacing, ProfilesAndCurvesComeFromNamesNumbersAndFiles) {
  const Scratch scratch;
  EXPECT_EQ(load_profile(scratch.write("kid.yaml", "version: 1\nbored_below: 0.1\nfrustrated_above: 0.7\n"))
                .frustrated_above,
            0.7);
  const std::vector<double> rising{0.1, 0.15, 0.2, 0.25, 0.3};
  EXPECT_THAT(load_curve("1,3").shares, Pointwise(DoubleNear(1e-9), rising));
  EXPECT_THAT(load_curve(scratch.write("up.yaml", "version: 1\npoints: [2, 3, 4, 5, 6]\n")).shares,
              Pointwise(DoubleNear(1e-9), rising));
  EXPECT_THAT(error_of([] { load_curve("rammp"); }), HasSubstr("ramp"));
  EXPECT_THAT(error_of([] { load_curve("1,0,2"); }), HasSubstr("above 0"));
  EXPECT_THAT(error_of([&] {
                load_profile(scratch.write("odd.yaml", "version: 1\nbored_below: 2\nfrustrated_above: 1\n"));
              }),
              HasSubstr("odd.yaml:3"));
}

TEST(Pacing, EachCurveIsFollowed) {
  const Level level = load_level(source_path("examples/meadow.txt"));
  for (const char* name : {"flat", "ramp", "waves"}) {
    const Curve curve = load_curve(name);
    const Enhanced result = must(enhance(level, mario(), {.target = Target::parse("130"), .curve = curve}));
    EXPECT_TRUE(result.reached) << name;
    EXPECT_EQ(difficulty_of(result.level), result.after);
    const std::vector<Cost> parts = difficulty_by_part(result.route_after, 5);
    for (std::size_t part = 0; part < parts.size(); ++part)
      EXPECT_NEAR(to_number(parts[part]) / (130 * curve.shares[part]), 1, kCurveTolerance) << name;
  }
}

TEST(Pacing, AMeanIsForEachSegmentAndAProfileAloneAimsAtFlow) {
  const Scratch scratch;
  const auto enhanced = [&](const char* option, const char* value) {
    return levelwright({"enhance", source_path("examples/meadow.txt"), option, value, "-o",
                        scratch.path("out.txt"), "--json"})
        .json()
        .at(0);
  };
  const nlohmann::json mean = enhanced("--mean", "8");
  EXPECT_NEAR(mean["after"].get<double>() / mean["segments"].get<double>(), 8, 0.16);
  const nlohmann::json novice = enhanced("--profile", "novice");
  const nlohmann::json expert = enhanced("--profile", "expert");
  EXPECT_LT(novice["after"].get<double>() * 3, expert["after"].get<double>());
  EXPECT_GT(expert["pacing"]["flow"], 0.9);
}

TEST(Pacing, AnalyzeGivesAStateAtEachVertexAndTheChanceOfFinishing) {
  const nlohmann::json result =
      levelwright({"analyze", source_path("examples/meadow.txt"), "--json"}).json().at(0);
  EXPECT_NEAR(result["chance"], std::exp(-result["difficulty"].get<double>() / 100), 0.001);
  std::set<std::string> states;
  for (const nlohmann::json& vertex : result["vertices"]) {
    EXPECT_EQ(vertex["state"].is_null(), vertex["class"] == "unreachable") << vertex;
    if (!vertex["state"].is_null()) states.insert(vertex["state"].get<std::string>());
  }
  EXPECT_THAT(states, AllOf(Contains("flow"), Contains("frustration")));
}

TEST(Pacing, TheSharesAddUpAlthoughThePlayerWaitsAtGates) {
  const Route route{{{.time = kAmountUnit}, {.cost = 100 * kAmountUnit, .time = kAmountUnit}},
                    100 * kAmountUnit,
                    5 * kAmountUnit};
  EXPECT_THAT(pacing_of(route, {Profile{}, Pace{}}).shares, ElementsAre(0, 0.5, 0.5));
}

}  // namespace
}  // namespace levelwright::test
