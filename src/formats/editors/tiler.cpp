#include "formats/editors/tiler.hpp"

#include <utility>

namespace levelwright {
namespace {

/// One layer while it is being redrawn.
class Sheet {
 public:
  Sheet(const LayerStyle& style, const Level& before, const Level& after, const Game& game)
      : style_(&style), before_(&before), after_(&after), game_(&game), grid_(style.grid()) {}

  const LayerStyle& style() const { return *style_; }
  const LayerStyle::Tile& at(Cell cell) const { return style_->tile(grid_[cell]); }
  bool is_empty_at(Cell cell) const { return grid_[cell] == 0; }

  void erase(Cell cell) {
    if (!grid_.contains(cell)) return;
    grid_[cell] = 0;
    touched_.insert(cell);
    emptied_.insert(cell);
  }

  /// With the usual tile, until `settle` finds the one that fits.
  void paint(Cell cell, Symbol symbol, bool as_picture) {
    grid_[cell] = usual_near(cell, symbol, as_picture);
    touched_.insert(cell);
    painted_.insert(cell);
  }

  /// How badly the best tile for the symbol would fit there.
  int misfit_at(Cell cell, Symbol symbol) {
    const std::size_t old = std::exchange(grid_[cell], style_->commonest(symbol, false));
    const int misfit = style_->choose(cell, grid_, *after_, painted_, false).misfit;
    grid_[cell] = old;
    return misfit;
  }

  /// Of the nearest cells that had the terrain, the share that has a tile of this layer for it.
  double share_near(Cell cell, Symbol terrain, bool as_picture) const {
    constexpr int kReach = 12;
    double all = 0;
    double drawn = 0;
    for_each_cell(Area{cell, cell}.grown(kReach).within(grid_.area()), [&](Cell near) {
      if (before_->tiles[near] != terrain) return;
      const LayerStyle::Tile& tile = style_->tile(style_->grid()[near]);
      const double weight = 1.0 / (1 + distance(near, cell) * distance(near, cell) * distance(near, cell));
      all += weight;
      drawn += tile.stands_for == terrain && (tile.meaning == 0) == as_picture ? weight : 0;
    });
    return all > 0 ? drawn / all : as_picture ? style_->coverage(terrain) : 0;
  }

  /// Takes out the picture of what a cell held, and a tuft or the like that stood on it.
  void follow_removal(Cell cell) {
    if (at(cell).meaning == 0 && at(cell).stands_for == before_->tiles[cell] && at(cell).stands_for != 0)
      erase(cell);
    const Cell above = cell + Offset{0, -1};
    if (!grid_.contains(above) || !style_->is_picture() || !is_floor(*before_, cell) ||
        is_floor(*after_, cell))
      return;
    const LayerStyle::Tile& tile = at(above);
    if (grid_[above] != 0 && tile.is_plain && tile.stands_for == 0 && tile.on_floor * 10 >= tile.count * 9 &&
        grid_.value_or(above + Offset{0, -1}, 0) == 0)
      erase(above);
  }

  void settle(std::vector<TileChange>& changes) {
    std::set<Cell> beside;
    if (style_->is_picture()) {
      for (const Cell cell : emptied_) grid_[cell] = grid_[cell] != 0 ? grid_[cell] : backdrop_at(cell);
      beside = upset_neighbours();
      std::set<Cell> unsettled = beside;
      unsettled.insert(painted_.begin(), painted_.end());
      // The second round sees all of the first round's choices.
      for (int round = 0; round < 2; ++round) {
        for (const Cell cell : beside) choose(cell, true, unsettled);
        for (const Cell cell : painted_) choose(cell, false, unsettled);
      }
    }
    touched_.merge(beside);
    for (const Cell cell : touched_) {
      if (grid_[cell] != style_->grid()[cell])
        changes.push_back({style_->layer(), cell + style_->offset(),
                           grid_[cell] != 0 ? std::optional(at(cell).ref) : std::nullopt});
    }
  }

 private:
  bool is_floor(const Level& level, Cell cell) const { return game_->has_tile(game_->floor, level, cell); }

  /// A value goes on as the ones beside it do. Among tiles, a neighbour may well be a slope.
  std::size_t usual_near(Cell cell, Symbol symbol, bool as_picture) const {
    for (const Offset step : {Offset{-1, 0}, Offset{1, 0}, Offset{0, 1}, Offset{0, -1}}) {
      const std::size_t near = grid_.value_or(cell + step, 0);
      if (near != 0 && style_->tile(near).meaning == symbol && style_->has_values()) return near;
    }
    return style_->commonest(symbol, as_picture);
  }

  void choose(Cell cell, bool was_there, std::set<Cell>& unsettled) {
    grid_[cell] =
        was_there ? style_->grid()[cell] : style_->commonest(at(cell).stands_for, at(cell).meaning == 0);
    grid_[cell] = style_->choose(cell, grid_, *after_, unsettled, was_there).tile;
    unsettled.erase(cell);
  }

  /// What the layer has in the open around the cell; mostly nothing.
  std::size_t backdrop_at(Cell cell) const {
    std::map<std::size_t, int> votes;
    for_each_cell(Area{cell, cell}.grown(3).within(grid_.area()), [&](Cell near) {
      const std::size_t tile = style_->grid()[near];
      if (before_->tiles[near] == game_->legend.blank() &&
          (tile == 0 || (style_->tile(tile).is_plain && style_->tile(tile).stands_for == 0)))
        votes[tile] += near.row == cell.row ? 3 : 1;
    });
    const auto most = std::max_element(votes.begin(), votes.end(), [](const auto& first, const auto& second) {
      return first.second < second.second;
    });
    return most != votes.end() ? most->first : 0;
  }

  /// Ground, platforms and ladders have ends and edges. Coins and spikes have none.
  std::set<Cell> upset_neighbours() const {
    std::set<Cell> upset;
    for (const Cell cell : touched_) {
      for (const Offset step : kAround) {
        const Cell next = cell + step;
        if (!grid_.contains(next) || touched_.contains(next)) continue;
        const Symbol symbol = at(next).stands_for;
        if (symbol == 0 || !at(next).is_plain || game_->is_item(symbol) ||
            game_->legend.thing(symbol).is_entity)
          continue;
        if (style_->surroundings_of(next, grid_, *after_).joined !=
            style_->surroundings_of(next, style_->grid(), *before_).joined)
          upset.insert(next);
      }
    }
    return upset;
  }

  const LayerStyle* style_;
  const Level* before_;
  const Level* after_;
  const Game* game_;
  Grid<std::size_t> grid_;
  std::set<Cell> touched_;
  std::set<Cell> emptied_;
  std::set<Cell> painted_;
};

class Tiler {
 public:
  Tiler(const Level& before, const Level& after, const Kit& kit) : before_(before), after_(after), kit_(kit) {
    for (const LayerStyle& style : kit.styles())
      sheets_.try_emplace(style.layer(), style, before, after, kit.game());
  }

  std::vector<TileChange> run(const std::vector<TileChange>& erased,
                              const std::vector<std::pair<Cell, Symbol>>& painted) {
    std::vector<TileChange> changes;
    for (const TileChange& change : erased) {
      const auto sheet = sheets_.find(change.layer);
      const Cell cell =
          sheet != sheets_.end() ? change.cell + sheet->second.style().offset() * -1 : Cell{-1, -1};
      if (before_.tiles.contains(cell)) {
        sheet->second.erase(cell);
      } else {
        changes.push_back(change);
      }
    }
    std::vector<Cell> changed = differing_cells(before_, after_);
    std::erase_if(changed, [&](Cell cell) { return before_.tiles[cell] == after_.tiles[cell]; });
    for (const Cell cell : changed) {
      for (auto& [layer, sheet] : sheets_) sheet.follow_removal(cell);
    }
    for (const auto& [cell, symbol] : painted) paint(cell, symbol);
    for (const Cell cell : changed) draw_picture(cell);
    for (auto& [layer, sheet] : sheets_) sheet.settle(changes);
    return changes;
  }

  /// The cells in which only unseen tiles change, though the map has pictures.
  std::vector<Cell> undrawn(const std::vector<TileChange>& changes) const {
    const auto has_pictures = [](const auto& entry) { return entry.second.style().is_picture(); };
    std::map<Cell, bool> is_seen;
    for (const TileChange& change : changes) {
      const auto sheet = sheets_.find(change.layer);
      if (sheet == sheets_.end() || sheet->second.style().has_values()) continue;
      is_seen[change.cell + sheet->second.style().offset() * -1] |= sheet->second.style().is_picture();
    }
    std::vector<Cell> cells;
    for (const auto& [cell, seen] : is_seen) {
      if (!seen && std::any_of(sheets_.begin(), sheets_.end(), has_pictures)) cells.push_back(cell);
    }
    return cells;
  }

 private:
  /// On the layer that has the thing nearby, or that has it in such a place.
  void paint(Cell cell, Symbol symbol) {
    constexpr int kTellingMisfit = 8;
    Sheet* best = nullptr;
    std::tuple<bool, int, double> best_merit;
    const std::vector<const LayerStyle*> layers = kit_.layers_for(symbol);
    for (const LayerStyle* style : layers) {
      Sheet& sheet = sheets_.at(style->layer());
      if (sheet.at(cell).meaning != 0) continue;  // the layer has room for one thing a cell
      const std::tuple merit{style->is_picture() || !layers[0]->is_picture(),
                             layers.size() > 1 ? -sheet.misfit_at(cell, symbol) / kTellingMisfit : 0,
                             sheet.share_near(cell, symbol, false)};
      if (best != nullptr && merit <= best_merit) continue;
      best = &sheet;
      best_merit = merit;
    }
    if (best == nullptr) return;
    best->paint(cell, symbol, false);
    if (best->style().is_picture()) seen_.insert(cell);
  }

  /// On each layer that draws the terrain around here, and on the likeliest if else nothing would show.
  void draw_picture(Cell cell) {
    const Symbol terrain = after_.tiles[cell];
    Sheet* likeliest = nullptr;
    double most = 0;
    for (auto& [layer, sheet] : sheets_) {
      if (sheet.at(cell).meaning != 0 || sheet.style().commonest(terrain, true) == 0) continue;
      const double share = sheet.share_near(cell, terrain, true) + sheet.style().coverage(terrain) / 100;
      if (share >= 0.6) sheet.paint(cell, terrain, true);
      if (share > most) likeliest = &sheet;
      most = std::max(most, share);
    }
    if (likeliest != nullptr && !seen_.contains(cell) && (kit_.is_painted(terrain) || most > 0.25))
      likeliest->paint(cell, terrain, true);
  }

  const Level& before_;
  const Level& after_;
  const Kit& kit_;
  std::map<std::size_t, Sheet> sheets_;  // by layer
  std::set<Cell> seen_;                  // painted with a tile that players see
};

}  // namespace

void retile(MapChanges& changes, const std::vector<std::pair<Cell, Symbol>>& painted, const Level& before,
            const Level& after, const Kit& kit) {
  Tiler tiler(before, after, kit);
  changes.tiles = tiler.run(changes.tiles, painted);
  changes.undrawn = tiler.undrawn(changes.tiles);
}

}  // namespace levelwright
