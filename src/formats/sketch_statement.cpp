#include "formats/sketch_statement.hpp"

#include <fmt/format.h>

namespace levelwright {

Cell Statement::cell(std::size_t word, const Level& level, std::string_view usage) const {
  if (word >= words.size()) fail(fmt::format("a cell is missing; write \"{}\", each as COLUMN,ROW", usage));
  const std::optional<Cell> found = parse_cell(words[word]);
  if (!found) fail(fmt::format("\"{}\" is no cell; write COLUMN,ROW, counted from 0", words[word]));
  if (!level.tiles.contains(*found))
    fail(fmt::format("{} is outside the map, which is {} by {}", words[word], level.tiles.width(),
                     level.tiles.height()));
  return *found;
}

std::string coordinates(Cell cell) {
  return fmt::format("{},{}", cell.column, cell.row);
}

std::string coordinates(const Area& area) {
  return coordinates(area.first) + (area.first == area.last ? "" : ":" + coordinates(area.last));
}

}  // namespace levelwright
