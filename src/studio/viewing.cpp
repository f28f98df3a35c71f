#include <fmt/format.h>

#include <cmath>

#include "graph/bands.hpp"
#include "render/art.hpp"
#include "render/chart.hpp"
#include "render/sentences.hpp"
#include "studio/answers.hpp"
#include "studio/fixtures_json.hpp"

namespace levelwright::studio {
namespace {

/// Its start, and then the bend and the end of each piece.
Json json_of_stroke(const Stroke& stroke) {
  Json numbers = Json::array();
  const auto add = [&](Pixel point) {
    numbers.push_back(std::lround(point.x));
    numbers.push_back(std::lround(point.y));
  };
  Pixel at = stroke.start;
  add(at);
  for (const auto& [end, bend] : stroke.pieces) {
    add(bend.value_or(Pixel{(at.x + end.x) / 2, (at.y + end.y) / 2}));
    add(at = end);
  }
  return numbers;
}

void add_cell(Cell cell, Json& numbers) {
  numbers.push_back(cell.column);
  numbers.push_back(cell.row);
}

std::string rule_of(const Edge& edge, const Scene& scene) {
  std::string names;
  for (const MoveRule* rule : scene.movement().rules_of(edge, scene.survey()->game->move_rules))
    names += (names.empty() ? "" : ", ") + rule->name;
  const Passage* passage = scene.movement().passage_of(edge);
  if (passage != nullptr && passage->kind != Passage::Kind::moves)
    names += (names.empty() ? "" : ", ") + std::string(words_for(passage->kind));
  return names.empty() ? "start at the exit" : names;
}

/// The rules of the moves that a way stands for, each once.
Json rules_of(const DrawnWay& way, const MergedGraph& merged, const Scene& scene) {
  Json names = Json::array();
  for (std::size_t at = 1; at < way.vertices.size(); ++at) {
    const Edge* found = merged.graph.find_edge(merged.merged_into[way.vertices[at - 1]],
                                               merged.merged_into[way.vertices[at]]);
    if (found == nullptr) continue;
    Edge edge = *found;
    edge.from = way.vertices[at - 1];
    const std::string name = rule_of(edge, scene);
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  }
  return names;
}

void add_graph(const Scene& scene, Json& view) {
  const MovementGraph& movement = scene.movement();
  const PerVertex<Role>& roles = scene.analysis().classes.roles;
  std::vector<Json> floors(kRoles.size(), Json::array());
  std::vector<Json> junctions = floors;
  for (const VertexId vertex : movement.graph.vertices()) {
    if (scene.survey()->terrain.board.is(ClassId::standing, movement.cells[vertex]))
      add_cell(movement.cells[vertex], floors[static_cast<std::size_t>(roles[vertex])]);
  }
  for (const VertexId vertex : scene.analysis().compressed.original) {
    if (roles[vertex] != Role::unreachable)
      add_cell(movement.cells[vertex], junctions[static_cast<std::size_t>(roles[vertex])]);
  }
  view["floors"] = std::move(floors);
  view["junctions"] = std::move(junctions);
  const MergedGraph merged = merge_graph(*scene.survey());
  Json& ways = view["ways"] = Json::array();
  for (const DrawnWay& way : Strokes{scene, movement.cells, kCellPixels}.ways()) {
    Json& object = ways.emplace_back();
    object["curve"] = json_of_stroke(way.stroke);
    object["class"] = way.role;
    object["rules"] = rules_of(way, merged, scene);
    object["cost"] = to_number(way.cost);
    object["two_way"] = way.is_two_way;
    object["faint"] = way.is_faint;
  }
}

void add_faults(const Scene& scene, Json& view) {
  const MovementGraph& movement = scene.movement();
  const Verdict& verdict = scene.analysis().verdict;
  view["soft_locks"] = Json::array();
  for (const SoftLock& lock : verdict.soft_locks) {
    Json cells = Json::array();
    for (const VertexId vertex : lock.vertices) add_cell(movement.cells[vertex], cells);
    view["soft_locks"].push_back({{"entry", json_of(movement.cells[lock.entry])},
                                  {"cells", std::move(cells)},
                                  {"words", describe_soft_lock(lock, movement)}});
  }
  view["rests_on"] = Json::array();
  for (const VouchedWay& way : verdict.rests_on) view["rests_on"].push_back(json_of(way));
  view["stuck"] = nullptr;
  if (!verdict.stuck) return;
  view["stuck"] = {{"at", json_of(movement.cells[verdict.stuck->at])},
                   {"next", verdict.stuck->gap ? json_of(movement.cells[*verdict.stuck->gap]) : Json()}};
}

Json hazards_of(const Scene& scene) {
  const Game& game = *scene.survey()->game;
  Json hazards = Json::array();
  for (const Hazard& hazard : scene.survey()->hazards) {
    const HazardRule& rule = game.hazard_rules[hazard.rule];
    Json rows = Json::array();
    for (const auto [top, bottom] : hazard.zone.columns) rows.push_back(Json::array({top, bottom}));
    hazards.emplace_back(json_of(hazard.cell))
        .update(
            {{"name", rule.name},
             {"cost", to_number(hazard.cost)},
             {"walks", rule.zone.walks > 0},
             {"cycle", rule.cycle},
             {"is_plant", game.legend.thing(scene.level()->tiles[hazard.cell]).look.shape == Shape::plant},
             {"zone", {{"x", hazard.zone.first_column}, {"rows", std::move(rows)}}}});
  }
  return hazards;
}

std::string chart_of(const Scene& scene, const Route& route, int width) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" font-family="sans-serif" fill="#1f2430">{}</svg>)",
      width, kChartHeight,
      draw_chart({route, nullptr, {}, scene.flow_model(), scene.viewing.profile.name}, width));
}

Scene scene_of(const Subject& subject) {
  const Game& game = subject.game();
  if (const Endpoint* missing = missing_endpoint(subject.level(), game))
    throw InputError(fmt::format("the level has no {} yet; paint one, or let Repair place it",
                                 game.legend.things()[missing->entity].name));
  return {subject.level(), game, subject.tier()};
}

}  // namespace

Profile profile_of(const Field& request) {
  const std::optional<Field> name = request.find("profile");
  return name ? load_profile(built_in_profiles().at(name->choice(built_in_profiles()))) : Profile{};
}

Json json_of_moves(std::span<const Edge> edges, const Scene& scene) {
  const PerVertex<Cell>& cells = scene.movement().cells;
  Json moves = Json::array();
  for (const Edge& edge : edges) {
    Json& object = moves.emplace_back();
    object["from"] = json_of(cells[edge.from]);
    object["to"] = json_of(cells[edge.to]);
    object["rule"] = rule_of(edge, scene);
    object["cost"] = to_number(edge.cost);
    object["seconds"] = to_number(edge.time);
    object["curve"] = json_of_stroke(Strokes{scene, cells, kCellPixels}.flight(edge));
    const Passage* passage = scene.movement().passage_of(edge);
    if (passage == nullptr) continue;
    Json& path = object["path"] = Json::array();
    for (const Cell cell : passage->path) add_cell(cell, path);
    if (passage->heading_before != 0)
      object["headings"] = std::array{passage->heading_before, passage->heading_after};
  }
  return moves;
}

Json view_level(const Field& request, Shelf& shelf) {
  const Subject subject(request, shelf);
  Scene scene = scene_of(subject);
  scene.viewing.profile = profile_of(request);
  const std::optional<Route>& route = scene.analysis().route;
  Warnings warnings;
  if (subject.level().origin.record.empty()) warn_of_band_faults(subject.level(), subject.game(), warnings);
  Json view{{"summary", summarise(scene)},
            {"completable", scene.analysis().verdict.completable},
            {"difficulty", route ? Json(to_number(route->difficulty)) : Json()},
            {"length", route ? Json(to_number(route->length)) : Json()},
            {"flow_target", route ? Json(scene.flow_model().ideal() * to_number(route->length)) : Json()},
            {"start", json_of(scene.survey()->terrain.start)},
            {"exit", json_of(scene.survey()->terrain.exit)},
            {"chart",
             route ? Json(chart_of(scene, *route, request.integer("chart_width", 720, 200, 8000))) : Json()},
            {"rooms", Json::array()},
            {"warnings", warnings}};
  view["route"] = route ? json_of_moves(route->edges, scene) : Json::array();
  view["hazards"] = hazards_of(scene);
  for (const Room& room : subject.level().rooms.all()) {
    if (!subject.level().rooms.is_plain())
      view["rooms"].emplace_back(json_of(room.area))["number"] = room.number;
  }
  add_graph(scene, view);
  add_faults(scene, view);
  return view;
}

Json advise_on_level(const Field& request, Shelf& shelf) {
  const Subject subject(request, shelf);
  Scene scene = scene_of(subject);
  scene.advise(subject.tier());
  const Verdict& verdict = scene.analysis().verdict;
  Json advice{{"remedies", Json::array()}, {"lost_bonuses", Json::array()}};
  for (const auto& [words, setting] : verdict.remedies)
    advice["remedies"].push_back({{"words", words}, {"setting", setting}});
  for (const Cell cell : verdict.lost_bonuses) advice["lost_bonuses"].push_back(json_of(cell));
  return advice;
}

Json list_moves(const Field& request, Shelf& shelf) {
  const Subject subject(request, shelf);
  const Scene scene = scene_of(subject);
  const MovementGraph& movement = scene.movement();
  std::span<const Edge> edges = movement.graph.edges();
  if (const std::optional<Field> from = request.find("from")) {
    const VertexId vertex = movement.vertex_of[from->cell(subject.level().tiles.area())];
    edges = vertex != kNoVertex ? movement.graph.leaving(vertex) : std::span<const Edge>{};
  }
  return {{"moves", json_of_moves(edges, scene)}};
}

}  // namespace levelwright::studio
