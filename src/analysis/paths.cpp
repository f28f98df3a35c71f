#include "analysis/paths.hpp"

#include <algorithm>
#include <boost/graph/dominator_tree.hpp>
#include <utility>

#include "graph/boost_graph.hpp"

namespace levelwright {

bool PathFinder::first_visit(VertexId vertex) {
  return std::exchange(seen_[vertex], search_) != search_;
}

Path PathFinder::shortest(VertexId from, VertexId to, const PerVertex<bool>& avoided) {
  ++search_;
  first_visit(from);
  queue_.assign(1, from);
  for (std::size_t at = 0; at < queue_.size() && seen_[to] != search_; ++at) {
    const VertexId vertex = queue_[at];
    for (const VertexId next : graph_.targets_of(vertex)) {
      ++work_;
      if (avoided[next] || !first_visit(next)) continue;
      link_[next] = static_cast<std::uint32_t>(vertex);
      queue_.push_back(next);
    }
  }
  if (seen_[to] != search_) return {};
  Path path{to};
  while (path.back() != from) path.push_back(vertex_at(link_[path.back()]));
  std::reverse(path.begin(), path.end());
  return path;
}

Path PathFinder::choke_points(const Path& path, const PerVertex<bool>& avoided) {
  ++search_;
  for (std::uint32_t position = 0; position < path.size(); ++position) {
    first_visit(path[position]);
    link_[path[position]] = position;
  }
  // A vertex of the path is a choke point unless a detour from before it rejoins the path after it.
  Path chokes;
  std::uint32_t furthest = 0;
  for (std::uint32_t position = 0; position < path.size(); ++position) {
    if (position == furthest) chokes.push_back(path[position]);
    for (queue_.assign(1, path[position]); !queue_.empty();) {
      const VertexId vertex = queue_.back();
      queue_.pop_back();
      for (const VertexId next : graph_.targets_of(vertex)) {
        ++work_;
        if (avoided[next]) continue;
        if (first_visit(next)) {
          link_[next] = 0;
          queue_.push_back(next);
        }
        furthest = std::max(furthest, link_[next]);
      }
    }
  }
  return chokes;
}

Path dominators_of_exit(const Graph& graph) {
  // Boost's shorter overload numbers the unreachable vertices 0, and then takes them for the start.
  PerVertex<std::size_t> order(graph.size(), SIZE_MAX);
  PerVertex<VertexId> parents(graph.size(), kNoVertex);
  std::vector<VertexId> in_order(graph.size(), kNoVertex);
  PerVertex<VertexId> dominators(graph.size(), kNoVertex);
  boost::lengauer_tarjan_dominator_tree(graph, graph.start(), VertexIndexMap{}, property_map_of(order),
                                        property_map_of(parents), in_order, property_map_of(dominators));
  if (order[graph.exit()] == SIZE_MAX) return {};
  Path chain{graph.exit()};
  while (chain.back() != graph.start()) chain.push_back(dominators[chain.back()]);
  std::reverse(chain.begin(), chain.end());
  return chain;
}

Chain split_into_chain(const Graph& graph) {
  // Boost's dominator tree takes 700 bytes a vertex, and recurses as deep as the longest cycle.
  constexpr std::size_t kMostForDominatorTree = 4096;
  constexpr std::uint32_t kUnseen = UINT32_MAX;
  Chain chain;
  if (graph.size() <= kMostForDominatorTree) {
    chain.joints = dominators_of_exit(graph);
  } else {
    PathFinder finder(graph);
    const PerVertex<bool> nothing(graph.size());
    chain.joints = finder.choke_points(finder.shortest(graph.start(), graph.exit(), nothing), nothing);
  }
  if (chain.joints.empty()) return chain;
  const std::size_t links = chain.joints.size() - 1;
  chain.between.resize(links);

  // A vertex that an earlier joint leads to cannot lie between later ones: that would bypass a joint.
  const auto label = [&](Direction direction) {
    const bool forwards = direction == Direction::forwards;
    PerVertex<std::uint32_t> link_of(graph.size(), kUnseen);
    Flood flood(graph, direction);
    for (const VertexId joint : chain.joints) flood.block(joint);
    for (std::size_t step = 0; step < links; ++step) {
      const std::size_t link = forwards ? step : links - 1 - step;
      flood.spread(chain.joints[forwards ? link : link + 1], [&](VertexId /*from*/, VertexId next) {
        link_of[next] = static_cast<std::uint32_t>(link);
      });
    }
    return link_of;
  };
  const PerVertex<std::uint32_t> ahead = label(Direction::forwards);
  const PerVertex<std::uint32_t> behind = label(Direction::backwards);
  for (const VertexId vertex : graph.vertices()) {
    if (ahead[vertex] < links && ahead[vertex] == behind[vertex])
      chain.between[ahead[vertex]].push_back(vertex);
  }
  return chain;
}

}  // namespace levelwright
