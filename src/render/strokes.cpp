#include "render/strokes.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

namespace levelwright {
namespace {

/// Whether two shorter edges, by way of a vertex between its ends, do what this one does.
bool is_a_shortcut(const Edge& edge, const CompressedGraph& compressed, const PerVertex<Cell>& cells) {
  const auto length = [&](VertexId from, VertexId to) {
    const Offset offset = cells[compressed.original[to]] - cells[compressed.original[from]];
    return std::hypot(offset.dx, offset.dy);
  };
  const std::span<const Edge> others = compressed.graph.leaving(edge.from);
  return compressed.via[compressed.graph.index(edge)].empty() &&
         std::any_of(others.begin(), others.end(), [&](const Edge& other) {
           return std::max(length(edge.from, other.to), length(other.to, edge.to)) <
                      length(edge.from, edge.to) &&
                  compressed.graph.find_edge(other.to, edge.to) != nullptr;
         });
}

bool is_straight(Cell from, Cell to, const Survey* survey) {
  if (from.row != to.row) return false;
  if (survey == nullptr) return distance(from, to) == 1;
  for (int column = std::min(from.column, to.column); column <= std::max(from.column, to.column); ++column) {
    if (survey->movement.vertex_of[{column, from.row}] == kNoVertex) return false;
  }
  return true;
}

}  // namespace

Stroke::Piece arch(Pixel from, Pixel to, double lift) {
  // Between two heights the bend is over the lower end, which keeps the curve out of the ledge.
  const double share = from.y == to.y ? 0.5 : from.y > to.y ? 0.3 : 0.7;
  return {to, Pixel{from.x + (to.x - from.x) * share + (from.x == to.x ? lift : 0),
                    std::min(from.y, to.y) - (std::min(std::abs(to.x - from.x) / 3, 32.0) + lift)}};
}

Pixel Strokes::point_of(VertexId vertex) const {
  const Pixel centre = centre_of(cells[vertex]);
  return {centre.x, centre.y + (scene.level() != nullptr ? pitch / 2 : 0)};
}

std::vector<DrawnWay> Strokes::ways() const {
  const CompressedGraph& compressed = scene.analysis().compressed;
  const bool on_level = scene.level() != nullptr;
  std::map<Path, const Edge*> edges;
  for (const Edge& edge : compressed.graph.edges()) {
    Path path = compressed.via[compressed.graph.index(edge)];
    path.insert(path.begin(), compressed.original[edge.from]);
    path.push_back(compressed.original[edge.to]);
    edges[std::move(path)] = &edge;
  }
  std::vector<DrawnWay> drawn;
  for (const auto& [path, edge] : edges) {
    const auto back = edges.find({path.rbegin(), path.rend()});
    DrawnWay way{.vertices = path, .cost = edge->cost, .is_two_way = back != edges.end()};
    for (const VertexId vertex : path) way.role = std::max(way.role, scene.analysis().classes.roles[vertex]);
    if ((way.is_two_way && path.front() > path.back()) || (on_level && way.role == Role::unreachable))
      continue;
    // All exits are one, but no way leads from one to another.
    const Edge* last =
        on_level ? scene.movement().graph.find_edge(path[path.size() - 2], path.back()) : nullptr;
    const bool leaves = last != nullptr && scene.movement().is_passage(*last, Passage::Kind::leave);
    way.is_faint = on_level && is_a_shortcut(*edge, compressed, cells) &&
                   (!way.is_two_way || is_a_shortcut(*back->second, compressed, cells));
    way.stroke.start = point_of(path[0]);
    for (std::size_t at = 1; at < path.size() - (leaves ? 1 : 0); ++at) {
      way.stroke.pieces.push_back(
          is_straight(cells[path[at - 1]], cells[path[at]], scene.survey())
              ? Stroke::Piece{point_of(path[at])}
              : arch(point_of(path[at - 1]), point_of(path[at]), way.is_two_way ? 0 : 4));
    }
    drawn.push_back(std::move(way));
  }
  return drawn;
}

Stroke Strokes::along(const std::vector<Cell>& path) const {
  // Each cell is a corner that the line is drawn round, up to a side that wraps.
  Stroke stroke{centre_of(path.at(0))};
  std::size_t last = 0;
  while (last + 1 < path.size() && distance(path[last], path[last + 1]) <= 2) ++last;
  for (std::size_t at = 1; at + 1 < last; at += 2) {
    const Pixel next = centre_of(path[at + 1]);
    const Pixel after = centre_of(path[at + 2]);
    stroke.pieces.push_back({{(next.x + after.x) / 2, (next.y + after.y) / 2}, centre_of(path[at])});
  }
  stroke.pieces.push_back({centre_of(path[last])});
  return stroke;
}

Stroke Strokes::flight(const Edge& edge) const {
  const MovementGraph& movement = scene.movement();
  const Cell origin = cells[edge.from];
  const Pixel from = centre_of(origin);
  const Move* move = movement.move_of(edge);
  if (const Passage* passage = movement.passage_of(edge)) {
    if (passage->kind == Passage::Kind::leave) return {from};
    if (passage->kind != Passage::Kind::teleport && passage->kind != Passage::Kind::vouched)
      return along(passage->path);
  }
  if (move == nullptr) {
    const Pixel to = centre_of(cells[edge.to]);
    return {from,
            {from.y == to.y && std::abs(from.x - to.x) <= pitch ? Stroke::Piece{to} : arch(from, to, 0)}};
  }
  // The exit may be reached at any height, so the move says where it ends.
  const Cell end = origin + movement.set_of(edge).target(*move, edge.repeats);
  if (!movement.rooms.is_plain() && end != cells[edge.to]) return {centre_of(cells[edge.to])};
  const Pixel to = centre_of(end);
  if (std::abs(end.column - origin.column) > 1 && scene.survey()->game->floor_at == Offset{})
    return {from, {arch(from, to, -8)}};
  Area top{origin, origin};
  movement.for_each_swept(edge, [&](Cell cell) {
    if (cell.row <= top.first.row) top = cell.row < top.first.row ? Area{cell, cell} : top.with(cell);
  });
  if (top.first.row == end.row && end.row == origin.row) return {from, {{to}}};
  const Pixel apex{(centre_of(top.first).x + centre_of(top.last).x) / 2,
                   centre_of(top.first).y - (top.first.row == origin.row ? 0 : 3)};
  return {from,
          {{apex, Pixel{(2 * from.x + apex.x) / 3, apex.y}}, {to, Pixel{(apex.x + 2 * to.x) / 3, apex.y}}}};
}

std::string svg_pieces(const std::vector<Stroke::Piece>& pieces) {
  std::string path;
  for (const auto& [end, bend] : pieces) {
    path += bend ? fmt::format("Q{:.0f} {:.0f} {:.0f} {:.0f}", bend->x, bend->y, end.x, end.y)
                 : fmt::format("L{:.0f} {:.0f}", end.x, end.y);
  }
  return path;
}

std::string svg_path(const Stroke& stroke) {
  return fmt::format("M{:.0f} {:.0f}{}", stroke.start.x, stroke.start.y, svg_pieces(stroke.pieces));
}

}  // namespace levelwright
