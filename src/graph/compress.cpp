#include "graph/compress.hpp"

#include <algorithm>

#include "graph/buckets.hpp"

namespace levelwright {
namespace {

using WayId = std::uint32_t;

class Compressor {
 public:
  explicit Compressor(const Graph& graph)
      : graph_(graph), in_(ways_by(&Edge::to)), out_(ways_by(&Edge::from)), removed_(graph.size()) {
    ways_.reserve(graph.edges().size() + graph.size());
    for (const Edge& edge : graph.edges())
      ways_.push_back({{edge.from, edge.to, edge.cost, edge.time}, kNone, kNone, 0, 0});
    for (const VertexId vertex : graph.vertices()) {
      for (WayId slot = 0; slot < out_[vertex].size(); ++slot) ways_[out_[vertex][slot]].out_slot = slot;
      for (WayId slot = 0; slot < in_[vertex].size(); ++slot) ways_[in_[vertex][slot]].in_slot = slot;
    }
  }

  /// Adds the neighbours to `pending` on a removal, since it may have made steps of them.
  void remove_if_a_step(VertexId vertex, std::vector<VertexId>& pending) {
    const std::span<const WayId> in = in_[vertex];
    const std::span<const WayId> out = out_[vertex];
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
    edges.reserve(graph_.edges().size());
    result.via.reserve(graph_.edges().size());
    for (const VertexId vertex : result.original) {
      for (const WayId way : out_[vertex]) {
        const Stride& edge = ways_[way].edge;
        edges.push_back({renamed[edge.from], renamed[edge.to], edge.cost, edge.time});
        result.via.push_back(vertices_on(way));
      }
    }
    result.graph =
        Graph(result.original.size(), std::move(edges), renamed[graph_.start()], renamed[graph_.exit()]);
    return result;
  }

 private:
  static constexpr WayId kNone = UINT32_MAX;

  struct Stride {
    VertexId from;
    VertexId to;
    Cost cost;
    Duration time;
  };

  /// An edge, or two ways end to end.
  struct Way {
    Stride edge;
    WayId first_half;
    WayId second_half;
    WayId out_slot;  // where its source and its target list it
    WayId in_slot;
  };

  Buckets<WayId> ways_by(VertexId Edge::*end) const {
    return {graph_.size(), [&](auto add) {
              for (const Edge& edge : graph_.edges()) {
                if (edge.from != edge.to) add(edge.*end, static_cast<WayId>(graph_.index(edge)));
              }
            }};
  }

  void splice(WayId first, WayId second) {
    const Stride& head = ways_[first].edge;
    const Stride& tail = ways_[second].edge;
    const Way joined{{head.from, tail.to, head.cost + tail.cost, head.time + tail.time},
                     first,
                     second,
                     ways_[first].out_slot,
                     ways_[second].in_slot};
    out_[head.from][joined.out_slot] = in_[tail.to][joined.in_slot] = static_cast<WayId>(ways_.size());
    ways_.push_back(joined);
  }

  std::vector<VertexId> vertices_on(WayId whole) const {
    std::vector<VertexId> vertices;
    if (ways_[whole].first_half == kNone) return vertices;
    for (std::vector<WayId> pending{whole}; !pending.empty();) {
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
  Buckets<WayId> in_;
  Buckets<WayId> out_;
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
