#include "game/abilities.hpp"

#include <fmt/format.h>

#include <cmath>

#include "game/phases.hpp"
#include "game/read_flight.hpp"
#include "game/read_locks.hpp"

namespace levelwright {
namespace {

constexpr double kHighestJump = 16;

const Yaml* numbers_of(const Yaml& root) {
  return root.find("player") != nullptr ? root.find("player") : root.find("motion");
}

/// The ticks until a jump is back at its height.
double ticks_aloft(const Phase& jump, const Motion& motion) {
  Motion other = motion;
  other.lift = jump.lift;
  return (jump_reach(other, 0) * motion.tile - motion.body_width) / top_speed(motion);
}

/// Reads the abilities of the player, or of one power-up.
class AbilityReader {
 public:
  AbilityReader(const Yaml& source, Game& game, std::string power_up = "")
      : source_(source), game_(game), motion_(game.motion.value()), power_up_(std::move(power_up)) {}

  void run() {
    read_air_jumps();
    read_dash();
    read_wall_jump();
    read_wall_slide();
    read_run_up();
    read_glide();
    read_bounce();
    if (const Yaml* lowest = source_.find("min_jump_height"))
      add("short hop", short_hop_flight(motion_), *lowest, 0);
    if (const Yaml* footholds = source_.find("stands_on"))
      game_.footholds = read_terrain_class(*footholds, game_);
  }

  void read_other_jump() {
    const Yaml* given =
        source_.find("jump_height") != nullptr ? source_.find("jump_height") : source_.find("jump_distance");
    if (given == nullptr) return;
    const double usual_distance = ticks_aloft(jumping(motion_), motion_) * top_speed(motion_) / motion_.tile;
    add("jump",
        other_jump_flight(
            source_.number("jump_height", jump_height(motion_) - kJumpSlack, 0.25, kHighestJump),
            source_.number("jump_distance", usual_distance, 0.25, 24), motion_),
        *given, 0);
  }

 private:
  void add(const std::string& name, FlightRule flight, const Yaml& where, double cost = 0.3) {
    MoveRule rule = ability_rule(power_up_.empty() ? name : fmt::format("{} with {}", name, power_up_),
                                 std::move(flight), game_);
    rule.place = where.place();
    rule.cost = cost;
    for (std::size_t at = 0; !power_up_.empty() && at < game_.locks.value().counters.size(); ++at) {
      if (game_.locks.value().counters[at].name == power_up_) rule.needs = {{at}};
    }
    game_.move_rules.push_back(std::move(rule));
  }

  /// An ability can be given as a map, as its main number, or as true. Null if it is missing or false.
  const Yaml* find_ability(std::string_view key) const {
    const Yaml* ability = source_.find(key);
    return ability != nullptr && (ability->is_map() || ability->text() != "false") ? ability : nullptr;
  }

  static std::optional<double> main_number(const Yaml& ability, std::string_view key, double most) {
    const Yaml* number = ability.is_map() ? ability.find(key) : ability.text() == "true" ? nullptr : &ability;
    return number != nullptr ? std::optional(number->number(0.1, most)) : std::nullopt;
  }

  void read_air_jumps() {
    const int times = source_.integer("air_jumps", 0, 0, kMostTimes);
    const Yaml* height = source_.find("air_jump_height");
    if (times == 0 && height != nullptr && source_.find("air_jumps") == nullptr)
      height->fail_at_key("the player has no air jump; add \"air_jumps: 1\"");
    if (times == 0) return;
    add("air jump",
        air_jump_flight(times,
                        height != nullptr ? std::optional(height->number(0.1, kHighestJump)) : std::nullopt,
                        motion_),
        source_.at("air_jumps"));
  }

  void read_dash() {
    const Yaml* dash = find_ability("dash");
    if (dash == nullptr) return;
    const std::optional<double> length = main_number(*dash, "distance", kLongestPhase);
    if (!length) dash->fail("say how far a dash goes, such as \"dash: {distance: 4}\"");
    if (!dash->is_map()) return add("dash", dash_flight(*length, 0, motion_), *dash);
    dash->allow_only({"distance", "times", "directions", "in_air", "on_ground"});
    const auto add_one = [&](const std::string& name, double across, double up) {
      FlightRule flight = dash_flight(across * *length, up * *length, motion_);
      flight.times = dash->integer("times", 1, 1, kMostTimes);
      flight.from_air = dash->flag("in_air", true);
      flight.from_ground = dash->flag("on_ground", true) && up >= 0;
      if (flight.from_air || flight.from_ground) add(name, std::move(flight), *dash);
    };
    const Yaml* directions = dash->find("directions");
    const std::size_t choice = directions != nullptr ? directions->choice({"2", "4", "8"}, "number") : 0;
    const double slant = std::sqrt(0.5);
    add_one("dash", 1, 0);
    if (choice > 0) add_one("dash up", 0, 1);
    if (choice > 1) add_one("dash up and across", slant, slant);
    if (choice > 1) add_one("dash down and across", slant, -slant);
  }

  void read_wall_jump() {
    const Yaml* jump = find_ability("wall_jump");
    if (jump == nullptr) return;
    const std::optional<double> height = main_number(*jump, "height", kHighestJump);
    if (!jump->is_map()) return add("wall jump", wall_jump_flight(height, false, motion_), *jump);
    jump->allow_only({"height", "same_wall", "push", "walls", "restores"});
    FlightRule flight = wall_jump_flight(height, jump->flag("same_wall", false), motion_,
                                         jump->number("push", 1, 0, kLongestPhase));
    flight.restores = jump->flag("restores", false);
    if (const Yaml* walls = jump->find("walls")) flight.walls = read_terrain_class(*walls, game_);
    add("wall jump", std::move(flight), *jump);
  }

  void read_wall_slide() {
    const Yaml* slide = find_ability("wall_slide");
    if (slide == nullptr) return;
    if (slide->is_map()) slide->allow_only({"speed"});
    // Wherever the body meets a wall, its fall begins anew from the speed of the slide.
    Phase phase = sinking(motion_, main_number(*slide, "speed", 20).value_or(0.5));
    phase.ticks = 1;
    add("wall slide", {.from_wall = true, .breaks_fall = true, .phases = {phase}}, *slide, 0);
  }

  void read_run_up() {
    const Yaml* run = source_.find("run_up");
    if (run == nullptr) return;
    run->allow_only({"length", "distance", "height"});
    FlightRule flight =
        other_jump_flight(run->number("height", jump_height(motion_) - kJumpSlack, 0.25, kHighestJump),
                          run->at("distance").number(0.25, 24), motion_);
    flight.run_up = run->at("length").number(0.1, kLongestPhase);
    // At speed, the player can slow down but not turn.
    Phase& phase = flight.phases[0];
    phase.slowest = motion_.auto_run ? phase.fastest : phase.fastest / 2;
    add("running jump", std::move(flight), *run, 0);
  }

  void read_glide() {
    const Yaml* glide = find_ability("glide");
    if (glide == nullptr) return;
    if (glide->is_map()) glide->allow_only({"sink"});
    add("glide",
        {.from_air = true,
         .times = 1,
         .breaks_fall = true,
         .phases = {sinking(motion_, main_number(*glide, "sink", 20).value_or(0.5))}},
        *glide);
  }

  void read_bounce() {
    const Yaml* bounce = source_.find("bounce");
    if (bounce == nullptr) return;
    bounce->allow_only({"off", "height", "once", "restores"});
    add("bounce",
        {.off = read_terrain_class(bounce->at("off"), game_),
         .uses_it_up = bounce->flag("once", true),
         .restores = bounce->flag("restores", false),
         .breaks_fall = true,
         .phases = {jumping(motion_, main_number(*bounce, "height", kLongestPhase))}},
        *bounce, 1);
  }

  const Yaml& source_;
  Game& game_;
  const Motion& motion_;
  std::string power_up_;
};

}  // namespace

MoveRule ability_rule(std::string name, FlightRule flight, const Game& game) {
  const auto is_a_jump = [](const MoveRule& rule) {
    return rule.arc && rule.arc->lift == 0 && rule.arc->holds.back() > 0;
  };
  const auto jump = std::find_if(game.move_rules.begin(), game.move_rules.end(), is_a_jump);
  MoveRule rule;
  rule.name = std::move(name);
  rule.kind = jump != game.move_rules.end() ? jump->kind : 0;
  rule.flight = std::move(flight);
  return rule;
}

FlightRule air_jump_flight(int times, std::optional<double> rows, const Motion& motion) {
  return {.from_air = true, .times = times, .charge = "air jump", .phases = {jumping(motion, rows)}};
}

FlightRule dash_flight(double columns, double rows_up, const Motion& motion) {
  return {.from_ground = true,
          .from_air = true,
          .times = 1,
          .charge = "dash",
          .phases = {darting(motion, columns, rows_up, kDartingPace)}};
}

FlightRule wall_jump_flight(std::optional<double> rows, bool same_wall, const Motion& motion, double push) {
  const Phase jump = jumping(motion, rows);
  // A player who cannot steer has only the length of the press to choose.
  return {.from_wall = true,
          .same_wall = same_wall,
          .can_be_cut = !rows && motion.auto_run,
          .phases = {push > 0 && !motion.auto_run ? pushed_along(jump, push, motion) : jump}};
}

FlightRule other_jump_flight(double rows, double columns, const Motion& motion) {
  const double speed = columns * motion.tile / ticks_aloft(jumping(motion, rows), motion);
  return {.from_ground = true, .phases = {jumping(motion, rows, speed / steering_speed(motion))}};
}

FlightRule short_hop_flight(const Motion& motion) {
  return {.from_ground = true, .can_be_cut = true, .phases = {jumping(motion)}};
}

void add_crouch(const Yaml& root, Game& game) {
  const Yaml* numbers = numbers_of(root);
  const Yaml* height = numbers != nullptr ? numbers->find("crouch_height") : nullptr;
  if (height == nullptr) return;
  Motion& motion = game.motion.value();
  motion.crouch_height = height->number(0.25, (motion.body_height + 1) / motion.tile) * motion.tile - 1;
  const auto rows = static_cast<int>(std::ceil((motion.crouch_height + 1) / motion.tile));
  std::vector<CellTest> room;
  for_each_cell(Size{game.body.columns, rows}.at({}), [&](Cell cell) {
    room.push_back({cell - Cell{}, game.open});
  });
  Stance& stance = game.standing.emplace_back();
  for (int column = 0; column < game.body.columns; ++column) {
    stance.patterns.push_back({room});
    stance.patterns.back().tests.push_back({{column, 1}, game.floor});
  }
}

void add_abilities(const Yaml& root, Game& game) {
  if (const Yaml* numbers = numbers_of(root)) AbilityReader(*numbers, game).run();
  for (const Yaml* power_up : root.items("power_ups")) {
    const Yaml* player = power_up->find("player");
    if (player == nullptr) continue;
    if (!game.motion)
      player->fail_at_key("these moves need the game file's \"player\" or \"motion\"; add one");
    player->allow_only({"jump_height", "jump_distance", "air_jumps", "air_jump_height", "dash", "wall_jump",
                        "wall_slide", "run_up", "glide", "bounce"});
    AbilityReader reader(*player, game, counter_of_power_up(*power_up));
    reader.read_other_jump();
    reader.run();
  }
}

}  // namespace levelwright
