#include "complete/pins.hpp"

#include <fmt/format.h>

#include <map>

#include "analysis/analysis.hpp"
#include "enhance/edit_gate.hpp"
#include "support/random.hpp"

namespace levelwright {
namespace {

/// Partners that are checked in full for one pin. The best come first, so more seldom help.
constexpr std::size_t kMostTries = 80;

/// A tall gate is named by its lowest cell, and is wired if any of it is.
std::set<Cell> unpaired(const Level& level, const Game& game, bool (Game::*is_wanted)(Content) const) {
  const auto holds = [&](Cell cell) {
    if (!level.tiles.contains(cell)) return false;
    const CellState state = state_of(level, cell);
    return (game.*is_wanted)(game.legend.content(state.tile, state.entity)) ||
           (state.item && (game.*is_wanted)(game.legend.content(*state.item)));
  };
  const auto lowest = [&](Cell cell) {
    while (is_wanted == &Game::is_gate && game.locks && game.locks->tall_gates && holds(cell + Offset{0, 1}))
      ++cell.row;
    return cell;
  };
  std::set<Cell> cells;
  for (const Marking& marking : level.markings) {
    if (marking.kind != Marking::Kind::pin) continue;
    for_each_cell(
        {level.tiles.area().nearest(marking.area.first), level.tiles.area().nearest(marking.area.last)},
        [&](Cell cell) {
          if (holds(cell)) cells.insert(lowest(cell));
        });
  }
  for (const Wire& wire : level.wires) {
    cells.erase(wire.from);
    cells.erase(lowest(wire.to));
  }
  return cells;
}

/// The edits of an effect, the lowest rank first; none of a negative one.
template <typename Rank>
std::vector<Edit> ranked_edits(Effect effect, const Draft& draft, Rank rank) {
  Random random(draft.options().seed);
  std::multimap<double, Edit> ranked;
  for (const Candidate& candidate : draft.candidates(effect)) {
    const int order = rank(candidate.match.anchor);
    if (std::optional<Edit> edit = order >= 0 ? draft.edit_at(candidate) : std::nullopt)
      ranked.emplace(order + random.fraction(), std::move(*edit));
  }
  std::vector<Edit> edits;
  for (auto& [order, edit] : ranked) edits.push_back(std::move(edit));
  return edits;
}

/// The pinned switches, and then new ones. The end of a dead end is best, and the way that the player takes
/// anyhow is last.
std::vector<Edit> switches_for(Cell gate, const Draft& draft) {
  static const EditRule kJoin = built_in_rule("wire pinned switch", "add_detour", Effect::add_switch);
  constexpr std::array kBestFirst{Role::dead_end, Role::path_to_dead_end, Role::optional, Role::mandatory};
  const Classes classes = classify(draft.survey);
  std::vector<Edit> edits = ranked_edits(Effect::add_switch, draft, [&](Cell cell) {
    const VertexId vertex = draft.survey.movement.vertex_of[cell];
    const auto* place = vertex == kNoVertex
                            ? kBestFirst.end()
                            : std::find(kBestFirst.begin(), kBestFirst.end(), classes.roles[vertex]);
    return place == kBestFirst.end() ? -1 : static_cast<int>(place - kBestFirst.begin());
  });
  auto place = edits.begin();
  for (const Cell pinned : unpaired(draft.level, draft.game(), &Game::is_switch))
    place = edits.insert(place, {&kJoin, pinned, {}, Wire{pinned, gate}}) + 1;
  for (Edit& edit : edits) edit.wire.value().to = gate;
  return edits;
}

/// Those on the route, the nearest first.
std::vector<Edit> gates_for(Cell pinned, const Draft& draft) {
  std::vector<Edit> edits = ranked_edits(Effect::add_gate, draft, [&](Cell cell) {
    return draft.fairness.is_on_route(cell) ? distance(cell, pinned) / draft.game().placement.section : -1;
  });
  for (Edit& edit : edits) edit.wire.value().from = pinned;
  return edits;
}

std::optional<Edit> first_to_pass(const std::vector<Edit>& choices, const Draft& draft) {
  std::size_t tries = 0;
  for (const Edit& edit : choices) {
    draft.options().report("pairing a pin", tries, kMostTries);
    // Those on the wrong side are many and quickly told, so only the ones that leave a route are counted.
    const auto count = [&](const Draft& /*with*/) { return ++tries <= kMostTries; };
    if (try_edit(draft, edit, count).draft) return edit;
    if (tries >= kMostTries) break;
  }
  return std::nullopt;
}

}  // namespace

std::set<Cell> unpaired_gates(const Level& level, const Game& game) {
  return unpaired(level, game, &Game::is_gate);
}

std::vector<Edit> pair_pins(Level& level, const Game& game, const EnhanceOptions& options,
                            Warnings& warnings) {
  std::vector<Edit> edits;
  const auto pair_up = [&](Cell cell, auto choices_for, std::string_view pinned, std::string_view needs) {
    const DraftPtr draft = open_draft(level, game, options);
    if (const std::optional<Edit> edit =
            draft ? first_to_pass(choices_for(cell, *draft), *draft) : std::nullopt)
      return make_edits(level, {&edits.emplace_back(*edit), 1}, game);
    warnings.push_back(located(
        {level.origin.file},
        fmt::format("the pinned {} at {} stays unpaired; it needs {}", pinned, cell_name(cell), needs)));
  };
  level.assumed.open_gates = unpaired_gates(level, game);
  for (const Cell gate : unpaired_gates(level, game))
    pair_up(gate, switches_for, "gate", "a place for a switch that the player cannot miss for good");
  level.assumed.open_gates.clear();
  for (const Cell pinned : unpaired(level, game, &Game::is_switch))
    pair_up(pinned, gates_for, "switch",
            "a closed corridor on the route, near enough for a gate there to be reached in time");
  return edits;
}

}  // namespace levelwright
