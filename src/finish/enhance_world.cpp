#include "finish/enhance_world.hpp"

#include <fmt/format.h>

#include "analysis/analysis.hpp"
#include "analysis/map_shares.hpp"
#include "complete/complete.hpp"
#include "enhance/objective.hpp"
#include "formats/editors/companions.hpp"
#include "formats/editors/map_writing.hpp"
#include "formats/worlds/world.hpp"
#include "graph/terrain.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

std::size_t picked_map(const Level& world) {
  const WorldPlan& plan = world.origin.world->plan;
  if (plan.picked || plan.maps.size() == 1) return plan.picked.value_or(0);
  std::vector<std::string> names;
  names.reserve(plan.maps.size());
  for (const PlannedMap& map : plan.maps) names.push_back(map.name);
  throw InputError({plan.file},
                   fmt::format("one map of a world is edited at a time; pick it with --level: {}",
                               fmt::join(names, ", ")));
}

class WorldEnhancer {
 public:
  WorldEnhancer(const Level& world, const Game& game, Warnings& warnings)
      : world_(world),
        origin_(*world.origin.world),
        game_(game),
        warnings_(warnings),
        picked_(picked_map(world)),
        map_(world.maps[picked_]),
        shift_(origin_.parts[picked_].shift),
        own_(map_to_enhance(world)) {}

  EnhancedFile run(const Format& format, EnhanceOptions options, const std::string& path) {
    require_fit(format, options, path);
    EnhancedFile result{world_, std::nullopt, {}};
    const Level fenced = with_the_rest_locked();
    options.palette = palette();
    options.eases_to_land = false;
    // The switch would be wired to something in another file.
    if (game_.locks && game_.locks->exit_can_lock &&
        (!marks(world_, game_, game_.exit) || !map_.area.contains(locate(world_, game_, game_.exit))))
      options.detours = 0;
    if (!measure(fenced, options)) return result;
    result.enhanced = complete(fenced, game_, for_the_whole(options), warnings_);
    if (!result.enhanced) return result;
    Enhanced& enhanced = *result.enhanced;
    result.package = package_level(edited_map(enhanced.level), format, game_, path, warnings_);
    report_the_share(enhanced, route_as_written(result.package.written.value(), options.tier), options);
    return result;
  }

 private:
  void require_fit(const Format& format, const EnhanceOptions& options, const std::string& path) const {
    if (options.coop || options.curve)
      throw InputError(
          {world_.origin.file},
          "--coop, --curve, --mean and --profile shape a whole route, and only one map of a world "
          "is edited; use --target");
    if (format.name != own_.origin.format || is_world_file(path))
      throw InputError(
          {path}, fmt::format("{} is written back as {}; name such a file", map_.name, own_.origin.format));
    for (const PlannedMap& other : origin_.plan.maps) {
      if (other.source.file != own_.origin.file && is_same_path(other.source.file, path))
        throw InputError(
            {path}, fmt::format("is the world's map {}, and {} is the one that is edited; name another file",
                                other.name, map_.name));
    }
  }

  Level with_the_rest_locked() const {
    Level level = world_;
    std::erase_if(level.locked, [&](const Area& area) { return !area.overlaps(map_.area); });
    for (const WorldMap& other : world_.maps) {
      if (&other != &map_) level.locked.push_back(other.area);
    }
    return level;
  }

  Palette palette() const {
    Palette own = palette_of_map(own_, game_);
    if (writing_of(own_, game_) != Writing::native) return own;
    std::map<Symbol, Palette::Terms> symbols;
    for (const Symbol symbol : game_.legend.symbols()) {
      const Palette::Terms* terms = own.terms_of(symbol);
      if (terms == nullptr) continue;
      Palette::Terms& shifted = symbols[symbol] = *terms;
      shifted.barred.clear();
      for (const Cell cell : terms->barred) shifted.barred.insert(cell + shift_);
      if (terms->most) {
        const std::size_t with_the_rest = *terms->most + count_of(symbol, world_, game_);
        shifted.most = with_the_rest - std::min(with_the_rest, count_of(symbol, own_, game_));
      }
    }
    return Palette(std::move(symbols), own.has_wires()).with_painted_ground();
  }

  /// After the repairs, since there may be no route before them. False if there is none.
  bool measure(const Level& level, const EnhanceOptions& options) {
    std::optional<Enhanced> mended;
    if (options.repairs || level.has_marking(Marking::Kind::pin)) {
      EnhanceOptions only_mends = options;
      only_mends.target = {Target::Kind::none};
      only_mends.length.reset();
      only_mends.detours = 0;
      only_mends.bonuses = false;
      Warnings given_later;
      mended = complete(level, game_, only_mends, given_later);
      if (!mended) return false;
    }
    const Survey survey = survey_level(mended ? mended->level : level, game_, options.tier);
    const std::optional<Route> route = easiest_route(survey).route;
    if (!route) return false;
    whole_ = route->difficulty;
    share_ = share_of_map(*route, survey.movement, map_.area);
    if (!share_.is_passed) {
      warnings_.push_back(
          located({world_.origin.file},
                  fmt::format("the world's easiest route does not pass through {}, so its share "
                              "is 0, and no hazard there can raise it; enhance it as a level by itself",
                              map_.name)));
    } else if (share_.difficulty == 0 && options.target.kind == Target::Kind::percent_change) {
      warnings_.push_back(located(
          {world_.origin.file},
          fmt::format("the difficulty of {} is 0, and so is any share of it; give a target such as 20",
                      map_.name)));
    }
    return true;
  }

  /// The planner sees the whole route, so it is asked for the same change, as closely.
  EnhanceOptions for_the_whole(EnhanceOptions options) const {
    if (options.length)
      options.length = {Target::Kind::change,
                        to_number(options.length->resolve(share_.length) - share_.length)};
    if (!options.target.is_plain()) return options;
    const Cost wanted = options.target.resolve(share_.difficulty);
    const Cost change = wanted - share_.difficulty;
    options.target = {Target::Kind::change, to_number(change)};
    if (whole_ + change != 0)
      options.tolerance =
          options.tolerance.value_or(kTolerance) * std::abs(to_number(wanted) / to_number(whole_ + change));
    return options;
  }

  Level edited_map(const Level& edited) const {
    const Offset back = shift_ * -1;
    const auto in_map = [&](Cell cell) {
      if (!map_.area.contains(cell))
        throw InputError(
            {world_.origin.file},
            fmt::format(
                "an edit of {} needs a change at {}, in another map; lock that cell, or try another --seed",
                map_.name, cell_name(cell)));
      return cell + back;
    };
    Level level = own_;
    for (const Cell cell : differing_cells(world_, edited))
      set_state(level, in_map(cell), state_of(edited, cell));
    const std::set<Wire> before(world_.wires.begin(), world_.wires.end());
    const std::set<Wire> after(edited.wires.begin(), edited.wires.end());
    for (const Wire& wire : before) {
      if (!after.contains(wire)) std::erase(level.wires, Wire{wire.from + back, wire.to + back});
    }
    for (const Wire& wire : edited.wires) {
      if (!before.contains(wire)) level.wires.push_back({in_map(wire.from), in_map(wire.to)});
    }
    return level;
  }

  /// The file has the last word.
  Route route_as_written(const Source& written, Tier tier) const {
    WorldPlan plan = origin_.plan;
    for (PlannedMap& map : plan.maps) {
      if (map.source.parsed == own_.origin.map->file) map.source.parsed = written.parsed;
    }
    Warnings given_before;
    const Survey survey = survey_level(read_world(std::move(plan), game_, given_before), game_, tier);
    const LockRoute found = easiest_route(survey);
    const std::optional<Route>& route = found.route;
    if (!route)
      throw InputError(
          {world_.origin.file},
          fmt::format("with {} as it would be written, the world could not be finished; try another "
                      "--seed, or --write layer",
                      map_.name));
    return *route;
  }

  /// All of the change is the map's doing, even where a hazard reaches over its edge.
  void report_the_share(Enhanced& enhanced, const Route& written, const EnhanceOptions& options) const {
    const Cost rest = enhanced.before - share_.difficulty;
    const Duration rest_of_length = enhanced.length_before - share_.length;
    enhanced.before = share_.difficulty;
    enhanced.after = written.difficulty - rest;
    enhanced.target -= rest;
    enhanced.length_before = share_.length;
    enhanced.length_after = written.length - rest_of_length;
    if (enhanced.length_target) *enhanced.length_target -= rest_of_length;
    if (options.target.is_plain())
      enhanced.reached =
          Goal::around(enhanced.target, kTolerance, options.tolerance).is_reached(enhanced.after);
    if (!enhanced.range) return;
    enhanced.range->lowest = std::max<Cost>(0, enhanced.range->lowest - rest);
    enhanced.range->highest = std::max<Cost>(0, enhanced.range->highest - rest);
  }

  const Level& world_;
  const WorldOrigin& origin_;
  const Game& game_;
  Warnings& warnings_;
  std::size_t picked_;
  const WorldMap& map_;
  Offset shift_;
  Level own_;
  Cost whole_ = 0;
  MapShare share_;
};

}  // namespace

Level map_to_enhance(const Level& world) {
  Level level = world.origin.world->parts[picked_map(world)].level;
  if (world.origin.run) level.origin.run = world.origin.run;
  return level;
}

EnhancedFile enhance_in_world(const Level& world, const Game& game, const Format& format,
                              EnhanceOptions options, Warnings& warnings, const std::string& path) {
  return WorldEnhancer(world, game, warnings).run(format, std::move(options), path);
}

}  // namespace levelwright
