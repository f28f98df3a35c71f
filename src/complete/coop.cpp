#include "complete/coop.hpp"

#include <fmt/format.h>

#include "analysis/analysis.hpp"
#include "complete/splits.hpp"
#include "enhance/goal.hpp"
#include "support/random.hpp"

namespace levelwright {
namespace {

constexpr double kTolerance = 0.05;
constexpr int kAttempts = 4;
constexpr int kPasses = 10;  // of one attempt

class Tuner {
 public:
  Tuner(Level level, const std::vector<Split>& splits, const Game& game, const EnhanceOptions& options)
      : level_(std::move(level)), splits_(splits), game_(game), options_(options) {}

  const Level& level() const { return level_; }
  const std::vector<Edit>& edits() const { return edits_; }
  std::optional<Route> route_of(Player player) const {
    return easiest_route(survey_level(view_of(player), game_, options_.tier)).route;
  }

  /// The easy player's own stretches are used before those that both pass. The hard player's edits stay clear
  /// of the easy route, and come before the switch, so that whoever presses it has met them.
  void tune(const std::array<Cost, 2>& targets, std::uint64_t seed) {
    const bool eased = tune_one(Player::easy, targets[0], cells_of(Player::hard), seed);
    if (!eased) tune_one(Player::easy, targets[0], {}, seed);
    std::set<Cell> off_limits = cells_of(Player::easy);
    off_limits.merge(cells_past_switches(off_limits));
    tune_one(Player::hard, targets[1], off_limits, seed);
  }

 private:
  Level view_of(Player player) const { return view_for(player, level_, splits_); }

  std::vector<Cell> trail_of(Player player) const {
    const Survey survey = survey_level(view_of(player), game_, options_.tier);
    std::vector<Cell> cells;
    for (const Edge& edge : easiest_route(survey).route.value_or(Route{}).edges)
      survey.movement.for_each_swept(edge, [&](Cell cell) { cells.push_back(cell); });
    return cells;
  }

  std::set<Cell> cells_of(Player player) const {
    const std::vector<Cell> trail = trail_of(player);
    return {trail.begin(), trail.end()};
  }

  /// Those of the hard route from each of its switches until it meets the easy one.
  std::set<Cell> cells_past_switches(const std::set<Cell>& easy) const {
    const std::vector<Cell> trail = trail_of(Player::hard);

    std::set<Cell> cells;
    for (const Split& split : splits_) {
      const auto nearer = [&](Cell first, Cell second) {
        return distance(first, split.opens_easy.cell) < distance(second, split.opens_easy.cell);
      };
      for (auto at = std::min_element(trail.begin(), trail.end(), nearer);
           at != trail.end() && !easy.contains(*at); ++at)
        cells.insert(*at);
    }
    return cells;
  }

  bool tune_one(Player player, Cost target, const std::set<Cell>& off_limits, std::uint64_t seed) {
    Level view = view_of(player);
    for (const Cell cell : off_limits) {
      view.markings.push_back({Marking::Kind::no_enemies, {cell, cell}});
      view.locked.push_back({cell, cell + game_.floor_at});
    }
    for (const Edit& edit : edits_) {
      for (const CellChange& change : edit.changes) view.locked.push_back({change.cell, change.cell});
    }
    const std::optional<Enhanced> tuned = enhance(view, game_,
                                                  {.target = {Target::Kind::absolute, to_number(target)},
                                                   .detours = 0,
                                                   .seed = seed,
                                                   .tier = options_.tier,
                                                   .max_passes = kPasses,
                                                   .left_out = options_.left_out,
                                                   .bonuses = false,
                                                   .eases_to_land = options_.eases_to_land,
                                                   .palette = options_.palette,
                                                   .finds_range = false});
    if (!tuned) return false;
    for (const Edit& edit : tuned->edits) make_changes(level_, edits_.emplace_back(edit));
    return Goal::around(target, kTolerance).is_reached(tuned->after);
  }

  Level level_;
  const std::vector<Split>& splits_;
  const Game& game_;
  const EnhanceOptions& options_;
  std::vector<Edit> edits_;
};

/// Nothing if a player has no route.
std::optional<CoopResult> result_of(const Tuner& tuner, const std::array<Cost, 2>& targets) {
  CoopResult result;
  for (const Player player : {Player::easy, Player::hard}) {
    const auto at = static_cast<std::size_t>(player);
    const std::optional<Route> route = tuner.route_of(player);
    if (!route) return std::nullopt;
    result.players.at(at) = {*route, targets.at(at),
                             Goal::around(targets.at(at), kTolerance).is_reached(route->difficulty)};
  }
  return result;
}

Cost miss_of(const CoopResult& result) {
  Cost miss = 0;
  for (const CoopResult::Player& player : result.players)
    miss += player.reached ? 0 : std::abs(player.route.difficulty - player.target);
  return miss;
}

}  // namespace

Enhanced enhance_for_two(const Level& level, const Game& game, const EnhanceOptions& options) {
  const auto refuse = [&](std::string_view why) {
    return InputError({level.origin.file}, fmt::format("there can be no co-op split: {}", why));
  };
  const auto has = [&](Effect effect) {
    return std::any_of(game.edit_rules.begin(), game.edit_rules.end(),
                       [&](const EditRule& rule) { return rule.effect == effect; });
  };
  if (!has(Effect::add_gate) || !has(Effect::add_switch))
    throw refuse(
        fmt::format("{} has no gates, so nothing would keep both players from the easy route", game.name));
  const Survey survey = survey_level(level, game, options.tier);
  const Route given = easiest_route(survey).route.value_or(Route{});
  if (!judge(survey.movement, true).soft_locks.empty())
    throw refuse("a soft-lock could strand a player already; add --repair");

  const std::array<Target, 2> asked = options.coop.value();
  const std::array targets{asked[0].resolve(given.difficulty), asked[1].resolve(given.difficulty)};
  Level split_level = level;
  std::string why_none;
  const std::vector<Split> splits = add_splits(split_level, game, options, why_none);
  const auto is_lock = [](const Marking& marking) { return marking.kind == Marking::Kind::lock; };
  if (std::any_of(level.markings.begin(), level.markings.end(), is_lock))
    why_none += ", and leave those unlocked";
  if (splits.empty()) throw refuse(why_none);
  const Tuner untuned(split_level, splits, game, options);
  std::optional<CoopResult> best = result_of(untuned, targets);
  if (!best) throw refuse("with the gates in place, one of the two routes can no longer be walked; widen it");
  Enhanced result{.level = split_level,
                  .edits = {},
                  .before = given.difficulty,
                  .range = {},
                  .length_before = given.length};
  Random seeds(options.seed);
  for (int attempt = 0; attempt < kAttempts && miss_of(*best) > 0; ++attempt) {
    Tuner tuner = untuned;
    tuner.tune(targets, seeds.next());
    const std::optional<CoopResult> tuned = result_of(tuner, targets);
    // The same miss twice is the nearest that the edits come.
    if (tuned && miss_of(*tuned) == miss_of(*best)) break;
    if (!tuned || miss_of(*tuned) > miss_of(*best) ||
        !are_splits_sound(splits, tuner.level(), game, options.tier))
      continue;
    best = tuned;
    result.level = tuner.level();
    result.edits = tuner.edits();
  }
  for (auto split = splits.rbegin(); split != splits.rend(); ++split) {
    result.edits.insert(result.edits.begin(), {split->opens_hard, split->opens_easy});
    best->splits.insert(best->splits.begin(),
                        {split->opens_hard.wire.value(), split->opens_easy.wire.value()});
  }
  const Survey final_survey = survey_level(result.level, game, options.tier);
  for (CoopResult::Player& player : best->players) {
    for (const VertexId vertex : player.route.vertices(final_survey.movement.graph.start()))
      player.cells.push_back(final_survey.movement.cells[vertex]);
  }
  const Route alone = easiest_route(final_survey).route.value_or(Route{});
  result.route_after = alone;
  result.after = alone.difficulty;
  result.length_after = alone.length;
  result.target = targets[1];
  result.reached = miss_of(*best) == 0;
  result.coop = best;
  return result;
}

}  // namespace levelwright
