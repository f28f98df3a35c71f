#include "render/overlay.hpp"

#include <fmt/format.h>

#include <map>

#include "render/art.hpp"
#include "render/sentences.hpp"
#include "support/text.hpp"

namespace levelwright {

PerVertex<Cell> lay_out_vertices(const MovementGraph& movement) {
  if (!movement.cells.empty()) return movement.cells;
  const Graph& graph = movement.graph;
  PerVertex<Cell> cells(graph.size(), {-1, 0});
  std::map<int, int> rows_used;
  const auto place = [&](VertexId vertex, int column) { cells[vertex] = {column, rows_used[column]++}; };
  Flood flood(graph, Direction::forwards);
  const auto spread_from = [&](VertexId origin) {
    if (cells[origin].column >= 0) return;
    place(origin, 0);
    flood.spread(origin, [&](VertexId from, VertexId next) { place(next, cells[from].column + 1); });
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
  std::string svg = R"(<g class="edges" fill="none">)"
                    "\n";
  for (const DrawnWay& way : strokes().ways()) {
    svg += fmt::format(R"(<path d="{}" stroke="{}" stroke-width="{}" opacity="{}"{}/>)"
                       "\n",
                       svg_path(way.stroke), svg_colour(colour_of(way.role)),
                       scene.level() != nullptr ? 1.2 * weight : 1.6, way.is_faint ? 0.16 : 0.8,
                       way.is_two_way || way.is_faint
                           ? ""
                           : fmt::format(R"svg( marker-end="url(#to-{})")svg", name_of(way.role)));
  }
  return svg + "</g>\n";
}

std::string Overlay::vertices() const {
  const MovementGraph& movement = scene.movement();
  const bool on_level = scene.level() != nullptr;
  std::string svg = R"(<g class="vertices" stroke="#fff">)"
                    "\n";
  const auto draw = [&](VertexId vertex, double radius) {
    const Pixel at = strokes().point_of(vertex);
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
  std::string path = svg_path({strokes().centre_of(cells[scene.movement().graph.start()])});
  for (const Edge& edge : route.edges) {
    const Stroke flight = strokes().flight(edge);
    path += flight.pieces.empty() ? svg_path(flight) : svg_pieces(flight.pieces);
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
    const Pixel from = strokes().centre_of(wire.from);
    svg += fmt::format(R"(<path class="wire" d="M{:.0f} {:.0f}{}" {}/>)"
                       "\n",
                       from.x, from.y + 3, svg_pieces({arch(from, strokes().centre_of(wire.to), 6)}),
                       kWireStyle);
  }
  return svg;
}

std::string Overlay::stuck() const {
  const std::optional<Stuck>& stuck = scene.analysis().verdict.stuck;
  if (!stuck) return "";
  const Pixel at = strokes().centre_of(cells[stuck->at]);
  std::string svg;
  if (stuck->gap) {
    const Pixel beyond = strokes().centre_of(cells[*stuck->gap]);
    svg = fmt::format(
        R"(<path d="M{:.0f} {:.0f}{}" fill="none" stroke="#d5301e" stroke-width="2.4" stroke-dasharray="5 4"/>)"
        "\n",
        at.x, at.y, svg_pieces({arch(at, beyond, 12)}));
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
