#include "graph/world_outside.hpp"

namespace levelwright {
namespace {

class OutsideFiller {
 public:
  OutsideFiller(Grid<Content>& contents, const Level& level, const Game& game)
      : contents_(contents),
        level_(level),
        game_(game),
        open_(game.classes.members(game.open)),
        floor_(game.classes.members(game.floor)),
        seal_(void_of(game).value_or(game.outside[static_cast<std::size_t>(Side::bottom)][0].value_or(0))),
        claims_(contents.width(), contents.height(), Claim::none) {
    for (const WorldMap& map : level.maps) {
      if (!map.area.overlaps(contents.area())) continue;
      for_each_cell(areas_.emplace_back(map.area.within(contents.area())),
                    [&](Cell cell) { claims_[cell] = Claim::map; });
    }
  }

  /// As at a level's corners, what is below a map wins over the sides, and they win over the sky.
  void run() {
    for (const Side side : {Side::bottom, Side::left, Side::right}) lay(side, layers_of(side).size());
    for (const Area& area : areas_) {
      for (Cell top = area.first; top.column <= area.last.column; ++top.column) lay_sky(top);
    }
    const Content wall = closed_layer(Side::left, SIZE_MAX);
    for_each_cell(contents_.area(), [&](Cell cell) {
      const Cell above = cell + Offset{0, -1};
      if (claims_[cell] != Claim::none) return;
      if (claims_.value_or(above, Claim::none) == Claim::below) {
        claim(cell, Claim::below, contents_[above]);
      } else {
        contents_[cell] = wall;
      }
    });
  }

 private:
  enum class Claim : std::uint8_t { none, map, below, other };

  const std::vector<std::optional<Content>>& layers_of(Side side) const {
    return game_.outside[static_cast<std::size_t>(side)];
  }

  std::optional<Content> layer_of(Side side, std::size_t depth) const {
    return layers_of(side)[std::min(depth, layers_of(side).size()) - 1];
  }

  /// An open side would be a way to another map that the game does not have.
  Content closed_layer(Side side, std::size_t depth) const {
    const std::optional<Content> layer = layer_of(side, depth);
    return layer && !open_[*layer] ? *layer : seal_;
  }

  bool is_free(Cell cell) const { return claims_.value_or(cell, Claim::map) == Claim::none; }

  void claim(Cell cell, Claim by, Content content) {
    claims_[cell] = by;
    contents_[cell] = content;
  }

  void lay(Side side, std::size_t depths) {
    const Offset step = kSideSteps.at(static_cast<std::size_t>(side));
    for (const Area& area : areas_) {
      for_each_cell(border_of(area, side), [&](Cell cell) {
        for (std::size_t depth = 1; depth <= depths && is_free(cell + step); ++depth) {
          cell = cell + step;
          claim(cell, side == Side::bottom ? Claim::below : Claim::other, closed_layer(side, depth));
        }
      });
    }
  }

  /// Over anything but air one could stand, so there is no sky there.
  void lay_sky(Cell top) {
    const Symbol tile = level_.tiles[top];
    const bool is_roof = (tile != game_.legend.blank() && !game_.is_item(tile)) || floor_[contents_[top]];
    Cell cell = top + Offset{0, -1};
    for (std::size_t depth = 1; is_free(cell); ++depth, --cell.row) {
      const Content layer = layer_of(Side::top, depth).value_or(game_.legend.content(tile));
      if (!open_[layer]) return claim(cell, Claim::other, layer);
      if (is_roof || floor_[layer] || depth > kSkyRows) break;
      claim(cell, Claim::other, layer);
    }
    // Not a wall, which could be bumped into or jumped off, and is not there in the game.
    for (; is_free(cell) && top.row - cell.row <= kSkyRows + 1; --cell.row) claim(cell, Claim::other, seal_);
  }

  Grid<Content>& contents_;
  const Level& level_;
  const Game& game_;
  const ContentSet& open_;
  const ContentSet& floor_;
  Content seal_;
  Grid<Claim> claims_;
  std::vector<Area> areas_;
};

}  // namespace

void fill_outside(Grid<Content>& contents, const Level& level, const Game& game) {
  if (!level.maps.empty()) OutsideFiller(contents, level, game).run();
}

bool is_closed(Side side, const Game& game) {
  const std::optional<Content> layer = game.outside[static_cast<std::size_t>(side)][0];
  return layer && !game.classes.members(game.open)[*layer];
}

std::optional<Content> void_of(const Game& game) {
  std::optional<Content> found;
  const std::vector<Thing>& things = game.legend.things();
  for (std::size_t at = 0; at < things.size() && !things[at].is_entity; ++at) {
    const Content content = game.legend.content_of_tile(at);
    const auto is = [&](ClassId id) { return game.classes.members(id)[content]; };
    if (is(game.deadly) && !is(game.open) && !is(game.floor) && (!found || things[at].symbol == 0))
      found = content;
  }
  return found;
}

}  // namespace levelwright
