#include "studio/playing.hpp"

#include "game/flight_set.hpp"

namespace levelwright::studio {
namespace {

/// The game's own, and those that they imply, such as a jump after half a run-up. Traits name them by their
/// place in this list.
std::vector<const CompiledFlight*> own_flights(const Game& game) {
  std::vector<const CompiledFlight*> flights;
  if (!game.has_flights() || !game.motion.value().is_general) return flights;
  for (const CompiledFlight& flight : game.flights(Daring::expert).flights) {
    if (flight.rule->flight) flights.push_back(&flight);
  }
  return flights;
}

Json json_of_needs(const std::vector<Condition>& needs) {
  Json list = Json::array();
  for (const auto& [counter, least, most] : needs)
    list.push_back({{"counter", counter}, {"least", least}, {"most", most}});
  return list;
}

Json json_of_phase(const Phase& phase) {
  return {{"ticks", phase.ticks},       {"lift", phase.lift},       {"fall", or_null(phase.fall)},
          {"top_fall", phase.top_fall}, {"slowest", phase.slowest}, {"fastest", phase.fastest}};
}

Json json_of_flight(const MoveRule& rule, const FlightRule& flight, const Game& game) {
  const auto leaves = [&](std::string_view stance) {
    return std::any_of(flight.stances.begin(), flight.stances.end(),
                       [&](ClassId id) { return game.classes.name(id) == stance; });
  };
  Json phases = Json::array();
  for (const Phase& phase : flight.phases) phases.push_back(json_of_phase(phase));
  return {{"name", rule.name},
          {"from_ground", flight.from_ground},
          {"from_air", flight.from_air},
          {"from_wall", flight.from_wall},
          {"from_ladder", leaves("climbing")},
          {"from_spring", leaves("sprung")},
          {"from_enemy", flight.off.has_value()},
          {"uses_it_up", flight.uses_it_up},
          {"any_wall", !flight.walls},
          {"same_wall", flight.same_wall},
          {"run_up", flight.run_up * game.motion.value().tile},
          {"times", flight.times},
          {"charge", flight.charge.empty() ? rule.name : flight.charge},
          {"spent_by_jump", flight.spent_by_jump},
          {"needs_speed", flight.needs_speed},
          {"gives_speed", flight.gives_speed},
          {"restores", flight.restores},
          {"breaks_fall", flight.breaks_fall},
          {"can_be_cut", flight.can_be_cut},
          {"needs", json_of_needs(rule.needs)},
          {"phases", std::move(phases)}};
}

Json json_of_thing_rule(const ThingRule& thing) {
  constexpr std::array kMoments{"touched", "used", "left", "struck", "passed"};
  Json gains = Json::array();
  for (const auto& [counter, amount] : thing.exchange.gains)
    gains.push_back({{"counter", counter}, {"amount", amount}});
  return {{"name", thing.name},
          {"when", kMoments.at(static_cast<std::size_t>(thing.when))},
          {"needs", json_of_needs(thing.exchange.needs)},
          {"gains", std::move(gains)},
          {"from_side", thing.from_side},
          {"from_above", thing.from_above},
          {"from_below", thing.from_below}};
}

void add_lock_rules(const LockRules& locks, Json& physics) {
  for (const auto& [name, start, most] : locks.counters)
    physics["counters"].push_back({{"name", name}, {"start", start}, {"most", most}});
  for (const ThingRule& thing : locks.things) physics["things"].push_back(json_of_thing_rule(thing));
  for (const KeyRule& key : locks.keys)
    physics["keys"].push_back({{"counter", or_null(key.counter)}, {"flag", key.flag}, {"slot", key.slot}});
  physics["exit_needs"] = json_of_needs(locks.goal.needs);
}

}  // namespace

Json traits_of(Content content, const Game& game) {
  const auto is = [&](std::optional<ClassId> id) { return id && game.classes.members(*id)[content]; };
  Json traits = Json::object();
  const auto note = [&](const char* name, bool holds) {
    if (holds) traits[name] = true;
  };
  note("solid", !is(game.open) && !is(game.deadly));
  note("floor", is(game.floor));
  note("deadly", is(game.deadly));
  note("ladder", game.gives_stance("climbing", content));
  note("spring", game.gives_stance("sprung", content));
  note("bonus", !game.placement.bonuses.empty() && game.placement.bonuses[content]);
  note("switch", game.is_switch(content));
  note("gate", game.is_gate(content));
  note("slope", is(game.slopes));
  note("foothold", is(game.footholds));
  const std::vector<const CompiledFlight*> flown = own_flights(game);
  for (std::size_t at = 0; at < flown.size(); ++at) {
    const FlightRule& flight = flown[at]->spec;
    if (is(flight.walls)) traits["wall_for"].push_back(at);
    if (is(flight.refilled_by)) traits["refills"].push_back(at);
    if (is(flight.off)) traits["bounces"].push_back(at);
  }
  if (!game.locks) return traits;
  const LockRules& locks = *game.locks;
  note("timed", is(locks.timed_switches));
  note("shuts", is(locks.shutting_switches));
  note("ajar", is(locks.open_gates));
  note("wanted", is(locks.goal.collect));
  for (std::size_t key = 0; key < locks.keys.size(); ++key) {
    if (is(locks.keys[key].key)) traits["key"] = key;
    if (is(locks.keys[key].opens)) traits["lock"] = key;
  }
  for (std::size_t thing = 0; thing < locks.things.size(); ++thing) {
    if (is(locks.things[thing].at)) traits["things"].push_back(thing);
  }
  return traits;
}

Json physics_of(const Game& game) {
  if (!game.motion || !game.motion->is_general) return {};
  const Motion& motion = *game.motion;
  const auto has_move = [&](std::string_view name) {
    return std::any_of(game.move_rules.begin(), game.move_rules.end(),
                       [&](const MoveRule& rule) { return rule.name == name; });
  };
  Json physics{{"tick", game.tick},
               {"width", motion.body_width},
               {"height", motion.body_height},
               {"crouch_height", motion.crouch_height},
               {"deadly_inset", motion.deadly_inset * motion.tile},
               {"columns", motion.body_columns()},
               {"speed", motion.push},
               {"auto_run", motion.auto_run},
               {"lift", motion.lift.at(0)},
               {"cut_lift", motion.cut_lift},
               {"spring", motion.spring},
               {"gravity", motion.gravity},
               {"top_fall", motion.top_fall},
               {"safe_fall", motion.safe_fall},
               {"jumps_off_ladders", has_move("jump off a ladder")},
               {"drops_through", has_move("drop through a platform")},
               {"tall_gates", game.locks && game.locks->tall_gates},
               {"open_ticks", game.locks ? game.locks->open_time[0] : 0},
               {"exit_is_column", game.exit.whole_column},
               {"any_exit_counts", game.exit.any_counts},
               {"wraps", game.wraps}};
  for (const char* key : {"outside", "flights", "counters", "things", "keys", "exit_needs"})
    physics[key] = Json::array();
  for (const auto& layers : game.outside)
    physics["outside"].push_back(layers[0] ? traits_of(*layers[0], game) : Json());
  for (const CompiledFlight* flight : own_flights(game))
    physics["flights"].push_back(json_of_flight(*flight->rule, flight->spec, game));
  if (game.locks) add_lock_rules(*game.locks, physics);
  return physics;
}

}  // namespace levelwright::studio
