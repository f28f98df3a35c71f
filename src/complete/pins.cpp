#include "complete/pins.hpp"

#include <fmt/format.h>

#include <map>

#include "analysis/analysis.hpp"
#include "complete/bridge.hpp"
#include "enhance/soundness.hpp"
#include "support/random.hpp"

namespace levelwright {
namespace {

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

class Pairer {
 public:
  Pairer(Level& level, const Game& game, const EnhanceOptions& options)
      : level_(level), game_(game), options_(options), random_(options.seed) {}

  std::optional<Edit> pair_gate(Cell gate) {
    static const EditRule kJoin = built_in_rule("wire pinned switch", "add_detour", Effect::add_switch);
    std::vector<Edit> choices;
    for (const Cell pinned : unpaired(level_, game_, &Game::is_switch))
      choices.push_back({&kJoin, pinned, {}, Wire{pinned, gate}});
    const Survey survey = survey_level(level_, game_, options_.tier);
    const Classes classes = classify(survey);
    // The end of a dead end is best, and the way that the player takes anyhow is last.
    const auto rank = [&](Cell cell) {
      const VertexId vertex = survey.movement.vertex_of[cell];
      const Role role = vertex != kNoVertex ? classes.roles[vertex] : Role::unreachable;
      const int order = role == Role::dead_end           ? 0
                        : role == Role::path_to_dead_end ? 1
                        : role == Role::optional         ? 2
                        : role == Role::mandatory        ? 3
                                                         : -1;
      return distance(cell, gate) < game_.placement.spacing ? -1 : order;
    };
    add_new(
        Effect::add_switch, survey, rank,
        [&](Cell cell) {
          return Wire{cell, gate};
        },
        choices);
    // The designer has put the gate there, so it may be one that can be walked round.
    return first_sound(choices, false);
  }

  std::optional<Edit> pair_switch(Cell pinned) {
    const Survey survey = survey_level(level_, game_, options_.tier);
    std::set<Cell> on_route;
    for (const Edge& edge : easiest_route(survey).route.value_or(Route{}).edges)
      survey.movement.for_each_swept(edge, [&](Cell cell) { on_route.insert(cell); });
    const auto rank = [&](Cell cell) {
      const int away = distance(cell, pinned);
      return on_route.contains(cell) && away >= game_.placement.spacing ? away / game_.placement.section : -1;
    };
    std::vector<Edit> choices;
    add_new(
        Effect::add_gate, survey, rank,
        [&](Cell cell) {
          return Wire{pinned, cell};
        },
        choices);
    return first_sound(choices, true);
  }

 private:
  /// Adds the edits of an effect, the lowest rank first; none of a negative one.
  template <typename Rank, typename MakeWire>
  void add_new(Effect effect, const Survey& survey, Rank rank, MakeWire make_wire,
               std::vector<Edit>& choices) {
    std::multimap<double, Edit> ranked;
    for (const EditRule& rule : game_.edit_rules) {
      if (rule.effect != effect) continue;
      for (const Candidate& candidate : find_candidates(rule, survey.terrain.board)) {
        const int order = rank(candidate.match.anchor);
        std::optional<Edit> edit =
            order >= 0 ? plan_edit(candidate, level_, game_, options_.palette) : std::nullopt;
        if (!edit || !leaves_alone(*edit, level_)) continue;
        edit->wire = make_wire(wired_cell(candidate, level_.rooms));
        ranked.emplace(order + random_.fraction(), std::move(*edit));
      }
    }
    for (auto& [order, edit] : ranked) choices.push_back(std::move(edit));
  }

  std::optional<Edit> first_sound(const std::vector<Edit>& choices, bool must_be_needed) {
    const Outlook before(level_, game_, options_.tier);
    std::size_t tries = 0;
    for (const Edit& edit : choices) {
      const Wire wire = edit.wire.value();
      Level level = level_;
      make_changes(level, edit);
      level.wires.push_back(wire);
      level.assumed.open_gates.erase(wire.to);
      if (!keeps_band_rules(edit, level, game_)) continue;
      const Outlook after(level, game_, options_.tier);
      // Those on the wrong side are many, and quickly told.
      if (!after.completable) continue;
      if (++tries > kMostTries) break;
      if (!keeps_every_way_open(before.survey.movement, before.prospects, after.survey.movement,
                                after.prospects) ||
          !leaves_time_to_spare(after.survey.movement, after.prospects, {wire}, game_.locks.value().margin) ||
          (must_be_needed && !are_all_needed({wire}, level, game_)))
        continue;
      level_ = std::move(level);
      return edit;
    }
    return std::nullopt;
  }

  Level& level_;
  const Game& game_;
  const EnhanceOptions& options_;
  Random random_;
};

}  // namespace

std::set<Cell> unpaired_gates(const Level& level, const Game& game) {
  return unpaired(level, game, &Game::is_gate);
}

std::vector<Edit> pair_pins(Level& level, const Game& game, const EnhanceOptions& options,
                            Warnings& warnings) {
  std::vector<Edit> edits;
  Pairer pairer(level, game, options);
  const auto note = [&](const std::optional<Edit>& edit, Cell cell, std::string_view pinned,
                        std::string_view needs) {
    if (edit) return edits.push_back(*edit);
    warnings.push_back(located(
        {level.origin.file},
        fmt::format("the pinned {} at {} stays unpaired; it needs {}", pinned, cell_name(cell), needs)));
  };
  level.assumed.open_gates = unpaired_gates(level, game);
  for (const Cell gate : unpaired_gates(level, game))
    note(pairer.pair_gate(gate), gate, "gate", "a place for a switch that the player cannot miss for good");
  level.assumed.open_gates.clear();
  for (const Cell pinned : unpaired(level, game, &Game::is_switch))
    note(pairer.pair_switch(pinned), pinned, "switch",
         "a closed corridor on the route, near enough for a gate there to be reached in time");
  return edits;
}

}  // namespace levelwright
