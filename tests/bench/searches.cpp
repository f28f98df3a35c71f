// Each search that is our own, beside the nearest that Boost.Graph has.

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/r_c_shortest_paths.hpp>
#include <boost/property_map/function_property_map.hpp>

#include "analysis/lock_route.hpp"
#include "analysis/paths.hpp"
#include "analysis/play_state.hpp"
#include "analysis/route.hpp"
#include "bench/bench.hpp"
#include "graph/boost_graph.hpp"
#include "graph/survey.hpp"
#include "support/files.hpp"
#include "support/shapes.hpp"

// Boost 1.74 finds this only for its own kinds of graph.
namespace boost {
using detail::r_c_shortest_paths_dispatch;  // NOLINT(misc-unused-using-decls)
}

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

/// The exit is locked, and its switch is half way along the easiest route.
Locks one_lock_for(const Graph& graph) {
  Locks locks{.parts = {Locks::Part{}},
              .on_break = {{}},
              .terms = {},
              .on_arrival = {},
              .actions = {},
              .exit_gate = 0};
  for (std::size_t edge = 0; edge < graph.edges().size(); ++edge) locks.terms.push_back({});
  locks.on_arrival.resize(graph.size());
  locks.actions.resize(graph.size());
  const Route route = easiest_route(graph).value();
  locks.on_arrival[route.edges[route.edges.size() / 2].to].emplace_back();
  return locks;
}

void search_locks_ours(benchmark::State& state) {
  const Graph graph = searched_graph(state);
  const Locks locks = one_lock_for(graph);
  time_search(state, graph, [&] { return easiest_route(graph, locks); });
}

/// The search with resources, told from the start which parts matter.
void search_locks_boost(benchmark::State& state) {
  struct Resources {
    std::pair<Cost, Duration> effort;
    PlayState play;

    bool operator==(const Resources& other) const { return effort == other.effort; }
    bool operator<(const Resources& other) const { return effort < other.effort; }
  };
  const Graph graph = searched_graph(state);
  const Locks locks = one_lock_for(graph);
  time_search(state, graph, [&] {
    PlayModel model(graph, locks, PartSet{true});
    const auto extend = [&](const Graph& /*graph*/, Resources& next, const Resources& from, EdgeEnds ends) {
      const std::optional<PlayState> after = model.after(from.play, {.edge = ends.edge});
      if (after) next = {{from.effort.first + ends.edge->cost, from.effort.second + ends.edge->time}, *after};
      return after && (ends.to != graph.exit() || model.has_won(*after));
    };
    const auto outdoes = [](const Resources& first, const Resources& second) {
      return first.play.facts == second.play.facts && first.effort <= second.effort;
    };
    std::vector<EdgeEnds> route;
    Resources spent;
    boost::r_c_shortest_paths(graph, VertexIndexMap{}, boost::dummy_property_map(), graph.start(),
                              graph.exit(), route, spent, Resources{{0, 0}, model.start()}, extend, outdoes);
    return route;
  });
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
BENCHMARK(search_locks_ours)->Apply(small_and_large);
BENCHMARK(search_locks_boost)->Apply(small_and_large);
BENCHMARK(search_dominators_ours)->Apply(small_and_large);
BENCHMARK(search_dominators_boost)->Apply(small_and_large);

}  // namespace
}  // namespace levelwright::bench
