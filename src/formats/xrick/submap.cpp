#include "formats/xrick/submap.hpp"

#include <fmt/format.h>

#include "analysis/verdict.hpp"
#include "formats/xrick/blocks.hpp"
#include "formats/xrick/doors.hpp"
#include "formats/xrick/marks.hpp"
#include "formats/xrick/symbols.hpp"
#include "graph/survey.hpp"

namespace levelwright::xrick {
namespace {

constexpr int kHeadroom = 16;   // rows that the window needs above Rick
constexpr int kMostRows = 240;  // rows are bytes, and the window looks further down
constexpr int kPadding = 24;    // rows that it shows below him

int whole_bands(int rows) {
  return (rows + kBandRows - 1) / kBandRows * kBandRows;
}

/// The first and last rows of the hollow that the start is in.
std::pair<int, int> hollow_rows(Cell start, const Grid<Symbol>& tiles) {
  const Grid<std::uint8_t> hollow = hollow_around(start, tiles);
  Area area{start, start};
  for_each_cell(hollow.area(), [&](Cell cell) { area = hollow[cell] != 0 ? area.with(cell) : area; });
  return {area.first.row, area.last.row};
}

/// The game stores no height. This is two bands past the last mark or doorway, or as far as the cave goes on.
int height_of(const Tables& tables, int submap, Cell start) {
  int last = start.row;
  for (const Mark& mark : tables.marks(submap)) last = std::max(last, mark.band);
  for (const Connector& connector : tables.connectors(submap)) last = std::max(last, connector.row_out);
  const int marked = last / kBandRows * kBandRows + 2 * kBandRows;
  const int deepest =
      hollow_rows(start, read_tiles(tables, submap, std::max(marked, kMostRows + kPadding))).second;
  return std::max(marked, whole_bands(deepest + 1));
}

Level decode(const Tables& tables, int submap, const Game& game, std::vector<Placed>& placed) {
  const Passage passage = passage_through(tables, submap);
  const Cell start = start_cell(tables, submap, passage);
  if (start.column >= kColumns || start.row > kMostRows + kPadding)
    tables.fail(Tables::File::maps,
                fmt::format("puts Rick outside submap {}; take a fresh copy of it", submap));
  Level level = Level::plain(kColumns, height_of(tables, submap, start), kSolid);
  level.tiles = read_tiles(tables, submap, level.tiles.height());
  level.set_entity(exit_cell(passage, level.tiles), kExit);
  level.set_entity(start, kStart);
  placed = read_marks(tables, submap, game, level);
  // A wall could shut in a player who comes in by another way than the one that is analysed.
  if (passage.has_other_entries) level.origin.spare_wires = 0;
  return level;
}

/// The level with solid rows added on top.
Level lowered(const Level& level, int rows, int height) {
  const Offset down{0, rows};
  Level moved = Level::plain(kColumns, height, kSolid);
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    const Symbol tile = level.tiles[cell];
    moved.tiles[cell + down] = kAlphabet.find(letter_of(tile)) < kAlphabet.find(kStart) ? tile : kEmpty;
  });
  for (const Entity& entity : level.entities) moved.entities.push_back({entity.symbol, entity.cell + down});
  for (const Wire& wire : level.wires) moved.wires.push_back({wire.from + down, wire.to + down});
  moved.origin.file = level.origin.file;
  return moved;
}

/// Whole bands, so that every entity stays in step with the others.
int rows_to_add(const Level& level, const Game& game) {
  return whole_bands(
      std::max(0, kHeadroom - hollow_rows(locate(level, game, game.start), level.tiles).first));
}

}  // namespace

Level read_submap(const Tables& tables, int submap, const Game& game, const std::string& file) {
  std::vector<Placed> placed;
  Level level = decode(tables, submap, game, placed);
  level.origin.file = file;
  level.origin.slot = submap;
  level.origin.record = tables.joined();
  level.origin.record_format = "xrick-zip";
  level.origin.extras = {{"the art of the tiles"}};
  for (const Placed& one : placed)
    level.origin.extras.push_back({"the exact kind, path and trigger of each entity",
                                   one.entity ? std::optional(one.entity->cell) : std::nullopt});
  return level;
}

void write_submap(Tables& tables, int submap, const Level& level, const Game& game, Warnings& warnings) {
  const std::string& file = level.origin.file;
  if (level.tiles.width() != kColumns)
    throw InputError({file}, fmt::format("a submap is {} tiles wide, and this level is {}; redraw it",
                                         kColumns, level.tiles.width()));
  std::vector<Placed> placed;
  const Level old = decode(tables, submap, game, placed);
  // Marks say more than entities do, so those that are kept come from the data that the level came from.
  if (!level.origin.record.empty())
    decode(Tables::from_joined(level.origin.record, file), submap, game, placed);

  const bool keeps_tiles = level.tiles == read_tiles(tables, submap, whole_bands(level.tiles.height()));
  // Some of the game's own caves begin that high. Moving one down would rebuild every mark from its entity.
  const bool is_as_high_as_ever = !level.origin.record.empty() &&
                                  level.tiles.height() == old.tiles.height() &&
                                  rows_to_add(level, game) <= rows_to_add(old, game);
  const int rows_added = keeps_tiles || is_as_high_as_ever ? 0 : rows_to_add(level, game);
  const int rows = whole_bands(level.tiles.height()) + rows_added;
  if (rows > kMostRows) {
    throw InputError(
        {file},
        fmt::format("a submap has at most {} rows, {} of them above Rick's reach; make this one {} shorter",
                    kMostRows, kHeadroom, rows - kMostRows));
  }
  const Level moved = lowered(level, rows_added, rows + kPadding);
  write_doors(tables, submap, moved, old, rows_added);
  if (!keeps_tiles) write_tiles(tables, submap, moved.tiles, rows_added, file);
  // Faults are reported in the designer's own rows.
  std::vector<Mark> marks =
      marks_for(level, rows_added == 0 ? placed : std::vector<Placed>{}, game, tables, submap);
  for (Mark& mark : marks) mark.band += rows_added;
  tables.set_marks(submap, marks);

  if (level.wires != old.wires && !level.wires.empty() &&
      !is_completable(terrain_graph(level, game, Tier::expert))) {
    warnings.push_back(
        located({file},
                "the level cannot be finished: a wall is back once Rick has left its part of the "
                "submap; \"check\" tells more"));
  }
}

}  // namespace levelwright::xrick
