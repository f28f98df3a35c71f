#include "enhance/bonuses.hpp"

#include <algorithm>

#include "analysis/analysis.hpp"
#include "support/random.hpp"

namespace levelwright {
namespace {

/// The cells that lie within some distance of any of a growing set.
class Nearness {
 public:
  Nearness(const Level& level, int reach)
      : covered_(level.tiles.width(), level.tiles.height()), reach_(reach) {}

  bool covers(Cell cell) const { return covered_[cell] != 0; }
  void add(Cell cell) {
    for_each_cell(Area{cell, cell}.grown(reach_).within(covered_.area()),
                  [&](Cell near) { covered_[near] = 1; });
  }

 private:
  Grid<std::uint8_t> covered_;
  int reach_;
};

std::vector<Cell> find_bonuses(const Draft& draft) {
  const ContentSet& counts = draft.game().placement.bonuses;
  std::vector<Cell> cells;
  if (counts.empty()) return cells;
  for_each_cell(draft.level.tiles.area(), [&](Cell cell) {
    if (counts[draft.survey.terrain.board.content(cell)]) cells.push_back(cell);
  });
  for (const auto& [cell, item] : draft.level.items) {
    if (counts[draft.game().legend.content(item)]) cells.push_back(cell);
  }
  return cells;
}

/// The places for a bonus in one class of ground, in random order with the weightier rules first.
std::vector<Candidate> find_places(const Draft& draft, const Grid<Role>& roles, Role role, Random& random) {
  std::vector<Candidate> places;
  for (const EditRule& rule : draft.game().edit_rules) {
    if (!(role == Role::dead_end ? rule.in_dead_ends : rule.on_optional)) continue;
    for (const Candidate& candidate : draft.candidates(rule)) {
      if (roles[candidate.match.anchor] == role) places.push_back(candidate);
    }
  }
  random.shuffle(places);
  std::stable_sort(places.begin(), places.end(), [](const Candidate& first, const Candidate& second) {
    return first.rule->weight > second.rule->weight;
  });
  return places;
}

/// The class of each cell that the player can stand in, with the easiest route counted as mandatory.
Grid<Role> roles_beside_route(const Draft& draft) {
  const MovementGraph& movement = draft.survey.movement;
  const Classes classes = classify(draft.survey);
  Grid<Role> roles(draft.level.tiles.width(), draft.level.tiles.height(), Role::unreachable);
  for (const VertexId vertex : movement.graph.vertices())
    roles[movement.cells[vertex]] = classes.roles[vertex];
  for (const Edge& edge : draft.routes[0].edges) {
    movement.for_each_swept(edge, [&](Cell cell) {
      if (roles.contains(cell)) roles[cell] = Role::mandatory;
    });
  }
  return roles;
}

}  // namespace

void add_bonuses(EditPlan& plan) {
  const Draft& draft = *plan.base;
  const Placement& placement = draft.game().placement;
  draft.options().report("adding bonuses", 0, 1);
  const Grid<Role> roles = roles_beside_route(draft);
  std::vector<Cell> bonuses = find_bonuses(draft);
  Nearness hazards(draft.level, 1);
  for (const Hazard& hazard : draft.survey.hazards) hazards.add(hazard.cell);
  Random random(draft.options().seed);
  std::vector<Edit> edits;
  for (const Role role : {Role::dead_end, Role::optional}) {
    // Every dead end earns one, unless it has one already.
    const int spacing = role == Role::dead_end ? std::min(placement.spacing + 1, placement.bonus_spacing)
                                               : placement.bonus_spacing;
    Nearness taken(draft.level, spacing - 1);
    for (const Cell bonus : bonuses) taken.add(bonus);
    // It has to be off the route, and out of any hazard's mouth.
    const auto is_misplaced = [&](const CellChange& change) {
      return roles[change.cell] == Role::mandatory || hazards.covers(change.cell) ||
             taken.covers(change.cell);
    };
    for (const Candidate& place : find_places(draft, roles, role, random)) {
      std::optional<Edit> edit = taken.covers(place.match.anchor) ? std::nullopt : draft.edit_at(place);
      if (!edit || std::any_of(edit->changes.begin(), edit->changes.end(), is_misplaced) ||
          screen_edit(*edit, draft))
        continue;
      for (const CellChange& change : edit->changes) taken.add(bonuses.emplace_back(change.cell));
      edits.push_back(std::move(*edit));
    }
  }
  RefusalLog unheard;
  plan.add(std::move(edits), unheard,
           [&](const Draft& with) { return with.routes[0].difficulty == draft.routes[0].difficulty; });
}

}  // namespace levelwright
