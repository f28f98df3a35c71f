#include "enhance/sections.hpp"

namespace levelwright {

Sections::Sections(const Draft& draft) : nearest_(draft.level().tiles.width(), draft.level().tiles.height()) {
  const MovementGraph& movement = draft.survey().movement;
  const auto length_of = [&](const Edge& edge) {
    const Move* move = movement.move_of(edge);
    return move == nullptr ? 0 : distance({}, Cell{} + movement.set_of(edge).target(*move, edge.repeats));
  };

  std::int64_t total = 1;
  for (const Edge& edge : draft.route().edges) total += length_of(edge);
  const std::int64_t count = std::max<std::int64_t>(1, total / draft.game().placement.section);
  difficulty_.resize(static_cast<std::size_t>(count));
  std::vector<std::size_t> of_edges;
  std::int64_t covered = 0;
  for (const Edge& edge : draft.route().edges) {
    of_edges.push_back(static_cast<std::size_t>(covered * count / total));
    covered += length_of(edge);
  }
  spread(draft, of_edges);
}

Sections::Sections(const Draft& draft, const std::vector<std::size_t>& of_edges, std::size_t count)
    : difficulty_(count), nearest_(draft.level().tiles.width(), draft.level().tiles.height()) {
  spread(draft, of_edges);
}

void Sections::spread(const Draft& draft, const std::vector<std::size_t>& of_edges) {
  std::vector<Cell> queue;
  const auto claim = [&](Cell cell, Nearest nearest) {
    if (!nearest_.contains(cell) || nearest_[cell].steps >= 0) return;
    nearest_[cell] = nearest;
    queue.push_back(cell);
  };
  claim(draft.survey().terrain.start, {0, 0});
  for (std::size_t at = 0; at < of_edges.size(); ++at) {
    const Edge& edge = draft.route().edges[at];
    difficulty_[of_edges[at]] += edge.cost;
    draft.survey().movement.for_each_swept(edge, [&](Cell cell) {
      claim(cell, {static_cast<std::uint32_t>(of_edges[at]), 0});
    });
  }
  for (std::size_t at = 0; at < queue.size(); ++at) {  // NOLINT(modernize-loop-convert): the queue grows
    const Cell cell = queue[at];
    for (const Offset side : {Offset{0, 1}, Offset{0, -1}, Offset{1, 0}, Offset{-1, 0}}) {
      claim(cell + side, {nearest_[cell].section, nearest_[cell].steps + 1});
    }
  }
}

std::vector<Candidate> Sections::candidates(const Draft& draft, const EditRule& rule, bool all_means) const {
  constexpr int kBesideTheRoute = 3;  // cells
  std::vector<Candidate> found = draft.candidates(rule);
  if (rule.effect == Effect::harder) {
    std::erase_if(found, [&](const Candidate& candidate) {
      const Cell anchor = candidate.match.anchor;
      return nearest_[anchor].steps > kBesideTheRoute ||
             (!all_means &&
              draft.fairness().is_near_start(anchor, 2 * draft.game().placement.start_clearance));
    });
  }
  return found;
}

}  // namespace levelwright
