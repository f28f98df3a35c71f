#include "graph/merge.hpp"

#include <array>
#include <tuple>
#include <utility>

#include "game/picture.hpp"
#include "graph/buckets.hpp"

namespace levelwright {
namespace {

/// Jumps between two surfaces are one way between them while their take-offs are no further apart than this.
constexpr int kBundleGap = 2;

/// In order of source and then of target. Of equals, the first.
std::vector<Edge> cheapest_of_each_pair(const std::vector<Edge>& edges, std::size_t vertices) {
  Buckets<const Edge*> leaving(vertices, [&](auto add) {
    for (const Edge& edge : edges) add(edge.from, &edge);
  });
  std::vector<Edge> kept;
  kept.reserve(edges.size());
  for (const VertexId vertex : VertexRange{vertices}) {
    std::sort(leaving[vertex].begin(), leaving[vertex].end(), [](const Edge* first, const Edge* second) {
      return std::tie(first->to, first->cost, first) < std::tie(second->to, second->cost, second);
    });
    for (const Edge* edge : leaving[vertex]) {
      if (kept.empty() || kept.back().from != vertex || kept.back().to != edge->to) kept.push_back(*edge);
    }
  }
  return kept;
}

class Merger {
 public:
  explicit Merger(const Survey& survey)
      : survey_(survey),
        game_(*survey.game),
        full_(survey.movement.graph),
        cells_(survey.movement.cells),
        surfaces_(full_.size()),
        groups_(full_.size()),
        is_junction_(full_.size()),
        claimed_(full_.size()) {}

  MergedGraph run() {
    apply_rules();
    std::vector<Edge> edges = bundle_crossings();
    for (const Edge& edge : edges) is_junction_[edge.from] = is_junction_[edge.to] = true;
    for (const VertexId end : {full_.start(), full_.exit()}) is_junction_[end] = claimed_[end] = true;
    for (const VertexId vertex : full_.vertices()) {
      if (is_junction_[vertex] && !claimed_[vertex]) gather_junctions(vertex);
    }
    for (const VertexId vertex : full_.vertices()) absorb_nook(vertex);
    edges.insert(edges.end(), along_.edges().begin(), along_.edges().end());
    return contract(std::move(edges));
  }

 private:
  struct Visit {
    VertexId vertex;
    std::size_t previous;  // among the visits
    int steps;
  };

  bool is_end(VertexId vertex) const { return vertex == full_.start() || vertex == full_.exit(); }

  void apply_rules() {
    std::vector<bool> is_along(full_.edges().size());
    for (const MergeRule& rule : game_.merge_rules) {
      for (const auto& [first, second] : joined_by(rule, survey_.terrain.board, survey_.movement)) {
        surfaces_.join(first, second);
        if (rule.into == MergeRule::Into::vertex && !is_end(first) && !is_end(second))
          groups_.join(first, second);
        is_along[full_.index(*full_.find_edge(first, second))] = true;
        is_along[full_.index(*full_.find_edge(second, first))] = true;
      }
    }
    std::vector<Edge> edges;
    edges.reserve(static_cast<std::size_t>(std::count(is_along.begin(), is_along.end(), true)));
    for (const VertexId vertex : full_.vertices()) {
      const auto first = std::ssize(edges);
      for (const Edge& edge : full_.leaving(vertex)) {
        if (is_along[full_.index(edge)]) edges.push_back(edge);
      }
      std::sort(edges.begin() + first, edges.end(),
                [](const Edge& one, const Edge& other) { return one.to < other.to; });
    }
    along_ = Graph(full_.size(), std::move(edges), full_.start(), full_.exit());
  }

  /// Of the many moves from one surface to another, the shortest in each direction. Geometry alone
  /// decides, so that adding an enemy changes no class.
  std::vector<Edge> bundle_crossings() {
    struct Bundle {
      VertexId from = kNoVertex;  // a surface
      int last_column = 0;
      std::size_t kept = 0;
    };
    const auto length = [&](const Edge& edge) {
      const Offset offset = cells_[edge.to] - cells_[edge.from];
      return std::abs(offset.dx) + std::abs(offset.dy);
    };
    const PerVertex<bool> reached = reachable(full_, full_.start(), Direction::forwards);
    PerVertex<VertexId> surface_of;
    surface_of.reserve(full_.size());
    for (const VertexId vertex : full_.vertices()) surface_of.push_back(surfaces_.find(vertex));
    const Buckets<VertexId> members(full_.size(), [&](auto add) {
      for (const VertexId vertex : full_.vertices()) add(surface_of[vertex], vertex);
    });
    PerVertex<std::array<Bundle, 2>> bundles(
        full_.size());  // by the surface that they lead to, leftwards and rightwards
    std::vector<const Edge*> kept;
    const auto add = [&](const Edge& edge, bool leftwards) {
      const int column = cells_[edge.from].column;
      Bundle& bundle = bundles[surface_of[edge.to]].at(leftwards ? 0 : 1);
      if (bundle.from != surface_of[edge.from] || column - bundle.last_column > kBundleGap) {
        bundle = {surface_of[edge.from], column, kept.size()};
        return kept.push_back(&edge);
      }
      bundle.last_column = column;
      // Of equals, the first one met on the way.
      if (length(edge) < length(*kept[bundle.kept]) + (leftwards ? 1 : 0)) kept[bundle.kept] = &edge;
    };
    for (const VertexId surface : full_.vertices()) {
      for (const VertexId vertex : members[surface]) {
        for (const Edge& edge : full_.leaving(vertex)) {
          // A drop from where nobody can be makes no junction.
          if (surface_of[edge.to] == surface || reached[edge.from] != reached[edge.to]) continue;
          if (cells_[edge.to].column <= cells_[vertex].column) add(edge, true);
          if (cells_[edge.to].column >= cells_[vertex].column) add(edge, false);
        }
      }
    }
    std::sort(kept.begin(), kept.end());
    kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
    std::vector<Edge> edges;
    edges.reserve(kept.size());
    for (const Edge* edge : kept) edges.push_back(*edge);
    return edges;
  }

  /// Makes one vertex of `origin`, the junctions a few steps along its surface, and the cells between.
  void gather_junctions(VertexId origin) {
    visits_ = {{origin, 0, 0}};
    searched_from_[origin] = origin;
    for (std::size_t at = 0; at < visits_.size() && visits_[at].steps < game_.merge_span; ++at) {
      for (const Edge& edge : along_.leaving(visits_[at].vertex)) {
        if (!claimed_[edge.to] && std::exchange(searched_from_[edge.to], origin) != origin)
          visits_.push_back({edge.to, at, visits_[at].steps + 1});
      }
    }
    for (const Visit& found : visits_) {
      if (!is_junction_[found.vertex]) continue;
      for (const Visit* visit = &found; !claimed_[visit->vertex]; visit = &visits_[visit->previous]) {
        claimed_[visit->vertex] = true;
        groups_.join(origin, visit->vertex);
      }
    }
  }

  /// The last cell or two of a surface are no dead end to speak of.
  void absorb_nook(VertexId tip) {
    if (claimed_[tip] || along_.leaving(tip).size() != 1) return;
    std::vector<VertexId> nook{tip};
    VertexId next = along_.leaving(tip)[0].to;
    while (!claimed_[next] && along_.leaving(next).size() == 2 &&
           static_cast<int>(nook.size()) <= game_.merge_nook) {
      const std::span<const Edge> ways = along_.leaving(next);
      const VertexId onward = ways[0].to == nook.back() ? ways[1].to : ways[0].to;
      nook.push_back(std::exchange(next, onward));
    }
    if (!claimed_[next] || is_end(next) || static_cast<int>(nook.size()) > game_.merge_nook) return;
    for (const VertexId vertex : nook) groups_.join(next, vertex);
  }

  MergedGraph contract(std::vector<Edge> edges) {
    MergedGraph merged;
    merged.merged_into.resize(full_.size());
    std::size_t count = 0;
    for (const VertexId vertex : full_.vertices()) {
      const VertexId lowest = groups_.find(vertex);
      merged.merged_into[vertex] = lowest == vertex ? vertex_at(count++) : merged.merged_into[lowest];
    }
    Buckets<VertexId> members(count, [&](auto add) {
      for (const VertexId vertex : full_.vertices()) add(merged.merged_into[vertex], vertex);
    });
    for (const VertexId group : VertexRange{count})
      merged.original.push_back(members[group][members[group].size() / 2]);

    std::erase_if(edges, [&](const Edge& edge) {
      return merged.merged_into[edge.from] == merged.merged_into[edge.to];
    });
    for (Edge& edge : edges) {
      // An edge also stands for getting across the vertex that it enters.
      const bool rightwards = cells_[edge.to].column >= cells_[edge.from].column;
      const std::span<const VertexId> entered = members[merged.merged_into[edge.to]];
      for (VertexId at = edge.to; at != (rightwards ? entered.back() : entered.front());) {
        const auto position = std::lower_bound(entered.begin(), entered.end(), at);
        const VertexId next = *(rightwards ? position + 1 : position - 1);
        if (const Edge* step = along_.find_edge(std::exchange(at, next), next)) {
          edge.cost += step->cost;
          edge.time += step->time;
        }
      }
      edge.from = merged.merged_into[edge.from];
      edge.to = merged.merged_into[edge.to];
    }
    merged.graph = Graph(count, cheapest_of_each_pair(edges, count), merged.merged_into[full_.start()],
                         merged.merged_into[full_.exit()]);
    return merged;
  }

  const Survey& survey_;
  const Game& game_;
  const Graph& full_;
  const PerVertex<Cell>& cells_;
  Graph along_;  // the steps within surfaces
  VertexSets surfaces_;
  VertexSets groups_;  // the vertices of the result
  PerVertex<bool> is_junction_;
  PerVertex<bool> claimed_;
  PerVertex<VertexId> searched_from_ = PerVertex<VertexId>(full_.size(), kNoVertex);
  std::vector<Visit> visits_;
};

}  // namespace

std::vector<std::pair<VertexId, VertexId>> joined_by(const MergeRule& rule, const Board& board,
                                                     const MovementGraph& movement) {
  std::vector<std::pair<VertexId, VertexId>> pairs;
  for (Pattern pattern : rule.patterns) {
    pattern.tests.insert(pattern.tests.begin(), {{}, ClassId::standing});
    for (const Match& match : find_matches(board, pattern)) {
      const Arrival target = board.rooms().follow(match.anchor, target_of(pattern, match.repeats));
      const VertexId first = movement.vertex_of[match.anchor];
      const VertexId second = target.inside() ? movement.vertex_of[target.cell] : kNoVertex;
      if (second != kNoVertex) pairs.emplace_back(std::min(first, second), std::max(first, second));
    }
  }
  // In order, the edges are read as they lie in memory.
  std::sort(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  std::erase_if(pairs, [&](const auto& pair) {
    return movement.graph.find_edge(pair.first, pair.second) == nullptr ||
           movement.graph.find_edge(pair.second, pair.first) == nullptr;
  });
  return pairs;
}

MergedGraph merge_graph(const Survey& survey) {
  return survey.game->merge_rules.empty() ? unmerged(survey.movement.graph) : Merger(survey).run();
}

MergedGraph unmerged(const Graph& graph) {
  PerVertex<VertexId> same;
  for (const VertexId vertex : graph.vertices()) same.push_back(vertex);
  return {{graph, same}, same};
}

}  // namespace levelwright
