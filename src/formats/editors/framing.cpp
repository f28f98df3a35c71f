#include "formats/editors/framing.hpp"

#include <cmath>
#include <map>

#include "formats/editors/meaning.hpp"
#include "formats/editors/raster.hpp"

namespace levelwright {
namespace {

/// Where layers have grids of their own, a cell is a tile of the one that has the most ground.
Point cell_size_of(const Drawing& drawing, const Game& game) {
  if (game.map.cell > 0) return {game.map.cell, game.map.cell};
  Point best = drawing.tile_size;
  const auto has_own_grid = [&](const MapLayer& layer) { return layer.tile_size != best; };
  if (std::none_of(drawing.layers.begin(), drawing.layers.end(), has_own_grid)) return best;
  std::size_t most = 0;
  for (const MapLayer& layer : drawing.layers) {
    std::map<std::uint32_t, std::size_t> counts;
    layer.for_each_tile([&](Cell /*cell*/, std::uint32_t kind) { ++counts[kind]; });
    std::size_t ground = 0;
    for (const auto& [kind, count] : counts) {
      const Content content = game.legend.content(symbol_meant_by(drawing.kinds[kind], layer, drawing, game));
      ground += game.classes.members(game.floor)[content] || game.is_wall(content) ? count : 0;
    }
    if (ground > most) best = layer.tile_size;
    most = std::max(most, ground);
  }
  return best;
}

bool is_mover_or_teleporter(const MapObject& object, const MapLayer& layer, const Drawing& drawing,
                            const Game& game) {
  const std::vector<MapMeaning> meanings = meanings_of(object.traits, layer, drawing, game);
  return !meanings.empty() && meanings[0].symbol == 0 && meanings[0].fixture != FixtureKind::none;
}

}  // namespace

Framing Framing::with(const Area& area, const std::string& file) const {
  const Area whole = Area{{}, {size.columns - 1, size.rows - 1}}.with(area.first).with(area.last);
  require_workable_size(whole.width(), whole.height(), file);
  const Box box = box_of(whole, frame);
  return {{box.left, box.top, frame.cell_width, frame.cell_height}, {whole.width(), whole.height()}};
}

Framing framing_of(const Drawing& drawing, const Game& game) {
  const Point cell = cell_size_of(drawing, game);
  const auto count = [](double cells) { return static_cast<int>(std::clamp(std::ceil(cells), 1.0, 1e9)); };
  Framing framing{{drawing.bounds.left, drawing.bounds.top, cell.x, cell.y},
                  {count(drawing.bounds.width() / cell.x), count(drawing.bounds.height() / cell.y)}};
  require_workable_size(framing.size.columns, framing.size.rows, drawing.file);
  if (!drawing.is_infinite) return framing;
  Area drawn;
  for (const MapLayer& layer : drawing.layers) {
    for (const MapObject& object : layer.objects) {
      const Symbol symbol = symbol_meant_by(object.traits, layer, drawing, game);
      if (is_mover_or_teleporter(object, layer, drawing, game)) {
        const Area own = area_under(box_of(object.outline), framing.frame);
        drawn = drawn.with(own.first).with(own.last);
      }
      if (symbol == 0) continue;
      const Thing& thing = game.legend.thing(symbol);
      const Cell foot = footing_of(object.outline, size_of(thing, game), framing.frame);
      const Area own = thing.is_entity ? Area{foot, foot} : area_under(box_of(object.outline), framing.frame);
      drawn = drawn.with(own.first).with(own.last);
    }
  }
  // There has to be room to stand on what lies above the tiles.
  if (drawn.first.row < 0) drawn.first.row -= game.body.rows;
  return framing.with(drawn, drawing.file);
}

}  // namespace levelwright
