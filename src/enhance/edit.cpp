#include "enhance/edit.hpp"

#include <algorithm>
#include <utility>

namespace levelwright {
namespace {

/// Nothing if the put cannot be done there.
std::optional<CellState> after_put(const Put& put, bool mirrored, Cell cell, const Level& level,
                                   const Game& game, const Palette& palette) {
  const Legend& legend = game.legend;
  CellState state = state_of(level, cell);
  if (put.action == Put::Action::remove_entity) {
    state = {state.tile, std::nullopt, 0, state.item};
  } else if (put.action == Put::Action::copy_tile) {
    const Arrival source =
        level.rooms.follow(cell, {mirrored ? -put.source.dx : put.source.dx, put.source.dy});
    if (!source.inside()) return std::nullopt;
    state.tile = level.tiles[source.cell];
  } else {
    const Thing& thing = legend.things()[put.thing];
    const std::optional<Symbol> symbol = palette.symbol_for(thing);
    if (!symbol) return std::nullopt;
    if (thing.is_entity) {
      state.entity = symbol;
    } else if (&legend.thing(state.tile) != &thing) {
      state.tile = *symbol;
    }
  }
  if (state.item && game.is_item(state.tile)) return std::nullopt;
  // An item outlasts the terrain that it was in.
  if (state.item && state.tile == legend.blank()) state.tile = *std::exchange(state.item, std::nullopt);
  return state;
}

std::size_t count_added(const Edit& edit, Symbol symbol) {
  return static_cast<std::size_t>(
      std::count_if(edit.changes.begin(), edit.changes.end(), [&](const CellChange& change) {
        const auto& [cell, before, after] = change;
        return (after.tile == symbol && before.tile != symbol && before.item != symbol) ||
               (after.entity == symbol && before.entity != symbol);
      }));
}

/// Whether an entity that is drawn wider than its cell would be clear of walls, and not overhang its floor.
/// What lies past the next cell is the beat that it patrols, and a wall may end that.
bool has_room(Cell cell, Columns span, const Level& level, const Game& game) {
  const auto is = [&](ClassId wanted, Cell place) { return game.has_tile(wanted, level, place); };
  for (const int step : {-1, 1}) {
    for (int dx = step; span.contains(dx); dx += step) {
      const Cell beside = cell + Offset{dx, 0};
      if (dx != step && !is(game.open, beside) && !is(game.deadly, beside)) break;
      if (!is(game.open, beside) ||
          (is(game.floor, cell + game.floor_at) && !is(game.floor, beside + game.floor_at)))
        return false;
    }
  }
  return true;
}

bool keeps_terms(const Edit& edit, const Level& level, const Game& game, const Palette& palette,
                 Cell origin) {
  return std::all_of(edit.changes.begin(), edit.changes.end(), [&](const CellChange& change) {
    const bool adds_entity = change.after.entity && change.after.entity != change.before.entity;
    const Symbol symbol = adds_entity ? *change.after.entity : change.after.tile;
    const Palette::Terms* terms = palette.terms_of(symbol);
    if (terms == nullptr) return true;
    const auto& [most, rows, span, barred] = *terms;
    if (barred.contains(origin + (change.cell - Cell{})) && (adds_entity || symbol != change.before.tile))
      return false;
    if (!most && rows == 0 && span.first == span.last) return true;
    const std::size_t cells = count_added(edit, symbol);
    const bool is_one = game.is_barrier(game.legend.content(change.after.tile));
    return cells == 0 || ((rows == 0 || cells == static_cast<std::size_t>(rows)) &&
                          (!most || count_of(symbol, level, game) + (is_one ? 1 : cells) <= *most) &&
                          has_room(change.cell, span, level, game));
  });
}

}  // namespace

bool Edit::builds_on(const Edit& earlier) const {
  return std::any_of(earlier.changes.begin(), earlier.changes.end(), [&](const CellChange& change) {
    return pattern.contains(change.cell) && (change.before.tile != change.after.tile || !change.after.entity);
  });
}

bool Edit::changes_any(const std::vector<ClassId>& classes, const Game& game) const {
  return std::any_of(changes.begin(), changes.end(), [&](const CellChange& change) {
    const Content before = content_of(change.before, game);
    const Content after = content_of(change.after, game);
    return std::any_of(classes.begin(), classes.end(), [&](ClassId id) {
      return game.classes.members(id)[before] != game.classes.members(id)[after];
    });
  });
}

void Edit::move_by(Offset offset) {
  cell = cell + offset;
  pattern = {pattern.first + offset, pattern.last + offset};
  for (CellChange& change : changes) change.cell = change.cell + offset;
}

void make_edits(Level& level, std::span<const Edit> edits, const Game& game) {
  // Entities are a plain list, so it is gone through once for all of the edits.
  std::set<Cell> replaced;
  std::vector<Entity> added;
  for (const Edit& edit : edits) {
    for (const auto& [cell, before, after] : edit.changes) {
      level.tiles[cell] = after.tile;
      level.set_item(cell, after.item);
      if (before.entity == after.entity && before.facing == after.facing) continue;
      if (before.entity) replaced.insert(cell);
      if (after.entity) added.push_back({*after.entity, cell, after.facing});
    }
  }
  if (!replaced.empty())
    std::erase_if(level.entities, [&](const Entity& entity) { return replaced.contains(entity.cell); });
  level.entities.insert(level.entities.end(), added.begin(), added.end());
  for (const Edit& edit : edits) {
    if (edit.wire) {
      level.wires.push_back(*edit.wire);
      level.assumed.open_gates.erase(edit.wire->to);
    }
    if (edit.rule->effect != Effect::repair) continue;
    for (const CellChange& change : edit.changes) {
      if (game.has_switch(level, change.cell) || game.is_gate(content_of(change.after, game))) continue;
      std::erase_if(level.wires,
                    [&](const Wire& wire) { return wire.from == change.cell || wire.to == change.cell; });
    }
  }
}

std::vector<Candidate> find_candidates(const EditRule& rule, const Board& board) {
  std::vector<Candidate> candidates;
  for (const Pattern& pattern : rule.patterns) {
    for (const Match& match : find_matches(board, pattern)) {
      if (match.anchor.column % rule.align == 0 && match.anchor.row % rule.align == 0)
        candidates.push_back({&rule, &pattern, match});
    }
  }
  return candidates;
}

std::optional<Edit> plan_edit(const Candidate& candidate, const Level& level, const Game& game,
                              const Palette& palette, Cell origin) {
  const Cell anchor = candidate.match.anchor;
  Edit edit{.rule = candidate.rule, .cell = anchor, .changes = {}, .pattern = {anchor, anchor}};
  const bool is_wired =
      candidate.rule->effect == Effect::add_switch || candidate.rule->effect == Effect::add_gate;
  if (is_wired) edit.wire = {anchor, anchor};
  bool possible = true;
  candidate.pattern->for_each_mark(candidate.match.repeats, [&](char letter, Offset offset) {
    edit.pattern = edit.pattern.with(anchor + offset);
    for (const Put& put : candidate.rule->puts) {
      if (put.letter != letter) continue;
      const Arrival arrival = level.rooms.follow(anchor, offset);
      const std::optional<CellState> after =
          after_put(put, candidate.pattern->mirrored, arrival.cell, level, game, palette);
      const CellState before = state_of(level, arrival.cell);
      // A symbol that the game does not know may mean something to the designer.
      possible =
          possible && arrival.inside() && after && (*after == before || game.legend.knows(before.tile));
      if (after && *after != before) edit.changes.push_back({arrival.cell, before, *after});
      if (is_wired && letter == candidate.rule->wired) edit.wire = {arrival.cell, arrival.cell};
    }
  });
  if (!possible || edit.changes.empty() || !keeps_terms(edit, level, game, palette, origin))
    return std::nullopt;
  edit.cell = std::min_element(edit.changes.begin(), edit.changes.end(),
                               [&](const CellChange& first, const CellChange& second) {
                                 return distance(first.cell, anchor) < distance(second.cell, anchor);
                               })
                  ->cell;
  return edit;
}

Edit wired_together(Edit trigger, const Edit& gate) {
  trigger.wire = {trigger.wire.value().from, gate.wire.value().to};
  trigger.changes.insert(trigger.changes.end(), gate.changes.begin(), gate.changes.end());
  return trigger;
}

std::optional<Cost> hazard_placed_by(const EditRule& rule, const Game& game) {
  for (const Put& put : rule.puts) {
    const Thing& thing = game.legend.things()[put.thing];
    const Content content = thing.is_entity ? game.legend.content(thing.stands_on, thing.symbol)
                                            : game.legend.content(thing.symbol);
    if (const std::optional<Cost> cost =
            put.action == Put::Action::place ? game.hazard_cost(content) : std::nullopt)
      return cost;
  }
  return std::nullopt;
}

}  // namespace levelwright
