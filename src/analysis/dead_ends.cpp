#include "analysis/dead_ends.hpp"

#include <algorithm>

namespace levelwright {
namespace {

constexpr std::size_t kFar = SIZE_MAX;
constexpr std::size_t kMostTurnsBack = 2000;  // for each dead end

class RouteLister {
 public:
  RouteLister(const Graph& graph, const PerVertex<Role>& roles)
      : graph_(graph),
        roles_(roles),
        depth_(graph.size(), kFar),
        sources_(graph.size()),
        on_route_(graph.size()) {
    measure_depths();
  }

  void list(VertexId dead_end, DeadEndRoutes& result) {
    if (depth_[dead_end] == 1) {
      const std::span<const VertexId> sources = graph_.sources_of(dead_end);
      result.routes.push_back({*std::find_if(sources.begin(), sources.end(),
                                             [&](VertexId source) { return depth_[source] == 0; }),
                               dead_end});
      return;
    }
    if (steps_left_ <= 0) {
      result.complete = false;
      return;
    }
    // Walks backwards from the dead end; `tried` counts the sources tried for each vertex of the walk.
    Path walk{dead_end};
    std::vector<std::size_t> tried{0};
    const std::size_t last_route = result.routes.size() + kMostRoutesToADeadEnd;
    for (std::size_t turns = 0; !walk.empty();) {
      const std::vector<VertexId>& sources = sources_[walk.back()];
      if (tried.back() == sources.size()) {
        on_route_[walk.back()] = false;
        walk.pop_back();
        tried.pop_back();
        continue;
      }
      const VertexId source = sources[tried.back()++];
      --steps_left_;
      if (on_route_[source]) continue;
      if ((tried.back() > 1 && (++turns > kMostTurnsBack || steps_left_ <= 0)) ||
          (depth_[source] == 1 && result.routes.size() == last_route)) {
        result.complete = false;
        break;
      }
      on_route_[source] = true;
      walk.push_back(source);
      tried.push_back(0);
      if (depth_[source] != 1) continue;
      result.routes.emplace_back(walk.rbegin(), walk.rend());
      steps_left_ -= std::ssize(walk);
    }
    for (const VertexId vertex : walk) on_route_[vertex] = false;
  }

 private:
  /// Also lists, for each vertex, the side vertices that lead to it, those nearest the main paths first.
  void measure_depths() {
    std::vector<VertexId> queue;
    for (const VertexId vertex : graph_.vertices()) {
      if (!is_on_a_path(roles_[vertex])) continue;
      depth_[vertex] = 0;
      queue.push_back(vertex);
    }
    for (std::size_t at = 0; at < queue.size(); ++at) {
      const VertexId vertex = queue[at];
      for (const VertexId next : graph_.targets_of(vertex)) {
        if (roles_[next] != Role::path_to_dead_end && roles_[next] != Role::dead_end) continue;
        std::vector<VertexId>& sources = sources_[next];
        if (roles_[vertex] == Role::path_to_dead_end && (sources.empty() || sources.back() != vertex))
          sources.push_back(vertex);
        if (depth_[next] != kFar) continue;
        depth_[next] = depth_[vertex] + 1;
        queue.push_back(next);
      }
    }
  }

  const Graph& graph_;
  const PerVertex<Role>& roles_;
  PerVertex<std::size_t> depth_;  // edges from the main paths
  PerVertex<std::vector<VertexId>> sources_;
  PerVertex<bool> on_route_;
  // In a maze, all the routes together are as long as the square of its size.
  std::ptrdiff_t steps_left_ = 50'000 + static_cast<std::ptrdiff_t>(graph_.size());
};

}  // namespace

DeadEndRoutes find_dead_end_routes(const Graph& graph, const PerVertex<Role>& roles) {
  DeadEndRoutes result;
  RouteLister lister(graph, roles);
  for (const VertexId vertex : graph.vertices()) {
    if (roles[vertex] == Role::dead_end) lister.list(vertex, result);
  }
  return result;
}

}  // namespace levelwright
