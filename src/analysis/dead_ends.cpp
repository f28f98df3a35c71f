#include "analysis/dead_ends.hpp"

#include <algorithm>
#include <boost/graph/breadth_first_search.hpp>

#include "graph/boost_graph.hpp"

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
  struct NoteSource {
    using event_filter = boost::on_examine_edge;
    RouteLister* lister;

    void operator()(EdgeEnds edge, const Graph& /*graph*/) const {
      if (lister->roles_[edge.from] != Role::path_to_dead_end || !lister->is_aside(edge.to)) return;
      std::vector<VertexId>& sources = lister->sources_[edge.to];
      if (sources.empty() || sources.back() != edge.from) sources.push_back(edge.from);
    }
  };

  bool is_aside(VertexId vertex) const {
    return roles_[vertex] == Role::path_to_dead_end || roles_[vertex] == Role::dead_end;
  }

  /// Also lists, for each vertex, the side vertices that lead to it, those nearest the main paths first.
  void measure_depths() {
    std::vector<VertexId> on_paths;
    // The search does not enter what is black.
    PerVertex<boost::default_color_type> colours(graph_.size(), boost::black_color);
    for (const VertexId vertex : graph_.vertices()) {
      if (is_aside(vertex)) colours[vertex] = boost::white_color;
      if (!is_on_a_path(roles_[vertex])) continue;
      depth_[vertex] = 0;
      on_paths.push_back(vertex);
    }
    boost::queue<VertexId> queue;
    const auto note =
        std::pair(boost::record_distances(property_map_of(depth_), boost::on_tree_edge()), NoteSource{this});
    boost::breadth_first_visit(graph_, on_paths.begin(), on_paths.end(), queue, boost::make_bfs_visitor(note),
                               property_map_of(colours));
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
