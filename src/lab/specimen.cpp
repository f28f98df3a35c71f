#include "lab/specimen.hpp"

namespace levelwright {

Specimen::Specimen(const Level& level, const Game& game, Tier tier)
    : level_(level), game_(game), tier_(tier) {
  const auto nature_of = [&](const Thing& thing) {
    const Content content = game.legend.content(thing.symbol);
    const auto is = [&](ClassId id) { return static_cast<bool>(game.classes.members(id)[content]); };
    return Nature{&thing == game.legend.things().data(), !is(game.open) && !is(game.deadly), is(game.floor),
                  is(game.deadly), game.gives_stance("sprung", content)};
  };
  for (const Thing& thing : game.legend.things())
    natures_.push_back(nature_of(thing.is_entity ? game.legend.things()[0] : thing));
}

bool Specimen::is_bottomless(int column) const {
  const std::optional<Content> below = game_.outside[static_cast<std::size_t>(Side::bottom)][0];
  const Nature& last = nature({column, height() - 1});
  return !last.is_solid && !last.is_floor && !last.is_deadly &&
         (!below || !game_.classes.members(game_.floor)[*below]);
}

const std::vector<Cell>& Specimen::hazards() {
  if (hazards_) return *hazards_;
  std::vector<Cell>& cells = hazards_.emplace();
  for (const HazardSite site :
       find_hazard_sites(make_board(level_, contents_of(level_, game_.legend), game_, {}), game_)) {
    if (cells.empty() || cells.back() != site.cell) cells.push_back(site.cell);
  }
  for (const Entity& entity : level_.entities) {
    if (!game_.is_endpoint(entity.symbol) && std::binary_search(cells.begin(), cells.end(), entity.cell))
      enemies_.push_back(entity.cell);
  }
  return cells;
}

const std::vector<Cell>& Specimen::enemies() {
  hazards();
  return enemies_;
}

const Survey* Specimen::survey() {
  if (!survey_ && missing_endpoint(level_, game_) == nullptr) survey_ = survey_level(level_, game_, tier_);
  return survey_ ? &*survey_ : nullptr;
}

const Route* Specimen::route() {
  if (!route_) route_ = survey() != nullptr ? easiest_route(*survey()) : LockRoute{};
  return route_->route ? &*route_->route : nullptr;
}

const Analysis* Specimen::analysis() {
  if (!analysis_ && survey() != nullptr) analysis_ = analyze(*survey(), level_);
  return analysis_ ? &*analysis_ : nullptr;
}

}  // namespace levelwright
