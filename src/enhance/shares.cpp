#include "enhance/shares.hpp"

#include "analysis/pacing.hpp"

namespace levelwright {
namespace {

/// A second in each mood, against one in flow.
constexpr std::array kWeightByMood{1.25, 1.0, 0.5};

/// Only half of what a segment has counts against its due, or one hard jump would leave a whole screen bare.
constexpr Cost kDiscountWhenRaising = 2;

/// Past this many times their estimated range, asking for more changes nothing that the segments do.
constexpr Cost kMostOverAsking = 16;

void share_among_segments(PlanTree::Sequence& sequence, std::size_t goal, Cost rise, const Pacing* pacing) {
  std::vector<PlanTree::Segment*> segments;
  std::vector<Claim> claims;
  Costs loads;
  Cost now = 0;
  Cost room = 0;
  for (PlanTree::Segment& segment : sequence.segments) {
    if (segment.goal != goal) continue;
    segments.push_back(&segment);
    const Cost load = loads.emplace_back(segment.difficulty / (rise > 0 ? kDiscountWhenRaising : 1));
    Claim& claim = claims.emplace_back(Claim{0, load, load});
    for (std::size_t at = segment.first; at < segment.end; ++at) {
      const Mood mood = pacing != nullptr ? pacing->moments[at].mood : Mood::flow;
      claim.weight +=
          to_number(sequence.edges[at].time + 1) * kWeightByMood.at(static_cast<std::size_t>(mood));
    }
    (rise > 0 ? claim.most : claim.least) += rise > 0 ? segment.highest : segment.lowest;
    now += load;
    room += claim.most - claim.least;
  }
  if (room == 0) return;
  // The ranges are estimates, so where they fall short of the rise, all are stretched alike.
  const double stretch =
      std::clamp(to_number(std::abs(rise)) / to_number(room), 1.0, double{kMostOverAsking});
  const Costs dues = divide_by_weight(now + rise, claims);
  for (std::size_t at = 0; at < segments.size(); ++at)
    segments[at]->share = to_amount(stretch * to_number(dues[at] - loads[at]));
}

/// What the shares add to the easiest route by way of a sequence: before it begins, within it, and after it.
struct Added {
  Cost before = 0;
  Cost within = 0;
  Cost after = 0;
};

Cost share_before(PlanTree::Junction junction, const PlanTree& tree) {
  const PlanTree::Sequence& sequence = tree.sequences[junction.sequence];
  const PlanTree::Segment& segment = sequence.segments[sequence.segment_at(junction.edge)];
  return segment.share_before + segment.share * static_cast<Cost>(junction.edge - segment.first) /
                                    static_cast<Cost>(segment.end - segment.first);
}

}  // namespace

Costs divide_by_weight(Cost total, std::span<const Claim> claims) {
  Costs amounts(claims.size());
  const auto sum_at = [&](double level) {
    double sum = 0;
    for (std::size_t at = 0; at < claims.size(); ++at) {
      const auto& [weight, least, most] = claims[at];
      amounts[at] = static_cast<Cost>(
          std::clamp(level * weight, static_cast<double>(least), static_cast<double>(most)));
      sum += static_cast<double>(amounts[at]);
    }
    return sum;
  };
  double low = 0;
  double high = 0;
  for (const Claim& claim : claims) high = std::max(high, static_cast<double>(claim.most) / claim.weight);
  for (int bit = 0; bit < std::numeric_limits<double>::digits; ++bit) {
    const double middle = (low + high) / 2;
    (sum_at(middle) < static_cast<double>(total) ? low : high) = middle;
  }
  sum_at(high);
  return amounts;
}

void share_out(PlanTree& tree, const Draft& draft, const Costs& rises) {
  const FlowModel flow(draft.options().profile, draft.game().pace);
  std::vector<Added> added(tree.sequences.size());
  for (std::size_t at = 0; at < added.size(); ++at) {
    PlanTree::Sequence& sequence = tree.sequences[at];
    if (sequence.bypass) {
      const auto& [fork, join, slack] = *sequence.bypass;
      added[at].before = added[fork.sequence].before + share_before(fork, tree);
      added[at].after = added[join.sequence].after + added[join.sequence].within - share_before(join, tree);
      const Cost lacking = added[sequence.route].within - slack - added[at].before - added[at].after;
      if (lacking > 0) share_among_segments(sequence, sequence.segments[0].goal, lacking, nullptr);
    } else {
      const Pacing pacing = pacing_of(draft.routes[at], flow);
      for (std::size_t goal = 0; goal < rises.size(); ++goal)
        share_among_segments(sequence, goal, rises[goal], &pacing);
    }
    for (PlanTree::Segment& segment : sequence.segments)
      segment.share_before = std::exchange(added[at].within, added[at].within + segment.share);
  }
}

}  // namespace levelwright
