#include "enhance/ranges.hpp"

#include "enhance/placement.hpp"

namespace levelwright {
namespace {

/// The segment that a cell belongs to.
struct Owner {
  std::uint32_t segment = 0;  // counted through the whole tree, from 1
  std::uint8_t steps = 0;     // to its way
  bool has_site = false;
};

/// A harder edit is at most this many cells from a way. That takes in the ways round a segment that are too
/// short to be alternatives of their own.
constexpr int kFurthestHarder = 8;
/// An easier one can be a screen away: an enemy may come from afar, and a pit far below still has to be
/// crossed.
constexpr int kFurthestEasier = 16;

Grid<Owner> find_owners(const PlanTree& tree, const Draft& draft, int furthest) {
  Grid<Owner> owners(draft.history.width(), draft.history.height());
  std::vector<Cell> queue;
  const auto claim = [&](Cell cell, Owner owner) {
    if (owners.contains(cell) && owners[cell].segment == 0) owners[queue.emplace_back(cell)] = owner;
  };
  std::uint32_t number = 0;
  for (const PlanTree::Sequence& sequence : tree.sequences) {
    for (const PlanTree::Segment& segment : sequence.segments) {
      ++number;
      for (std::size_t at = segment.first; at < segment.end; ++at)
        draft.survey.movement.for_each_swept(sequence.edges[at], [&](Cell cell) { claim(cell, {number}); });
    }
  }
  for (std::size_t at = 0; at < queue.size(); ++at) {  // NOLINT(modernize-loop-convert): the queue grows
    Owner owner = owners[queue[at]];
    if (++owner.steps > furthest) break;
    for (const Offset side : kSideSteps) claim(queue[at] + side, owner);
  }
  return owners;
}

/// How many hazards fit on these cells, spaced as the game asks.
int room_on(std::vector<Cell>& cells, const Draft& draft) {
  const Placement& placement = draft.game().placement;
  std::sort(cells.begin(), cells.end());
  std::vector<Cell> taken;
  for (const Cell cell : cells) {
    const auto is_near = [&](Cell other) { return distance(cell, other) < placement.spacing; };
    if (std::none_of(taken.begin(), taken.end(), is_near) && !check_hazard_site(cell, false, draft))
      taken.push_back(cell);
  }
  return std::min(static_cast<int>(taken.size()),
                  1 + placement.crowd_limit * placement.section / placement.crowd_span);
}

/// Its hazards and its terrain each count with the rule that gives the most.
void estimate_range(PlanTree::Segment& segment, const ExpectedGains& gains) {
  constexpr int kMostChangesOfTerrain = 2;  // a segment is about two jumps long
  std::array<Cost, 2> most{};
  for (const auto& [rule, sites] : segment.pools) {
    const bool is_hazard = gains.places_hazard(*rule);
    // One of the designer's can be made worse even where no other fits.
    const int places = is_hazard ? std::max(segment.room, 1) : kMostChangesOfTerrain;
    Cost& own = most.at(is_hazard ? 1 : 0);
    if (rule->effect == Effect::harder)
      own = std::max(own, gains.of(*rule) * std::min<Cost>(places, std::ssize(sites)));
    // What an edit takes away depends on what is there, so any of it may go.
    if (rule->effect == Effect::easier) segment.lowest = -segment.difficulty;
  }
  segment.highest = most[0] + most[1];
}

/// Raising a part of a route beyond what an alternative can follow only moves the player onto that.
void limit_by_alternatives(PlanTree& tree) {
  // A bypass seldom begins and ends with a segment, and is cut into from its ends, so some room is left.
  constexpr double kLeastKept = 0.25;
  for (auto sequence = tree.sequences.rbegin(); sequence->bypass; ++sequence) {
    const auto& [fork, join, slack] = *sequence->bypass;
    if (fork.sequence != join.sequence) continue;
    PlanTree::Sequence& parent = tree.sequences[fork.sequence];
    const std::size_t first = parent.segment_at(fork.edge);
    const auto passed = std::span(parent.segments).subspan(first, parent.segment_at(join.edge) - first);
    Cost own = slack;
    for (const PlanTree::Segment& segment : sequence->segments) own += segment.highest;
    Cost theirs = 0;
    for (const PlanTree::Segment& segment : passed) theirs += segment.highest;
    if (theirs <= own) continue;
    const double kept = std::max(kLeastKept, to_number(own) / to_number(theirs));
    for (PlanTree::Segment& segment : passed) segment.highest = to_amount(kept * to_number(segment.highest));
  }
}

}  // namespace

void find_ranges(PlanTree& tree, const Draft& draft, Directions directions, PlannerState& state) {
  Grid<Owner> owners = find_owners(tree, draft, directions.easier ? kFurthestEasier : kFurthestHarder);
  std::vector<PlanTree::Segment*> segments{nullptr};
  for (PlanTree::Sequence& sequence : tree.sequences) {
    for (PlanTree::Segment& segment : sequence.segments) segments.push_back(&segment);
  }
  std::vector<std::vector<Cell>> cells(segments.size());
  // While there are other places, the opening stays quiet for twice the distance that the game demands.
  const int quiet = state.last_resort ? 0 : 2 * draft.game().placement.start_clearance;
  for (const EditRule& rule : draft.game().edit_rules) {
    const bool is_harder = rule.effect == Effect::harder;
    if (!(is_harder ? directions.harder : directions.easier && rule.effect == Effect::easier) ||
        state.weight_of(rule) == 0)
      continue;
    for (const Candidate& site : draft.candidates(rule)) {
      const Cell anchor = site.match.anchor;
      Owner& owner = owners[anchor];
      if (owner.segment == 0 || (is_harder && draft.fairness.is_near_start(anchor, quiet)) ||
          state.has_failed(site))
        continue;
      if (draft.level.is_locked(anchor)) {
        state.log.note({Reason::locked, anchor}, rule);
        continue;
      }
      std::vector<PlanTree::Pool>& pools = segments[owner.segment]->pools;
      if (pools.empty() || pools.back().rule != &rule) pools.push_back({&rule, {}});
      pools.back().sites.push_back(site);
      if (is_harder && owner.steps <= Fairness::kRowsBeside && !std::exchange(owner.has_site, true))
        cells[owner.segment].push_back(anchor);
    }
  }
  for (std::size_t at = 1; at < segments.size(); ++at) {
    segments[at]->room = room_on(cells[at], draft);
    estimate_range(*segments[at], state.gains);
  }
  limit_by_alternatives(tree);
}

std::pair<Cost, Cost> range_of(const PlanTree& tree) {
  std::pair<Cost, Cost> range;
  for (auto route = tree.sequences.begin(); route != tree.sequences.end() && !route->bypass; ++route) {
    for (const PlanTree::Segment& segment : route->segments)
      range = {range.first + segment.lowest, range.second + segment.highest};
  }
  return range;
}

}  // namespace levelwright
