#include "game/flight_set.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>

#include "game/flight.hpp"
#include "game/game.hpp"
#include "game/phases.hpp"

namespace levelwright {
namespace {

constexpr double kMarginShare = 1.5 / 16;  // of a tile, as the arcs have it
constexpr double kHeadroomShare = 0.25;    // for a dash that is begun a moment early, and so higher up

const std::string& charge_of(const MoveRule& rule, const FlightRule& spec) {
  return spec.charge.empty() ? rule.name : spec.charge;
}

/// How an arc leaves the ground, for other flights to go on from.
FlightRule plain_flight(const ArcFamily& family, int hold, const Motion& motion) {
  FlightRule spec{.from_ground = !family.from && !family.from_air,
                  .walks_off = hold == 0 && !family.from_air,
                  .from_nowhere = family.from_air,
                  .is_plain = true};
  if (family.from) spec.stances = {*family.from};
  if (hold == 0) return spec;
  spec.phases = {jumping(thrown_by(family, motion))};
  spec.phases[0].lift.resize(static_cast<std::size_t>(hold));
  return spec;
}

class FlightCompiler {
 public:
  FlightCompiler(const Motion& motion, Daring daring) : motion_(motion) {
    set_.daring = daring;
    set_.lines = daring == Daring::expert ? 4 : 2;
    set_.margin = daring != Daring::normal ? 0 : kMarginShare;
    set_.margin = std::min(set_.margin, motion.body_width / motion.tile / 3);
  }

  FlightSet run(const Game& game, std::vector<MoveRule> added) {
    for (const MoveRule& rule : game.move_rules) {
      if (rule.tier == Tier::expert && set_.daring == Daring::normal) continue;
      if (rule.arc) add_arc(rule, *rule.arc);
      if (rule.flight) add_with_shorter_run_ups(rule, *rule.flight);
    }
    add_flights_at_speed();
    for (MoveRule& rule : added) {
      const MoveRule& kept = set_.added.emplace_back(std::move(rule));
      add(kept, kept.flight.value());
    }
    set_.goes_beyond_arcs = set_.goes_beyond_arcs || motion_.auto_run;
    return std::move(set_);
  }

 private:
  void add_arc(const MoveRule& rule, const ArcFamily& family) {
    for (const ClassId stance : family.catches) {
      if (std::find(set_.catches.begin(), set_.catches.end(), stance) == set_.catches.end())
        set_.catches.push_back(stance);
    }
    const auto [shortest, longest] = std::minmax_element(family.holds.begin(), family.holds.end());
    for (const int hold : {*shortest, *longest}) {
      const FlightRule spec = plain_flight(family, hold, motion_);
      const auto is_alike = [&](const CompiledFlight& other) {
        const FlightRule& known = other.spec;
        return known.is_plain && known.stances == spec.stances && known.from_nowhere == spec.from_nowhere &&
               known.walks_off == spec.walks_off &&
               (spec.phases.empty() || known.phases[0].lift == spec.phases[0].lift);
      };
      if (rule.needs.empty() && std::none_of(set_.flights.begin(), set_.flights.end(), is_alike))
        add_plain(rule, spec);
    }
  }

  void add_plain(const MoveRule& rule, FlightRule spec) {
    add(rule, spec);
    if (!spec.walks_off || motion_.crouch_height == 0 || motion_.auto_run) return;
    // No arc leaves a place where the body cannot stand up.
    spec.is_crouched = true;
    spec.is_plain = false;
    spec.phases = {free_fall(motion_, 0.5)};
    add(rule, spec);
  }

  /// Speed grows with the square root of the way that is run.
  void add_with_shorter_run_ups(const MoveRule& rule, FlightRule spec) {
    const double usual = steering_speed(motion_);
    const bool is_faster =
        spec.run_up > 0 && spec.phases.size() == 1 && spec.phases[0].fastest > usual && !motion_.auto_run;
    spec.gives_speed = is_faster && rule.needs.empty();
    add(rule, spec);
    if (!is_faster) return;
    for (const double share : {0.5, 0.25}) {
      FlightRule shorter = spec;
      shorter.run_up *= share;
      shorter.gives_speed = false;
      Phase& phase = shorter.phases[0];
      phase.fastest = usual + (phase.fastest - usual) * std::sqrt(share);
      phase.lift = !phase.lift.empty() && phase.lift[0] > motion_.lift[0] ? motion_.lift : phase.lift;
      add(rule, shorter);
    }
  }

  /// A jump in mid-air, or a bounce, takes nothing from the speed of a running jump.
  void add_flights_at_speed() {
    const auto gives_speed = [](const CompiledFlight& flight) { return flight.spec.gives_speed; };
    const auto running = std::find_if(set_.flights.begin(), set_.flights.end(), gives_speed);
    if (running == set_.flights.end()) return;
    const Phase fast = running->spec.phases[0];
    const std::vector<CompiledFlight> usual = set_.flights;
    for (const CompiledFlight& flight : usual) {
      FlightRule spec = flight.spec;
      if (spec.begins_at_rest() || spec.from_wall || spec.phases.size() != 1 || spec.phases[0].lift.empty() ||
          spec.phases[0].ticks != 0 || spec.phases[0].fastest != steering_speed(motion_))
        continue;
      spec.needs_speed = spec.gives_speed = true;
      spec.phases[0].slowest = fast.slowest;
      spec.phases[0].fastest = fast.fastest;
      add(*flight.rule, spec);
    }
  }

  void add(const MoveRule& rule, const FlightRule& spec) {
    if (set_.flights.size() == FlightSet::kMostFlights) return;
    CompiledFlight flight{&rule, spec};
    set_.goes_beyond_arcs = set_.goes_beyond_arcs || !spec.is_plain;
    if (spec.times != FlightRule::kAnyNumber) {
      flight.charge =
          charges_.try_emplace(charge_of(rule, spec), static_cast<int>(charges_.size())).first->second;
      if (flight.charge >= FlightSet::kMostCharges) return;
    }
    if (spec.spent_by_jump) set_.spent_by_a_jump |= 1U << (FlightSet::kBitsOfACharge * flight.charge);
    if (!rule.needs.empty()) flight.needs = 1U << needs_.try_emplace(rule.needs, needs_.size()).first->second;
    if (spec.begins_at_rest()) flight.from_rest = tracks_of(spec, 0, false);
    for (int line = 0; spec.begins_in_flight() && line < set_.lines; ++line)
      flight.from_line.push_back(tracks_of(spec, line, true));
    set_.flights.push_back(std::move(flight));
  }

  CompiledFlight::Tracks tracks_of(const FlightRule& spec, int lines_up, bool in_flight) {
    const bool is_careful = set_.daring == Daring::normal && !motion_.auto_run;
    std::vector<int> releases = spec.can_be_cut ? release_ticks(spec.phases[0], motion_) : std::vector<int>{};
    // A plain flight is the same jump in full.
    const bool is_a_hop = spec.can_be_cut && !in_flight && spec.phases.size() == 1 &&
                          spec.phases[0].fastest == steering_speed(motion_);
    if (!is_a_hop || releases.empty()) releases.insert(releases.begin(), -1);
    const bool is_level = !spec.phases.empty() && spec.phases[0].fall == 0.0;
    const auto is_even = [](const Phase& phase) { return phase.slowest == -phase.fastest; };
    const bool has_sides = motion_.auto_run || !std::all_of(spec.phases.begin(), spec.phases.end(), is_even);
    CompiledFlight::Tracks tracks;
    for (std::size_t side = 0; side < (has_sides ? 2U : 1U); ++side) {
      for (const int release : releases) {
        tracks.at(side).push_back(
            add_track(set_.tracks,
                      {.phases = &spec.phases,
                       .direction = side == 0 ? 1 : -1,
                       .lines = set_.lines,
                       .lines_up = lines_up,
                       .release = release,
                       .headroom = spec.is_crouched ? motion_.crouch_height - motion_.body_height
                                   : is_careful && in_flight && is_level ? kHeadroomShare * motion_.tile
                                                                         : 0,
                       .reaction = is_careful && in_flight ? 1 : 0,
                       .is_exact = !is_careful},
                      motion_));
      }
    }
    return tracks;
  }

  const Motion& motion_;
  FlightSet set_;
  std::map<std::string, int> charges_;
  std::map<std::vector<Condition>, std::size_t> needs_;
};

}  // namespace

FlightSet compile_flights(const Game& game, Daring daring, std::vector<MoveRule> added,
                          const Motion* motion) {
  Motion flown = motion != nullptr ? *motion : game.motion.value();
  if (daring == Daring::reckless) {
    flown.push = top_speed(flown);
    flown.keep = 0;
  }
  return FlightCompiler(flown, daring).run(game, std::move(added));
}

void require_few_chains(const Game& game) {
  constexpr int kMostChains = 200;
  constexpr int kMostFlightRules = 32;
  std::map<std::string, int> charges;
  std::set<std::vector<Condition>> needs;
  int count = 0;
  for (const MoveRule& rule : game.move_rules) {
    if (!rule.flight) continue;
    const auto refuse = [&](std::string_view what, int most) {
      throw InputError(rule.place,
                       fmt::format("a game has at most {} {}; join some, or leave some out", most, what));
    };
    if (++count > kMostFlightRules) refuse("flights", kMostFlightRules);
    if (!rule.needs.empty()) needs.insert(rule.needs);
    if (needs.size() > FlightSet::kMostNeeds) refuse("power-ups that give flights", FlightSet::kMostNeeds);
    if (rule.flight->times == FlightRule::kAnyNumber) continue;
    int& times = charges[charge_of(rule, *rule.flight)];
    times = std::max(times, rule.flight->times);
    if (charges.size() > FlightSet::kMostCharges) refuse("charges", FlightSet::kMostCharges);
    int chains = 1;
    for (const auto& [name, most] : charges) chains *= most + 1;
    if (chains <= kMostChains) continue;
    const auto largest =
        std::max_element(charges.begin(), charges.end(),
                         [](const auto& first, const auto& second) { return first.second < second.second; });
    throw InputError(rule.place,
                     fmt::format("the moves in the air can be spent in {} ways, and the most is {}; "
                                 "lower the number of times for \"{}\"",
                                 chains, kMostChains, largest->first));
  }
}

}  // namespace levelwright
