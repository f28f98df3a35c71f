#include "analysis/analysis.hpp"

#include <map>
#include <set>

#include "analysis/ears.hpp"
#include "formats/graphml.hpp"
#include "support/files.hpp"
#include "support/graphs.hpp"
#include "support/levels.hpp"

namespace levelwright::test {
namespace {

PerVertex<Role> classes_by_listing_paths(const Graph& graph) {
  PerVertex<int> uses(graph.size());
  int paths = 0;
  for_each_path(graph, graph.start(), graph.exit(), [&](const std::vector<Edge>& path) {
    ++paths;
    ++uses[graph.start()];
    for (const Edge& edge : path) ++uses[edge.to];
  });
  PerVertex<Role> roles(graph.size());
  for (const VertexId vertex : graph.vertices()) {
    std::set<VertexId> sources;
    std::set<VertexId> targets;
    for (const Edge& edge : graph.edges()) {
      if (edge.to == vertex && edge.from != vertex) sources.insert(edge.from);
      if (edge.from == vertex && edge.to != vertex) targets.insert(edge.to);
    }
    if (!has_path(graph, graph.start(), vertex)) {
      roles[vertex] = Role::unreachable;
    } else if (!has_path(graph, vertex, graph.exit())) {
      roles[vertex] = Role::vain;
    } else if (uses[vertex] > 0) {
      roles[vertex] = uses[vertex] == paths ? Role::mandatory : Role::optional;
    } else {
      roles[vertex] = sources.size() == 1 && sources == targets ? Role::dead_end : Role::path_to_dead_end;
    }
  }
  return roles;
}

/// The cost and time of every path.
std::multiset<std::pair<Cost, Duration>> efforts_of(const Graph& graph) {
  std::multiset<std::pair<Cost, Duration>> efforts;
  for_each_path(graph, graph.start(), graph.exit(), [&](const std::vector<Edge>& path) {
    std::pair<Cost, Duration> sum;
    for (const Edge& edge : path) sum = {sum.first + edge.cost, sum.second + edge.time};
    efforts.insert(sum);
  });
  return efforts;
}

/// Nothing if the tree has a tangle.
std::optional<std::size_t> count_paths(const Segment& segment) {
  if (segment.kind == Segment::Kind::tangle) return std::nullopt;
  std::size_t count = segment.kind == Segment::Kind::alternatives ? 0 : 1;
  for (const Segment& part : segment.parts) {
    const std::optional<std::size_t> ways = count_paths(part);
    if (!ways) return std::nullopt;
    count = segment.kind == Segment::Kind::alternatives ? count + *ways : count * *ways;
  }
  return count;
}

Graph graph_of(std::size_t size, const std::vector<std::pair<std::size_t, std::size_t>>& pairs) {
  std::vector<Edge> edges;
  edges.reserve(pairs.size());
  for (const auto& [from, to] : pairs) edges.push_back({vertex_at(from), vertex_at(to), 1, 1});
  return {size, edges, vertex_at(0), vertex_at(size - 1)};
}

TEST(Classes, EqualThoseFromListingEveryPath) {
  Random random(1);
  std::set<Role> seen;
  for (int round = 0; round < 20'000; ++round) {
    const Graph graph = random_graph(random);
    const Classes classes = classify(graph);
    ASSERT_TRUE(classes.exact);
    ASSERT_EQ(classes.roles, classes_by_listing_paths(graph)) << "graph " << round;
    seen.insert(classes.roles.begin(), classes.roles.end());
  }
  EXPECT_EQ(seen.size(), kRoles.size());
}

// Sparse one-way graphs are where the two halves of a path get in each other's way.
TEST(Classes, EqualThoseFromListingEveryPathOnLargerOneWayGraphs) {
  Random random(2);
  for (int round = 0; round < 3000; ++round) {
    const auto size = static_cast<std::size_t>(random.between(14, 24));
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (std::size_t edge = 0; edge < 2 * size; ++edge) pairs.emplace_back(edge % size, random.below(size));
    const Graph graph = graph_of(size, pairs);
    ASSERT_EQ(classify(graph).roles, classes_by_listing_paths(graph)) << "graph " << round;
  }
}

TEST(Classes, SayWhenTheBudgetRanOut) {
  const Graph graph = graph_of(5, {{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 4}, {3, 4}});
  EXPECT_TRUE(classify(graph).exact);
  EXPECT_FALSE(classify(graph, 0).exact);
}

TEST(Route, IsTheCheapestPathAndTheQuickestOfThose) {
  Random random(3);
  for (int round = 0; round < 3000; ++round) {
    const Graph graph = random_graph(random);
    const auto efforts = efforts_of(graph);
    const std::optional<Route> route = easiest_route(graph);
    ASSERT_EQ(route.has_value(), !efforts.empty());
    if (!route) continue;
    ASSERT_EQ(std::pair(route->difficulty, route->length), *efforts.begin());
    ASSERT_EQ(route->vertices(graph.start()).back(), graph.exit());
  }
}

TEST(Compression, KeepsEveryPathWithItsCost) {
  Random random(4);
  std::size_t removed = 0;
  for (int round = 0; round < 3000; ++round) {
    const Graph graph = random_graph(random);
    const CompressedGraph compressed = compress(graph);
    ASSERT_EQ(efforts_of(compressed.graph), efforts_of(graph)) << "graph " << round;
    ASSERT_EQ(compress(compressed.graph).graph.size(), compressed.graph.size()) << "graph " << round;
    removed += graph.size() - compressed.graph.size();
  }
  EXPECT_GT(removed, 1000U);
}

TEST(Compression, RemembersWhatAnEdgeStandsForAndSparesIrremovableVertices) {
  const Graph corridor = graph_of(5, {{0, 1}, {1, 0}, {1, 2}, {2, 1}, {2, 3}, {3, 2}, {3, 4}, {4, 3}});
  EXPECT_THAT(compress(corridor).via, ElementsAre(Path{vertex_at(1), vertex_at(2), vertex_at(3)},
                                                  Path{vertex_at(3), vertex_at(2), vertex_at(1)}));
  EXPECT_THAT(compress(corridor, {vertex_at(2)}).original,
              ElementsAre(vertex_at(0), vertex_at(2), vertex_at(4)));
}

TEST(Segments, HoldTheDifficultyAndEveryPath) {
  Random random(5);
  for (int round = 0; round < 5000; ++round) {
    const Graph graph = random_graph(random);
    const auto efforts = efforts_of(graph);
    if (efforts.empty()) continue;
    const Segment tree = build_segment_tree(graph, classify(graph).roles);
    ASSERT_EQ(tree.difficulty, efforts.begin()->first) << "graph " << round;
    ASSERT_EQ(count_paths(tree).value_or(efforts.size()), efforts.size()) << "graph " << round;
  }
}

TEST(Segments, ABridgeIsATangleAndADiamondIsNot) {
  const Graph diamond = graph_of(4, {{0, 1}, {0, 2}, {1, 3}, {2, 3}});
  EXPECT_EQ(build_segment_tree(diamond, classify(diamond).roles).kind, Segment::Kind::alternatives);
  const Graph bridge = graph_of(4, {{0, 1}, {0, 2}, {1, 3}, {2, 3}, {1, 2}});
  const Segment tree = build_segment_tree(bridge, classify(bridge).roles);
  EXPECT_EQ(tree.kind, Segment::Kind::tangle);
  EXPECT_THAT(tree.inner, ElementsAre(vertex_at(1), vertex_at(2)));
}

TEST(DeadEnds, EachHasARouteAlongRealEdges) {
  Random random(6);
  for (int round = 0; round < 3000; ++round) {
    const Graph graph = random_graph(random);
    const PerVertex<Role> roles = classify(graph).roles;
    std::set<VertexId> ends;
    for (const Path& route : find_dead_end_routes(graph, roles).routes) {
      for (std::size_t at = 1; at < route.size(); ++at)
        ASSERT_NE(graph.find_edge(route[at - 1], route[at]), nullptr);
      ASSERT_EQ(std::set(route.begin(), route.end()).size(), route.size());
      ends.insert(route.back());
    }
    ASSERT_EQ(std::ssize(ends), std::count(roles.begin(), roles.end(), Role::dead_end)) << "graph " << round;
  }
}

TEST(Verdict, NamesEachSoftLockWithTheWayIn) {
  const Scene scene(
      under_sky({"M-------F", "XXX--XXXX", "XXX--XXXX", "XXX--XXXX", "XXX--XXXX", "XXX--XXXX", "XXXXXXXXX"}),
      mario(), Tier::normal);
  const Verdict& verdict = scene.analysis().verdict;
  EXPECT_TRUE(verdict.completable);
  ASSERT_EQ(verdict.soft_locks.size(), 1U);
  EXPECT_EQ(scene.movement().name(verdict.soft_locks[0].from), "C2_7");
  EXPECT_EQ(scene.movement().name(verdict.soft_locks[0].entry), "C3_12");
  EXPECT_EQ(verdict.soft_locks[0].vertices.size(), 2U);
  EXPECT_EQ(role_at(scene, {4, 12}), Role::vain);
}

TEST(Verdict, WhatLiesOnlyBeyondTheExitIsNoSoftLock) {
  MovementGraph movement;
  movement.graph =
      Graph(3, {{vertex_at(0), vertex_at(1)}, {vertex_at(1), vertex_at(2)}}, vertex_at(0), vertex_at(1));
  EXPECT_THAT(judge(movement).soft_locks, IsEmpty());
}

TEST(Verdict, SaysWhereThePlayerIsStuck) {
  const Scene scene(under_sky({"----#---", "----#---", "----#---", "----#---", "M---#--F", "XXXXXXXX"}),
                    mario(), Tier::normal);
  const Stuck stuck = must(scene.analysis().verdict.stuck);
  EXPECT_EQ(scene.movement().name(stuck.at), "C3_11");
  EXPECT_EQ(scene.movement().name(must(stuck.gap)), "C4_6");
  EXPECT_FALSE(scene.analysis().verdict.needs_expert_moves);
}

TEST(LevelClasses, MatchWhatADesignerSees) {
  const Scene scene(load_level(source_path("examples/caverns.txt")), mario(), Tier::normal);
  EXPECT_EQ(role_at(scene, {25, 13}), Role::mandatory);
  EXPECT_EQ(role_at(scene, {55, 7}), Role::optional) << "the upper of two corridors";
  EXPECT_EQ(role_at(scene, {55, 13}), Role::optional) << "the lower one";
  EXPECT_EQ(role_at(scene, {90, 6}), Role::path_to_dead_end);
  EXPECT_EQ(role_at(scene, {97, 6}), Role::dead_end);
  EXPECT_EQ(role_at(scene, {108, 13}), Role::unreachable) << "past the flag";
}

TEST(LevelClasses, AFlatFloorCompressesToOneEdge) {
  const Scene scene(under_sky({"M------------------F", "XXXXXXXXXXXXXXXXXXXX"}), mario(), Tier::normal);
  EXPECT_THAT(scene.analysis().classes.roles, ::testing::Each(Role::mandatory));
  EXPECT_LE(scene.analysis().compressed.graph.size(), 3U);
}

TEST(LevelClasses, MergingKeepsWhatIsReachableAndWhatCanFinish) {
  Random random(7);
  for (int round = 0; round < 100; ++round) {
    const Survey survey = survey_level(random_level(random, 80), mario(), Tier::normal);
    const Graph& full = survey.movement.graph;
    const PerVertex<bool> reached = reachable(full, full.start(), Direction::forwards);
    const PerVertex<bool> finishes = reachable(full, full.exit(), Direction::backwards);
    const Classes classes = classify(survey);
    for (const VertexId vertex : full.vertices()) {
      ASSERT_EQ(classes.roles[vertex] == Role::unreachable, !reached[vertex]);
      ASSERT_EQ(classes.roles[vertex] == Role::vain, reached[vertex] && !finishes[vertex]);
    }
  }
}

TEST(Ears, FindOnlyVerticesThatAreOnAPath) {
  Random random(21);
  std::size_t on_paths = 0;
  std::size_t found = 0;
  for (int round = 0; round < 3000; ++round) {
    const Graph graph = random_graph(random);
    if (!has_path(graph, graph.start(), graph.exit())) continue;
    const PerVertex<Role> roles = classes_by_listing_paths(graph);
    const PerVertex<bool> sure = surely_on_a_path(graph, PerVertex<bool>(graph.size()));
    for (const VertexId vertex : graph.vertices()) {
      ASSERT_TRUE(!sure[vertex] || is_on_a_path(roles[vertex])) << round;
      on_paths += is_on_a_path(roles[vertex]) ? 1U : 0U;
      found += sure[vertex] ? 1U : 0U;
    }
  }
  EXPECT_GT(found, on_paths * 9 / 10);
}

TEST(Reachable, StopsAtTheBarrierInEitherDirection) {
  Random random(5);
  for (int round = 0; round < 2000; ++round) {
    const Graph graph = random_graph(random);
    const VertexId barrier = vertex_at(random.below(graph.size()));
    for (const Direction direction : {Direction::forwards, Direction::backwards}) {
      PerVertex<bool> seen(graph.size());
      seen[graph.start()] = true;
      for (std::size_t sweep = 0; sweep < graph.size(); ++sweep) {
        for (const Edge& edge : graph.edges()) {
          const auto [from, next] = direction == Direction::forwards ? std::pair(edge.from, edge.to)
                                                                     : std::pair(edge.to, edge.from);
          if (seen[from] && from != barrier) seen[next] = true;
        }
      }
      ASSERT_EQ(reachable(graph, graph.start(), direction, barrier), seen) << round;
      PerVertex<bool> entered(graph.size());
      entered[graph.start()] = true;
      Flood flood(graph, direction);
      flood.spread(
          graph.start(),
          [&](VertexId from, VertexId next) { entered[next] = entered[from] && !entered[next]; },
          [&](VertexId from, VertexId /*next*/) { return from != barrier; });
      ASSERT_EQ(flood.reached(), seen) << round;
      ASSERT_EQ(entered, seen) << round;
    }
  }
}

TEST(VertexSets, AreNamedByTheirLowestWhicheverIsLarger) {
  VertexSets sets(5);
  sets.join(vertex_at(4), vertex_at(3));
  sets.join(vertex_at(2), vertex_at(4));
  sets.join(vertex_at(3), vertex_at(1));
  EXPECT_EQ(sets.find(vertex_at(0)), vertex_at(0));
  for (std::size_t index = 1; index < 5; ++index) EXPECT_EQ(sets.find(vertex_at(index)), vertex_at(1));
}

TEST(Chain, HasTheSameJointsByEitherSearch) {
  Random random(6);
  for (int round = 0; round < 2000; ++round) {
    const Graph graph = random_graph(random);
    const PerVertex<bool> nothing(graph.size());
    PathFinder finder(graph);
    ASSERT_EQ(dominators_of_exit(graph),
              finder.choke_points(finder.shortest(graph.start(), graph.exit(), nothing), nothing))
        << round;
  }
}

TEST(Chain, OfAVeryLongCycleDoesNotOverflowTheStack) {
  constexpr std::size_t kLength = 400'000;
  std::vector<Edge> edges{{vertex_at(0), vertex_at(kLength - 1)}, {vertex_at(kLength - 1), vertex_at(1)}};
  for (std::size_t index = 1; index < kLength; ++index)
    edges.push_back({vertex_at(index - 1), vertex_at(index)});
  const Classes classes = classify(Graph(kLength, std::move(edges), vertex_at(0), vertex_at(kLength - 1)));
  EXPECT_EQ(std::count(classes.roles.begin(), classes.roles.end(), Role::optional), kLength - 2);
}

TEST(WorkedExample, GivesThePapersListsAndItsSevenRoutes) {
  const std::filesystem::path path = source_path("examples/worked-example.graphml");
  const Scene scene("example", read_graphml({path, read_file(path)}));
  std::map<Role, std::vector<std::string>> lists;
  for (const VertexId vertex : scene.movement().graph.vertices())
    lists[scene.analysis().classes.roles[vertex]].push_back(scene.movement().name(vertex));
  EXPECT_THAT(lists[Role::mandatory],
              UnorderedElementsAre("C3_3", "C5_3", "C6_5", "C11_4", "C10_2", "C16_2", "C17_2"));
  EXPECT_THAT(lists[Role::optional], UnorderedElementsAre("C12_2"));
  EXPECT_THAT(lists[Role::dead_end], UnorderedElementsAre("C1_1", "C1_3", "C1_5", "C1_6", "C19_2"));
  EXPECT_THAT(lists[Role::path_to_dead_end], UnorderedElementsAre("C2_3", "C3_5", "C4_6", "C5_5"));
  EXPECT_THAT(lists[Role::unreachable], UnorderedElementsAre("C9_8", "C10_8"));
  EXPECT_THAT(lists[Role::vain], UnorderedElementsAre("C13_8", "C14_8"));

  std::vector<std::string> routes;
  for (const Path& route : scene.analysis().dead_ends.routes) {
    std::string& text = routes.emplace_back();
    for (const VertexId vertex : route) text += (text.empty() ? "" : " ") + scene.movement().name(vertex);
  }
  EXPECT_THAT(routes, UnorderedElementsAre("C2_3 C1_3", "C2_3 C1_1", "C5_5 C3_5 C1_5", "C5_5 C4_6 C3_5 C1_5",
                                           "C5_5 C4_6 C1_6", "C5_5 C3_5 C4_6 C1_6", "C17_2 C19_2"));
}

}  // namespace
}  // namespace levelwright::test
