#include "support/shapes.hpp"

#include <cmath>

#include "formats/text_grid.hpp"
#include "support/random.hpp"

namespace levelwright::test {
namespace {

std::string sketch_of(const Grid<Symbol>& symbols, const std::string& game) {
  return "levelwright sketch 1\ngame " + game + "\n\n" + to_lines(symbols, {});
}

void fill_area(Grid<Symbol>& symbols, Area area, Symbol symbol) {
  for_each_cell(area, [&](Cell cell) { symbols[cell] = symbol; });
}

/// A maze's room has 3 by 2 open tiles. This is its bottom left one.
Cell corner_of(Cell room) {
  return {4 * room.column + 1, 3 * room.row + 2};
}

void join_rooms(Grid<Symbol>& symbols, Cell first, Cell second) {
  const Cell corner = corner_of(std::max(first, second));
  if (first.row == second.row)
    return fill_area(symbols, {corner + Offset{-1, -1}, corner + Offset{-1, 0}}, '.');
  fill_area(symbols, {corner + Offset{1, -2}, corner + Offset{1, 0}}, 'H');
}

}  // namespace

std::string long_level(int tiles) {
  const std::string text = read_file(LEVELWRIGHT_SOURCE_DIR "/examples/meadow.txt");
  const std::vector<std::string_view> rows = split(trim_end(text), '\n');
  const auto width = static_cast<int>(rows[0].size());
  const auto height = static_cast<int>(rows.size());
  Grid<Symbol> symbols(width * std::max(1, tiles / (width * height)), height);
  for_each_cell(symbols.area(), [&](Cell cell) {
    const Symbol symbol =
        symbol_of(rows[static_cast<std::size_t>(cell.row)][static_cast<std::size_t>(cell.column % width)]);
    const bool is_spare =
        (symbol == 'M' && cell.column >= width) || (symbol == 'F' && cell.column < symbols.width() - width);
    symbols[cell] = is_spare ? '-' : symbol;
  });
  return sketch_of(symbols, "mario");
}

std::string tall_level(int tiles) {
  constexpr int kWidth = 32;
  Random random(1);
  Grid<Symbol> symbols(kWidth, tiles / kWidth, '.');
  const int bottom = symbols.height() - 1;
  fill_area(symbols, {{0, bottom}, {kWidth - 1, bottom}}, '#');
  Cell ledge{10, bottom};
  symbols[ledge + Offset{0, -1}] = '@';
  while (ledge.row > 6) {
    ledge = {std::clamp(ledge.column + random.between(-4, 4), 1, kWidth - 7), ledge.row - 3};
    fill_area(symbols, {ledge, ledge + Offset{4, 0}}, '-');
    const Cell aside{random.between(0, kWidth - 5), ledge.row};
    if (distance(aside, ledge) <= 8) continue;
    fill_area(symbols, {aside, aside + Offset{3, 0}}, '#');
    if (random.below(3) == 0) symbols[aside + Offset{1, -1}] = 'e';
  }
  symbols[ledge + Offset{2, -1}] = 'E';
  return sketch_of(symbols, "platformer");
}

std::string twin_level(int tiles) {
  constexpr int kHeight = 11;
  Grid<Symbol> symbols(tiles / kHeight, kHeight, '#');
  const int last = symbols.width() - 2;
  for (const int top : {1, 6}) fill_area(symbols, {{1, top}, {last, top + 3}}, '.');
  for (const int column : {3, last - 2}) fill_area(symbols, {{column, 4}, {column, 9}}, 'H');
  for (int column = 20; column < last - 10; column += 25)
    symbols[{column, 4}] = symbols[{column + 5, 9}] = 'e';
  symbols[{1, 9}] = '@';
  symbols[{last, 9}] = 'E';
  return sketch_of(symbols, "platformer");
}

std::string maze_level(int tiles) {
  Random random(1);
  const auto side = static_cast<int>(std::lround(std::sqrt(tiles / 12.0)));
  Grid<Symbol> symbols(4 * side + 1, 3 * side + 1, '#');
  Grid<std::uint8_t> visited(side, side);
  for_each_cell(visited.area(), [&](Cell room) { fill_area(symbols, Size{3, 2}.at(corner_of(room)), '.'); });
  for (std::vector<Cell> trail{{0, 0}}; !trail.empty();) {
    const Cell room = trail.back();
    visited[room] = 1;
    std::vector<Cell> fresh;
    for (const Offset step : kSideSteps) {
      if (visited.value_or(room + step, 1) == 0) fresh.push_back(room + step);
    }
    if (!fresh.empty()) {
      join_rooms(symbols, room, trail.emplace_back(fresh[random.below(fresh.size())]));
      continue;
    }
    const Cell neighbour = room + kSideSteps.at(random.below(kSideSteps.size()));
    if (random.below(10) == 0 && visited.contains(neighbour)) join_rooms(symbols, room, neighbour);
    if (random.below(20) == 0) symbols[corner_of(room) + Offset{2, 0}] = 'e';
    trail.pop_back();
  }
  symbols[corner_of({0, 0})] = '@';
  symbols[corner_of({side - 1, side - 1})] = 'E';
  return sketch_of(symbols, "platformer");
}

}  // namespace levelwright::test
