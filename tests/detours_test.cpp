#include <set>

#include "finish/enhance_file.hpp"
#include "formats/room_cutter.hpp"
#include "support/program.hpp"

namespace levelwright::test {
namespace {

Level prince_example(const std::string& name) {
  return load_level(source_path("examples/prince/" + name + ".sketch"), prince_game());
}

std::vector<Wire> detours_of(const Enhanced& result) {
  std::vector<Wire> wires;
  for (const Edit& edit : result.edits) {
    if (edit.wire) wires.push_back(*edit.wire);
  }
  return wires;
}

/// Runs of floor, air and wall at random.
Level random_rooms(Random& random) {
  Level level = Level::plain(30, 6, '#');
  for (int row = 0; row < 6; ++row) {
    for (int column = 0; column < 30;) {
      const Symbol symbol = symbol_of("_____...##~"[random.below(11)]);
      for (int left = symbol == '~' ? 1 : random.between(1, symbol == '_' ? 9 : 3); left > 0 && column < 30;
           --left)
        level.tiles[{column++, row}] = symbol;
    }
  }
  const Cell start{1, random.between(0, 5)};
  const Cell exit{26, random.between(0, 5)};
  level.tiles[start] = level.tiles[exit + Offset{-1, 0}] = '_';
  level.tiles[exit] = '[';
  level.tiles[exit + Offset{1, 0}] = ']';
  level.entities = {{'@', start}, {'E', exit}};
  cut_into_rooms(level, prince_game());
  return level;
}

template <typename Check>
void for_each_detour_trial(Check check) {
  Random random(3);
  std::vector<Level> levels;
  for (const char* name : {"cell", "keep", "cistern", "tower", "catacombs"})
    levels.insert(levels.end(), 3, prince_example(name));
  while (levels.size() < 45) {
    if (Level level = random_rooms(random); can_finish(level, Tier::normal, prince_game()))
      levels.push_back(std::move(level));
  }
  for (const Level& level : levels) {
    const Enhanced result = must(
        enhance(level, prince_game(),
                {.target = Target::parse("+30"), .detours = 3, .seed = random.next(), .tolerance = 0.15}));
    SCOPED_TRACE(text_of(result.level, prince_game()));
    check(level, result);
    if (testing::Test::HasFailure()) return;
  }
}

std::set<Cell> trapped_cells(const Level& level) {
  const MovementGraph movement = terrain_graph(level, prince_game(), Tier::normal);
  const Reachability reachability = reachability_of(movement);
  std::set<Cell> cells;
  for (const VertexId vertex : movement.graph.vertices()) {
    if (reachability.trapped[vertex]) cells.insert(movement.cells[vertex]);
  }
  return cells;
}

TEST(Detours, EveryAddedGateIsNeededAndTheLevelStaysSound) {
  std::size_t detours = 0;
  for_each_detour_trial([&](const Level& input, const Enhanced& result) {
    EXPECT_EQ(difficulty_of(result.level, prince_game()), result.after);
    EXPECT_THAT(trapped_cells(result.level), testing::IsSubsetOf(trapped_cells(input)));
    for (const Wire& wire : detours_of(result)) {
      Level without = result.level;
      without.tiles[wire.from] = '_';
      EXPECT_FALSE(can_finish(without, Tier::expert, prince_game())) << "without the switch at " << wire.from;
      ++detours;
    }
  });
  EXPECT_GT(detours, 45U);
}

TEST(Detours, ClocksLeaveAMarginAndGuardsKeepTheirPlace) {
  const LockRules& rules = prince_game().locks.value();
  const Duration margin = to_amount((1 - rules.margin) * rules.open_time[0] * prince_game().tick) - 1;
  std::size_t clocks = 0;
  std::size_t guards = 0;
  for_each_detour_trial([&](const Level& /*input*/, const Enhanced& result) {
    MovementGraph movement = terrain_graph(result.level, prince_game(), Tier::normal);
    Locks& locks = movement.locks.value();
    for (const Event& event : must(easiest_route(movement.graph, locks).route).events)
      clocks += event.time_to_spare ? 1U : 0U;
    locks.open_time -= margin;
    EXPECT_TRUE(easiest_route(movement.graph, locks).route.has_value());

    std::set<const Room*> guarded;
    for (const auto& [symbol, cell, facing] : result.level.entities) {
      if (symbol == '@' || symbol == 'E') continue;
      ++guards;
      EXPECT_TRUE(guarded.insert(result.level.rooms.find(cell)).second) << "a second guard at " << cell;
      for (const int columns : {-2, -1, 1, 2})
        EXPECT_THAT(std::string(".#~^x"), Not(Contains(result.level.tiles[cell + Offset{columns, 0}])))
            << cell;
    }
  });
  EXPECT_GT(clocks, 5U);
  EXPECT_GT(guards, 30U);
}

TEST(Detours, TheManualsRunDoublesTheDifficultyWithTwoDetoursGuardsAndSpikes) {
  const Enhanced result = must(enhance(prince_example("keep"), prince_game(),
                                       {.target = Target::parse("+100%"), .detours = 2, .seed = 11}));
  EXPECT_TRUE(result.reached);
  std::multiset<std::string> kinds;
  for (const Edit& edit : result.edits) kinds.insert(edit.rule->kind);
  EXPECT_EQ(std::tuple(kinds.count("add_detour"), kinds.count("add_guard"), kinds.count("add_trap")),
            std::tuple(2U, 2U, 1U));
}

TEST(Detours, TakeThePlayerWellOffTheRouteOrAreNotMade) {
  const auto count_with_a_nook_of = [](std::size_t cells) {
    const std::string rock(40, '#');
    const std::string floor =
        std::string(12 - cells, '#') + std::string(cells, '.') + "@" + std::string(25, '.') + "E#";
    return detours_of(must(enhance(level_of({rock, floor, rock}, platformer()), platformer(),
                                   {.target = {Target::Kind::none}, .detours = 1})))
        .size();
  };
  EXPECT_EQ(count_with_a_nook_of(5), 0U);
  EXPECT_EQ(count_with_a_nook_of(8), 1U);
}

TEST(Detours, CanBeNested) {
  bool nested = false;
  for (std::uint64_t seed = 1; seed <= 12 && !nested; ++seed) {
    const Level input = prince_example("tower");
    const Scene before(input, prince_game(), Tier::normal);
    for (const Wire& wire : detours_of(must(
             enhance(input, prince_game(), {.target = {Target::Kind::none}, .detours = 5, .seed = seed})))) {
      nested = nested || role_at(before, wire.to) == Role::path_to_dead_end;
    }
  }
  EXPECT_TRUE(nested);
}

TEST(Detours, ALengthTargetBringsMoreOfThem) {
  const auto run = [](const char* length) {
    return must(enhance(prince_example("catacombs"), prince_game(),
                        {.target = {Target::Kind::none}, .length = Target::parse(length)}));
  };
  EXPECT_THAT(detours_of(run("+0")), IsEmpty());
  const Enhanced longer = run("+120%");
  EXPECT_GT(detours_of(longer).size(), detours_of(run("+25%")).size());
  EXPECT_NEAR(to_number(longer.length_after), 2.2 * to_number(longer.length_before),
              0.15 * to_number(longer.length_after));
}

TEST(Detours, StopWhenTheFileHasNoEventLeft) {
  Level level = prince_example("catacombs");
  level.origin.spare_wires = 1;
  EXPECT_EQ(
      detours_of(must(enhance(level, prince_game(), {.target = {Target::Kind::none}, .detours = 4}))).size(),
      1U);
}

TEST(Detours, WorkInAnyGameThatDeclaresThem) {
  const Scratch scratch;
  const std::string game = source_path("examples/miner/miner.yaml");
  EXPECT_EQ(levelwright({"rules", "check", game}).status, 0);
  const Outcome run = levelwright({"enhance", source_path("examples/miner/shaft.sketch"), "--game", game,
                                   "--target", "20", "--detours", "2", "-o", scratch.path("a.sketch")});
  EXPECT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_THAT(run.out, HasSubstr("lever, for the gate"));
  EXPECT_THAT(levelwright({"analyze", scratch.path("a.sketch"), "--game", game}).out,
              AllOf(HasSubstr("press the switch"), HasSubstr("pass the gate")));
}

TEST(Detours, TheWrittenModHasTheReportedDifficultyAndSaysHowToPlay) {
  const Scratch scratch;
  const std::vector<std::string> words{"enhance",  source_path("examples/prince/keep.sketch"),
                                       "--target", "+100%",
                                       "--format", "sdlpop-mod",
                                       "-o",       scratch.path("mods/my keep")};
  EXPECT_THAT(levelwright(words).out, HasSubstr("prince mod 'my keep'"));
  EXPECT_EQ(read_file(scratch.path("mods/my keep/mod.ini")),
            "[CustomGameplay]\nfirst_level = 2\nskip_title = true\n");
  std::vector<std::string> with_json = words;
  with_json.emplace_back("--json");
  const nlohmann::json after = levelwright(with_json).json().at(0)["after"];
  EXPECT_EQ(
      levelwright({"analyze", scratch.path("mods/my keep/LEVELS.DAT"), "--json"}).json().at(0)["difficulty"],
      after);
}

}  // namespace
}  // namespace levelwright::test
