#include "formats/ldtk/cells.hpp"

#include <cmath>

#include "formats/ldtk/auto_rules.hpp"
#include "formats/ldtk/layers.hpp"
#include "formats/ldtk/records.hpp"
#include "support/text.hpp"

namespace levelwright::ldtk {
namespace {

using NewTiles = std::map<Cell, std::optional<TileRef>>;

int coord_id(Cell cell, int width) {
  return cell.column + cell.row * width;
}

/// `old` are the layer's tiles, whose keys a new one keeps to.
std::string text_of_tile(const AutoTile& tile, const Node& tileset, const std::vector<int>& ids,
                         const std::vector<Node>& old) {
  const Point source = source_of_tile(tileset, tile.id);
  OrderedJson json{{"px", {std::llround(tile.place.x), std::llround(tile.place.y)}},
                   {"src", {std::llround(source.x), std::llround(source.y)}},
                   {"f", tile.flips},
                   {"t", tile.id},
                   {"d", ids}};
  if (old.empty() || old[0].has("a"))
    json["a"] = tile.opacity == 1 ? OrderedJson(1) : OrderedJson(tile.opacity);
  return written(json);
}

/// The rule and the cell that a saved tile came from.
std::pair<int, int> origin_of(const Node& tile) {
  const std::vector<std::string> ids = tile.texts("d");
  return ids.size() < 2 ? std::pair(-1, -1)
                        : std::pair(parse_integer(ids[0]).value_or(-1), parse_integer(ids[1]).value_or(-1));
}

void repaint(const Project& project, const ProjectLevel& level, const Node& layer, const Grid<int>& before,
             const Grid<int>& after, const NewTiles& changed, Splices& splices) {
  const std::optional<Node> tileset = project.definition("tilesets", layer.text("__tilesetDefUid"));
  if (!tileset || !layer.has("autoLayerTiles")) return;
  const AutoRules rules(project, level, layer);
  const std::vector<Node> old = layer.children("autoLayerTiles");
  std::multimap<int, const Node*> by_cell;
  std::vector<std::pair<std::size_t, int>> order;  // the rank and the cell of each
  for (const Node& tile : old) {
    const auto [rule, cell] = origin_of(tile);
    by_cell.emplace(cell, &tile);
    order.emplace_back(rules.rank_of(rule), cell);
  }
  std::map<int, Cell> cells;
  for (const auto& entry : changed) {
    for_each_cell(Area{entry.first, entry.first}.grown(rules.reach()).within(after.area()),
                  [&](Cell cell) { cells[coord_id(cell, after.width())] = cell; });
  }
  std::set<std::size_t> removed;
  std::multimap<std::size_t, NewItem, std::greater<>> added;  // by rank
  for (const auto& [id, cell] : cells) {
    const auto [first, end] = by_cell.equal_range(id);
    std::set<int> painted_by;
    for (auto at = first; at != end; ++at) painted_by.insert(origin_of(*at->second).first);
    const std::vector<AutoTile> tiles = rules.tiles_at(cell, after, painted_by);
    if (tiles == rules.tiles_at(cell, before, painted_by)) continue;
    for (auto at = first; at != end; ++at) removed.insert(at->second->offset());
    for (const AutoTile& tile : tiles) {
      const std::size_t rank = rules.rank_of(tile.rule);
      const auto next = std::find_if(order.begin(), order.end(), [&, own = id](const auto& other) {
        return other.first < rank || (other.first == rank && other.second > own);
      });
      added.emplace(rank, NewItem{text_of_tile(tile, *tileset, {tile.rule, id}, old),
                                  static_cast<std::size_t>(next - order.begin())});
    }
  }
  std::vector<NewItem> items;
  items.reserve(added.size());
  for (auto& entry : added) items.push_back(std::move(entry.second));
  splices.edit_list(splices.list_of(layer, "autoLayerTiles"), removed, items);
}

/// Before 1.0, LDtk also lists the cells that are not empty, with values from 0.
void set_listed_values(const Node& layer, const std::map<std::size_t, std::uint32_t>& values,
                       Splices& splices) {
  const std::vector<Node> old = layer.children("intGrid");
  if (old.empty()) return;
  std::set<std::size_t> removed;
  std::vector<NewItem> added;
  for (const auto& [id, value] : values) {
    const auto wanted = static_cast<double>(id);
    const auto next = std::find_if(old.begin(), old.end(),
                                   [&](const Node& cell) { return cell.number("coordId", 0) >= wanted; });
    if (next != old.end() && next->number("coordId", 0) == wanted) removed.insert(next->offset());
    if (value != 0)
      added.push_back(
          {written({{"coordId", id}, {"v", value - 1}}), static_cast<std::size_t>(next - old.begin())});
  }
  splices.edit_list(splices.list_of(layer, "intGrid"), removed, added);
}

void set_values(const Project& project, const ProjectLevel& level, const Node& layer, const NewTiles& tiles,
                Splices& splices) {
  const Grid<int> before = read_values(layer);
  Grid<int> after = before;
  std::map<std::size_t, std::uint32_t> values;
  for (const auto& [cell, tile] : tiles) {
    after[cell] = tile ? tile->id : 0;
    values[static_cast<std::size_t>(coord_id(cell, after.width()))] = static_cast<std::uint32_t>(after[cell]);
  }
  splices.set_numbers(splices.value_of(layer.offset(), "intGridCsv").value(), values);
  set_listed_values(layer, values, splices);
  for (const Node& painted : level.content.children("layerInstances")) {
    const std::optional<Node> definition = project.definition("layers", painted.text("layerDefUid"));
    if (definition && (painted.offset() == layer.offset() ||
                       (painted.text("__type") == "AutoLayer" &&
                        definition->text("autoSourceLayerDefUid") == layer.text("layerDefUid"))))
      repaint(project, level, painted, before, after, tiles, splices);
  }
}

void set_tiles(const Project& project, const MapLayer& layer, const NewTiles& tiles, Splices& splices) {
  const Node& node = layer.node.value();
  const std::optional<Node> tileset = project.definition("tilesets", node.text("__tilesetDefUid"));
  const std::vector<Node> old = node.children("gridTiles");
  const int width = layer.chunks.at(0).kinds.width();
  std::set<std::size_t> removed;
  std::vector<int> order;
  for (const Node& tile : old) {
    const Cell cell = cell_of_tile(tile, layer.tile_size.x);
    if (tiles.contains(cell)) removed.insert(tile.offset());
    order.push_back(layer.chunks[0].kinds.contains(cell) ? coord_id(cell, width) : -1);
  }
  std::map<int, NewItem> added;
  for (const auto& [cell, tile] : tiles) {
    if (!tile || !tileset) continue;
    const int id = coord_id(cell, width);
    const AutoTile laid{
        0, tile->id, tile->flips, {cell.column * layer.tile_size.x, cell.row * layer.tile_size.y}};
    const auto next = std::find_if(order.begin(), order.end(), [&](int other) { return other >= id; });
    added.emplace(
        id, NewItem{text_of_tile(laid, *tileset, {id}, old), static_cast<std::size_t>(next - order.begin())});
  }
  std::vector<NewItem> items;
  items.reserve(added.size());
  for (auto& entry : added) items.push_back(std::move(entry.second));
  splices.edit_list(splices.list_of(node, "gridTiles"), removed, items);
}

}  // namespace

void set_cells(const Project& project, const ProjectLevel& level, const Drawing& drawing,
               const std::vector<TileChange>& changes, Splices& splices) {
  std::map<std::size_t, NewTiles> by_layer;
  for (const auto& [layer, cell, tile] : changes) {
    if (drawing.layers[layer].chunks.at(0).kinds.contains(cell)) by_layer[layer][cell] = tile;
  }
  for (const auto& [index, tiles] : by_layer) {
    const MapLayer& layer = drawing.layers[index];
    if (layer.sort == MapLayer::Sort::values) {
      set_values(project, level, layer.node.value(), tiles, splices);
    } else {
      set_tiles(project, layer, tiles, splices);
    }
  }
}

}  // namespace levelwright::ldtk
