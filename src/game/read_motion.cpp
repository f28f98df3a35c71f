#include <fmt/format.h>

#include <cmath>

#include "game/abilities.hpp"
#include "game/flight.hpp"
#include "game/phases.hpp"
#include "game/read_rules.hpp"

namespace levelwright {
namespace {

constexpr double kMostPixels = 4096;
constexpr int kMostTicks = 200;
constexpr std::size_t kMostFlights = 5000;

/// A parabola of a given height and length, steered freely.
void set_from_jump(double rows, double columns, Motion& motion) {
  const double height = rows * motion.tile;
  motion.gravity = 2 * height / (kRisingTicks * (kRisingTicks + 1));
  motion.lift = {motion.gravity * kRisingTicks};
  motion.push = columns * motion.tile / (2 * kRisingTicks + 1);
  motion.keep = 0;
  motion.fall_keep = 1;
}

void set_from_speeds(const Yaml& source, Motion& motion) {
  motion.push = source.at("push").number(0.01, 4 * motion.tile);
  motion.keep = source.number("keep", 0, 0, 0.99);
  for (const Yaml* speed : source.at("lift").items())
    motion.lift.push_back(speed->number(0, 4 * motion.tile));
  motion.gravity = source.at("gravity").number(0.01, 4 * motion.tile);
  motion.fall_keep = source.number("fall_keep", 1, 0, 1);
}

void read_numbers(const Yaml& arc, std::string_view key, double least, double most,
                  std::vector<double>& values) {
  if (arc.items(key).empty()) return;
  values.clear();
  for (const Yaml* item : arc.items(key)) values.push_back(item->number(least, most));
}

template <typename Value>
void append_range(IntegerRange range, std::vector<Value>& values) {
  for (int value = range.least; value <= range.most; ++value) values.push_back(value);
}

void read_integers(const Yaml& arc, std::string_view key, int least, int most, std::vector<int>& values) {
  if (arc.items(key).empty()) return;
  values.clear();
  for (const Yaml* item : arc.items(key)) append_range(item->range(least, most), values);
}

/// The upward speed that carries the body `rows` high.
double spring_speed(double rows, const Motion& motion) {
  return (std::sqrt(motion.gravity * (motion.gravity + 8 * rows * motion.tile)) - motion.gravity) / 2;
}

void allow_abilities_and(const Yaml& source, std::vector<std::string_view> keys) {
  keys.insert(keys.end(), kAbilityKeys.begin(), kAbilityKeys.end());
  source.allow_only(keys);
}

/// All in tiles.
Motion read_player(const Yaml& source) {
  allow_abilities_and(source,
                      {"width", "height", "jump_height", "jump_distance", "safe_fall", "spring_height"});
  Motion motion;
  motion.body_width = source.at("width").number(0.25, 4) * motion.tile;
  motion.body_height = source.at("height").number(0.25, 6) * motion.tile - 1;
  const double height = source.at("jump_height").number(0.25, 16);
  set_from_jump(height + kJumpSlack, source.at("jump_distance").number(0.25, 24), motion);
  motion.spring = spring_speed(source.number("spring_height", 2 * height, 0.25, 32) + kJumpSlack, motion);
  motion.top_fall = 4 * motion.tile;
  if (source.text("safe_fall", "any") != "any") motion.safe_fall = source.at("safe_fall").integer(1, 63);
  return motion;
}

/// In pixels and ticks.
Motion read_physics(const Yaml& source) {
  allow_abilities_and(source, {"tile", "body", "jump", "push", "keep", "lift", "gravity", "fall_keep",
                               "top_fall", "depth", "spring_height", "safe_fall"});
  Motion motion;
  motion.tile = source.number("tile", motion.tile, 4, 512);
  const Yaml& body = source.at("body");
  body.allow_only({"width", "height"});
  motion.body_width = body.at("width").number(1, 4 * motion.tile);
  motion.body_height = body.at("height").number(1, 6 * motion.tile);
  if (const Yaml* jump = source.find("jump")) {
    for (const std::string_view key : {"push", "keep", "lift", "gravity", "fall_keep"}) {
      if (const Yaml* clash = source.find(key))
        clash->fail_at_key("\"jump\" already sets this; give one or the other");
    }
    jump->allow_only({"height", "distance"});
    set_from_jump(jump->at("height").number(0.1, 32), jump->at("distance").number(0.1, 32), motion);
  } else {
    set_from_speeds(source, motion);
  }
  motion.top_fall = source.number("top_fall", 4 * motion.tile, 0.1, 4 * motion.tile);
  motion.depth = source.integer("depth", motion.depth, 1, 64);
  motion.spring = spring_speed(source.number("spring_height", 0, 0, 32), motion);
  motion.safe_fall = source.integer("safe_fall", 0, 1, 63);
  return motion;
}

void read_take_offs(const Yaml& source, const Motion& motion, ArcFamily& family) {
  if (source.items("take_off").empty()) return;
  // The middle of the body is over the end of the cell that carries it; any further than the brink, it would
  // fall.
  const double edge = motion.tile * (1 - motion.body_columns() / 2.0);
  const double brink = family.from_air ? 0 : edge + motion.body_width / 2 - 0.05;
  family.take_offs.clear();
  for (const Yaml* item : source.items("take_off")) {
    family.take_offs.push_back(item->text() == "brink"  ? brink
                               : item->text() == "edge" ? std::clamp(edge, 0.0, std::max(brink, 0.0))
                                                        : item->number(-motion.tile / 2, brink));
  }
}

void read_aims(const Yaml& source, const Motion& motion, ArcFamily& family) {
  constexpr int kFurthestAim = 64;
  if (!source.items("aim").empty()) family.aims.clear();
  for (const Yaml* aim : source.items("aim")) {
    if (aim->text() == "all") {
      const int reach = static_cast<int>(jump_reach(thrown_by(family, motion), 0));
      append_range({0, std::min(reach, kFurthestAim)}, family.aims);
    }
    if (aim->text() == "far" || aim->text() == "all") {
      family.aims.emplace_back();
    } else {
      append_range(aim->range(0, kFurthestAim), family.aims);
    }
  }
}

}  // namespace

Motion read_motion(const Yaml& root, Game& game) {
  const Yaml* player = root.find("player");
  if (player != nullptr && root.find("motion") != nullptr)
    player->fail_at_key("\"motion\" already sets this; give one or the other");
  const Yaml& source = player != nullptr ? *player : root.at("motion");
  if (game.floor_at == Offset{})
    source.fail_at_key("arcs need floors below the cells; without that, draw the moves as patterns");
  Motion motion = player != nullptr ? read_player(source) : read_physics(source);
  motion.corners_stop = player != nullptr || motion.body_columns() > 1;
  motion.is_general = player != nullptr;
  motion.auto_run = source.flag("auto_run", false);
  if (const Yaml* lowest = source.find("min_jump_height"))
    motion.cut_lift = lift_for(lowest->number(0.1, jump_height(motion)) + kJumpSlack, motion);
  motion.open = game.open;
  motion.falling = game.falling;
  motion.floor = game.floor;
  return motion;
}

ArcFamily read_arc(const Yaml& source, const Game& game) {
  const Motion& motion = game.motion.value();
  source.allow_only({"run_up", "take_off", "hold", "wait", "aim", "turn", "back", "margin", "run_out",
                     "wind_up", "bumps", "from_air", "lift", "hang", "slips", "from", "catch"});
  ArcFamily family;
  family.from_air = source.flag("from_air", false);
  if (source.text("lift", "") == "spring") {
    if (motion.spring == 0)
      source.at("lift").fail("a spring needs the game's \"spring_height\"; add that under \"motion\"");
    family.lift = motion.spring;
  } else {
    family.lift = source.number("lift", 0, 0.01, 4 * motion.tile);
  }
  family.slips = source.flag("slips", false);
  family.hang = source.integer("hang", 0, 0, kMostTicks);
  if (const Yaml* from = source.find("from")) family.from = find_stance(*from, game);
  for (const Yaml* stance : source.items("catch")) family.catches.push_back(find_stance(*stance, game));
  family.holds = {family.from_air ? 0 : static_cast<int>(thrown_by(family, motion).lift.size())};
  read_numbers(source, "run_up", 0, family.from_air ? 0 : kMostPixels, family.run_ups);
  read_take_offs(source, motion, family);
  read_integers(source, "hold", 0, family.holds[0], family.holds);
  read_integers(source, "wait", 0, kMostTicks, family.waits);
  read_integers(source, "turn", 0, kMostTicks, family.turns);
  read_integers(source, "back", 1, 32, family.backs);
  read_aims(source, motion, family);
  family.margin = source.number("margin", 0, 0, motion.body_width / 2);
  family.run_out = source.number("run_out", family.run_out, 0, kMostPixels);
  family.wind_up =
      source.number("wind_up", 0, 0, *std::min_element(family.run_ups.begin(), family.run_ups.end()));
  family.bumps = source.flag("bumps", false);
  for (const std::size_t count :
       {family.run_ups.size(), family.take_offs.size(), family.holds.size(), family.waits.size(),
        family.aims.size(), family.turns.size(), family.backs.size(), family.size()}) {
    if (count > kMostFlights)
      source.fail(fmt::format("the values combine to more than {} flights; list fewer", kMostFlights));
  }
  return family;
}

}  // namespace levelwright
