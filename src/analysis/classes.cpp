#include "analysis/classes.hpp"

#include <algorithm>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <optional>

#include "analysis/ears.hpp"
#include "analysis/paths.hpp"

namespace levelwright {
namespace {

using TwoWayGraph =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                       boost::no_property, std::uint32_t, std::uint32_t>;

/// Each edge in both directions, and likewise one between the start and the exit.
TwoWayGraph closed_both_ways(const Graph& graph) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ends;
  ends.reserve(2 * graph.edges().size() + 2);
  for (const VertexId vertex : graph.vertices()) {
    const auto add = [&](VertexId neighbour) { ends.emplace_back(index_of(vertex), index_of(neighbour)); };
    if (vertex == graph.start()) add(graph.exit());
    if (vertex == graph.exit()) add(graph.start());
    graph.for_each_neighbour(vertex, Direction::forwards, add);
    graph.for_each_neighbour(vertex, Direction::backwards, add);
  }
  return {boost::edges_are_sorted, ends.begin(), ends.end(), static_cast<std::uint32_t>(graph.size()),
          static_cast<std::uint32_t>(ends.size())};
}

/// The vertices in one biconnected block with an imagined edge from the exit to the start. Whatever hangs
/// on the rest by a single vertex is on no path, whichever way its edges run.
PerVertex<bool> main_block(const Graph& graph) {
  const TwoWayGraph closed = closed_both_ways(graph);
  // Boost labels an edge in one of its directions only, and skips some that are parallel to a labelled one.
  std::vector<std::size_t> blocks(num_edges(closed), SIZE_MAX);
  const auto block_of = boost::make_iterator_property_map(blocks.begin(), get(boost::edge_index, closed));
  boost::biconnected_components(closed, block_of);

  std::size_t main = SIZE_MAX;
  for (const auto& [from, to] :
       {std::pair(graph.start(), graph.exit()), std::pair(graph.exit(), graph.start())}) {
    for (const auto edge : boost::make_iterator_range(out_edges(static_cast<std::uint32_t>(from), closed))) {
      if (target(edge, closed) == index_of(to)) main = std::min(main, block_of[edge]);
    }
  }
  PerVertex<bool> inside(graph.size());
  for (const auto edge : boost::make_iterator_range(edges(closed))) {
    if (block_of[edge] == main)
      inside[vertex_at(source(edge, closed))] = inside[vertex_at(target(edge, closed))] = true;
  }
  return inside;
}

/// Looks for a path through a given vertex: a way to it and a way on from it that share nothing.
/// This is NP-complete, so the search has a budget.
class WitnessSearch {
 public:
  enum class Answer : std::uint8_t { yes, no, unknown };

  WitnessSearch(const Graph& graph, std::size_t budget) : graph_(graph), finder_(graph), budget_(budget) {
    PerVertex<bool> outside = main_block(graph);
    outside.flip();
    barred_ = {outside, outside};
  }

  std::size_t work() const { return finder_.work(); }
  const PerVertex<bool>& outside_main_block() const { return barred_[0]; }
  const Path& witness() const { return witness_; }

  Answer search(VertexId vertex) {
    if (barred_[0][vertex]) return Answer::no;
    through_ = vertex;
    const Answer answer = solve(0);
    undo_to(0);
    return answer;
  }

 private:
  static constexpr int kDeepest = 500;
  using Half = std::size_t;  // 0: the way to the vertex; 1: the way on

  Path way(Half half) {
    return finder_.shortest(half == 0 ? graph_.start() : through_, half == 0 ? through_ : graph_.exit(),
                            barred_.at(half));
  }

  void bar(Half half, const Path& vertices) {
    for (const VertexId vertex : vertices) {
      if (vertex == through_ || barred_.at(half)[vertex]) continue;
      barred_.at(half)[vertex] = true;
      trail_.emplace_back(half, vertex);
    }
  }

  void undo_to(std::size_t size) {
    for (; trail_.size() > size; trail_.pop_back())
      barred_.at(trail_.back().first)[trail_.back().second] = false;
  }

  /// Whether the other half can be found around this one.
  bool completes(Half half, const Path& path) {
    const std::size_t mark = trail_.size();
    bar(1 - half, path);
    witness_ = way(1 - half);
    undo_to(mark);
    if (witness_.empty()) return false;
    witness_.insert(witness_.end(), path.begin(), path.end());
    return true;
  }

  Answer solve(int depth) {
    std::array<Path, 2> ways;
    // What one half cannot avoid, the other cannot use.
    for (std::size_t known = SIZE_MAX; known != trail_.size();) {
      if (finder_.work() > budget_ || depth > kDeepest) return Answer::unknown;
      known = trail_.size();
      for (const Half half : {Half{0}, Half{1}}) {
        const Path& path = ways.at(half) = way(half);
        if (path.empty()) return Answer::no;
        if (completes(half, path)) return Answer::yes;
        bar(1 - half, finder_.choke_points(path, barred_.at(half)));
      }
    }
    // The two ways cross somewhere, and one of them has to do without that vertex.
    const VertexId contested =
        *std::find_first_of(ways[1].begin() + 1, ways[1].end(), ways[0].begin(), ways[0].end());
    Answer answer = Answer::no;
    for (const Half half : {Half{0}, Half{1}}) {
      const std::size_t mark = trail_.size();
      bar(half, {contested});
      const Answer branch = solve(depth + 1);
      undo_to(mark);
      if (branch == Answer::yes) return branch;
      if (branch == Answer::unknown) answer = branch;
    }
    return answer;
  }

  const Graph& graph_;
  PathFinder finder_;
  std::size_t budget_;
  VertexId through_{};
  std::array<PerVertex<bool>, 2> barred_;
  std::vector<std::pair<Half, VertexId>> trail_;
  Path witness_;
};

void mark_optional(const DerivedGraph& part, Classes& classes, std::size_t& budget) {
  // Each search may cross the whole part, so in a large one most vertices are settled otherwise.
  constexpr std::size_t kFewestForEars = 64;
  WitnessSearch search(part.graph, budget);
  const auto promote = [&](VertexId vertex) {
    Role& role = classes.roles[part.original[vertex]];
    if (role != Role::mandatory) role = Role::optional;
  };
  if (part.graph.size() >= kFewestForEars) {
    const PerVertex<bool> sure = surely_on_a_path(part.graph, search.outside_main_block());
    for (const VertexId vertex : part.graph.vertices()) {
      if (sure[vertex]) promote(vertex);
    }
  }
  for (const VertexId vertex : part.graph.vertices()) {
    if (is_on_a_path(classes.roles[part.original[vertex]])) continue;
    const WitnessSearch::Answer answer = search.search(vertex);
    if (answer == WitnessSearch::Answer::yes)
      std::for_each(search.witness().begin(), search.witness().end(), promote);
    if (answer == WitnessSearch::Answer::unknown) {
      promote(vertex);
      classes.exact = false;
    }
  }
  budget -= std::min(budget, search.work());
}

bool has_one_neighbour(const Graph& graph, VertexId vertex) {
  std::optional<VertexId> only;
  bool one = true;
  for (const Direction direction : {Direction::forwards, Direction::backwards}) {
    graph.for_each_neighbour(vertex, direction, [&](VertexId neighbour) {
      if (neighbour == vertex) return;
      one = one && only.value_or(neighbour) == neighbour;
      only = neighbour;
    });
  }
  return one;
}

}  // namespace

std::string_view name_of(Role role) {
  constexpr std::array<std::string_view, kRoles.size()> kNames{"mandatory",        "optional", "dead_end",
                                                               "path_to_dead_end", "vain",     "unreachable"};
  return kNames.at(static_cast<std::size_t>(role));
}

std::uint32_t colour_of(Role role) {
  // After Okabe and Ito's palette, which stays distinct under colour blindness.
  constexpr std::array<std::uint32_t, kRoles.size()> kColours{0x0072B2, 0x009E73, 0xB0489A,
                                                              0xE69F00, 0xD5301E, 0x8C929B};
  return kColours.at(static_cast<std::size_t>(role));
}

Classes classify(const Graph& graph, std::size_t budget) {
  const PerVertex<bool> reached = reachable(graph, graph.start(), Direction::forwards);
  const PerVertex<bool> can_finish = reachable(graph, graph.exit(), Direction::backwards);
  Classes classes;
  for (const VertexId vertex : graph.vertices()) {
    // A vertex that is reached and can finish has edges both ways, so one neighbour means a dead end.
    const Role aside = has_one_neighbour(graph, vertex) ? Role::dead_end : Role::path_to_dead_end;
    classes.roles.push_back(!reached[vertex] ? Role::unreachable : !can_finish[vertex] ? Role::vain : aside);
  }
  const Chain chain = split_into_chain(graph);
  for (const VertexId joint : chain.joints) classes.roles[joint] = Role::mandatory;
  for (std::size_t link = 0; link < chain.between.size(); ++link) {
    if (chain.between[link].empty()) continue;
    mark_optional(part_between(graph, chain.joints[link], chain.joints[link + 1], chain.between[link]),
                  classes, budget);
  }
  return classes;
}

}  // namespace levelwright
