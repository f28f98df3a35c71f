#include "enhance/edit.hpp"

#include <algorithm>

namespace levelwright {
namespace {

std::optional<Symbol> symbol_for(const Thing& thing, std::string_view alphabet) {
  const std::size_t at = alphabet.empty() ? 0 : thing.symbols.find_first_of(alphabet);
  return at < thing.symbols.size() ? std::optional(thing.symbols[at]) : std::nullopt;
}

/// Nothing if the put cannot be done there.
std::optional<CellState> after_put(const Put& put, bool mirrored, Cell cell, const Level& level,
                                   const Legend& legend, std::string_view alphabet) {
  CellState state = state_of(level, cell);
  if (put.action == Put::Action::remove_entity) {
    state = {state.tile, std::nullopt};
  } else if (put.action == Put::Action::copy_tile) {
    const Arrival source =
        level.rooms.follow(cell, {mirrored ? -put.source.dx : put.source.dx, put.source.dy});
    if (!source.inside()) return std::nullopt;
    state.tile = level.tiles[source.cell];
  } else {
    const Thing& thing = legend.things()[put.thing];
    const std::optional<Symbol> symbol = symbol_for(thing, alphabet);
    if (!symbol) return std::nullopt;
    if (thing.is_entity) {
      state.entity = symbol;
    } else if (&legend.thing(state.tile) != &thing) {
      state.tile = *symbol;
    }
  }
  return state;
}

}  // namespace

CellState state_of(const Level& level, Cell cell) {
  const Entity* entity = level.find_entity(cell);
  return entity != nullptr ? CellState{level.tiles[cell], entity->symbol, entity->facing}
                           : CellState{level.tiles[cell], std::nullopt};
}

void set_state(Level& level, Cell cell, const CellState& state) {
  level.tiles[cell] = state.tile;
  if (state_of(level, cell) != state) level.set_entity(cell, state.entity, state.facing);
}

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

bool can_be_written(const EditRule& rule, const Legend& legend, std::string_view alphabet) {
  return std::all_of(rule.puts.begin(), rule.puts.end(), [&](const Put& put) {
    return put.action != Put::Action::place || symbol_for(legend.things()[put.thing], alphabet).has_value();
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

std::optional<Edit> plan_edit(const Candidate& candidate, const Level& level, const Legend& legend,
                              std::string_view alphabet) {
  const Cell anchor = candidate.match.anchor;
  Edit edit{candidate.rule, anchor, {}};
  bool possible = true;
  candidate.pattern->for_each_mark(candidate.match.repeats, [&](char letter, Offset offset) {
    for (const Put& put : candidate.rule->puts) {
      if (put.letter != letter) continue;
      const Arrival arrival = level.rooms.follow(anchor, offset);
      const std::optional<CellState> after =
          after_put(put, candidate.pattern->mirrored, arrival.cell, level, legend, alphabet);
      const CellState before = state_of(level, arrival.cell);
      // A symbol that the game does not know may mean something to the designer.
      possible = possible && arrival.inside() && after && (*after == before || legend.knows(before.tile));
      if (after && *after != before) edit.changes.push_back({arrival.cell, before, *after});
    }
  });
  if (!possible || edit.changes.empty()) return std::nullopt;
  edit.cell = std::min_element(edit.changes.begin(), edit.changes.end(),
                               [&](const CellChange& first, const CellChange& second) {
                                 return distance(first.cell, anchor) < distance(second.cell, anchor);
                               })
                  ->cell;
  return edit;
}

}  // namespace levelwright
