#include "graph/graph.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace levelwright {

Graph::Graph(std::size_t vertex_count, std::vector<Edge> edges, VertexId start, VertexId exit)
    : first_out_(vertex_count + 1),
      targets_(edges.size()),
      sources_(edges.size()),
      first_in_(vertex_count + 1),
      start_(start),
      exit_(exit) {
  for (const Edge& edge : edges) {
    ++first_out_[index_of(edge.from)];
    ++first_in_[index_of(edge.to)];
  }
  std::partial_sum(first_out_.begin(), first_out_.end(), first_out_.begin());
  std::partial_sum(first_in_.begin(), first_in_.end(), first_in_.begin());

  const auto by_source = [](const Edge& first, const Edge& second) { return first.from < second.from; };
  if (std::is_sorted(edges.begin(), edges.end(), by_source)) {
    edges_ = std::move(edges);
    std::shift_right(first_out_.begin(), first_out_.end(), 1);
    first_out_[0] = 0;
  } else {
    // Filling each bucket from its end keeps the order and leaves the counters at the buckets' starts.
    edges_.resize(edges.size());
    for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge)
      edges_[--first_out_[index_of(edge->from)]] = *edge;
  }
  for (std::size_t at = edges_.size(); at-- > 0;) {
    targets_[at] = edges_[at].to;
    sources_[--first_in_[index_of(targets_[at])]] = edges_[at].from;
  }
}

const Edge* Graph::find_edge(VertexId from, VertexId to) const {
  const Edge* cheapest = nullptr;
  for (std::size_t at = first_out_[index_of(from)]; at < first_out_[index_of(from) + 1]; ++at) {
    if (targets_[at] == to && (cheapest == nullptr || edges_[at].cost < cheapest->cost))
      cheapest = &edges_[at];
  }
  return cheapest;
}

PerVertex<bool> reachable(const Graph& graph, VertexId origin, Direction direction, VertexId barrier) {
  // No branch depends on what has been seen, since the processor could not guess it.
  PerVertex<std::uint8_t> seen(graph.size());
  std::vector<VertexId> queue(graph.size() + 1, origin);
  seen[origin] = 1;
  for (std::size_t at = 0, end = 1; at < end; ++at) {
    if (queue[at] == barrier) continue;
    graph.for_each_neighbour(queue[at], direction, [&](VertexId next) {
      queue[end] = next;
      end += 1U - std::exchange(seen[next], 1);
    });
  }
  return {seen.begin(), seen.end()};
}

Positions::Positions(const std::vector<VertexId>& sorted) : sorted_(sorted) {
  constexpr std::size_t kSparsest = 16;
  if (sorted.empty()) return;
  const std::size_t span = index_of(sorted.back()) - index_of(sorted.front()) + 1;
  if (span > kSparsest * sorted.size()) return;
  table_.assign(span, kNoVertex);
  for (std::size_t at = 0; at < sorted.size(); ++at)
    table_[index_of(sorted[at]) - index_of(sorted.front())] = vertex_at(at);
}

VertexId Positions::of(VertexId vertex) const {
  if (sorted_.empty() || vertex < sorted_.front() || vertex > sorted_.back()) return kNoVertex;
  if (!table_.empty()) return table_[index_of(vertex) - index_of(sorted_.front())];
  const auto found = std::lower_bound(sorted_.begin(), sorted_.end(), vertex);
  return *found == vertex ? vertex_at(static_cast<std::size_t>(found - sorted_.begin())) : kNoVertex;
}

DerivedGraph part_between(const Graph& graph, VertexId from, VertexId to, std::vector<VertexId> inner) {
  if (!std::is_sorted(inner.begin(), inner.end())) std::sort(inner.begin(), inner.end());
  const Positions positions(inner);
  const VertexId start = vertex_at(inner.size());
  const VertexId exit = vertex_at(inner.size() + 1);
  PerVertex<VertexId> original(inner.begin(), inner.end());
  original.insert(original.end(), {from, to});

  std::vector<Edge> edges;
  for (const VertexId vertex : VertexRange{inner.size() + 1}) {
    for (Edge edge : graph.leaving(original[vertex])) {
      const VertexId position = positions.of(edge.to);
      if (position == kNoVertex && (edge.to != to || vertex == start)) continue;
      edge.from = vertex;
      edge.to = position != kNoVertex ? position : exit;
      edges.push_back(edge);
    }
  }
  return {Graph(original.size(), std::move(edges), start, exit), original};
}

VertexSets::VertexSets(std::size_t count) : parent_(count) {
  for (const VertexId vertex : VertexRange{count}) parent_[vertex] = vertex;
}

VertexId VertexSets::find(VertexId vertex) {
  while (parent_[vertex] != vertex) vertex = parent_[vertex] = parent_[parent_[vertex]];
  return vertex;
}

void VertexSets::join(VertexId first, VertexId second) {
  first = find(first);
  second = find(second);
  parent_[std::max(first, second)] = std::min(first, second);
}

}  // namespace levelwright
