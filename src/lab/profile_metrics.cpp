// Metrics of a level as seen from the side. docs/metrics.md says which paper each is from.

#include <cmath>

#include "lab/metrics.hpp"

namespace levelwright {
namespace {

struct Spot {
  double x;
  double y;
};

/// The sum of the upright distances from the least-squares line.
double distance_from_best_line(const std::vector<Spot>& spots) {
  Spot mean{0, 0};
  for (const auto [x, y] : spots) mean = {mean.x + x, mean.y + y};
  mean = {mean.x / static_cast<double>(spots.size()), mean.y / static_cast<double>(spots.size())};
  double spread = 0;
  double together = 0;
  for (const auto [x, y] : spots) {
    spread += (x - mean.x) * (x - mean.x);
    together += (x - mean.x) * (y - mean.y);
  }
  const double slope = spread > 0 ? together / spread : 0;
  double sum = 0;
  for (const auto [x, y] : spots) sum += std::abs(y - mean.y - slope * (x - mean.x));
  return sum;
}

/// The runs of floor that have room to stand on them.
std::vector<Area> platforms_of(const Specimen& level) {
  std::vector<Area> platforms;
  for_each_cell(level.level().tiles.area(), [&](Cell cell) {
    if (!level.nature(cell).is_floor) return;
    const Cell above = cell + level.game().floor_at * -1;
    if (above != cell && above.row >= 0 && (level.nature(above).is_solid || level.nature(above).is_deadly))
      return;
    if (platforms.empty() || platforms.back().last != cell + Offset{-1, 0}) platforms.push_back({cell, cell});
    platforms.back().last = cell;
  });
  return platforms;
}

int count_bottomless(const Specimen& level) {
  int count = 0;
  for (int column = 0; column < level.width(); ++column) count += level.is_bottomless(column) ? 1 : 0;
  return count;
}

Measure linearity(Specimen& level) {
  std::vector<Spot> spots;
  for_each_cell(level.level().tiles.area(), [&](Cell cell) {
    if (!level.nature(cell).is_background) spots.push_back({1.0 * cell.column, 1.0 * cell.row});
  });
  return spots.empty() ? 0 : distance_from_best_line(spots) / level.width();
}

Measure leniency(Specimen& level) {
  return (count_bottomless(level) + 0.5 * static_cast<double>(level.enemies().size())) / level.width();
}

Measure platform_linearity(Specimen& level) {
  std::vector<Spot> centres;
  for (const auto& [first, last] : platforms_of(level))
    centres.push_back({(first.column + last.column) / 2.0, 1.0 * first.row});
  return centres.empty()
             ? 0
             : distance_from_best_line(centres) / static_cast<double>(centres.size()) / level.height();
}

/// The row of the top of the ground that rises from the bottom; nothing where there is a pit.
std::optional<int> ground_in(int column, const Specimen& level) {
  Cell cell{column, level.height() - 1};
  while (cell.row >= 0 && (level.nature(cell).is_solid || level.nature(cell).is_floor)) --cell.row;
  if (level.is_bottomless(column) || (cell.row >= 0 && level.nature(cell).is_deadly)) return std::nullopt;
  return cell.row + 1;
}

Measure action_leniency(Specimen& level) {
  int deadly = static_cast<int>(level.enemies().size());
  int risky = 0;
  int safe = 0;
  std::vector<std::optional<int>> ground;
  for (int column = 0; column < level.width(); ++column) {
    const std::optional<int> top = ground_in(column, level);
    deadly += !top && (ground.empty() || ground.back()) ? 1 : 0;
    safe += top && !ground.empty() && ground.back() && ground.back() != top ? 1 : 0;
    ground.push_back(top);
  }
  for (const Area& platform : platforms_of(level)) {
    const std::optional<int> below = ground[static_cast<std::size_t>(platform.first.column)];
    safe += below && *below > platform.first.row ? 1 : 0;
  }
  for_each_cell(level.level().tiles.area(),
                [&](Cell cell) { risky += level.nature(cell).is_spring ? 1 : 0; });
  const std::vector<Cell>& hazards = level.hazards();
  for (const Cell cell : hazards) {
    const bool goes_on = std::binary_search(hazards.begin(), hazards.end(), cell + Offset{-1, 0}) &&
                         level.level().find_entity(cell + Offset{-1, 0}) == nullptr;
    risky += !goes_on && !level.nature(cell).is_deadly && level.level().find_entity(cell) == nullptr ? 1 : 0;
  }
  const int actions = deadly + risky + safe;
  return actions == 0 ? 1 : ((safe - 0.5 * risky - deadly) / actions + 1) / 2;
}

Measure density(Specimen& level) {
  int count = 0;
  for_each_cell(level.level().tiles.area(),
                [&](Cell cell) { count += level.nature(cell).is_background ? 0 : 1; });
  for (const Entity& entity : level.level().entities)
    count += level.nature(entity.cell).is_background && !level.game().is_endpoint(entity.symbol) ? 1 : 0;
  return count;
}

Measure hazard_count(Specimen& level) {
  int count = count_bottomless(level);
  for_each_cell(level.level().tiles.area(),
                [&](Cell cell) { count += level.nature(cell).is_deadly ? 1 : 0; });
  for (const Cell cell : level.hazards()) count += level.nature(cell).is_deadly ? 0 : 1;
  return count;
}

Measure enemy_sparsity(Specimen& level) {
  const auto count = static_cast<double>(std::max<std::size_t>(level.enemies().size(), 1));
  double sum = 0;
  for (const Cell cell : level.enemies()) sum += cell.column;
  double spread = 0;
  for (const Cell cell : level.enemies()) spread += std::abs(cell.column - sum / count);
  return spread / count;
}

}  // namespace

Metrics profile_metrics() {
  return {
      {"linearity", "the tiles' distances from their best line, for each column", false, linearity},
      {"leniency", "gap columns and half the enemies, for each column; higher is harder", false, leniency},
      {"platform_linearity", "the platforms' mean distance from their best line, as a share of the height",
       true, platform_linearity},
      {"action_leniency", "the mean score of the actions that it asks for; higher is kinder", true,
       action_leniency},
      {"density", "cells that are not background", false, density},
      {"hazard_count", "enemies, traps and gap columns", false, hazard_count},
      {"enemy_sparsity", "the enemies' mean distance from their mean column", false, enemy_sparsity}};
}

}  // namespace levelwright
