#include "game/read_rules.hpp"

namespace levelwright {
namespace {

constexpr double kLongestTime = 1e6;  // ticks

std::array<double, 2> read_by_tier(const Yaml* source) {
  if (source == nullptr) return {};
  if (!source->is_map()) return {source->number(0, kLongestTime), source->number(0, kLongestTime)};
  source->allow_only({"normal", "expert"});
  return {source->at("normal").number(0, kLongestTime), source->at("expert").number(0, kLongestTime)};
}

}  // namespace

LockRules read_lock_rules(const Yaml& source, Game& game) {
  source.allow_only(
      {"shut_gates",       "open_gates",     "gates_at_right_edge", "right_barriers", "left_barriers",
       "lasting_switches", "timed_switches", "shutting_switches",   "open_time",      "gate_wait",
       "margin",           "keys",           "loose_floors",        "knock_time",     "life",
       "small_potions",    "large_potions",  "drink_time",          "tall_gates",     "exit_can_lock"});
  const auto lock_class = [&](const Yaml* value) {
    const ContentSet none(game.classes.members(game.open).size());
    game.terrain_classes.push_back(
        game.classes.intern(value != nullptr ? game.legend.evaluate(*value) : none));
    return game.terrain_classes.back();
  };
  LockRules locks;
  locks.shut_gates = lock_class(source.find("shut_gates"));
  locks.open_gates = lock_class(source.find("open_gates"));
  locks.gates_at_right_edge = source.flag("gates_at_right_edge", false);
  locks.tall_gates = source.flag("tall_gates", false);
  locks.exit_can_lock = source.flag("exit_can_lock", true);
  locks.right_barriers = lock_class(source.find("right_barriers"));
  locks.left_barriers = lock_class(source.find("left_barriers"));
  locks.lasting_switches = lock_class(source.find("lasting_switches"));
  locks.timed_switches = lock_class(source.find("timed_switches"));
  locks.shutting_switches = lock_class(source.find("shutting_switches"));
  locks.open_time =
      read_by_tier(source.find("timed_switches") != nullptr ? &source.at("open_time") : nullptr);
  locks.gate_wait = read_by_tier(source.find("gate_wait"));
  locks.margin = source.number("margin", locks.margin, 0.1, 1);
  for (const Yaml* key : source.items("keys")) {
    key->allow_only({"key", "opens", "flag", "slot"});
    locks.keys.push_back({lock_class(&key->at("key")), lock_class(&key->at("opens")), key->text("flag", ""),
                          key->integer("slot", -1, 0, 1000), key->at("key").text(), key->at("opens").text()});
  }
  locks.loose_floors = lock_class(source.find("loose_floors"));
  locks.knock_time = source.number("knock_time", 0, 0, kLongestTime);
  locks.life = source.integer("life", 1, 1, 100);
  locks.small_potions = lock_class(source.find("small_potions"));
  locks.large_potions = lock_class(source.find("large_potions"));
  locks.drink_time = source.number("drink_time", 0, 0, kLongestTime);
  return locks;
}

}  // namespace levelwright
