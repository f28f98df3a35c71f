#pragma once

#include <memory>
#include <string>

#include "game/move_set.hpp"
#include "graph/graph.hpp"
#include "graph/locks.hpp"
#include "graph/long_moves.hpp"
#include "graph/passage.hpp"
#include "level/rooms.hpp"

namespace levelwright {

/// Where the player can stand and how they get from place to place: extracted from a level, or given.
struct MovementGraph {
  Graph graph;
  PerVertex<Cell> cells;         // empty for a given graph that has no positions
  PerVertex<std::string> names;  // of a given graph; otherwise the cells name the vertices

  // The rest is set only for an extracted graph, whose vertices are in order of column.
  Grid<VertexId> vertex_of;
  Rooms rooms;
  const Moves* moves = nullptr;
  bool starts_in_air = false;
  bool exit_is_column = false;
  LongMoves long_moves;
  std::shared_ptr<const std::vector<Passage>> passages;  // null if the level has no need of any
  int passage_reach = 0;                                 // the most columns that one covers
  std::optional<Locks> locks;  // for a game that has them; `graph` takes every gate as open

  std::string name(VertexId vertex) const;
  /// The rules that an edge follows, in order.
  std::vector<const MoveRule*> rules_of(const Edge& edge, const std::vector<MoveRule>& rules) const {
    if (const Move* move = move_of(edge)) return {&rules[move->rule]};
    return passage_of(edge) != nullptr ? passage_of(edge)->rules : std::vector<const MoveRule*>{};
  }
  /// Whether anything opens, breaks or hurts.
  bool has_working_locks() const {
    return locks && (!locks->parts.empty() || !locks->terms.are_all_free() || !locks->exit_needs.empty());
  }
  bool is_extracted() const { return moves != nullptr; }

  const MoveSet& set_of(const Edge& edge) const {
    return starts_in_air && edge.from == graph.start() ? moves->airborne : moves->standing;
  }
  /// The move that an edge was extracted from, or null.
  const Move* move_of(const Edge& edge) const {
    return edge.move < 0 ? nullptr : &set_of(edge).moves[static_cast<std::size_t>(edge.move)];
  }
  /// The passage that an edge is, or null.
  const Passage* passage_of(const Edge& edge) const {
    return edge.move < Edge::kNoMove
               ? &(*passages)[static_cast<std::size_t>(Edge::move_for_passage(edge.move))]
               : nullptr;
  }
  bool is_passage(const Edge& edge, Passage::Kind kind) const {
    return edge.move < Edge::kNoMove && passage_of(edge)->kind == kind;
  }
  /// From an edge's start to its end, through any links.
  Offset shift_of(const Edge& edge) const {
    if (const Passage* passage = passage_of(edge)) return passage->shift;
    const Move* move = move_of(edge);
    return move == nullptr ? Offset{} : set_of(edge).target(*move, edge.repeats);
  }

  /// The columns or rows that an edge covers, whichever are more.
  int cells_crossed(const Edge& edge) const { return distance({}, Cell{} + shift_of(edge)); }
  std::int64_t cells_crossed(std::span<const Edge> edges) const {
    std::int64_t sum = 0;
    for (const Edge& edge : edges) sum += cells_crossed(edge);
    return sum;
  }

  /// Whether `holds(cell)` is true of some cell that the edge passes through. Cells past an edge of the
  /// level keep their coordinates, so they may lie outside the grid.
  template <typename Holds>
  bool sweeps_any(const Edge& edge, Holds holds) const {
    if (const Passage* passage = passage_of(edge))
      return std::any_of(passage->path.begin(), passage->path.end(), holds);
    const Move* move = move_of(edge);
    if (move == nullptr) return false;
    const Cell from = cells[edge.from];
    const bool plain = rooms.is_plain();
    return set_of(edge).sweeps_any(*move, edge.repeats, [&](Offset offset) {
      if (plain) return holds(from + offset);
      const Arrival arrival = rooms.follow(from, offset);
      return holds(arrival.cell + arrival.beyond);
    });
  }

  template <typename Visit>
  void for_each_swept(const Edge& edge, Visit visit) const {
    sweeps_any(edge, [&](Cell cell) {
      visit(cell);
      return false;
    });
  }
};

/// "C12_5".
inline std::string cell_name(Cell cell) {
  return "C" + std::to_string(cell.column) + "_" + std::to_string(cell.row);
}

inline std::string MovementGraph::name(VertexId vertex) const {
  return names.empty() ? cell_name(cells[vertex]) : names[vertex];
}

}  // namespace levelwright
