#pragma once

// Makes `Graph` a graph for Boost.Graph's algorithms. Boost is slow to compile, so no header includes this.

#include <boost/graph/graph_concepts.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/transform_iterator.hpp>
#include <boost/property_map/property_map.hpp>

#include "graph/graph.hpp"

namespace levelwright {

/// An edge as Boost sees it. A search that needs no costs never reads the `Edge` itself.
struct EdgeEnds {
  VertexId from{};
  VertexId to{};
  const Edge* edge = nullptr;  // null if it comes from `in_edges`

  bool operator==(const EdgeEnds& other) const { return from == other.from && to == other.to; }
};

struct EdgeToTarget {
  VertexId from{};
  const VertexId* targets = nullptr;
  const Edge* edges = nullptr;  // in step with `targets`

  EdgeEnds operator()(const VertexId& to) const { return {from, to, edges + (&to - targets)}; }
};

struct EdgeFromSource {
  VertexId to{};

  EdgeEnds operator()(VertexId from) const { return {from, to}; }
};

struct VertexAtIndex {
  VertexId operator()(std::size_t index) const { return vertex_at(index); }
};

struct VertexIndexMap : boost::put_get_helper<std::size_t, VertexIndexMap> {
  using key_type = VertexId;
  using value_type = std::size_t;
  using reference = std::size_t;
  using category = boost::readable_property_map_tag;

  std::size_t operator[](VertexId vertex) const { return index_of(vertex); }
};

/// `values` as one of Boost's property maps.
template <typename Value>
auto property_map_of(PerVertex<Value>& values) {
  return boost::make_iterator_property_map(values.begin(), VertexIndexMap{});
}

}  // namespace levelwright

template <>
struct boost::graph_traits<levelwright::Graph> {
  using vertex_descriptor = levelwright::VertexId;
  using edge_descriptor = levelwright::EdgeEnds;
  using vertex_iterator = transform_iterator<levelwright::VertexAtIndex, counting_iterator<std::size_t>>;
  using out_edge_iterator = transform_iterator<levelwright::EdgeToTarget, const levelwright::VertexId*>;
  using in_edge_iterator = transform_iterator<levelwright::EdgeFromSource, const levelwright::VertexId*>;
  using adjacency_iterator = void;
  using edge_iterator = void;
  using vertices_size_type = std::size_t;
  using edges_size_type = std::size_t;
  using degree_size_type = std::size_t;
  using directed_category = bidirectional_tag;
  using edge_parallel_category = allow_parallel_edge_tag;
  // NOLINTNEXTLINE(readability-identifier-naming): Boost's name
  struct traversal_category : bidirectional_graph_tag, vertex_list_graph_tag {};

  static vertex_descriptor null_vertex() { return levelwright::kNoVertex; }
};

template <>
struct boost::graph_traits<const levelwright::Graph> : graph_traits<levelwright::Graph> {};

template <>
struct boost::property_map<levelwright::Graph, boost::vertex_index_t> {
  using type = levelwright::VertexIndexMap;
  using const_type = type;
};

namespace levelwright {

using GraphTraits = boost::graph_traits<Graph>;

inline std::pair<GraphTraits::vertex_iterator, GraphTraits::vertex_iterator> vertices(const Graph& graph) {
  return {{std::size_t{0}, {}}, {graph.size(), {}}};
}
inline std::size_t num_vertices(const Graph& graph) {
  return graph.size();
}
inline VertexIndexMap get(boost::vertex_index_t /*tag*/, const Graph& /*graph*/) {
  return {};
}

inline VertexId source(EdgeEnds edge, const Graph& /*graph*/) {
  return edge.from;
}
inline VertexId target(EdgeEnds edge, const Graph& /*graph*/) {
  return edge.to;
}

inline std::pair<GraphTraits::out_edge_iterator, GraphTraits::out_edge_iterator> out_edges(
    VertexId vertex, const Graph& graph) {
  const std::span<const VertexId> ends = graph.targets_of(vertex);
  const EdgeToTarget to_edge{vertex, ends.data(), graph.leaving(vertex).data()};
  return {{ends.data(), to_edge}, {ends.data() + ends.size(), to_edge}};
}
inline std::pair<GraphTraits::in_edge_iterator, GraphTraits::in_edge_iterator> in_edges(VertexId vertex,
                                                                                        const Graph& graph) {
  const std::span<const VertexId> ends = graph.sources_of(vertex);
  return {{ends.data(), {vertex}}, {ends.data() + ends.size(), {vertex}}};
}

inline std::size_t out_degree(VertexId vertex, const Graph& graph) {
  return graph.targets_of(vertex).size();
}
inline std::size_t in_degree(VertexId vertex, const Graph& graph) {
  return graph.sources_of(vertex).size();
}
inline std::size_t degree(VertexId vertex, const Graph& graph) {
  return out_degree(vertex, graph) + in_degree(vertex, graph);
}

BOOST_CONCEPT_ASSERT((boost::BidirectionalGraphConcept<Graph>));
BOOST_CONCEPT_ASSERT((boost::VertexListGraphConcept<Graph>));
BOOST_CONCEPT_ASSERT((boost::ReadablePropertyMapConcept<VertexIndexMap, VertexId>));

}  // namespace levelwright
