#include "render/shortfall.hpp"

#include <fmt/format.h>

#include "render/sentences.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostHindrancesShown = 4;

/// How far the result is from its target, or that of the player who is furthest from theirs.
std::pair<Cost, Cost> miss_and_target(const Enhanced& enhanced) {
  if (!enhanced.coop) return {std::abs(enhanced.target - enhanced.after), enhanced.target};
  std::pair<Cost, Cost> worst;
  for (const CoopResult::Player& player : enhanced.coop->players) {
    if (!player.reached)
      worst = std::max(worst, {std::abs(player.target - player.route.difficulty), player.target});
  }
  return worst;
}

std::string advice_on_steps(const Enhanced& enhanced) {
  const auto [miss, target] = miss_and_target(enhanced);
  const double percent = std::ceil(100 * to_number(miss) / std::max(to_number(std::abs(target)), 0.01));
  return fmt::format(
      "The smallest edit that was found changes the difficulty by {}, which is too much: move the target{}.",
      points(enhanced.refusals.smallest_step.value_or(0)),
      percent <= 100 && percent > 0 ? fmt::format(", or accept this with --tolerance {}%", percent) : "");
}

std::string advice_on(Reason reason, const RefusalLog::Entry& entry, const Enhanced& enhanced) {
  const std::string kinds = printable(fmt::format("{}", fmt::join(entry.kinds, ", ")));
  const auto refused = [&](std::string_view what, std::string_view remedy) {
    return fmt::format("Edits {}{}: {}.", what, entry.example ? ", as at " + cell_name(*entry.example) : "",
                       remedy);
  };
  switch (reason) {
    case Reason::no_place:
      return enhanced.target < enhanced.before && !enhanced.coop
                 ? fmt::format("The route has nothing for {} to work on: redraw its hardest moves.", kinds)
                 : fmt::format(
                       "No place beside the route suits {}: give it wider floors with room above, or "
                       "lengthen it.",
                       kinds);
    case Reason::left_out:
      return fmt::format("The options leave out {}: allow more kinds of edit.", kinds);
    case Reason::cannot_be_written:
      return fmt::format(
          "The file cannot take {}{}: {}.", kinds, entry.example ? " at " + cell_name(*entry.example) : "",
          entry.example ? "scenery, a wall or a limit on their number is in the way"
                        : "it lacks what they place, or is a map that needs --write native for them");
    case Reason::locked:
      return refused("would change locked, pinned or wired cells", "unlock more of the route");
    case Reason::near_an_end:
      return refused("would be too near the start or the exit", "lengthen the level");
    case Reason::no_enemies:
      return refused("would reach into a no-enemies area", "make it smaller");
    case Reason::too_close:
      return refused("would crowd other edits or hazards",
                     "lengthen the level, or loosen \"placement\" in the game file");
    case Reason::in_the_way:
      return refused("would put a hazard on a landing, in a run-up or at the top of a ladder",
                     "widen the floors between the jumps");
    case Reason::engine_limit:
      return refused("would break a limit of the game's rooms, bands or blocks", "spread the level out");
    case Reason::closes_a_way:
      return refused("would close a way that is drawn", "give the route more headroom, or shorter jumps");
    case Reason::soft_lock:
      return refused("would trap the player", "draw a way back from there");
    case Reason::gate_not_needed:
      return refused("would open a way round an added gate", "try fewer --detours");
    case Reason::clock_too_short:
      return refused("would leave too little time for a gate", "try fewer --detours");
    case Reason::too_large:
      return advice_on_steps(enhanced);
    case Reason::no_effect:
      return enhanced.target < enhanced.before && !enhanced.coop
                 ? refused("eased nothing that the route pays for", "redraw its hardest moves")
                 : refused("changed nothing, since the player can go round them",
                           "close the other way, or bring it nearer");
  }
  return "";
}

std::string describe_range(const Enhanced& enhanced) {
  if (!enhanced.range) {
    return enhanced.part_targets.empty() ? "The target was not reached; this is the nearest level found.\n"
                                         : "Some part is more than 15% off the curve: it has no room for "
                                           "more, or its bare ground is too hard.\n";
  }
  const Cost lowest = enhanced.range->lowest;
  const Cost highest = enhanced.range->highest;
  const std::string text =
      enhanced.target > lowest && enhanced.target < highest
          ? "The target was not reached: no set of edits that was tried comes nearer than this. "
          : "The target was not reached; this is the nearest level found. ";
  return text + (lowest != highest ? fmt::format("The edits can reach a range of about {} to {}.\n",
                                                 points(lowest), points(highest))
                                   : "No edit that is allowed here changes the difficulty any further.\n");
}

}  // namespace

std::vector<TargetHindrance> hindrances_of(const Enhanced& enhanced) {
  std::vector<TargetHindrance> hindrances;
  const auto [miss, target] = miss_and_target(enhanced);
  const std::optional<Cost> step = enhanced.refusals.smallest_step;
  for (const auto& [reason, entry] : enhanced.refusals.entries) {
    // An edit that was too large at some point says nothing about a gap that it would fit in.
    // Nor does it about a curve, once the total is met.
    const bool misses_only_parts = !enhanced.part_targets.empty() && !enhanced.range;
    if (reason != Reason::too_large || (step > miss && !misses_only_parts))
      hindrances.push_back({reason, entry, advice_on(reason, entry, enhanced)});
  }
  const auto rank = [](const TargetHindrance& hindrance) {
    const Reason reason = hindrance.reason;
    return std::tuple(reason == Reason::too_large, reason == Reason::left_out, reason == Reason::no_place,
                      hindrance.refusals.count);
  };
  std::stable_sort(hindrances.begin(), hindrances.end(),
                   [&](const TargetHindrance& first, const TargetHindrance& second) {
                     return rank(first) > rank(second);
                   });
  return hindrances;
}

std::string describe_shortfall(const Enhanced& enhanced) {
  if (enhanced.reached) return "";
  std::string text = enhanced.coop ? "" : describe_range(enhanced);
  std::vector<TargetHindrance> hindrances = hindrances_of(enhanced);
  // If the steps are too coarse, more room would not help.
  const bool is_a_matter_of_steps = !hindrances.empty() && hindrances[0].reason == Reason::too_large;
  hindrances.resize(std::min(hindrances.size(), is_a_matter_of_steps ? 2 : kMostHindrancesShown));
  if (!hindrances.empty()) text += "What stood in the way:\n";
  for (const TargetHindrance& hindrance : hindrances) text += "  " + hindrance.advice + "\n";
  return text;
}

}  // namespace levelwright
