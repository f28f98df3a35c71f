#include "analysis/ears.hpp"

#include <algorithm>
#include <utility>

#include "analysis/paths.hpp"

namespace levelwright {
namespace {

/// Grows a subgraph without cycles, in which every path is therefore simple. Each of its vertices has a rank
/// that rises along its edges. An ear is a way through the rest of the graph, from one rank to a higher.
class EarGrower {
 public:
  EarGrower(const Graph& graph, const PerVertex<bool>& barred)
      : graph_(graph), barred_(barred), ranks_(graph.size(), kOutside), visits_(graph.size()) {
    for (const VertexId vertex : PathFinder(graph).shortest(graph.start(), graph.exit(), barred))
      members_.emplace_back(members_.size(), vertex);
    spread_ranks();
    for (const VertexId vertex : graph.vertices()) {
      if (!barred[vertex]) rest_.push_back(vertex);
    }
  }

  PerVertex<bool> run() {
    constexpr int kMostRounds = 64;
    for (int round = 0; round < kMostRounds && add_ears(); ++round) {
    }
    PerVertex<bool> inside(graph_.size());
    for (const auto& [rank, vertex] : members_) inside[vertex] = true;
    return inside;
  }

 private:
  using Rank = std::int64_t;
  static constexpr Rank kOutside = -1;

  /// The shortest way between a vertex and the subgraph.
  struct Link {
    VertexId next = kNoVertex;
    VertexId end = kNoVertex;
  };

  bool is_member(VertexId vertex) const { return ranks_[vertex] != kOutside; }

  /// Puts the members in order, and leaves the same room between each two.
  void spread_ranks() {
    const auto added = members_.begin() + in_order_;
    std::sort(added, members_.end());
    std::inplace_merge(members_.begin(), added, members_.end());
    in_order_ = std::ssize(members_);
    const Rank gap = INT64_MAX / (in_order_ + 1);
    Rank last = 0;
    for (auto& [rank, vertex] : members_) ranks_[vertex] = rank = last += gap;
  }

  /// Returns the vertices that it has linked, the nearest first.
  std::vector<VertexId> link_all(Direction away, PerVertex<Link>& links) const {
    const bool forwards = away == Direction::forwards;
    std::vector<VertexId> queue;
    for (const VertexId vertex : rest_) {
      // Ears come most easily from a low rank, and to a high one.
      VertexId best = kNoVertex;
      graph_.for_each_neighbour(
          vertex, forwards ? Direction::backwards : Direction::forwards, [&](VertexId other) {
            if (is_member(other) && (best == kNoVertex || (ranks_[other] < ranks_[best]) == forwards))
              best = other;
          });
      links[vertex] = {best, best};
      if (best != kNoVertex) queue.push_back(vertex);
    }
    for (std::size_t at = 0; at < queue.size(); ++at) {  // NOLINT(modernize-loop-convert): the queue grows
      const VertexId vertex = queue[at];
      graph_.for_each_neighbour(vertex, away, [&](VertexId other) {
        if (is_member(other) || barred_[other] || links[other].next != kNoVertex) return;
        links[other] = {vertex, links[vertex].end};
        queue.push_back(other);
      });
    }
    return queue;
  }

  bool add_ears() {
    std::erase_if(rest_, [&](VertexId vertex) { return is_member(vertex); });
    const std::size_t before = members_.size();
    const std::vector<VertexId> linked = link_all(Direction::forwards, behind_);
    link_all(Direction::backwards, ahead_);
    for (const VertexId vertex : linked) {
      for (const VertexId next : graph_.targets_of(vertex)) {
        if (is_member(vertex)) break;
        const VertexId end = is_member(next) ? next : ahead_[next].end;
        if (end != kNoVertex && ranks_[end] > ranks_[behind_[vertex].end]) try_ear(vertex, next);
      }
    }
    const bool was_cramped = std::exchange(is_cramped_, false);
    if (was_cramped) spread_ranks();
    return was_cramped || members_.size() > before;
  }

  /// The ear through an edge. Where earlier ears have come between, it ends on those.
  void try_ear(VertexId from, VertexId to) {
    ear_.clear();
    ++visit_;
    const auto follow = [&](VertexId vertex, const PerVertex<Link>& links) {
      for (; !is_member(vertex); vertex = links[vertex].next) {
        if (steps_left_-- <= 0 || std::exchange(visits_[vertex], visit_) == visit_) return kNoVertex;
        ear_.push_back(vertex);
      }
      return vertex;
    };
    const VertexId first = follow(from, behind_);
    std::reverse(ear_.begin(), ear_.end());
    const VertexId last = first != kNoVertex ? follow(to, ahead_) : kNoVertex;
    if (last == kNoVertex) return;
    const Rank rise = (ranks_[last] - ranks_[first]) / (std::ssize(ear_) + 1);
    is_cramped_ = is_cramped_ || (rise == 0 && first != last);
    if (rise <= 0) return;
    Rank rank = ranks_[first];
    for (const VertexId vertex : ear_) members_.emplace_back(ranks_[vertex] = rank += rise, vertex);
  }

  const Graph& graph_;
  const PerVertex<bool>& barred_;
  bool is_cramped_ = false;  // an ear did not fit between two ranks
  PerVertex<Rank> ranks_;
  std::vector<std::pair<Rank, VertexId>> members_;
  std::ptrdiff_t in_order_ = 0;  // of the first members
  std::vector<VertexId> rest_;
  PerVertex<Link> behind_ = PerVertex<Link>(graph_.size());
  PerVertex<Link> ahead_ = PerVertex<Link>(graph_.size());
  Path ear_;
  PerVertex<std::size_t> visits_;
  std::size_t visit_ = 0;
  std::ptrdiff_t steps_left_ = 100 * std::ssize(graph_.edges());
};

}  // namespace

PerVertex<bool> surely_on_a_path(const Graph& graph, const PerVertex<bool>& barred) {
  return EarGrower(graph, barred).run();
}

}  // namespace levelwright
