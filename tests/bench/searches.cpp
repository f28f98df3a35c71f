// Each search that is our own, beside the nearest that Boost.Graph has.

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/property_map/function_property_map.hpp>

#include "analysis/paths.hpp"
#include "analysis/route.hpp"
#include "bench/bench.hpp"
#include "graph/boost_graph.hpp"
#include "graph/survey.hpp"
#include "support/files.hpp"
#include "support/shapes.hpp"

namespace levelwright::bench {
namespace {

/// The benchmark's arguments are the level's shape (long, tall or a maze) and its tiles.
Graph searched_graph(const benchmark::State& state) {
  constexpr std::array kShapes{test::long_level, test::tall_level, test::maze_level};
  const std::string path = scratch_folder() / "searched.sketch";
  write_file(path, kShapes.at(static_cast<std::size_t>(state.range(0)))(static_cast<int>(state.range(1))));
  const Game& game = game_called(format_named("sketch").named_game(open_source(path)));
  return survey_level(level_from(open_source(path), game), game, Tier::normal).movement.graph;
}

template <typename Search>
void time_search(benchmark::State& state, const Graph& graph, Search search) {
  for ([[maybe_unused]] auto turn : state) benchmark::DoNotOptimize(search());
  state.counters["vertices"] = static_cast<double>(graph.size());
}

void search_dijkstra_ours(benchmark::State& state) {
  const Graph graph = searched_graph(state);
  time_search(state, graph, [&] { return easiest_route(graph); });
}

/// With ties broken as `easiest_route` breaks them, so that both give the same route.
void search_dijkstra_boost(benchmark::State& state) {
  using Effort = std::tuple<Cost, Duration, VertexId>;
  const Graph graph = searched_graph(state);
  const auto effort_of = [](EdgeEnds ends) { return Effort{ends.edge->cost, ends.edge->time, ends.to}; };
  const auto add = [](const Effort& sum, const Effort& step) {
    return Effort{get<0>(sum) + get<0>(step), get<1>(sum) + get<1>(step), get<2>(step)};
  };
  time_search(state, graph, [&] {
    PerVertex<EdgeEnds> arrivals(graph.size());
    PerVertex<Effort> least(graph.size());
    boost::dijkstra_shortest_paths_no_color_map(
        graph, graph.start(), boost::dummy_property_map(), property_map_of(least),
        boost::make_function_property_map<EdgeEnds>(effort_of), VertexIndexMap{}, std::less<>(), add,
        Effort{INT64_MAX, 0, {}}, Effort{},
        boost::make_dijkstra_visitor(
            boost::record_edge_predecessors(property_map_of(arrivals), boost::on_edge_relaxed())));
    std::vector<Edge> route;
    for (VertexId vertex = graph.exit(); vertex != graph.start(); vertex = arrivals[vertex].from)
      route.push_back(*arrivals[vertex].edge);
    std::reverse(route.begin(), route.end());
    return route;
  });
}

/// The goal of a search that sees little of the graph.
VertexId a_few_moves_on(const Graph& graph) {
  return easiest_route(graph).value().edges.at(4).to;
}

void search_short_path_ours(benchmark::State& state) {
  const Graph graph = searched_graph(state);
  const VertexId goal = a_few_moves_on(graph);
  const PerVertex<bool> avoided(graph.size());
  PathFinder finder(graph);
  time_search(state, graph, [&] { return finder.shortest(graph.start(), goal, avoided); });
}

/// Looks empty once the goal is found, which stops Boost's search sooner than an exception would.
struct QueueUntil : boost::queue<VertexId> {
  const boost::default_color_type* goal = nullptr;

  bool empty() const { return *goal != boost::white_color || boost::queue<VertexId>::empty(); }
};

void search_short_path_boost(benchmark::State& state) {
  const Graph graph = searched_graph(state);
  const VertexId goal = a_few_moves_on(graph);
  const PerVertex<boost::default_color_type> avoided(graph.size(), boost::white_color);
  PerVertex<boost::default_color_type> colours;
  PerVertex<VertexId> before(graph.size());
  time_search(state, graph, [&] {
    colours = avoided;
    QueueUntil queue;
    queue.goal = &colours[goal];
    boost::breadth_first_visit(
        graph, graph.start(), queue,
        boost::make_bfs_visitor(boost::record_predecessors(property_map_of(before), boost::on_tree_edge())),
        property_map_of(colours));
    Path path{goal};
    while (path.back() != graph.start()) path.push_back(before[path.back()]);
    return path;
  });
}

void search_dominators_ours(benchmark::State& state) {
  const Graph graph = searched_graph(state);
  const PerVertex<bool> avoided(graph.size());
  PathFinder finder(graph);
  time_search(state, graph, [&] {
    return finder.choke_points(finder.shortest(graph.start(), graph.exit(), avoided), avoided);
  });
}

void search_dominators_boost(benchmark::State& state) {
  const Graph graph = searched_graph(state);
  time_search(state, graph, [&] { return dominators_of_exit(graph); });
}

void small_and_large(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgNames({"shape", "tiles"})
      ->ArgsProduct({{0, 1, 2}, {3200, 100'000}})
      ->Unit(benchmark::kMicrosecond);
}

BENCHMARK(search_dijkstra_ours)->Apply(small_and_large);
BENCHMARK(search_dijkstra_boost)->Apply(small_and_large);
BENCHMARK(search_short_path_ours)->Apply(small_and_large);
BENCHMARK(search_short_path_boost)->Apply(small_and_large);
BENCHMARK(search_dominators_ours)->Apply(small_and_large);
BENCHMARK(search_dominators_boost)->Apply(small_and_large);

}  // namespace
}  // namespace levelwright::bench
