#pragma once

#include <deque>

#include "enhance/palette.hpp"
#include "formats/editors/layer_style.hpp"
#include "formats/editors/models.hpp"

namespace levelwright {

/// All that a game has to add to one of its maps: objects to copy and tiles to lay.
class Kit {
 public:
  /// The origin is a map. The game must outlive the kit.
  Kit(const Origin& origin, const Game& game);
  Kit(const Kit&) = delete;
  Kit& operator=(const Kit&) = delete;
  ~Kit() = default;

  const Game& game() const { return game_; }
  const std::deque<LayerStyle>& styles() const { return styles_; }
  const std::optional<Linking>& linking() const { return linking_; }

  /// The layers whose tiles can be the symbol, the most used first.
  std::vector<const LayerStyle*> layers_for(Symbol symbol) const;
  /// Whether the game has it more as tiles than as objects.
  bool is_painted(Symbol symbol) const;
  /// Whether the game has it as rectangles of any length.
  bool stretches(Symbol symbol) const;
  /// Null if no object of the game can take just that area of the level.
  const ObjectModel* model_for(Symbol symbol, const Area& area, const Level& level) const;

  Palette palette() const;

 private:
  void find_tile_layers();
  void add_models_for_the_rest(std::size_t level);
  bool has(Symbol symbol) const;
  std::set<Cell> cells_of_scenery(const LayerStyle& own) const;
  std::set<Cell> floors_unfit_for(Symbol symbol) const;
  std::optional<Palette::Terms> terms_of(Symbol symbol) const;

  const Game& game_;
  Neighbourhood neighbourhood_;
  std::deque<LayerStyle> styles_;
  std::map<Symbol, std::vector<const LayerStyle*>> layers_;
  ObjectModels models_;
  std::map<std::string, std::size_t> most_;  // by class
  std::optional<Linking> linking_;
};

}  // namespace levelwright
