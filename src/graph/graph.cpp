#include "graph/graph.hpp"

#include <algorithm>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/reverse_graph.hpp>
#include <boost/pending/disjoint_sets.hpp>
#include <numeric>
#include <utility>

#include "graph/boost_graph.hpp"

namespace levelwright {
namespace {

/// Lets a lambda that captures serve Boost as a filter of edges, or as a visitor of those that a search
/// takes.
template <typename Function>
struct ByAddress {
  using event_filter = boost::on_tree_edge;  // NOLINT(readability-identifier-naming): Boost's name
  const Function* function = nullptr;

  auto operator()(const auto& edge, const auto&... /*graph*/) const { return (*function)(edge); }
};
template <typename Function>
ByAddress(const Function*) -> ByAddress<Function>;

/// Boost's disjoint sets, working on arrays that are kept elsewhere.
auto disjoint_sets_on(std::vector<std::uint8_t>& ranks, std::vector<std::uint32_t>& parents) {
  const auto map_of = [](auto& values) {
    return boost::make_iterator_property_map(values.data(), boost::identity_property_map());
  };
  return boost::disjoint_sets<decltype(map_of(ranks)), decltype(map_of(parents)),
                              boost::find_with_path_halving>(map_of(ranks), map_of(parents));
}

}  // namespace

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

void Flood::block(VertexId vertex) {
  colours_[vertex] = boost::black_color;
}

Flood& Flood::spread(VertexId origin, const OnStep<void>& on_entry, const OnStep<bool>& may_enter) {
  const auto search = [&]<typename View>(const View& view) {
    using Step = typename boost::graph_traits<View>::edge_descriptor;
    const auto is_open = [&](Step step) {
      return colours_[target(step, view)] == 0 &&
             (!may_enter || may_enter(source(step, view), target(step, view)));
    };
    const auto enter = [&](Step step) {
      if (on_entry) on_entry(source(step, view), target(step, view));
    };
    boost::breadth_first_visit(
        boost::make_filtered_graph(view, ByAddress{&is_open}), origin,
        boost::visitor(boost::make_bfs_visitor(ByAddress{&enter})).color_map(property_map_of(colours_)));
  };
  if (direction_ == Direction::forwards) search(graph_);
  if (direction_ == Direction::backwards) search(boost::make_reverse_graph(graph_));
  return *this;
}

PerVertex<bool> reachable(const Graph& graph, VertexId origin, Direction direction, VertexId barrier) {
  PerVertex<boost::default_color_type> colours(graph.size(), boost::white_color);
  const auto search = [&](const auto& view) {
    boost::breadth_first_visit(view, origin, boost::color_map(property_map_of(colours)));
  };
  // The search enters only what is white, which is 0.
  if (barrier != kNoVertex) colours[barrier] = boost::black_color;
  if (origin != barrier && direction == Direction::forwards) search(graph);
  if (origin != barrier && direction == Direction::backwards) search(boost::make_reverse_graph(graph));

  if (barrier != kNoVertex) colours[barrier] = boost::white_color;
  PerVertex<bool> reached(colours.begin(), colours.end());
  reached[origin] = true;
  if (barrier == kNoVertex) return reached;
  for (const VertexId before :
       direction == Direction::forwards ? graph.sources_of(barrier) : graph.targets_of(barrier)) {
    if (reached[before]) reached[barrier] = true;
  }
  return reached;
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

VertexSets::VertexSets(std::size_t count) : parents_(count), ranks_(count), lowest_(count) {
  auto sets = disjoint_sets_on(ranks_, parents_);
  for (std::uint32_t index = 0; index < count; ++index) {
    sets.make_set(index);
    lowest_[index] = vertex_at(index);
  }
}

VertexId VertexSets::find(VertexId vertex) {
  return lowest_[disjoint_sets_on(ranks_, parents_).find_set(static_cast<std::uint32_t>(vertex))];
}

void VertexSets::join(VertexId first, VertexId second) {
  auto sets = disjoint_sets_on(ranks_, parents_);
  const std::uint32_t one = sets.find_set(static_cast<std::uint32_t>(first));
  const std::uint32_t other = sets.find_set(static_cast<std::uint32_t>(second));
  sets.link(one, other);
  lowest_[one] = lowest_[other] = std::min(lowest_[one], lowest_[other]);
}

}  // namespace levelwright
