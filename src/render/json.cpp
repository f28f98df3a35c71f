#include "render/json.hpp"

#include <nlohmann/json.hpp>

#include "formats/editors/history.hpp"
#include "render/json_lists.hpp"
#include "render/shortfall.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view kLineEnd = "}\n";

std::string line_of(const Json& object) {
  // A path need not be UTF-8.
  return object.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json names_of(const MovementGraph& movement, const std::vector<VertexId>& vertices) {
  Json names = Json::array();
  for (const VertexId vertex : vertices) names.push_back(movement.name(vertex));
  return names;
}

Json position_of(const MovementGraph& movement, VertexId vertex) {
  Json object{{"id", movement.name(vertex)}};
  if (!movement.cells.empty()) {
    object["x"] = movement.cells[vertex].column;
    object["y"] = movement.cells[vertex].row;
  }
  return object;
}

Json cell_object(Cell cell) {
  return {{"id", cell_name(cell)}, {"x", cell.column}, {"y", cell.row}};
}

Json obstacle_object(const std::optional<Obstacle>& obstacle) {
  if (!obstacle) return {};
  constexpr std::array kKinds{"gate", "lock", "exit", "fallen_floor", "lack_of_life", "lack", "uncollected"};
  Json object = cell_object(obstacle->cell);
  object["kind"] = kKinds.at(static_cast<std::size_t>(obstacle->kind));
  object["switches"] = Json::array();
  for (const Cell cell : obstacle->switches) object["switches"].push_back(cell_object(cell));
  return object;
}

Json event_list(const Route& route, const MovementGraph& movement) {
  constexpr std::array kKinds{"press",    "take_key", "knock_down", "pass",  "drink",
                              "get_hurt", "leave",    "take",       "strike"};
  Json events = Json::array();
  for (const Event& event : route.events) {
    events.push_back(cell_object(event.cell.value_or(movement.cells[event.vertex])));
    events.back()["kind"] = kKinds.at(static_cast<std::size_t>(event.kind));
    if (event.time_to_spare) events.back()["time_to_spare"] = to_number(*event.time_to_spare);
  }
  return events;
}

Json room_list(const Level& level) {
  Json rooms = Json::array();
  for (const Room& room : level.rooms.all()) {
    rooms.push_back({{"number", room.number},
                     {"x", room.area.first.column},
                     {"y", room.area.first.row},
                     {"width", room.area.width()},
                     {"height", room.area.height()}});
  }
  return rooms;
}

Json verdict_object(const std::string& file, const Verdict& verdict, const MovementGraph& movement) {
  Json locks = Json::array();
  for (const SoftLock& lock : verdict.soft_locks) {
    Json object = position_of(movement, lock.entry);
    object["from"] = movement.name(lock.from);
    object["vertices"] = names_of(movement, lock.vertices);
    object["blocked_by"] = obstacle_object(lock.obstacle);
    locks.push_back(std::move(object));
  }
  Json stuck;
  if (verdict.stuck) {
    stuck = position_of(movement, verdict.stuck->at);
    stuck["blocked_by"] = obstacle_object(verdict.stuck->obstacle);
    stuck["next"] = verdict.stuck->gap ? position_of(movement, *verdict.stuck->gap) : Json();
  }
  Json rests_on = Json::array();
  for (const auto& [from, to] : verdict.rests_on)
    rests_on.push_back({{"from", cell_object(from)}, {"to", cell_object(to)}});
  Json bonuses = Json::array();
  for (const Cell cell : verdict.lost_bonuses) bonuses.push_back(cell_object(cell));
  Json remedies = Json::array();
  for (const auto& [words, setting] : verdict.remedies)
    remedies.push_back({{"words", words}, {"setting", setting}});
  return {{"level", file},
          {"completable", verdict.completable},
          {"soft_locks", std::move(locks)},
          {"needs_expert_moves", verdict.needs_expert_moves},
          {"stuck", std::move(stuck)},
          {"soft_locks_exact", verdict.exact},
          {"rests_on", std::move(rests_on)},
          {"unreachable_bonuses", std::move(bonuses)},
          {"remedies", std::move(remedies)}};
}

Json numbers_of(const std::vector<Cost>& costs) {
  Json numbers = Json::array();
  for (const Cost cost : costs) numbers.push_back(to_number(cost));
  return numbers;
}

double thousandths(double value) {
  return std::round(value * 1000) / 1000;
}

Json pacing_object(const Route& route, const FlowModel& flow_model, const std::vector<Cost>& targets) {
  const Pacing pacing = pacing_of(route, flow_model);
  Json object;
  for (std::size_t mood = 0; mood < kMoodNames.size(); ++mood)
    object[std::string(kMoodNames.at(mood))] = thousandths(pacing.shares.at(mood));
  object["parts"] =
      numbers_of(difficulty_by_part(route, targets.empty() ? Curve::kFewestParts : targets.size()));
  object["curve"] = targets.empty() ? Json() : numbers_of(targets);
  return object;
}

Json coop_object(const CoopResult& coop) {
  Json object;
  for (std::size_t at = 0; at < coop.players.size(); ++at) {
    const CoopResult::Player& player = coop.players.at(at);
    Json cells = Json::array();
    for (const Cell cell : player.cells) cells.push_back(cell_name(cell));
    object[at == 0 ? "easy" : "hard"] = {{"difficulty", to_number(player.route.difficulty)},
                                         {"target", to_number(player.target)},
                                         {"reached", player.reached},
                                         {"length", to_number(player.route.length)},
                                         {"route", std::move(cells)}};
  }
  for (const auto& [from_easy, from_hard] : coop.splits) {
    object["splits"].push_back({{"easy_switch", cell_object(from_easy.from)},
                                {"easy_gate", cell_object(from_hard.to)},
                                {"hard_switch", cell_object(from_hard.from)},
                                {"hard_gate", cell_object(from_easy.to)}});
  }
  return object;
}

Json agreement_object(const Agreement& agreement) {
  return {{"spearman", thousandths(agreement.spearman)}, {"mean_error", thousandths(agreement.mean_error)}};
}

Json edit_object(const Edit& edit) {
  const auto shown = [](const CellState& state) { return spelling_of(state.entity.value_or(state.tile)); };
  Json cells = Json::array();
  for (const auto& [cell, before, after] : edit.changes) {
    cells.push_back(
        {{"x", cell.column}, {"y", cell.row}, {"before", shown(before)}, {"after", shown(after)}});
  }
  Json object{{"kind", edit.rule->kind}, {"x", edit.cell.column},          {"y", edit.cell.row},
              {"rule", edit.rule->name}, {"change", to_number(edit.gain)}, {"cells", std::move(cells)}};
  if (edit.wire) {
    object["switch"] = cell_object(edit.wire->from);
    object["gate"] = cell_object(edit.wire->to);
  }
  return object;
}

Json changes_object(const RecordedRun& run) {
  Json changes{{"added", Json::array()}, {"removed", Json::array()}, {"tiles", Json::array()}};
  for (const auto& [key, objects] : {std::pair{"added", &run.added}, {"removed", &run.removed}}) {
    for (const RecordedObject& object : *objects)
      changes[key].push_back({{"layer", object.layer},
                              {"id", object.id},
                              {"name", object.title},
                              {"x", object.place.x},
                              {"y", object.place.y}});
  }
  for (const RecordedTile& tile : run.tiles)
    changes["tiles"].push_back({{"layer", tile.layer}, {"x", tile.cell.column}, {"y", tile.cell.row}});
  return changes;
}

}  // namespace

std::string verdict_json(const std::string& file, const Verdict& verdict, const MovementGraph& movement) {
  return line_of(verdict_object(file, verdict, movement));
}

std::string analysis_json(const Scene& scene) {
  const Analysis& analysis = scene.analysis();
  const MovementGraph& movement = scene.movement();
  const Graph& graph = movement.graph;
  const std::optional<Route>& route = analysis.route;
  Json head = verdict_object(scene.file(), analysis.verdict, movement);
  head["difficulty"] = route ? Json(to_number(route->difficulty)) : Json();
  head["length"] = route ? Json(to_number(route->length)) : Json();
  head["chance"] = route ? thousandths(chance_of_finishing(route->difficulty)) : 0;
  head["pacing"] = route ? pacing_object(*route, scene.flow_model(), {}) : Json();
  head["start"] = movement.name(graph.start());
  head["exit"] = movement.name(graph.exit());
  head["route_exact"] = analysis.route_is_exact;
  head["order_of_play"] = route ? event_list(*route, movement) : Json::array();
  head["rooms"] = scene.level() != nullptr ? room_list(*scene.level()) : Json::array();
  head["exact"] = analysis.classes.exact;
  head["dead_end_routes_complete"] = analysis.dead_ends.complete;
  std::string line = line_of(head);
  line.resize(line.size() - kLineEnd.size());
  append_analysis_lists(scene, line);
  line += kLineEnd;
  return line;
}

std::string enhancement_json(const std::string& file, const Enhanced& enhanced, const std::string& output,
                             const FlowModel& flow_model, std::size_t variant, const RecordedRun* in_map) {
  Json edits = Json::array();
  for (const Edit& edit : enhanced.edits) edits.push_back(edit_object(edit));
  Json range;
  if (enhanced.range)
    range = {{"min", to_number(enhanced.range->lowest)},
             {"max", to_number(enhanced.range->highest)},
             {"estimated", enhanced.range->is_estimate}};
  Json hindrances = Json::array();
  for (const auto& [reason, refusals, advice] : hindrances_of(enhanced)) {
    hindrances.push_back({{"reason", kReasonNames.at(static_cast<std::size_t>(reason))},
                          {"count", refusals.count},
                          {"kinds", refusals.kinds},
                          {"example", refusals.example ? cell_object(*refusals.example) : Json()},
                          {"advice", advice}});
  }
  return line_of({{"level", file},
                  {"completable", true},
                  {"before", to_number(enhanced.before)},
                  {"after", to_number(enhanced.after)},
                  {"target", to_number(enhanced.target)},
                  {"reached", enhanced.reached},
                  {"range", std::move(range)},
                  {"hindrances", std::move(hindrances)},
                  {"output", output},
                  {"length_before", to_number(enhanced.length_before)},
                  {"length_after", to_number(enhanced.length_after)},
                  {"edits", std::move(edits)},
                  {"pacing", pacing_object(enhanced.route_after, flow_model, enhanced.part_targets)},
                  {"segments", enhanced.segments > 0 ? Json(enhanced.segments) : Json()},
                  {"coop", enhanced.coop ? coop_object(*enhanced.coop) : Json()},
                  {"variant", variant > 0 ? Json(variant) : Json()},
                  {"in_map", in_map != nullptr ? changes_object(*in_map) : Json()}});
}

std::string run_json(const std::string& file, std::size_t number, const RecordedRun& run) {
  return line_of({{"level", file},
                  {"pick", run.level.empty() ? Json() : Json(run.level)},
                  {"run", number},
                  {"in_map", changes_object(run)}});
}

std::string calibration_json(const Calibration& calibration, const std::optional<std::string>& output) {
  Json levels = Json::array();
  for (const auto& [results, death_rate] : calibration.predictions) {
    levels.push_back({{"level", results->level},
                      {"attempts", results->attempts},
                      {"death_rate", thousandths(results->deaths / results->attempts)},
                      {"predicted", thousandths(death_rate)}});
  }
  return line_of({{"before", agreement_object(calibration.before)},
                  {"cross_validated", agreement_object(calibration.cross_validated)},
                  {"fitted", agreement_object(calibration.fitted)},
                  {"folds", calibration.folds},
                  {"left_out", calibration.left_out.size()},
                  {"output", output ? Json(*output) : Json()},
                  {"levels", std::move(levels)}});
}

std::string refused_enhancement_json(const std::string& file, const Verdict& verdict,
                                     const MovementGraph& movement) {
  Json object = verdict_object(file, verdict, movement);
  for (const char* key : {"before", "after", "target", "range", "output"}) object[key] = nullptr;
  object["reached"] = false;
  object["edits"] = object["hindrances"] = Json::array();
  return line_of(object);
}

std::string error_json(const std::string& file, const std::string& message) {
  return line_of({{"level", file}, {"error", message}});
}

std::string with_whereabouts(const std::string& results, const std::optional<std::string>& pick,
                             const std::optional<Frame>& frame) {
  if (!pick && !frame) return results;
  Json more;
  if (pick) more["pick"] = *pick;
  if (frame)
    more["map"] = {{"x", frame->left},
                   {"y", frame->top},
                   {"cell_width", frame->cell_width},
                   {"cell_height", frame->cell_height}};
  const std::string ending = ',' + line_of(more).substr(1);
  std::string lines;
  for (const std::string_view line : split(trim_end(results), '\n'))
    lines.append(line.substr(0, line.size() - 1)).append(ending);
  return lines;
}

}  // namespace levelwright
