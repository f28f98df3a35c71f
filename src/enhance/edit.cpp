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
  const auto is = [&](ClassId wanted, Cell place) {
    return level.tiles.contains(place) &&
           game.classes.members(wanted)[game.legend.content(level.tiles[place])];
  };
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

bool keeps_terms(const Edit& edit, const Level& level, const Game& game, const Palette& palette) {
  return std::all_of(edit.changes.begin(), edit.changes.end(), [&](const CellChange& change) {
    const bool adds_entity = change.after.entity && change.after.entity != change.before.entity;
    const Symbol symbol = adds_entity ? *change.after.entity : change.after.tile;
    const Palette::Terms* terms = palette.terms_of(symbol);
    if (terms == nullptr) return true;
    const auto& [most, rows, span, barred] = *terms;
    if (barred.contains(change.cell) && (adds_entity || symbol != change.before.tile)) return false;
    if (!most && rows == 0 && span.first == span.last) return true;
    const std::size_t cells = count_added(edit, symbol);
    const bool is_one = game.is_barrier(game.legend.content(change.after.tile));
    return cells == 0 || ((rows == 0 || cells == static_cast<std::size_t>(rows)) &&
                          (!most || count_of(symbol, level, game) + (is_one ? 1 : cells) <= *most) &&
                          has_room(change.cell, span, level, game));
  });
}

}  // namespace

void make_changes(Level& level, const Edit& edit) {
  for (const CellChange& change : edit.changes) set_state(level, change.cell, change.after);
}

bool changes_any(const Edit& edit, const std::vector<ClassId>& classes, const Game& game) {
  return std::any_of(edit.changes.begin(), edit.changes.end(), [&](const CellChange& change) {
    const Content before = game.legend.content(change.before.tile, change.before.entity);
    const Content after = game.legend.content(change.after.tile, change.after.entity);
    return std::any_of(classes.begin(), classes.end(), [&](ClassId id) {
      return game.classes.members(id)[before] != game.classes.members(id)[after];
    });
  });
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

bool leaves_alone(const Edit& edit, const Level& level) {
  return std::none_of(edit.changes.begin(), edit.changes.end(), [&](const CellChange& change) {
    const auto is_near = [&](Cell other) { return distance(other, change.cell) <= 1; };
    return level.is_locked(change.cell) || level.is_marked(Marking::Kind::pin, change.cell) ||
           std::any_of(level.entities.begin(), level.entities.end(),
                       [&](const Entity& entity) { return is_near(entity.cell); }) ||
           std::any_of(level.wires.begin(), level.wires.end(),
                       [&](const Wire& wire) { return is_near(wire.from) || is_near(wire.to); });
  });
}

Cell wired_cell(const Candidate& candidate, const Rooms& rooms) {
  Cell cell = candidate.match.anchor;
  candidate.pattern->for_each_mark(candidate.match.repeats, [&](char letter, Offset offset) {
    if (letter == candidate.rule->wired) cell = rooms.follow(candidate.match.anchor, offset).cell;
  });
  return cell;
}

std::optional<Edit> plan_edit(const Candidate& candidate, const Level& level, const Game& game,
                              const Palette& palette) {
  const Cell anchor = candidate.match.anchor;
  Edit edit{candidate.rule, anchor, {}};
  bool possible = true;
  candidate.pattern->for_each_mark(candidate.match.repeats, [&](char letter, Offset offset) {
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
    }
  });
  if (!possible || edit.changes.empty() || !keeps_terms(edit, level, game, palette)) return std::nullopt;
  edit.cell = std::min_element(edit.changes.begin(), edit.changes.end(),
                               [&](const CellChange& first, const CellChange& second) {
                                 return distance(first.cell, anchor) < distance(second.cell, anchor);
                               })
                  ->cell;
  return edit;
}

}  // namespace levelwright
