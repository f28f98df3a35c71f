#include "api/access.hpp"
#include "finish/enhance_file.hpp"
#include "render/json.hpp"
#include "render/shortfall.hpp"

namespace levelwright::v1 {
namespace {

Cell public_cell(levelwright::Cell cell) {
  return {cell.column, cell.row};
}

Tier tier_of(Moves moves) {
  return moves == Moves::expert ? Tier::expert : Tier::normal;
}

Verdict public_verdict(const levelwright::Verdict& verdict, const MovementGraph& movement) {
  Verdict result{verdict.completable, verdict.needs_expert_moves, {}, {}};
  for (const SoftLock& lock : verdict.soft_locks)
    result.soft_locks.push_back(public_cell(movement.cells[lock.entry]));
  if (verdict.stuck) result.stuck = public_cell(movement.cells[verdict.stuck->at]);
  return result;
}

Scene scene_of(const Level& level, Moves moves) {
  const auto& data = Access::data_of(level);
  return with_public_errors([&] { return Scene(data.level, *data.game, tier_of(moves)); });
}

levelwright::EnhanceOptions inner_options(const EnhanceOptions& options) {
  if (!(options.tolerance >= 0 &&
        options.tolerance <= 100))  // NOLINT(readability-simplify-boolean-expr): NaN
    throw InputError("the tolerance is a percentage of the target; give one from 0 to 100");
  const auto report = [&options](std::string_view step, double done) {
    if (options.on_progress && !options.on_progress(step, done)) throw Cancelled();
  };
  return {.target = options.target.empty() ? Target{Target::Kind::none} : Target::parse(options.target),
          .seed = options.seed,
          .tier = tier_of(options.moves),
          .tolerance = options.tolerance / 100,
          .bonuses = options.bonuses && !(options.target.empty() && options.curve.empty()),
          .curve = options.curve.empty() ? std::nullopt : std::optional(load_curve(options.curve)),
          .repairs = options.repair,
          .on_progress = report};
}

}  // namespace

Verdict check(const Level& level, Moves moves) {
  const auto& data = Access::data_of(level);
  return with_public_errors([&] {
    const MovementGraph movement = terrain_graph(data.level, *data.game, tier_of(moves));
    return public_verdict(judge(movement, data.level, *data.game), movement);
  });
}

Analysis analyze(const Level& level, Moves moves) {
  const Scene scene = scene_of(level, moves);
  const MovementGraph& movement = scene.movement();
  Analysis result{public_verdict(scene.analysis().verdict, movement), {}, 0, {}, {}};
  if (const std::optional<Route>& route = scene.analysis().route) {
    result.difficulty = to_number(route->difficulty);
    result.length = to_number(route->length);
    for (const VertexId vertex : route->vertices(movement.graph.start()))
      result.route.push_back(public_cell(movement.cells[vertex]));
  }
  for (const VertexId vertex : movement.graph.vertices())
    result.positions.push_back(
        {public_cell(movement.cells[vertex]), name_of(scene.analysis().classes.roles[vertex])});
  return result;
}

std::string analyze_to_json(const Level& level, Moves moves) {
  return analysis_json(scene_of(level, moves));
}

std::optional<Enhanced> enhance(const Level& level, const EnhanceOptions& options) {
  const auto& data = Access::data_of(level);
  Warnings warnings;
  std::optional<levelwright::Enhanced> made = with_public_errors([&] {
    return enhance_file(data.level, *data.game, *data.format, inner_options(options), warnings).enhanced;
  });
  if (!made) return std::nullopt;
  const std::vector<TargetHindrance> hindrances = hindrances_of(*made);
  Enhanced result{Access::level_of({data.game, std::move(made->level), data.format, std::move(warnings)}),
                  to_number(made->before),
                  to_number(made->after),
                  to_number(made->target),
                  made->reached,
                  {}};
  for (const levelwright::Edit& edit : made->edits)
    result.edits.push_back({edit.rule->kind, public_cell(edit.cell), to_number(edit.gain)});
  for (const TargetHindrance& hindrance : hindrances) result.hindrances.push_back(hindrance.advice);
  return result;
}

}  // namespace levelwright::v1
