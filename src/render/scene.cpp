#include "render/scene.hpp"

#include <fmt/format.h>

#include "analysis/advice.hpp"

namespace levelwright {

Scene::Scene(Level level, const Game& game, Tier tier)
    : file_(level.origin.file),
      level_(std::move(level)),
      survey_(survey_level(level_, game, tier)),
      analysis_(analyze(*survey_, level_)) {}

Scene::Scene(std::string file, MovementGraph graph)
    : file_(std::move(file)), given_graph_(std::move(graph)), analysis_(analyze(given_graph_)) {}

void Scene::advise(Tier tier) {
  if (survey_) add_advice(analysis_.verdict, survey_->movement, level_, *survey_->game, tier);
}

std::vector<Ring> rings_around(const std::vector<Edit>& edits) {
  std::vector<Ring> rings;
  for (const Edit& edit : edits) {
    Ring ring{{edit.cell, edit.cell}, edit.rule->name};
    std::optional<Area> gate;
    for (const CellChange& change : edit.changes) {
      // A gate may be tall, and is never right beside its switch.
      if (edit.wire && change.cell.column == edit.wire->to.column &&
          distance(change.cell, edit.wire->from) > 1) {
        gate = gate.value_or(Area{change.cell, change.cell}).with(change.cell);
      } else {
        ring.area = ring.area.with(change.cell);
      }
    }
    if (gate) rings.push_back({*gate, "gate"});
    rings.push_back(std::move(ring));
  }
  return rings;
}

std::vector<Ring> rings_around_changes(const Level& before, const Level& after, const Legend& legend) {
  if (before.tiles.area() != after.tiles.area()) {
    throw InputError({before.origin.file},
                     fmt::format("is {} by {} tiles and {} is {} by {}; compare two versions of one level",
                                 before.tiles.width(), before.tiles.height(), after.origin.file,
                                 after.tiles.width(), after.tiles.height()));
  }
  Grid<Symbol> old = before.flattened();
  const Grid<Symbol> now = after.flattened();
  const auto differs = [&](Cell cell) {
    return now.contains(cell) && &legend.thing(old[cell]) != &legend.thing(now[cell]);
  };
  std::vector<Ring> rings;
  for_each_cell(now.area(), [&](Cell first) {
    if (!differs(first)) return;
    Ring ring{{first, first},
              fmt::format("{} to {}", legend.thing(old[first]).name, legend.thing(now[first]).name)};
    for (std::vector<Cell> pending{first}; !pending.empty();) {
      const Cell cell = pending.back();
      pending.pop_back();
      if (!differs(cell)) continue;
      old[cell] = now[cell];
      ring.area = ring.area.with(cell);
      pending.insert(pending.end(),
                     {cell + Offset{1, 0}, cell + Offset{-1, 0}, cell + Offset{0, 1}, cell + Offset{0, -1}});
    }
    rings.push_back(std::move(ring));
  });
  return rings;
}

ClassedGraph classed_graph(const Scene& scene, bool compressed) {
  const MovementGraph& full = scene.movement();
  const Analysis& analysis = scene.analysis();
  if (!compressed) return {full, analysis.classes.roles};
  ClassedGraph result;
  result.movement.graph = analysis.compressed.graph;
  for (const VertexId vertex : analysis.compressed.original) {
    result.movement.names.push_back(full.name(vertex));
    if (!full.cells.empty()) result.movement.cells.push_back(full.cells[vertex]);
    result.roles.push_back(analysis.classes.roles[vertex]);
  }
  return result;
}

}  // namespace levelwright
