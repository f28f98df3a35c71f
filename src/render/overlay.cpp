#include "render/overlay.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "render/art.hpp"
#include "render/sentences.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

struct Point {
  double x = 0;
  double y = 0;
};

Point centre_of(Cell cell, int pitch) {
  return {(cell.column + 0.5) * pitch, (cell.row + 0.5) * pitch};
}

/// Over a level, the graph sits on the floor, clear of whatever stands in the cell.
Point vertex_point(Cell cell, const Overlay& overlay) {
  const Point centre = centre_of(cell, overlay.pitch);
  return {centre.x, centre.y + (overlay.scene.level() != nullptr ? overlay.pitch / 2 : 0)};
}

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

/// A curve on to `to`, straight along a floor and arched through the air.
std::string curve(Point from, Point to, bool straight, double bend) {
  if (straight) return fmt::format("L{:.0f} {:.0f}", to.x, to.y);
  const double lift = std::min(std::abs(to.x - from.x) / 3, 32.0) + bend;
  // Between two heights the bend is over the lower end, which keeps the curve out of the ledge.
  const double share = from.y == to.y ? 0.5 : from.y > to.y ? 0.3 : 0.7;
  return fmt::format("Q{:.0f} {:.0f} {:.0f} {:.0f}",
                     from.x + (to.x - from.x) * share + (from.x == to.x ? bend : 0),
                     std::min(from.y, to.y) - lift, to.x, to.y);
}

bool is_one_floor(Cell from, Cell to, const Survey& survey) {
  for (int column = std::min(from.column, to.column); column <= std::max(from.column, to.column); ++column) {
    if (survey.movement.vertex_of[{column, from.row}] == kNoVertex) return false;
  }
  return true;
}

/// The class that an edge is drawn in: that of the least travelled vertex on it.
Role role_of_way(const Path& way, const Classes& classes) {
  Role role = Role::mandatory;
  for (const VertexId vertex : way) role = std::max(role, classes.roles[vertex]);
  return role;
}

}  // namespace

PerVertex<Cell> lay_out_vertices(const MovementGraph& movement) {
  if (!movement.cells.empty()) return movement.cells;
  const Graph& graph = movement.graph;
  PerVertex<Cell> cells(graph.size(), {-1, 0});
  std::map<int, int> rows_used;
  const auto place = [&](VertexId vertex, int column) {
    if (cells[vertex].column >= 0) return false;
    cells[vertex] = {column, rows_used[column]++};
    return true;
  };
  const auto spread_from = [&](VertexId origin) {
    if (!place(origin, 0)) return;
    graph.flood(origin, Direction::forwards,
                [&](VertexId from, VertexId next) { return place(next, cells[from].column + 1); });
  };
  spread_from(graph.start());
  for (const VertexId vertex : graph.vertices()) spread_from(vertex);
  return cells;
}

std::string Overlay::definitions() const {
  std::string svg;
  for (const Role role : kRoles) {
    svg += fmt::format(
        R"(<marker id="to-{}" viewBox="0 -4 8 8" refX="{}" markerWidth="7" markerHeight="7" )"
        R"(markerUnits="userSpaceOnUse" orient="auto"><path d="M0-4l8 4-8 4z" fill="{}"/></marker>)"
        "\n",
        name_of(role), scene.level() != nullptr ? 13 : 17, svg_colour(colour_of(role)));
  }
  return svg;
}

std::string Overlay::floors() const {
  std::map<Role, std::string> stripes;
  for (const VertexId vertex : scene.movement().graph.vertices()) {
    if (!scene.survey()->terrain.board.is(ClassId::standing, cells[vertex])) continue;
    stripes[scene.analysis().classes.roles[vertex]] +=
        fmt::format("M{} {}h{}", cells[vertex].column * pitch, (cells[vertex].row + 1) * pitch, pitch);
  }
  std::string svg;
  for (const auto& [role, path] : stripes) {
    svg += fmt::format(R"(<path class="{}" d="{}" stroke="{}" stroke-width="{}"/>)"
                       "\n",
                       name_of(role), path, svg_colour(colour_of(role)), 4 * weight);
  }
  return svg;
}

std::string Overlay::edges() const {
  const CompressedGraph& compressed = scene.analysis().compressed;
  const bool on_level = scene.level() != nullptr;
  std::map<Path, bool> ways;  // and whether each is drawn faintly
  for (const Edge& edge : compressed.graph.edges()) {
    Path way = compressed.via[compressed.graph.index(edge)];
    way.insert(way.begin(), compressed.original[edge.from]);
    way.push_back(compressed.original[edge.to]);
    ways[std::move(way)] = on_level && is_a_shortcut(edge, compressed, cells);
  }
  std::string svg = R"(<g class="edges" fill="none">)"
                    "\n";
  for (const auto& [way, is_shortcut] : ways) {
    const auto back = ways.find({way.rbegin(), way.rend()});
    const bool two_way = back != ways.end();
    const bool faint = is_shortcut && (!two_way || back->second);
    const Role role = role_of_way(way, scene.analysis().classes);
    if ((two_way && way.front() > way.back()) || (on_level && role == Role::unreachable)) continue;
    const Point first = vertex_point(cells[way[0]], *this);
    std::string path = fmt::format("M{:.0f} {:.0f}", first.x, first.y);
    for (std::size_t at = 1; at < way.size(); ++at) {
      const Cell from = cells[way[at - 1]];
      const Cell to = cells[way[at]];
      path += curve(vertex_point(from, *this), vertex_point(to, *this),
                    from.row == to.row &&
                        (on_level ? is_one_floor(from, to, *scene.survey()) : distance(from, to) == 1),
                    two_way ? 0 : 4);
    }
    svg +=
        fmt::format(R"(<path d="{}" stroke="{}" stroke-width="{}" opacity="{}"{}/>)"
                    "\n",
                    path, svg_colour(colour_of(role)), on_level ? 1.2 * weight : 1.6, faint ? 0.16 : 0.8,
                    two_way || faint ? "" : fmt::format(R"svg( marker-end="url(#to-{})")svg", name_of(role)));
  }
  return svg + "</g>\n";
}

std::string Overlay::vertices() const {
  const MovementGraph& movement = scene.movement();
  const bool on_level = scene.level() != nullptr;
  std::string svg = R"(<g class="vertices" stroke="#fff">)"
                    "\n";
  const auto draw = [&](VertexId vertex, double radius) {
    const Point at = vertex_point(cells[vertex], *this);
    const Role role = scene.analysis().classes.roles[vertex];
    const std::string name = escape_xml(movement.name(vertex));
    svg += fmt::format(R"(<circle cx="{:.0f}" cy="{:.0f}" r="{}" fill="{}"><title>{}: {}</title></circle>)"
                       "\n",
                       at.x, at.y, radius, svg_colour(colour_of(role)), name, words_for(role));
    if (on_level) return;
    const std::string_view end = vertex == movement.graph.start()  ? " (start)"
                                 : vertex == movement.graph.exit() ? " (exit)"
                                                                   : "";
    svg += fmt::format(
        R"(<text x="{:.0f}" y="{:.0f}" font-size="10" text-anchor="middle" stroke="none">{}{}</text>)"
        "\n",
        at.x, at.y + 20, name, end);
  };
  PerVertex<bool> kept(movement.graph.size());
  for (const VertexId vertex : scene.analysis().compressed.original) kept[vertex] = true;
  for (const VertexId vertex : movement.graph.vertices()) {
    if (kept[vertex] && !(on_level && scene.analysis().classes.roles[vertex] == Role::unreachable)) {
      draw(vertex, on_level ? 4.5 * weight : 8);
    } else if (!on_level) {
      draw(vertex, 4);
    }
  }
  return svg + "</g>\n";
}

std::string Overlay::routes() const {
  const std::optional<CoopResult>& coop = scene.viewing.coop;
  if (!coop)
    return scene.analysis().route ? route(*scene.analysis().route, kRouteStyle, "easiest route") : "";
  // Apart, so that both show where they run together.
  return route(coop->players[1].route, kPlayerStyles[1], kPlayerNames[1]) +
         R"svg(<g transform="translate(-2 -3)">)svg" +
         route(coop->players[0].route, kPlayerStyles[0], kPlayerNames[0]) + "</g>\n";
}

std::string Overlay::route(const Route& route, std::string_view style, std::string_view title) const {
  const MovementGraph& movement = scene.movement();
  Point at = centre_of(cells[movement.graph.start()], pitch);
  std::string path = fmt::format("M{:.0f} {:.0f}", at.x, at.y);
  for (const Edge& edge : route.edges) {
    const Point from = at;
    const Move* move = movement.move_of(edge);
    // The exit may be reached at any height, so the move says where it ends.
    const Cell end = move != nullptr && movement.rooms.is_plain()
                         ? cells[edge.from] + movement.set_of(edge).target(*move, edge.repeats)
                         : cells[edge.to];
    at = centre_of(end, pitch);
    // A link may lead to a room that is drawn elsewhere.
    if (move != nullptr && end != cells[edge.from] + movement.set_of(edge).target(*move, edge.repeats)) {
      path += fmt::format("M{:.0f} {:.0f}", at.x, at.y);
      continue;
    }
    const bool flies = move != nullptr && std::abs(end.column - cells[edge.from].column) > 1 &&
                       scene.survey()->game->floor_at == Offset{};
    if (flies) {
      path += curve(from, at, false, -8);
      continue;
    }
    Area top{cells[edge.from], cells[edge.from]};
    movement.for_each_swept(edge, [&](Cell cell) {
      if (cell.row <= top.first.row) top = cell.row < top.first.row ? Area{cell, cell} : top.with(cell);
    });
    if (move == nullptr || (top.first.row == end.row && end.row == cells[edge.from].row)) {
      path += curve(from, at, move != nullptr || (from.y == at.y && std::abs(from.x - at.x) <= pitch), 0);
      continue;
    }
    const Point apex{(centre_of(top.first, pitch).x + centre_of(top.last, pitch).x) / 2,
                     centre_of(top.first, pitch).y - (top.first.row == cells[edge.from].row ? 0 : 3)};
    path += fmt::format("Q{:.0f} {:.0f} {:.0f} {:.0f}Q{:.0f} {:.0f} {:.0f} {:.0f}", (2 * from.x + apex.x) / 3,
                        apex.y, apex.x, apex.y, (apex.x + 2 * at.x) / 3, apex.y, at.x, at.y);
  }
  const std::string_view underlay = scene.level() != nullptr ? "" : R"( opacity=".55")";
  return fmt::format(R"(<path class="route" d="{}" {} stroke-width="{}"{}><title>{}</title></path>)"
                     "\n",
                     path, style, 2.2 * weight, underlay, title);
}

std::string Overlay::wires() const {
  const Level& level = *scene.level();
  std::string svg;
  for (const Room& room : level.rooms.all()) {
    if (level.rooms.is_plain()) break;
    svg += fmt::format(
        R"(<rect x="{0}" y="{1}" width="{2}" height="{3}" fill="none" stroke="#5d6676" stroke-width=".4" stroke-dasharray="1 2"/><text x="{0}" y="{1}" dx="1.5" dy="5.5" font-size="5.5">{4}</text>)"
        "\n",
        room.area.first.column * pitch, room.area.first.row * pitch, room.area.width() * pitch,
        room.area.height() * pitch, room.number);
  }
  for (const Wire& wire : level.wires) {
    const Point from = centre_of(wire.from, pitch);
    svg += fmt::format(R"(<path class="wire" d="M{:.0f} {:.0f}{}" {}/>)"
                       "\n",
                       from.x, from.y + 3, curve(from, centre_of(wire.to, pitch), false, 6), kWireStyle);
  }
  return svg;
}

std::string Overlay::stuck() const {
  const std::optional<Stuck>& stuck = scene.analysis().verdict.stuck;
  if (!stuck) return "";
  const Point at = centre_of(cells[stuck->at], pitch);
  std::string svg;
  if (stuck->gap) {
    const Point beyond = centre_of(cells[*stuck->gap], pitch);
    svg = fmt::format(
        R"(<path d="M{:.0f} {:.0f}{}" fill="none" stroke="#d5301e" stroke-width="2.4" stroke-dasharray="5 4"/>)"
        "\n",
        at.x, at.y, curve(at, beyond, false, 12));
  }
  return svg +
         fmt::format(
             R"svg(<g class="stuck" transform="translate({:.0f} {:.0f})">{}<title>stuck here</title></g>)svg"
             "\n",
             at.x, at.y, kStuckArt);
}

std::string Overlay::rings(const std::vector<Ring>& rings) const {
  const int room = static_cast<int>(5 * weight);  // pixels around the cells
  std::string svg;
  for (const auto& [area, label] : rings) {
    svg += fmt::format(
        R"(<rect class="edit" x="{}" y="{}" width="{}" height="{}" rx="{}" {} stroke-width="{}"><title>{}</title></rect>)"
        "\n",
        area.first.column * pitch - room, area.first.row * pitch - room, area.width() * pitch + 2 * room,
        area.height() * pitch +
            (area.last.row + 1 == scene.level()->tiles.height() && scene.level()->rooms.is_plain()
                 ? room - 1
                 : 2 * room),
        pitch / 2 + room, kRingStyle, 2 * weight, escape_xml(label));
  }
  return svg;
}

}  // namespace levelwright
