#include "enhance/placement.hpp"

#include "graph/bands.hpp"

namespace levelwright {
namespace {

/// The tiles of the block that holds the cell, with the changes made.
std::u16string block_at(Cell cell, const Level& level, int side, std::span<const CellChange> changes = {}) {
  const Cell first{cell.column / side * side, cell.row / side * side};
  std::u16string tiles;
  for_each_cell({first, first + Offset{side - 1, side - 1}}, [&](Cell inner) {
    tiles += level.tiles.value_or(inner, 0);
    for (const CellChange& change : changes) {
      if (change.cell == inner) tiles.back() = change.after.tile;
    }
  });
  return tiles;
}

/// Those of one motif may overlap each other.
bool overlaps_an_entity(const Entity& added, const Edit& motif, const Level& level, const Legend& legend) {
  const auto is_large = [](const Thing& thing) { return thing.size != Size{}; };
  const Area area = legend.thing(added.symbol).size.at(added.cell);
  return std::any_of(legend.things().begin(), legend.things().end(), is_large) &&
         std::any_of(level.entities.begin(), level.entities.end(), [&](const Entity& other) {
           return legend.thing(other.symbol).size.at(other.cell).overlaps(area) &&
                  !motif.changes_cell(other.cell);
         });
}

/// Gates in a row, or a gate on top of its switch, look like a mistake.
std::optional<Reason> check_wire(const Edit& edit, const Draft& draft) {
  const Wire wire = edit.wire.value();
  const Locks& locks = draft.survey.movement.locks.value();
  const int spacing = draft.game().placement.spacing;
  if (draft.added_wires.size() >= draft.level.origin.spare_wires.value_or(SIZE_MAX))
    return Reason::cannot_be_written;
  if (wire.to == draft.brief->exit)
    return locks.exit_gate || !draft.game().locks.value().exit_can_lock ? std::optional(Reason::locked)
                                                                        : std::nullopt;
  const auto is_beside = [&](const Locks::Part& part) {
    return part.kind == Locks::Part::Kind::gate && part.cell.row == wire.to.row &&
           distance(part.cell, wire.to) < spacing;
  };
  if ((wire.from != wire.to && !edit.changes.empty() && distance(wire.from, wire.to) < spacing) ||
      (edit.changes_cell(wire.to) && std::any_of(locks.parts.begin(), locks.parts.end(), is_beside)))
    return Reason::too_close;
  return std::nullopt;
}

/// Whether a new deadly tile leaves a strip between itself and the next that the body only just fits into.
bool leaves_a_tight_fit(Cell cell, const Edit& edit, const Level& level, const Game& game) {
  for (const Offset side : {Offset{-1, 0}, Offset{1, 0}}) {
    for (int strip = 1; strip <= game.body.columns; ++strip) {
      const Cell next = cell + side * strip;
      if (edit.changes_cell(next) || !game.has_tile(game.open, level, next)) break;
      if (game.has_tile(game.deadly, level, next + side)) return true;
    }
  }
  return false;
}

std::optional<Reason> check_addition(const CellChange& change, const Edit& edit, const Draft& before,
                                     const Level& written) {
  const auto& [cell, old, now] = change;
  const Game& game = before.game();
  if (is_among(now.entity.value_or(0), written.origin.unfit_symbols)) return Reason::cannot_be_written;
  // A switch or gate keeps the tile beside it free.
  const auto is_beside = [&](const Wire& wire) {
    return std::min(distance(wire.from, change.cell), distance(wire.to, change.cell)) <= 1;
  };
  if ((now.entity && !old.entity && overlaps_an_entity({*now.entity, cell}, edit, written, game.legend)) ||
      (edit.rule->effect == Effect::harder &&
       std::any_of(written.wires.begin(), written.wires.end(), is_beside)))
    return Reason::too_close;
  if (is_deadly_tile(now.tile, game) && leaves_a_tight_fit(cell, edit, written, game))
    return Reason::too_close;
  const Cell exit = before.brief->exit;
  const int to_exit = game.exit.whole_column ? exit.column - cell.column : distance(cell, exit);
  if (to_exit <= game.placement.exit_untouched ||
      before.fairness.is_near_start(cell, game.placement.start_untouched))
    return Reason::near_an_end;
  return std::nullopt;
}

/// Hazards of one motif share this: those of one edit, and a row or column of the designer's deadly tiles.
Cell motif_of(Cell cell, const Draft& draft) {
  if (const CellHistory history = draft.history[cell]; history.motif != 0 && !history.had_hazard)
    return {-1, static_cast<int>(history.motif)};
  const auto is_deadly = [&](Cell other) {
    return draft.level.tiles.contains(other) && is_deadly_tile(draft.level.tiles[other], draft.game());
  };
  for (const Offset step : {Offset{-1, 0}, Offset{0, -1}}) {
    while (is_deadly(cell) && is_deadly(cell + step)) cell = cell + step;
  }
  return cell;
}

/// Whether a hazard in `cell` is far enough from other motifs, and leaves no stretch crowded with them.
bool is_spread_out(Cell cell, const Draft& draft) {
  const Placement& placement = draft.game().placement;
  const std::vector<Hazard>& hazards = draft.survey.hazards;
  const Area near = Area{cell, cell}.grown(std::max(placement.crowd_span, placement.spacing) - 1);
  const auto from = [&](Cell first) {
    return std::partition_point(hazards.begin(), hazards.end(),
                                [&](const Hazard& other) { return other.cell < first; });
  };
  std::vector<Cell> motifs{motif_of(cell, draft)};
  std::vector<int> columns{cell.column};
  for (auto other = from(near.first); other != hazards.end() && other->cell.column <= near.last.column;) {
    const Cell at = other->cell;
    if (!near.contains(at)) {
      other = from({at.column + (at.row > near.last.row ? 1 : 0), near.first.row});
      continue;
    }
    ++other;
    const Cell motif = motif_of(at, draft);
    if (motif == motifs[0]) continue;
    if (distance(at, cell) < placement.spacing) return false;
    if (distance(at, cell) >= placement.crowd_span ||
        std::find(motifs.begin(), motifs.end(), motif) != motifs.end())
      continue;
    motifs.push_back(motif);
    columns.push_back(at.column);
  }
  std::sort(columns.begin(), columns.end());
  const auto limit = static_cast<std::size_t>(placement.crowd_limit);
  for (std::size_t left = 0; left + limit < columns.size(); ++left) {
    if (columns[left + limit] - columns[left] < placement.crowd_span) return false;
  }
  return true;
}

bool is_beside_an_edit(Cell cell, const Draft& draft) {
  bool found = false;
  for_each_cell(Area{cell, cell}.grown(draft.game().placement.spacing - 1).within(draft.history.area()),
                [&](Cell near) { found = found || draft.history[near].motif != 0; });
  return found;
}

}  // namespace

std::optional<Reason> check_cells(const Edit& edit, const Draft& before, const Draft& written) {
  const Game& game = before.game();
  const Level& level = before.level;
  const Terrain& terrain = before.survey.terrain;
  const Effect effect = edit.rule->effect;
  for (const CellChange& change : edit.changes) {
    const Cell cell = change.cell;
    if (level.is_locked(cell) || level.is_marked(Marking::Kind::pin, cell)) return Reason::locked;
    // One edit a cell, so that the list of edits never takes back its own word.
    if (written.history[cell].motif != 0) return Reason::too_close;
    if (cell == terrain.start || cell == terrain.exit) return Reason::near_an_end;
    if (effect == Effect::repair) {
      if (change.after.entity) return Reason::too_close;
      continue;
    }
    const auto is_wired_here = [&](const Wire& wire) { return wire.from == cell || wire.to == cell; };
    // The board shows the level as the game loads it, which may not be as it is written.
    if (terrain.board.content(cell) != content_of(change.before, game) ||
        std::any_of(level.wires.begin(), level.wires.end(), is_wired_here))
      return Reason::locked;
    if (game.placement.block > 1 && change.before.tile != change.after.tile &&
        !before.brief->known_blocks.contains(
            block_at(cell, written.level, game.placement.block, edit.changes)))
      return Reason::engine_limit;
    if (effect == Effect::easier) continue;
    if (const std::optional<Reason> reason = check_addition(change, edit, before, written.level))
      return reason;
  }
  return edit.wire ? check_wire(edit, before) : std::nullopt;
}

std::optional<Reason> check_hazard_site(Cell cell, bool is_deadly_tile, const Draft& draft) {
  if (draft.level.is_marked(Marking::Kind::no_enemies, cell)) return Reason::no_enemies;
  if (draft.fairness.is_near_start(cell, draft.game().placement.start_clearance)) return Reason::near_an_end;
  // A trap in a run-up can send the route another way, and would then look innocent.
  if (draft.fairness.is_in_the_way(cell, is_deadly_tile)) return Reason::in_the_way;
  const bool crowds =
      draft.history[cell].had_hazard ? is_beside_an_edit(cell, draft) : !is_spread_out(cell, draft);
  return crowds ? std::optional(Reason::too_close) : std::nullopt;
}

std::optional<Reason> check_hazard(const Hazard& hazard, const Draft& draft) {
  for (const auto& [kind, area] : draft.level.markings) {
    if (kind == Marking::Kind::no_enemies && (area.contains(hazard.cell) || hazard.zone.overlaps(area)))
      return Reason::no_enemies;
  }
  if (hazard.zone.contains(draft.brief->start)) return Reason::near_an_end;
  return is_spread_out(hazard.cell, draft) ? std::nullopt : std::optional(Reason::too_close);
}

bool keeps_room_limits(const Edit& edit, const Draft& draft) {
  const Game& game = draft.game();
  if (!game.rooms || edit.rule->effect == Effect::easier) return true;
  const Board& board = draft.survey.terrain.board;
  for (const CellChange& change : edit.changes) {
    const Cell cell = change.cell;
    const Area& room = board.sheet_of(cell).room();
    for (const RoomLimit& limit : game.rooms->limits) {
      if (!limit.members[content_of(change.after, game)]) continue;
      int others = 0;
      for_each_cell(
          room, [&](Cell other) { others += other != cell && limit.members[board.content(other)] ? 1 : 0; });
      if (others >= limit.most ||
          std::min(cell.column - room.first.column, room.last.column - cell.column) < limit.margin)
        return false;
    }
  }
  return true;
}

bool keeps_band_limits(const Edit& edit, const Draft& draft) {
  const Game& game = draft.game();
  if (edit.wire && !can_be_wired(*edit.wire, draft.level, game)) return false;
  return edit.rule->effect == Effect::easier ||
         std::all_of(edit.changes.begin(), edit.changes.end(), [&](const CellChange& change) {
           return !game.bands || change.after.entity == change.before.entity ||
                  overfilled_limit(change.cell, draft.level, game) == nullptr;
         });
}

std::set<std::u16string> blocks_of(const Level& level, const Game& game) {
  const int side = game.placement.block;
  if (side == 1) return {};
  std::set<std::u16string> blocks;
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    if (cell.column % side == 0 && cell.row % side == 0) blocks.insert(block_at(cell, level, side));
  });
  return blocks;
}

}  // namespace levelwright
