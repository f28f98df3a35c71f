#include <fmt/format.h>

#include "game/read_rules.hpp"

namespace levelwright {
namespace {

constexpr double kMostPixels = 4096;
constexpr int kMostTicks = 200;
constexpr std::size_t kMostFlights = 5000;

/// A parabola of a given height and length, steered freely.
void set_from_jump(const Yaml& jump, Motion& motion) {
  constexpr int kRisingTicks = 12;
  jump.allow_only({"height", "distance"});
  const double height = jump.at("height").number(0.1, 32) * motion.tile;
  motion.gravity = 2 * height / (kRisingTicks * (kRisingTicks + 1));
  motion.lift = {motion.gravity * kRisingTicks};
  motion.push = jump.at("distance").number(0.1, 32) * motion.tile / (2 * kRisingTicks + 1);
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

}  // namespace

Motion read_motion(const Yaml& source, Game& game) {
  source.allow_only(
      {"tile", "body", "jump", "push", "keep", "lift", "gravity", "fall_keep", "top_fall", "depth"});
  if (game.floor_at == Offset{})
    source.fail_at_key("arcs need floors below the cells; without that, draw the moves as patterns");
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
    set_from_jump(*jump, motion);
  } else {
    set_from_speeds(source, motion);
  }
  motion.top_fall = source.number("top_fall", 4 * motion.tile, 0.1, 4 * motion.tile);
  motion.depth = source.integer("depth", motion.depth, 1, 64);
  motion.open = game.open;
  motion.falling = game.falling;
  motion.floor = game.floor;
  return motion;
}

ArcFamily read_arc(const Yaml& source, const Motion& motion) {
  source.allow_only({"run_up", "take_off", "hold", "wait", "aim", "turn", "back", "margin", "run_out",
                     "wind_up", "bumps", "from_air"});
  ArcFamily family;
  family.from_air = source.flag("from_air", false);
  family.holds = {family.from_air ? 0 : static_cast<int>(motion.lift.size())};
  // Any further and the back of the body would have left the cell that carries it.
  const double furthest = motion.tile * (1 - motion.body_columns() / 2.0) + motion.body_width / 2 - 0.05;
  read_numbers(source, "run_up", 0, family.from_air ? 0 : kMostPixels, family.run_ups);
  read_numbers(source, "take_off", -motion.tile / 2, family.from_air ? 0 : furthest, family.take_offs);
  read_integers(source, "hold", 0, family.holds[0], family.holds);
  read_integers(source, "wait", 0, kMostTicks, family.waits);
  read_integers(source, "turn", 0, kMostTicks, family.turns);
  read_integers(source, "back", 1, 32, family.backs);
  if (!source.items("aim").empty()) family.aims.clear();
  for (const Yaml* aim : source.items("aim")) {
    if (aim->text() == "far") {
      family.aims.emplace_back();
    } else {
      append_range(aim->range(0, 64), family.aims);
    }
  }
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
