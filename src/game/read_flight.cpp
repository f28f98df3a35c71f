#include "game/read_flight.hpp"

#include <fmt/format.h>

#include "game/key.hpp"
#include "game/phases.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostPhases = 8;

Phase read_phase(const Yaml& source, const Motion& motion) {
  const auto pace = [&](double usual) { return source.number("speed", usual, 0.1, 20); };
  if (source.find("across") != nullptr || source.find("up") != nullptr || source.find("down") != nullptr) {
    source.allow_only({"across", "up", "down", "speed"});
    const double across = source.number("across", 0, 0, kLongestPhase);
    const double up = source.number("up", 0, 0, kLongestPhase) - source.number("down", 0, 0, kLongestPhase);
    if (across == 0 && up == 0) source.fail("this phase goes nowhere; give it a length");
    return darting(motion, across, up, pace(kDartingPace));
  }
  source.allow_only({"jump", "push", "sink", "length", "speed", "across", "up", "down"});
  Phase phase = free_fall(motion, pace(1));
  if (const Yaml* jump = source.find("jump")) {
    phase = jumping(motion,
                    jump->text() == "full" ? std::nullopt : std::optional(jump->number(0.1, kLongestPhase)),
                    pace(1));
  }
  if (const Yaml* sink = source.find("sink"))
    phase.top_fall = sinking(motion, sink->number(0.05, 20)).top_fall;
  if (const Yaml* length = source.find("length"))
    phase.ticks = ticks_to_run(length->number(0.1, kLongestPhase), phase.fastest, motion);
  if (const Yaml* push = source.find("push")) {
    if (phase.ticks != 0)
      push->fail_at_key("\"length\" already says how long this lasts; give one or the other");
    phase = pushed_along(phase, push->number(0.1, kLongestPhase), motion);
  }
  return phase;
}

/// One that has no length lasts to the top of its rise, if another follows.
void end_at_its_top(Phase& phase, const Yaml& source, const Motion& motion) {
  if (phase.ticks != 0) return;
  if (phase.lift.empty()) source.fail("another phase follows this one, so give it a \"length\"");
  phase.ticks = static_cast<int>(phase.lift.size());
  for (double speed = phase.lift.back(); (speed = speed * motion.fall_keep - motion.gravity) > 0;)
    ++phase.ticks;
}

void read_beginnings(const Yaml& source, Game& game, FlightRule& flight) {
  for (const Yaml* from : source.items("from")) {
    if (from->text() == "ground") {
      flight.from_ground = true;
    } else if (from->text() == "air") {
      flight.from_air = true;
    } else if (from->text() == "wall") {
      flight.from_wall = true;
    } else {
      flight.stances.push_back(find_stance(*from, game));
    }
  }
  if (const Yaml* off = source.find("off")) flight.off = read_terrain_class(*off, game);
  if (!flight.begins_at_rest() && !flight.begins_in_flight())
    source.fail("say where this begins, such as \"from: air\"; or give what it bounces \"off\"");
  if (const Yaml* walls = source.find("walls")) flight.walls = read_terrain_class(*walls, game);
}

}  // namespace

ClassId read_terrain_class(const Yaml& expression, Game& game) {
  return game.terrain_classes.emplace_back(read_class(expression, game));
}

FlightRule read_flight(const Yaml& source, Game& game) {
  const Motion& motion = game.motion.value();
  source.allow_only({"from", "off", "once", "walls", "same_wall", "run_up", "times", "charge", "restores",
                     "breaks_fall", "spent_by_jump", "refilled_by", "phases"});
  FlightRule flight;
  read_beginnings(source, game, flight);
  flight.uses_it_up = source.flag("once", true);
  flight.same_wall = source.flag("same_wall", true);
  flight.run_up = source.number("run_up", 0, 0, kLongestPhase);
  if (source.text("times", "") != "any")
    flight.times = source.integer("times", flight.from_air ? 1 : FlightRule::kAnyNumber, 1, kMostTimes);
  flight.charge = source.text("charge", "");
  flight.spent_by_jump = source.flag("spent_by_jump", false);
  if (const Yaml* walls = source.find("refilled_by")) flight.refilled_by = read_terrain_class(*walls, game);
  if (flight.times == FlightRule::kAnyNumber && (flight.spent_by_jump || flight.refilled_by))
    source.fail("a flight that can be made any number of times is never spent; give it \"times\"");
  flight.restores = source.flag("restores", false);
  flight.breaks_fall = source.flag("breaks_fall", false);
  const std::vector<const Yaml*> phases = source.at("phases").items();
  if (phases.empty() || phases.size() > kMostPhases)
    source.at("phases").fail(
        fmt::format("a flight has 1 to {} phases, such as \"{{jump: 2}}\"", kMostPhases));
  for (const Yaml* phase : phases) {
    flight.phases.push_back(read_phase(*phase, motion));
    if (phase != phases.back()) end_at_its_top(flight.phases.back(), *phase, motion);
  }
  flight.can_be_cut = phases[0]->text("jump", "") == "full";
  return flight;
}

}  // namespace levelwright
