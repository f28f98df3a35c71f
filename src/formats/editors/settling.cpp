#include "formats/editors/settling.hpp"

#include "formats/editors/raster.hpp"
#include "graph/setting.hpp"

namespace levelwright {

Settler::Settler(const Level& level, const Game& game)
    : level_(level), game_(game), board_(make_board(level, contents_of(level, game.legend), game, {})) {}

Cell Settler::below_within_a_jump(Cell cell) const {
  const int reach = game_.body.rows - 1 + (game_.motion ? static_cast<int>(jump_height(*game_.motion)) : 0);
  for (Cell below = cell; below.row <= cell.row + reach && level_.tiles.contains(below); ++below.row) {
    if (!board_.is(game_.open, below) || game_.is_barrier(game_.legend.content(level_.tiles[below]))) break;
    if (board_.is(ClassId::standing, below)) return below;
  }
  return cell;
}

Cell Settler::place_to_stand(Cell cell, const Outline& outline, bool is_exit) const {
  if (is_exit && game_.exit.falls) cell = footing_below(cell, board_, game_).value_or(cell);
  bool has_room = true;
  for_each_cell(game_.body.at(cell),
                [&](Cell part) { has_room = has_room && board_.is(game_.open, cell, part - cell); });
  if (board_.is(ClassId::standing, cell) || (has_room && !is_exit)) return cell;
  const Area whole = level_.tiles.area();
  const Area drawn = area_under(box_of(outline), level_.origin.frame.value()).within(whole);
  const Area touched = drawn.with(cell).with(cell + Offset{0, has_room ? 0 : -1});
  std::optional<Cell> best;
  for_each_cell(game_.body.touching(touched), [&](Cell place) {
    if (whole.contains(place) && board_.is(ClassId::standing, place) &&
        (!best || distance(place, cell) < distance(*best, cell)))
      best = place;
  });
  return best ? *best : below_within_a_jump(cell);
}

}  // namespace levelwright
