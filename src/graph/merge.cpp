#include "graph/merge.hpp"

#include <map>
#include <tuple>
#include <utility>

#include "game/picture.hpp"

namespace levelwright {
namespace {

/// Jumps between two surfaces are one way between them while their take-offs are no further apart than this.
constexpr int kBundleGap = 2;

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
  bool is_end(VertexId vertex) const { return vertex == full_.start() || vertex == full_.exit(); }

  void apply_rules() {
    std::vector<std::pair<VertexId, VertexId>> pairs;
    for (const MergeRule& rule : game_.merge_rules) {
      for (const auto& [first, second] : joined_by(rule, survey_.terrain.board, survey_.movement)) {
        surfaces_.join(first, second);
        if (rule.into == MergeRule::Into::vertex && !is_end(first) && !is_end(second))
          groups_.join(first, second);
        pairs.insert(pairs.end(), {{first, second}, {second, first}});
      }
    }
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    std::vector<Edge> edges;
    edges.reserve(pairs.size());
    for (const auto& [from, to] : pairs) edges.push_back(*full_.find_edge(from, to));
    along_ = Graph(full_.size(), std::move(edges), full_.start(), full_.exit());
  }

  /// Of the many moves from one surface to another, the shortest in each direction. Geometry alone
  /// decides, so that adding an enemy changes no class.
  std::vector<Edge> bundle_crossings() {
    struct Bundle {
      int last_column;
      std::size_t kept;
    };
    const auto length = [&](const Edge& edge) {
      const Offset offset = cells_[edge.to] - cells_[edge.from];
      return std::abs(offset.dx) + std::abs(offset.dy);
    };
    const PerVertex<bool> reached = reachable(full_, full_.start(), Direction::forwards);
    std::map<std::tuple<VertexId, VertexId, int>, Bundle> bundles;
    std::vector<const Edge*> kept;
    for (const Edge& edge : full_.edges()) {
      const VertexId from = surfaces_.find(edge.from);
      const VertexId to = surfaces_.find(edge.to);
      // A drop from where nobody can be makes no junction.
      if (from == to || reached[edge.from] != reached[edge.to]) continue;
      const int column = cells_[edge.from].column;
      for (const int direction : {-1, 1}) {
        if ((cells_[edge.to].column - column) * direction < 0) continue;
        Bundle& bundle = bundles.try_emplace({from, to, direction}, Bundle{-kLongestSide, 0}).first->second;
        if (column - std::exchange(bundle.last_column, column) > kBundleGap) {
          bundle.kept = kept.size();
          kept.push_back(&edge);
        } else if (length(edge) <
                   length(*kept[bundle.kept]) + (direction < 0 ? 1 : 0)) {  // ties: the first one met
          kept[bundle.kept] = &edge;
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
    struct Visit {
      VertexId from;
      int steps;
    };
    std::map<VertexId, Visit> visits{{origin, {origin, 0}}};
    along_.flood(origin, Direction::forwards, [&](VertexId from, VertexId next) {
      const int steps = visits.at(from).steps + 1;
      return steps <= game_.merge_span && !claimed_[next] &&
             visits.try_emplace(next, Visit{from, steps}).second;
    });
    for (const auto& [found, visit] : visits) {
      if (!is_junction_[found]) continue;
      for (VertexId vertex = found; !claimed_[vertex]; vertex = visits.at(vertex).from) {
        claimed_[vertex] = true;
        groups_.join(origin, vertex);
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
    PerVertex<std::vector<VertexId>> members;
    for (const VertexId vertex : full_.vertices()) {
      const VertexId lowest = groups_.find(vertex);
      merged.merged_into[vertex] = lowest == vertex ? vertex_at(members.size()) : merged.merged_into[lowest];
      if (lowest == vertex) members.emplace_back();
      members[merged.merged_into[vertex]].push_back(vertex);
    }
    for (const std::vector<VertexId>& group : members) merged.original.push_back(group[group.size() / 2]);

    for (Edge& edge : edges) {
      // An edge also stands for getting across the vertex that it enters.
      const bool rightwards = cells_[edge.to].column >= cells_[edge.from].column;
      const std::vector<VertexId>& entered = members[merged.merged_into[edge.to]];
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
    const auto ends = [](const Edge& edge) { return std::tie(edge.from, edge.to); };
    std::erase_if(edges, [](const Edge& edge) { return edge.from == edge.to; });
    std::stable_sort(edges.begin(), edges.end(), [](const Edge& first, const Edge& second) {
      return std::tie(first.from, first.to, first.cost) < std::tie(second.from, second.to, second.cost);
    });
    edges.erase(
        std::unique(edges.begin(), edges.end(),
                    [&](const Edge& first, const Edge& second) { return ends(first) == ends(second); }),
        edges.end());
    merged.graph = Graph(members.size(), std::move(edges), merged.merged_into[full_.start()],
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
      if (second != kNoVertex && movement.graph.find_edge(first, second) != nullptr &&
          movement.graph.find_edge(second, first) != nullptr) {
        pairs.emplace_back(first, second);
      }
    }
  }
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
