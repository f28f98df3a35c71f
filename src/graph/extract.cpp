#include "graph/extract.hpp"

#include <numeric>

#include "graph/edge_finder.hpp"

namespace levelwright {
namespace {

/// Calls `visit(sheet, first cell, its standing cells)` for narrow strips, so that neighbours come together.
template <typename Visit>
void for_each_footing(const Board& board, Columns columns, int width, Visit visit) {
  for (const Sheet& sheet : board.sheets()) {
    const Area& room = sheet.room();
    const int last = std::min(room.last.column, columns.last);
    for (int column = std::max(room.first.column, columns.first); column <= last; column += width) {
      const Strip wanted = first_bits(std::min(width, last - column + 1));
      for (Cell first{column, room.first.row}; first.row <= room.last.row; ++first.row) {
        if (const Strip cells = sheet.strip(ClassId::standing, first) & wanted; cells != 0)
          visit(sheet, first, cells);
      }
    }
  }
}

/// The places to stand, the start and the exit, in order of column and then of row.
PerVertex<Cell> list_vertices(const Terrain& terrain) {
  const auto for_each_standing = [&](auto visit) {
    for_each_footing(terrain.board, {}, kStripWidth, [&](const Sheet& /*sheet*/, Cell first, Strip cells) {
      for_each_bit(cells, [&](int bit) { visit(first + Offset{bit, 0}); });
    });
  };
  std::vector<std::size_t> places(static_cast<std::size_t>(terrain.board.width()) + 1);
  for_each_standing([&](Cell cell) { ++places[static_cast<std::size_t>(cell.column) + 1]; });
  std::partial_sum(places.begin(), places.end(), places.begin());
  PerVertex<Cell> cells;
  cells.reserve(places.back() + 2);
  cells.resize(places.back());
  for_each_standing(
      [&](Cell cell) { cells[vertex_at(places[static_cast<std::size_t>(cell.column)]++)] = cell; });
  // Rooms come in any order.
  if (terrain.board.sheets().size() > 1) std::sort(cells.begin(), cells.end());
  for (const Cell end : {terrain.start, terrain.exit}) {
    const auto place = std::lower_bound(cells.begin(), cells.end(), end);
    if (place == cells.end() || *place != end) cells.insert(place, end);
  }
  return cells;
}

/// The vertices, and no edges yet.
MovementGraph number_vertices(const Terrain& terrain, const Game& game, const Moves& moves) {
  MovementGraph movement;
  movement.rooms = terrain.board.rooms();
  movement.moves = &moves;
  movement.starts_in_air = !terrain.board.is(ClassId::standing, terrain.start);
  movement.exit_is_column = game.exit.whole_column;
  movement.cells = list_vertices(terrain);
  movement.vertex_of = Grid<VertexId>(terrain.board.width(), terrain.board.height(), kNoVertex);
  for (const VertexId vertex : VertexRange{movement.cells.size()})
    movement.vertex_of[movement.cells[vertex]] = vertex;
  return movement;
}

/// Appends the edges that leave these columns.
void find_edges(const MovementGraph& movement, const Terrain& terrain, const Game& game, Columns columns,
                std::vector<Edge>& edges) {
  const Board& board = terrain.board;
  Ground ground{board, game, movement.vertex_of, movement.vertex_of[terrain.exit], {}, Chasms(board)};
  ground.narrowness.reserve(movement.cells.size());
  for (const Cell cell : movement.cells) ground.narrowness.push_back(narrowness_at(cell, board));

  if (columns.contains(terrain.start.column)) {
    if (board.is(ClassId::goal, terrain.start) && terrain.start != terrain.exit) {
      edges.push_back({movement.vertex_of[terrain.start], ground.exit});
    } else if (movement.starts_in_air) {
      EdgeFinder falls(ground, movement.moves->airborne, edges);
      falls.add_anchors(board.sheet_of(terrain.start), terrain.start, 1);
      falls.flush();
    }
  }
  EdgeFinder finder(ground, movement.moves->standing, edges);
  for_each_footing(
      board, columns, AnchorGroup::kLongestRun, [&](const Sheet& sheet, Cell first, Strip cells) {
        // Play ends in a goal column, but an exit in one cell can be walked past.
        finder.add_anchors(sheet, first,
                           game.exit.whole_column ? cells & ~sheet.strip(ClassId::goal, first) : cells);
      });
  finder.flush();
}

void note_long_move(const Edge& edge, MovementGraph& movement) {
  const MoveSet& set = movement.set_of(edge);
  const Move& move = *movement.move_of(edge);
  const MoveStretch& stretch = set.stretches[static_cast<std::size_t>(move.stretch)];
  // One that goes sideways never leaves the rows that are near its start.
  if (stretch.pattern.step.dy == 0) return;
  const Cell from = movement.cells[edge.from];
  const Area rows = Area{from, from}.with(from + stretch.pattern.step * edge.repeats);
  const int slack = movement.moves->vertical_reach;
  const auto note = [&](Offset offset) {
    movement.long_moves.add(edge.from, from.column + offset.dx, rows.first.row - slack,
                            rows.last.row + slack);
  };
  note(move.target);
  std::for_each(stretch.swept_body.begin(), stretch.swept_body.end(), note);
  std::for_each(stretch.swept_tail.begin(), stretch.swept_tail.end(), note);
}

}  // namespace

std::uint8_t narrowness_at(Cell cell, const Board& board) {
  const Strip around = board.sheet_of(cell).clipped_strip(ClassId::standing, cell + Offset{-2, 0});
  if ((around & 0b00100U) == 0 || board.is(ClassId::goal, cell)) return 0;
  const int left = std::countl_one(static_cast<std::uint8_t>(around << 6U));
  const int right = std::countr_one(around >> 3U);
  return static_cast<std::uint8_t>(std::max(0, 2 - left - right));
}

void set_edges(MovementGraph& movement, const Terrain& terrain, std::vector<Edge> edges) {
  movement.graph = Graph(movement.cells.size(), std::move(edges), movement.vertex_of[terrain.start],
                         movement.vertex_of[terrain.exit]);
  movement.long_moves = {};
  for (const Edge& edge : movement.graph.edges()) {
    if (edge.repeats > kLongestNearStretch) note_long_move(edge, movement);
  }
}

MovementGraph extract_graph(const Terrain& terrain, const Game& game, const Moves& moves) {
  constexpr std::size_t kUsualEdges = 12;  // for each vertex
  MovementGraph movement = number_vertices(terrain, game, moves);
  std::vector<Edge> edges;
  edges.reserve(movement.cells.size() * kUsualEdges);
  find_edges(movement, terrain, game, {}, edges);
  set_edges(movement, terrain, std::move(edges));
  return movement;
}

Columns columns_to_redo(const Terrain& before, const Terrain& after, const Moves& moves) {
  const Sheet& sheet = after.board.sheets()[0];
  if (!before.board.rooms().is_plain() || !after.board.rooms().is_plain() || before.start != after.start ||
      before.exit != after.exit || before.board.sheets()[0].area() != sheet.area())
    return {};
  const Columns changed = sheet.changes_from(before.board.sheets()[0]);
  if (changed.empty()) return {0, -1};
  constexpr int kLedge = 2;  // cells beside a landing that tell how narrow it is
  return {changed.first - moves.sideways_sight - kLedge, changed.last + moves.sideways_sight + kLedge};
}

MovementGraph extract_again(const MovementGraph& before, Columns columns, const Terrain& terrain,
                            const Game& game) {
  MovementGraph movement = number_vertices(terrain, game, *before.moves);
  PerVertex<VertexId> renamed;
  renamed.reserve(before.cells.size());
  for (const Cell cell : before.cells) renamed.push_back(movement.vertex_of.value_or(cell, kNoVertex));

  std::vector<Edge> edges;
  edges.reserve(before.graph.edges().size() * 9 / 8);
  for (const Edge& edge : before.graph.edges()) {
    if (!columns.contains(before.cells[edge.from].column)) edges.push_back(edge);
  }
  for (Edge& edge : edges) {
    edge.from = renamed[edge.from];
    edge.to = renamed[edge.to];
  }
  find_edges(movement, terrain, game, columns, edges);
  set_edges(movement, terrain, std::move(edges));
  return movement;
}

}  // namespace levelwright
