#include "graph/compress.hpp"

#include <algorithm>

namespace levelwright {
namespace {

class Compressor {
 public:
  explicit Compressor(const Graph& graph)
      : graph_(graph), in_(graph.size()), out_(graph.size()), removed_(graph.size()) {
    for (const Edge& edge : graph.edges()) {
      if (edge.from == edge.to) continue;
      out_[edge.from].push_back(ways_.size());
      in_[edge.to].push_back(ways_.size());
      ways_.push_back({edge, kNone, kNone, out_[edge.from].size() - 1, in_[edge.to].size() - 1});
    }
  }

  /// Adds the neighbours to `pending` on a removal, since it may have made steps of them.
  void remove_if_a_step(VertexId vertex, std::vector<VertexId>& pending) {
    const std::vector<std::size_t>& in = in_[vertex];
    const std::vector<std::size_t>& out = out_[vertex];
    if (removed_[vertex] || in.size() != out.size() || in.empty() || in.size() > 2) return;
    const auto source = [&](std::size_t at) { return ways_[in[at]].edge.from; };
    const auto target = [&](std::size_t at) { return ways_[out[at]].edge.to; };
    if (in.size() == 1) {
      if (source(0) == target(0)) return;
      splice(in[0], out[0]);
    } else {
      const std::size_t onward = source(0) == target(0) ? 1 : 0;
      if (source(0) == source(1) || source(0) != target(1 - onward) || source(1) != target(onward)) return;
      splice(in[0], out[onward]);
      splice(in[1], out[1 - onward]);
    }
    removed_[vertex] = true;
    pending.insert(pending.end(), {source(0), target(0), target(out.size() - 1)});
  }

  CompressedGraph finish() const {
    CompressedGraph result;
    PerVertex<VertexId> renamed(graph_.size());
    for (const VertexId vertex : graph_.vertices()) {
      renamed[vertex] = vertex_at(result.original.size());
      if (!removed_[vertex]) result.original.push_back(vertex);
    }
    std::vector<Edge> edges;
    for (const VertexId vertex : result.original) {
      for (const std::size_t way : out_[vertex]) {
        const Edge& edge = ways_[way].edge;
        edges.push_back({renamed[edge.from], renamed[edge.to], edge.cost, edge.time});
        result.via.push_back(vertices_on(way));
      }
    }
    result.graph =
        Graph(result.original.size(), std::move(edges), renamed[graph_.start()], renamed[graph_.exit()]);
    return result;
  }

 private:
  static constexpr std::size_t kNone = SIZE_MAX;

  /// An edge, or two ways end to end.
  struct Way {
    Edge edge;
    std::size_t first_half;
    std::size_t second_half;
    std::size_t out_slot;  // where its source and its target list it
    std::size_t in_slot;
  };

  void splice(std::size_t first, std::size_t second) {
    const Edge& head = ways_[first].edge;
    const Edge& tail = ways_[second].edge;
    const Way joined{{head.from, tail.to, head.cost + tail.cost, head.time + tail.time},
                     first,
                     second,
                     ways_[first].out_slot,
                     ways_[second].in_slot};
    out_[head.from][joined.out_slot] = in_[tail.to][joined.in_slot] = ways_.size();
    ways_.push_back(joined);
  }

  std::vector<VertexId> vertices_on(std::size_t whole) const {
    std::vector<VertexId> vertices;
    for (std::vector<std::size_t> pending{whole}; !pending.empty();) {
      const Way& way = ways_[pending.back()];
      pending.pop_back();
      if (way.first_half == kNone) {
        vertices.push_back(way.edge.to);
      } else {
        pending.insert(pending.end(), {way.second_half, way.first_half});
      }
    }
    vertices.pop_back();
    return vertices;
  }

  const Graph& graph_;
  std::vector<Way> ways_;
  PerVertex<std::vector<std::size_t>> in_;
  PerVertex<std::vector<std::size_t>> out_;
  PerVertex<bool> removed_;
};

}  // namespace

CompressedGraph compress(const Graph& graph, const std::vector<VertexId>& irremovable) {
  PerVertex<bool> stays(graph.size());
  for (const VertexId vertex : irremovable) stays[vertex] = true;
  stays[graph.start()] = stays[graph.exit()] = true;
  Compressor compressor(graph);
  std::vector<VertexId> pending;
  for (const VertexId vertex : graph.vertices()) pending.push_back(vertex);
  for (std::size_t at = 0; at < pending.size(); ++at) {
    if (!stays[pending[at]]) compressor.remove_if_a_step(pending[at], pending);
  }
  return compressor.finish();
}

}  // namespace levelwright
