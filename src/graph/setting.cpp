#include "graph/setting.hpp"

#include "graph/extract.hpp"
#include "graph/hazards.hpp"

namespace levelwright {

std::vector<Cell> cells_of_class(ClassId wanted, const Board& board, const Level& level, const Game& game) {
  std::vector<Cell> cells;
  for (const Sheet& sheet : board.sheets()) {
    Board::for_each_strip(sheet.room(), [&](Cell first, int count) {
      for_each_bit(sheet.strip(wanted, first) & first_bits(count), [&](int bit) {
        cells.push_back(first + Offset{bit, 0});
      });
    });
  }
  for (const auto& [cell, item] : level.items) {
    if (game.classes.members(wanted)[game.legend.content(item)]) cells.push_back(cell);
  }
  std::sort(cells.begin(), cells.end());
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return cells;
}

bool is_touched_standing(Cell cell, const Board& board, const Game& game) {
  bool is_touched = false;
  for_each_cell(game.body.touching({cell, cell}), [&](Cell position) {
    is_touched = is_touched || board.is(ClassId::standing, cell, position - cell);
  });
  return is_touched;
}

std::optional<Cell> footing_below(Cell cell, const Board& board, const Game& game) {
  for (; board.rooms().find(cell) != nullptr; ++cell.row) {
    if (board.is(ClassId::standing, cell)) return cell;
    for (int column = 0; column < game.body.columns; ++column) {
      if (!board.is(game.open, cell, {column, 0})) return std::nullopt;
    }
  }
  return std::nullopt;
}

std::vector<Cell> tops_of(const Entity& entity, const Board& board, const Game& game, bool with_flyers) {
  const auto is_its_own = [&](const HazardRule& rule) {
    return std::any_of(rule.patterns.begin(), rule.patterns.end(),
                       [&](const Pattern& pattern) { return matches_at(board, pattern, {entity.cell}); });
  };
  std::vector<Cell> places{entity.cell};
  if (const auto rule = std::find_if(game.hazard_rules.begin(), game.hazard_rules.end(), is_its_own);
      rule != game.hazard_rules.end()) {
    const bool walks = rule->zone.walks > 0;
    const HazardSite site{entity.cell, static_cast<std::size_t>(rule - game.hazard_rules.begin())};
    const Zone zone = trace_hazard(site, board, game).value_or(Hazard{}).zone;
    places.clear();
    for (int column = zone.first_column; column <= zone.last_column(); ++column) {
      if (column == entity.cell.column || (rule->zone.patrols && (walks || with_flyers)))
        places.push_back(
            {column, walks ? zone.columns[static_cast<std::size_t>(column - zone.first_column)].bottom
                           : entity.cell.row});
    }
    // A wall turns one that flies.
    const auto is_cut_off = [&](Cell place) {
      const std::vector<Cell> way = line_between(entity.cell, place);
      return !walks &&
             std::any_of(way.begin() + 1, way.end(), [&](Cell cell) { return !board.is(game.open, cell); });
    };
    std::erase_if(places, is_cut_off);
  }
  const Size size = game.legend.thing(entity.symbol).size;
  std::set<Cell> tops;
  for (const Cell place : places) {
    for (Cell top = size.at(place).first; top.column < place.column + size.columns; ++top.column) {
      if (board.contents().contains(top)) tops.insert(top);
    }
  }
  return {tops.begin(), tops.end()};
}

Setting::Setting(const Terrain& its_terrain, const Level& its_level, const Game& its_game, Tier its_tier,
                 const FlightSet* its_flights)
    : terrain(its_terrain),
      level(its_level),
      game(its_game),
      tier(its_tier),
      flights(its_flights),
      exits{terrain.exit} {
  const Board& board = terrain.board;
  for (const Entity& entity : level.entities) {
    if (game.exit.any_counts && entity.cell != terrain.exit &&
        game.legend.index_of(entity.symbol) == game.exit.entity)
      exits.push_back(entity.cell);
  }
  // In rooms that are linked, cells that are drawn side by side need not be neighbours.
  if (!game.motion || level.rooms.all().size() > 1) {
    flights = nullptr;
    return;
  }
  if (const std::optional<LockRules>& locks = game.locks; locks && game.touches_in_air()) {
    for (const Cell cell : cells_of_class(locks->barriers, board, level, game)) {
      const std::optional<Symbol> entity = level.entity_at(cell);
      const bool is_entity = entity && !game.has_tile(locks->barriers, level, cell);
      for_each_cell(
          (is_entity ? game.legend.thing(*entity).size : Size{}).at(cell).within(level.tiles.area()),
          [&](Cell part) { barriers.push_back(part); });
    }
    afloat = cells_of_class(locks->sought, board, level, game);
    std::erase_if(afloat, [&](Cell cell) { return is_touched_standing(cell, board, game); });
  }
  if (const std::optional<LockRules>& locks = game.locks) {
    for (const ClassId sort : {locks->loose_floors, locks->breakables}) {
      for (const Cell cell : cells_of_class(sort, board, level, game)) may_go.insert(cell);
    }
  }
  const bool has_exit_in_air =
      !game.exit.whole_column && !level.assumed.is_excerpt &&
      !std::all_of(exits.begin(), exits.end(), [&](Cell exit) { return is_standing(exit); });
  const bool needs_flights =
      game.has_flights() || !level.fixtures.movers.empty() || (game.touches_in_air() && !may_go.empty()) ||
      (game.touches_in_air() && (has_exit_in_air || !afloat.empty() || !level.fixtures.teleporters.empty()));
  if (flights == nullptr && needs_flights) flights = &game.flights(daring_of(tier));
}

bool Setting::is_bare() const {
  const auto can_be_stood_on = [&](Cell cell) {
    const Cell above = cell + Offset{0, -1};
    return level.tiles.contains(above) && terrain.board.is(game.open, above) &&
           !terrain.board.is(game.locks.value().barriers, above);
  };
  return flights == nullptr && exits.size() == 1 && may_go.empty() && level.fixtures.empty() &&
         !game.slopes && !game.footholds && std::none_of(barriers.begin(), barriers.end(), can_be_stood_on);
}

Duration Setting::time_to_walk(double cells) const {
  constexpr double kTicksForACell = 4;
  return to_amount(cells * game.tick *
                   (game.motion ? game.motion->tile / top_speed(*game.motion) : kTicksForACell));
}

WayPricer::WayPricer(const Setting& setting)
    : setting_(setting), pricer_(setting.game), chasms_(setting.terrain.board) {}

void WayPricer::price(Way& way) const {
  const Passage& passage = way.passage;
  if (passage.rules.empty()) return;
  const Board& board = setting_.terrain.board;
  const Area all = setting_.level.tiles.area();
  way.over_pit = std::any_of(passage.path.begin(), passage.path.end(),
                             [&](Cell cell) { return board.is(ClassId::doomed, all.nearest(cell)); });
  way.narrow_halves = 0;
  for (const Cell end : {way.from, way.to})
    way.narrow_halves +=
        setting_.is_standing(end) || end == setting_.terrain.exit ? narrowness_at(end, board) : 2;
  const MovePricer::Price last = pricer_.price(*passage.rules.back(), passage.strain);
  way.cost = way.over_pit ? last.over_pit + last.each_narrow_half * way.narrow_halves +
                                last.each_chasm * chasms_.under(way.from, passage.shift)
                          : last.safe;
  for (const MoveRule* rule : std::span(passage.rules).first(passage.rules.size() - 1))
    way.cost += pricer_.price(*rule, 0.0).safe;
}

}  // namespace levelwright
