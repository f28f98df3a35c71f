#include "enhance/excerpt.hpp"

namespace levelwright {

Excerpt::Excerpt(const Level& whole, const Game& game, const Area& editable, Cell start, Cell exit)
    : area_(editable.grown(game.placement.crowd_span).within(whole.tiles.area())),
      level_(Level::plain(area_.width(), area_.height(), game.legend.blank())) {
  copy_contents(whole, game);
  for (const auto& [endpoint, cell] :
       {std::pair(game.start.entity, start), std::pair(game.exit.entity, exit)}) {
    level_.set_entity(within(cell), game.legend.things()[endpoint].symbol);
    lock({cell, cell});
  }
  const auto [first, last] = editable.within(area_).grown(1);
  const Area all = area_.grown(1);
  lock({all.first, {first.column, all.last.row}});
  lock({all.first, {all.last.column, first.row}});
  lock({{last.column, all.first.row}, all.last});
  lock({{all.first.column, last.row}, all.last});
  for (const Area& area : whole.locked) lock(area);
  for (const Wire& wire : whole.wires) {
    for (const Cell end : {wire.from, wire.to}) lock(Area{end, end}.grown(1));
  }
  for (const auto& [kind, area] : whole.markings) {
    if (area.overlaps(area_)) level_.markings.push_back({kind, {within(area.first), within(area.last)}});
  }
}

void Excerpt::copy_contents(const Level& whole, const Game& game) {
  for_each_cell(area_, [&](Cell cell) {
    level_.tiles[within(cell)] = whole.tiles[cell];
    if (game.is_gate(game.legend.content(whole.tiles[cell]))) level_.assumed.open_gates.insert(within(cell));
  });
  for (const auto& [cell, item] : whole.items) {
    if (area_.contains(cell)) level_.items[within(cell)] = item;
  }
  for (const auto& [symbol, cell, facing] : whole.entities) {
    if (!area_.contains(cell)) continue;
    if (game.is_endpoint(symbol)) {
      lock(Area{cell, cell}.grown(std::max(game.placement.start_untouched, game.placement.exit_untouched)));
      continue;
    }
    level_.entities.push_back({symbol, within(cell), facing});
    if (game.is_gate(game.legend.content(whole.tiles[cell], symbol)))
      level_.assumed.open_gates.insert(within(cell));
  }
  level_.flags = whole.flags;
  level_.flags.erase(kSealed);
  level_.origin = {
      .file = whole.origin.file, .slot = whole.origin.slot, .unfit_symbols = whole.origin.unfit_symbols};
}

void Excerpt::lock(const Area& area) {
  if (area.overlaps(area_)) level_.locked.push_back({within(area.first), within(area.last)});
}

Edit Excerpt::in_whole(Edit edit) const {
  edit.cell = area_.first + (edit.cell - Cell{});
  for (CellChange& change : edit.changes) change.cell = area_.first + (change.cell - Cell{});
  return edit;
}

}  // namespace levelwright
