#include "formats/editors/kit.hpp"

#include <cmath>

#include "formats/editors/meaning.hpp"
#include "formats/editors/raster.hpp"

namespace levelwright {

Kit::Kit(const Origin& origin, const Game& game)
    : game_(game),
      neighbourhood_(neighbourhood_of(origin, game)),
      models_(models_in(neighbourhood_.maps, game)) {
  const ExampleMap& own = neighbourhood_.maps[0];
  for (std::size_t at = 0; at < own.drawing->layers.size(); ++at) {
    const MapLayer& layer = own.drawing->layers[at];
    if (layer.can_be_painted() && !layer.has_parallax && grid_offset(layer, own.reading.frame()))
      styles_.emplace_back(neighbourhood_.maps, at, game);
  }
  find_tile_layers();
  add_models_for_the_rest(origin.map->level);
  if (game.locks) linking_ = settle_linking(neighbourhood_.maps, models_, game);
}

void Kit::find_tile_layers() {
  const auto is_pictured = [&](Symbol symbol) {
    return std::any_of(styles_.begin(), styles_.end(),
                       [&](const LayerStyle& style) { return style.coverage(symbol) >= 0.25; });
  };
  const std::u16string symbols = game_.legend.symbols();
  const bool has_art_layers = std::any_of(symbols.begin(), symbols.end(), is_pictured);
  const auto tiles_read_on = [&](const LayerStyle* style) {
    std::size_t count = 0;
    for (const Symbol symbol : symbols) count += style->uses(symbol).value_or(0);
    return count;
  };
  for (const Symbol symbol : symbols) {
    std::vector<const LayerStyle*> layers;
    for (const LayerStyle& style : styles_) {
      const MapLayer& layer = neighbourhood_.maps[0].drawing->layers[style.layer()];
      // What nothing would draw is a trap for the player.
      const bool is_unseen = layer.sort == MapLayer::Sort::tiles && !style.is_picture() && has_art_layers &&
                             !is_pictured(symbol);
      if (style.uses(symbol) && !is_unseen) layers.push_back(&style);
    }
    const auto merit = [&](const LayerStyle* style) {
      return std::pair(style->uses(symbol), tiles_read_on(style));
    };
    std::stable_sort(layers.begin(), layers.end(), [&](const LayerStyle* first, const LayerStyle* second) {
      return merit(first) > merit(second);
    });
    // A tile that is only defined goes where the most tiles count.
    while (layers.size() > 1 && layers.back()->uses(symbol) == 0) layers.pop_back();
    if (!layers.empty()) layers_[symbol] = std::move(layers);
  }
}

void Kit::add_models_for_the_rest(std::size_t level) {
  const ExampleMap& own = neighbourhood_.maps[0];
  for (const MapObject& object : own.file->defined_objects(level, {})) {
    if (object.most) most_[object.traits.type] = *object.most;
  }
  models_.merge(defined_models(neighbourhood_, level, game_));
  const auto is_hazard = [&](const EditRule& rule) {
    return rule.effect == Effect::harder &&
           std::any_of(rule.puts.begin(), rule.puts.end(), [&](const Put& put) {
             const Symbol symbol =
                 put.action == Put::Action::place ? game_.legend.things()[put.thing].symbol : Symbol{};
             return has(symbol) && !game_.is_wall(game_.legend.content(symbol));
           });
  };
  // In a first, bare map, the game file's word is all there is to go by.
  const bool is_bare = std::none_of(game_.edit_rules.begin(), game_.edit_rules.end(), is_hazard);
  for (auto& [symbol, guesses] : guessed_models(own, game_)) {
    if (!has(symbol) && (is_bare || game_.is_endpoint(symbol))) models_[symbol] = std::move(guesses);
  }
}

bool Kit::has(Symbol symbol) const {
  return layers_.contains(symbol) || models_.contains(symbol);
}

std::vector<const LayerStyle*> Kit::layers_for(Symbol symbol) const {
  return layers_.contains(symbol) ? layers_.at(symbol) : std::vector<const LayerStyle*>{};
}

bool Kit::is_painted(Symbol symbol) const {
  if (!layers_.contains(symbol) || !models_.contains(symbol)) return layers_.contains(symbol);
  std::size_t cells = 0;
  for (const ObjectModel& model : models_.at(symbol)) {
    if (model.object.is_resizable || model.size == Size{})
      cells = std::max(cells, model.likes * static_cast<std::size_t>(model.size.columns * model.size.rows));
  }
  const std::size_t tiles = layers_.at(symbol)[0]->uses(symbol).value_or(0);
  return tiles > cells || (cells == 0 && !game_.legend.thing(symbol).is_entity);
}

bool Kit::stretches(Symbol symbol) const {
  if (is_painted(symbol) || !models_.contains(symbol) || game_.is_item(symbol)) return false;
  const ObjectModel& usual = models_.at(symbol)[0];
  return usual.object.is_resizable && usual.size != Size{};
}

const ObjectModel* Kit::model_for(Symbol symbol, const Area& area, const Level& level) const {
  if (!models_.contains(symbol)) return nullptr;
  const Posture posture = posture_in(level, area, game_);
  const bool is_entity = game_.legend.thing(symbol).is_entity;
  const Size size{area.width(), area.height()};
  // Spikes on a ceiling are drawn otherwise, and an enemy is the same anywhere.
  const auto merit = [&](const ObjectModel& model) {
    return std::tuple(model.is_shown, !is_entity && !game_.is_item(symbol) && model.posture == posture,
                      model.is_own, model.attendants.empty(), model.size == size, model.likes,
                      -box_of(model.object.outline).width(), model.posture == posture);
  };
  const ObjectModel* best = nullptr;
  for (const ObjectModel& model : models_.at(symbol)) {
    if ((model.size == size || model.object.is_resizable) && (best == nullptr || merit(model) > merit(*best)))
      best = &model;
  }
  return best;
}

/// On that layer, or in front of it. A layer that covers most of the map is fog or the like, and hides
/// nothing.
std::set<Cell> Kit::cells_of_scenery(const LayerStyle& own) const {
  std::set<Cell> cells;
  const Grid<Symbol>& terrain = neighbourhood_.maps[0].reading.level.tiles;
  for (const LayerStyle& style : styles_) {
    if (!own.is_picture() || !style.is_picture() || style.layer() < own.layer()) continue;
    std::set<Cell> covered;
    std::size_t open = 0;
    for_each_cell(terrain.area(), [&](Cell cell) {
      open += terrain[cell] == game_.legend.blank() ? 1U : 0U;
      if (terrain[cell] == game_.legend.blank() && style.grid()[cell] != 0) covered.insert(cell);
    });
    if (covered.size() * 2 < open) cells.merge(covered);
  }
  return cells;
}

/// Spikes that the game has only on ceilings would stand on their heads there.
std::set<Cell> Kit::floors_unfit_for(Symbol symbol) const {
  if (game_.is_item(symbol) || !game_.classes.members(game_.deadly)[game_.legend.content(symbol)]) return {};
  const auto hangs = [](const ObjectModel& model) { return model.posture == Posture::ceiling; };
  const auto hangs_on = [&](const LayerStyle* style) { return style->only_hangs(symbol); };
  if (is_painted(symbol) ? !std::all_of(layers_.at(symbol).begin(), layers_.at(symbol).end(), hangs_on)
                         : !std::all_of(models_.at(symbol).begin(), models_.at(symbol).end(), hangs))
    return {};
  const Level& level = neighbourhood_.maps[0].reading.level;
  std::set<Cell> cells;
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    if (level.tiles[cell] == game_.legend.blank() && posture_in(level, {cell, cell}, game_) == Posture::floor)
      cells.insert(cell);
  });
  return cells;
}

std::optional<Palette::Terms> Kit::terms_of(Symbol symbol) const {
  const Content content = game_.legend.content(symbol);
  const bool is_wired = game_.is_switch(content) || game_.is_gate(content);
  const bool is_terrain = symbol == game_.legend.blank() || game_.classes.members(game_.floor)[content];
  if (symbol == game_.legend.blank() || (is_painted(symbol) && !is_wired))
    return Palette::Terms{.barred = is_terrain ? std::set<Cell>{} : cells_of_scenery(*layers_.at(symbol)[0])};
  if (!models_.contains(symbol)) return std::nullopt;
  const std::vector<ObjectModel>& models = models_.at(symbol);
  const auto usual = std::find_if(models.begin(), models.end(), [&](const ObjectModel& model) {
    return model.object.is_resizable || model.size == Size{} ||
           (game_.is_barrier(content) && model.size.columns == 1);
  });
  if (usual == models.end()) return std::nullopt;
  Palette::Terms terms;
  if (const auto most = most_.find(usual->object.traits.type); most != most_.end()) terms.most = most->second;
  const auto is_resizable = [](const ObjectModel& model) { return model.object.is_resizable; };
  if (game_.is_barrier(content) && std::none_of(models.begin(), models.end(), is_resizable))
    terms.rows = usual->size.rows;
  if (game_.legend.thing(symbol).is_entity && !game_.is_endpoint(symbol)) {
    const auto columns_in = [&](double pixels) {
      constexpr double kMargin = 0.25;  // of a cell: sprites have empty edges
      return static_cast<int>(std::clamp(std::ceil(pixels / usual->cells.width() - kMargin), 0.0, 16.0));
    };
    const Box drawn = box_of(usual->object.outline);
    if (drawn.width() > usual->cells.width())
      terms.span = {-columns_in(usual->cells.left - drawn.left),
                    columns_in(drawn.right - usual->cells.right)};
  }
  return terms;
}

Palette Kit::palette() const {
  std::map<Symbol, Palette::Terms> symbols;
  for (const Symbol symbol : game_.legend.symbols()) {
    if (const std::optional<Palette::Terms> terms = terms_of(symbol))
      (symbols[symbol] = *terms).barred.merge(floors_unfit_for(symbol));
  }
  return Palette(std::move(symbols), linking_.has_value()).with_painted_ground();
}

}  // namespace levelwright
