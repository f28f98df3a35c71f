#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "support/amount.hpp"

namespace levelwright {

enum class VertexId : std::uint32_t {};
inline constexpr VertexId kNoVertex{UINT32_MAX};

inline std::size_t index_of(VertexId vertex) {
  return static_cast<std::size_t>(vertex);
}
inline VertexId vertex_at(std::size_t index) {
  return static_cast<VertexId>(index);
}

/// A value for each vertex.
template <typename Value>
class PerVertex : public std::vector<Value> {
 public:
  using std::vector<Value>::vector;

  decltype(auto) operator[](VertexId vertex) { return std::vector<Value>::operator[](index_of(vertex)); }
  decltype(auto) operator[](VertexId vertex) const {
    return std::vector<Value>::operator[](index_of(vertex));
  }
};

/// The ids from 0 up to a count, for a range-based for.
struct VertexRange {
  struct Iterator {
    std::size_t index;

    VertexId operator*() const { return vertex_at(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };
  std::size_t count;

  static Iterator begin() { return {0}; }
  Iterator end() const { return {count}; }
};

struct Edge {
  static constexpr std::int32_t kNoMove = -1;
  /// Passages are numbered downwards from that, and this gives their index back too.
  static constexpr std::int32_t move_for_passage(std::int64_t index) {
    return static_cast<std::int32_t>(kNoMove - 1 - index);
  }

  VertexId from{};
  VertexId to{};
  Cost cost = 0;
  Duration time = 0;
  std::int32_t move = kNoMove;          // which move it was extracted from, or which passage it is
  std::uint32_t repeats : 28 = 0;       // of that move's stretch
  std::uint32_t narrow_halves : 3 = 0;  // at its two ends together
  bool over_pit : 1 = false;
};

enum class Direction : std::uint8_t { forwards, backwards };

/// A directed graph with a start and an exit. It may have parallel edges. "graph/boost_graph.hpp" opens it to
/// Boost.Graph.
class Graph {
 public:
  Graph() = default;
  Graph(std::size_t vertex_count, std::vector<Edge> edges, VertexId start, VertexId exit);

  std::size_t size() const { return first_out_.size() - 1; }
  VertexRange vertices() const { return {size()}; }
  VertexId start() const { return start_; }
  VertexId exit() const { return exit_; }

  /// In order of `from`, and otherwise as given.
  std::span<const Edge> edges() const { return edges_; }
  std::size_t index(const Edge& edge) const { return static_cast<std::size_t>(&edge - edges_.data()); }
  void add_cost(const Edge& edge, Cost cost) { edges_[index(edge)].cost += cost; }

  std::span<const Edge> leaving(VertexId vertex) const {
    return edges().subspan(first_out_[index_of(vertex)],
                           first_out_[index_of(vertex) + 1] - first_out_[index_of(vertex)]);
  }
  /// Where those edges lead. A search that needs no costs reads an eighth as much memory this way.
  std::span<const VertexId> targets_of(VertexId vertex) const {
    return std::span(targets_).subspan(first_out_[index_of(vertex)],
                                       first_out_[index_of(vertex) + 1] - first_out_[index_of(vertex)]);
  }
  /// The vertices with an edge to this one, once for each edge.
  std::span<const VertexId> sources_of(VertexId vertex) const {
    return std::span(sources_).subspan(first_in_[index_of(vertex)],
                                       first_in_[index_of(vertex) + 1] - first_in_[index_of(vertex)]);
  }
  /// The cheapest edge between two vertices, or null.
  const Edge* find_edge(VertexId from, VertexId to) const;

  template <typename Visit>
  void for_each_neighbour(VertexId vertex, Direction direction, Visit visit) const {
    for (const VertexId neighbour :
         direction == Direction::forwards ? targets_of(vertex) : sources_of(vertex))
      visit(neighbour);
  }

 private:
  std::vector<Edge> edges_;
  std::vector<std::uint32_t> first_out_{0};
  std::vector<VertexId> targets_;
  std::vector<VertexId> sources_;
  std::vector<std::uint32_t> first_in_{0};
  VertexId start_{};
  VertexId exit_{};
};

/// Breadth-first searches that each enter only what none before has reached.
class Flood {
 public:
  /// Is given a vertex that is reached, and a neighbour that is not.
  template <typename Result>
  using OnStep = std::function<Result(VertexId, VertexId)>;

  Flood(const Graph& graph, Direction direction)
      : graph_(graph), direction_(direction), colours_(graph.size()) {}

  /// Counts it as reached, so that no search goes through it.
  void block(VertexId vertex);
  /// Either function may be left empty.
  Flood& spread(VertexId origin, const OnStep<void>& on_entry, const OnStep<bool>& may_enter = {});
  PerVertex<bool> reached() const { return {colours_.begin(), colours_.end()}; }

 private:
  const Graph& graph_;
  Direction direction_;
  PerVertex<std::uint8_t> colours_;  // as Boost's search keeps them; 0 if not reached
};

/// The vertices that `origin` leads to, or that lead to it. Nothing is reached by way of `barrier`.
PerVertex<bool> reachable(const Graph& graph, VertexId origin, Direction direction,
                          VertexId barrier = kNoVertex);

/// Where vertices stand in a sorted list, which must outlive this.
class Positions {
 public:
  explicit Positions(const std::vector<VertexId>& sorted);
  /// `kNoVertex` for one that is not in it.
  VertexId of(VertexId vertex) const;

 private:
  const std::vector<VertexId>& sorted_;
  std::vector<VertexId> table_;  // from its first vertex to its last, unless those are too far apart
};

/// A graph made from a larger one.
struct DerivedGraph {
  Graph graph;
  PerVertex<VertexId> original;  // the vertex of the larger graph that names each of its own
};

/// The part of `graph` between two vertices: `inner`, and the edges that can be on a way from one to the
/// other through them. An edge straight from `from` to `to` is left out.
DerivedGraph part_between(const Graph& graph, VertexId from, VertexId to, std::vector<VertexId> inner);

/// Disjoint sets of vertices, each named by its lowest.
class VertexSets {
 public:
  explicit VertexSets(std::size_t count);

  VertexId find(VertexId vertex);
  void join(VertexId first, VertexId second);

 private:
  std::vector<std::uint32_t> parents_;
  std::vector<std::uint8_t> ranks_;
  std::vector<VertexId> lowest_;  // of each set, kept at the vertex that Boost names it by
};

}  // namespace levelwright
