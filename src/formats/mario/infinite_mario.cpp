#include "formats/mario/infinite_mario.hpp"

#include <fmt/format.h>

#include <array>

#include "formats/losses.hpp"
#include "formats/mario/parts.hpp"

namespace levelwright {
namespace {

using namespace std::string_view_literals;
using TileId = std::uint8_t;

// The file: this mark, a version byte, width and height as big-endian 16-bit numbers, and then for each
// column its tile ids from the top followed by as many animation counters.
constexpr std::string_view kMark = "\0\0\0\0\x27\x1C\x41\x78"sv;
constexpr std::size_t kWidthAt = 9;
constexpr std::size_t kHeightAt = 11;
constexpr std::size_t kHeaderSize = 13;
constexpr int kLargestSide = 0x7FFF;
constexpr Cell kEntry{2, 0};  // where the game drops Mario in

constexpr int kSheetWidth = 16;        // tile ids count along the rows of the game's sprite sheet
constexpr TileId kGroundInside = 145;  // the middle of a 3 by 3 block of edge tiles
constexpr TileId kPlatformMiddle = 133;
constexpr TileId kBackdropMiddle = 149;
constexpr Symbol kHollow = '\1';  // the inside of ground, which does not collide

struct IdRun {
  TileId first;
  TileId last;
  Symbol symbol;
};

// Later runs override earlier ones.
constexpr std::array<IdRun, 39> kIdRuns{{
    {1, 1, '2'},     {2, 2, '1'},         {4, 7, 'D'},     {8, 12, '#'},    {10, 11, 't'},   {14, 14, 'B'},
    {16, 19, 'S'},   {17, 17, 'C'},       {18, 18, 'U'},   {20, 23, '!'},   {22, 22, '@'},   {24, 24, '#'},
    {26, 27, 't'},   {28, 28, '#'},       {30, 30, 'b'},   {32, 35, 'o'},   {40, 41, '#'},   {46, 46, 'b'},
    {56, 57, '#'},   {128, 191, kHollow}, {128, 130, 'X'}, {136, 138, 'X'}, {140, 142, 'X'}, {144, 144, 'X'},
    {146, 146, 'X'}, {152, 154, 'X'},     {156, 158, 'X'}, {160, 162, 'X'}, {168, 170, 'X'}, {172, 174, 'X'},
    {176, 178, 'X'}, {132, 134, '%'},     {180, 182, '%'}, {224, 226, '%'}, {148, 150, '|'}, {164, 166, '|'},
    {135, 135, '|'}, {151, 151, '|'},     {167, 167, '|'},
}};

Symbol symbol_of(TileId id) {
  Symbol symbol = '-';
  for (const IdRun& run : kIdRuns) {
    if (id >= run.first && id <= run.last) symbol = run.symbol;
  }
  return symbol;
}

std::size_t offset_of(Cell cell, int height) {
  return kHeaderSize + static_cast<std::size_t>(cell.column) * 2 * static_cast<std::size_t>(height) +
         static_cast<std::size_t>(cell.row);
}

int read_short(std::string_view bytes, std::size_t at) {
  return static_cast<unsigned char>(bytes[at]) * 256 + static_cast<unsigned char>(bytes[at + 1]);
}

/// Hollow cells that edge tiles shut in are as good as ground. Those that the air reaches are scenery.
void resolve_hollows(Grid<Symbol>& symbols) {
  std::vector<Cell> open;
  for_each_cell(symbols.area(), [&](Cell cell) {
    if (cell == kEntry && symbols[cell] == kHollow) symbols[cell] = '|';
    if (is_among(symbols[cell], "-|%o12")) open.push_back(cell);
  });
  while (!open.empty()) {
    const Cell cell = open.back();
    open.pop_back();
    for (const Offset side : {Offset{0, 1}, Offset{0, -1}, Offset{1, 0}, Offset{-1, 0}}) {
      if (symbols.value_or(cell + side, '-') != kHollow) continue;
      symbols[cell + side] = '|';
      open.push_back(cell + side);
    }
  }
  for_each_cell(symbols.area(), [&](Cell cell) {
    if (symbols[cell] == kHollow) symbols[cell] = 'X';
  });
}

Grid<Symbol> decode(std::string_view bytes) {
  Grid<Symbol> symbols(read_short(bytes, kWidthAt), read_short(bytes, kHeightAt));
  for_each_cell(symbols.area(), [&](Cell cell) {
    symbols[cell] = symbol_of(static_cast<TileId>(bytes[offset_of(cell, symbols.height())]));
  });
  resolve_hollows(symbols);
  return symbols;
}

/// The edge tile that fits a cell of ground, platform or backdrop.
TileId edge_tile(const Grid<Symbol>& parts, Cell cell, TileId middle) {
  const Symbol own = parts[cell];
  const auto ends = [&](Offset side) {
    const Symbol neighbour = parts.value_or(cell + side, side.dy < 0 ? '-' : own);
    return neighbour != own && (own != '|' || neighbour != '%');
  };
  const int across = ends({-1, 0}) ? -1 : ends({1, 0}) ? 1 : 0;
  const int down = own != 'X' ? 0 : ends({0, -1}) ? -1 : ends({0, 1}) ? 1 : 0;
  return static_cast<TileId>(middle + across + down * kSheetWidth);
}

TileId id_of(const Grid<Symbol>& parts, Cell cell) {
  switch (parts[cell]) {
    case 'X':
      return edge_tile(parts, cell, kGroundInside);
    case '%':
      return edge_tile(parts, cell, kPlatformMiddle);
    case '|':
      return edge_tile(parts, cell, kBackdropMiddle);
    case 'b':
      return parts.value_or(cell + Offset{0, -1}, '-') == 'B' ? 30 : 46;
    default:
      break;
  }
  constexpr std::string_view kSymbols = "21D#<>[]BSCLU!Q@?o";
  constexpr std::array<TileId, kSymbols.size()> kIds{1,  2,  4,  9,  10, 11, 26, 27, 14,
                                                     16, 17, 17, 18, 21, 21, 22, 22, 34};
  const std::size_t at = kSymbols.find(letter_of(parts[cell]));
  return at < kIds.size() ? kIds.at(at) : 0;
}

void report_losses(const Level& level, const Grid<Symbol>& parts, const Game& game, Warnings& warnings) {
  Losses losses;
  for (const auto& [symbol, cell, facing] : level.entities) {
    if (is_among(symbol, kMarioEnemies)) losses.note("enemies: they are left out", cell);
    if (symbol == 'M' && cell.column != kEntry.column)
      losses.note("the start: Mario drops in at column 2", cell);
    if (symbol == 'F') losses.note("the exit: it is left out", cell);
  }
  for_each_cell(parts.area(), [&](Cell cell) {
    const Symbol symbol = level.tiles[cell];
    if (symbol == 'T' && parts[cell] == '<') losses.note("plants: their pipes are left empty", cell);
    if (symbol == 'L') losses.note("an extra life in a brick: it becomes a coin", cell);
    if (symbol == '1' && level.origin.bytes.empty())
      losses.note("a hidden extra life: it becomes a power-up", cell);
    if (!game.legend.knows(symbol)) losses.note("unknown symbols: they become air", cell);
  });
  losses.report("Infinite Mario's level file", warnings);
}

}  // namespace

bool is_infinite_mario(const Source& source) {
  return source.bytes.starts_with(kMark);
}

Level read_infinite_mario(const Source& source, const Game& /*game*/, Warnings& warnings) {
  const std::string& bytes = source.bytes;
  const auto fail = [&](std::size_t at, std::string_view message) {
    return InputError({source.file}, fmt::format("byte {}: {}", at, message));
  };
  if (!is_infinite_mario(source)) {
    throw fail(0,
               "an Infinite Mario level starts with 00 00 00 00 27 1C 41 78, and this does not; if it is "
               "text, name it .txt");
  }
  if (bytes.size() < kHeaderSize)
    throw fail(bytes.size(), "the file ends inside its header; save or copy it again");
  const int width = read_short(bytes, kWidthAt);
  const int height = read_short(bytes, kHeightAt);
  if (width <= kEntry.column || height < 2) {
    throw fail(kWidthAt, fmt::format("a level of {} by {} tiles has no room to play in; the least is 3 by 2",
                                     width, height));
  }
  const std::size_t size = offset_of({width, 0}, height);
  if (bytes.size() < size) {
    throw fail(
        bytes.size(),
        fmt::format("the file ends here, but a level of {} by {} tiles takes {} bytes; save or copy it again",
                    width, height, size));
  }
  require_workable_size(width, height, source.file);
  if (bytes.size() > size)
    warnings.push_back(
        located({source.file}, fmt::format("byte {}: what follows the level is not read", size)));
  warnings.push_back(
      located({source.file}, "this format stores no exit; the last column is taken as the exit"));

  Level level = Level::plain(width, height, '-');
  level.tiles = decode(bytes);
  // Under a roof he comes down on top of it, which our rules cannot stand on: take the first gap instead.
  Cell start = kEntry;
  while (start.row + 1 < height && !is_among(level.tiles[start], "-|o")) ++start.row;
  level.entities.push_back({'M', start});
  level.origin.bytes = bytes;
  return level;
}

std::string write_infinite_mario(const Level& level, const Game& game, Warnings& warnings) {
  const int width = level.tiles.width();
  const int height = level.tiles.height();
  if (width > kLargestSide || height > kLargestSide || width <= kEntry.column) {
    throw InputError(
        {level.origin.file},
        fmt::format("Infinite Mario's level file holds from 3 to {} tiles a side; use another format",
                    kLargestSide));
  }
  const Grid<Symbol> parts = spell_out_parts(level.tiles);
  report_losses(level, parts, game, warnings);

  std::string bytes = level.origin.bytes;
  const Grid<Symbol> old = is_infinite_mario({"", bytes}) ? decode(bytes) : Grid<Symbol>();
  const bool reuses = old.area() == parts.area();
  if (!reuses) {
    bytes = std::string(kMark) + '\0';
    for (const int side : {width, height})
      bytes += {static_cast<char>(side / 256), static_cast<char>(side % 256)};
    bytes.resize(offset_of({width, 0}, height));
  }
  for_each_cell(parts.area(), [&](Cell cell) {
    // Ground beside a change may have become an edge, and only edges collide.
    const int around = is_among(parts[cell], "X%|") ? 1 : 0;
    bool changed = !reuses;
    for_each_cell({cell + Offset{-around, -around}, cell + Offset{around, around}}, [&](Cell near) {
      changed = changed || (old.contains(near) && old[near] != level.tiles[near] &&
                            (near == cell || level.tiles[near] != 'o'));
    });
    if (changed) bytes[offset_of(cell, height)] = static_cast<char>(id_of(parts, cell));
  });
  return bytes;
}

}  // namespace levelwright
