#include "enhance/plan_tree.hpp"

#include <numeric>

#include "analysis/legs.hpp"

namespace levelwright {
namespace {

using Sequence = PlanTree::Sequence;
using Junction = PlanTree::Junction;

std::int64_t segments_in(std::int64_t cells, const Survey& survey) {
  return std::max<std::int64_t>(1, cells / survey.game->placement.section);
}

/// Into segments of equal length, and again wherever the goal changes.
void cut_into_segments(Sequence& sequence, const std::vector<std::size_t>& goals, const Survey& survey) {
  const MovementGraph& movement = survey.movement;
  const std::int64_t total = 1 + movement.cells_crossed(sequence.edges);
  const std::int64_t count = segments_in(total, survey);
  std::int64_t covered = 0;
  std::int64_t number = -1;
  for (std::size_t at = 0; at < sequence.edges.size(); ++at) {
    const Edge& edge = sequence.edges[at];
    const Cell from = movement.cells[edge.from];
    const std::int64_t previous = std::exchange(number, covered * count / total);
    if (number != previous || goals[at] != goals[at - 1])
      sequence.segments.push_back({.first = at, .goal = goals[at], .area = {from, from}});
    PlanTree::Segment& segment = sequence.segments.back();
    segment.end = at + 1;
    segment.area = segment.area.with(movement.cells[edge.to]);
    segment.difficulty += edge.cost;
    covered += movement.cells_crossed(edge);
  }
}

/// Finds the alternatives to one leg of a route, as the ears of an ear decomposition: the cheapest way to a
/// position and the cheapest way on from it, as far as they run over new ground.
class AlternativeFinder {
 public:
  /// `rise_before` has what the route is to gain before each of its edges.
  AlternativeFinder(const Survey& survey, PlanTree& tree, std::size_t route, Leg leg,
                    const Costs& rise_before)
      : survey_(survey),
        tree_(tree),
        route_(route),
        rise_before_(rise_before),
        owners_(survey.movement.graph.size()) {
    const MovementGraph& movement = survey.movement;
    const auto edges =
        std::span<const Edge>(tree.sequences[route].edges).subspan(leg.first, leg.end - leg.first);
    const LegMoves guarded = guarded_moves(edges, movement);
    const EdgeFilter is_open = open_edges(movement, guarded);
    ahead_ = cheapest_ways(movement.graph, edges.front().from, Direction::forwards, is_open);
    behind_ = cheapest_ways(movement.graph, edges.back().to, Direction::backwards, is_open);
    least_ = ahead_.cost[edges.back().to];
    for (std::size_t at = 0; at < edges.size(); ++at) owners_[edges[at].from] = {route, leg.first + at};
    owners_[edges.back().to] = {route, leg.end};
  }

  void run() {
    const PerVertex<std::size_t> forks = last_on_route(ahead_, Direction::forwards);
    const PerVertex<std::size_t> joins = last_on_route(behind_, Direction::backwards);
    // The way that would be cheapest after the rise comes first, so that long ways are found whole.
    std::vector<std::tuple<Cost, Duration, VertexId>> threats;
    for (const VertexId vertex : ahead_.order) {
      if (owners_[vertex] || behind_.cost[vertex] == kNoWay || joins[vertex] <= forks[vertex]) continue;
      const Cost margin = slack_of(vertex) - (rise_before_[joins[vertex]] - rise_before_[forks[vertex]]);
      if (margin < 0) threats.emplace_back(margin, ahead_.time[vertex] + behind_.time[vertex], vertex);
    }
    std::sort(threats.begin(), threats.end());
    for (const auto& [margin, time, vertex] : threats) {
      if (!owners_[vertex]) add_way_through(vertex);
    }
  }

 private:
  Cost slack_of(VertexId vertex) const { return ahead_.cost[vertex] + behind_.cost[vertex] - least_; }

  /// For each position, where the cheapest way to it leaves the route, or the cheapest way on joins it.
  PerVertex<std::size_t> last_on_route(const CheapestWays& ways, Direction direction) const {
    PerVertex<std::size_t> places(owners_.size());
    for (const VertexId vertex : ways.order) {
      const Edge* edge = ways.by[vertex];
      places[vertex] = owners_[vertex] ? owners_[vertex]->edge
                                       : places[direction == Direction::forwards ? edge->from : edge->to];
    }
    return places;
  }

  void add_way_through(VertexId vertex) {
    std::vector<Edge> edges;
    for (VertexId at = vertex; !owners_[at]; at = edges.back().from) edges.push_back(*ahead_.by[at]);
    std::reverse(edges.begin(), edges.end());
    for (VertexId at = vertex; !owners_[at]; at = edges.back().to) edges.push_back(*behind_.by[at]);
    const Junction fork = owners_[edges.front().from].value();
    const Junction join = owners_[edges.back().to].value();
    // A way round less than a segment is seen, and dealt with, when that segment is filled.
    const auto passes_little = [&] {
      return fork.sequence == join.sequence &&
             (join.edge <= fork.edge ||
              survey_.movement.cells_crossed(
                  std::span(tree_.sequences[fork.sequence].edges).subspan(fork.edge, join.edge - fork.edge)) <
                  survey_.game->placement.section);
    };
    const bool is_kept = !passes_little();
    for (std::size_t at = 1; at < edges.size(); ++at)
      owners_[edges[at].from] = is_kept ? Junction{tree_.sequences.size(), at} : fork;
    if (!is_kept) return;
    const Sequence& parent = tree_.sequences[fork.sequence];
    const std::vector<std::size_t> goals(edges.size(), parent.segments[parent.segment_at(fork.edge)].goal);
    Sequence& added =
        tree_.sequences.emplace_back(Sequence{route_, std::move(edges), {{fork, join, slack_of(vertex)}}});
    cut_into_segments(added, goals, survey_);
  }

  const Survey& survey_;
  PlanTree& tree_;
  std::size_t route_;
  const Costs& rise_before_;
  CheapestWays ahead_;   // from the leg's start
  CheapestWays behind_;  // to its end
  Cost least_ = 0;
  PerVertex<std::optional<Junction>> owners_;
};

/// What a route gains before each edge, and in all, if each goal's rise is spread evenly over its edges.
Costs spread_evenly(const Costs& rises, const std::vector<std::size_t>& goals) {
  Costs edges(rises.size());
  for (const std::size_t goal : goals) ++edges[goal];
  Costs sums{0};
  for (const std::size_t goal : goals)
    sums.push_back(sums.back() + std::max<Cost>(0, rises[goal]) / edges[goal]);
  return sums;
}

}  // namespace

std::size_t PlanTree::Sequence::segment_at(std::size_t edge) const {
  const auto ends_before = [&](const Segment& segment) { return segment.end <= edge; };
  return static_cast<std::size_t>(std::partition_point(segments.begin(), segments.end() - 1, ends_before) -
                                  segments.begin());
}

PlanTree build_plan_tree(const Draft& draft, const Objective& objective, const Costs& rises) {
  PlanTree tree;
  std::vector<Costs> rises_before;
  for (std::size_t route = 0; route < draft.routes.size(); ++route) {
    const std::vector<std::size_t> goals = objective.goals_of_edges(draft.routes, route);
    cut_into_segments(tree.sequences.emplace_back(Sequence{route, draft.routes[route].edges}), goals,
                      draft.survey);
    rises_before.push_back(spread_evenly(rises, goals));
  }
  for (std::size_t route = 0; route < draft.routes.size(); ++route) {
    const Costs& rise_before = rises_before[route];
    for (const Leg leg : legs_of(draft.routes[route])) {
      tree.sequences[route].leg_starts.insert(leg.first);
      if (rise_before[leg.end] > rise_before[leg.first])
        AlternativeFinder(draft.survey, tree, route, leg, rise_before).run();
    }
  }
  return tree;
}

std::size_t count_segments(const Route& route, const Survey& survey) {
  return static_cast<std::size_t>(segments_in(1 + survey.movement.cells_crossed(route.edges), survey));
}

}  // namespace levelwright
