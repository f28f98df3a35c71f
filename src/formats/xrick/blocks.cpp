#include "formats/xrick/blocks.hpp"

#include <fmt/format.h>

#include <numeric>
#include <set>
#include <utility>

#include "formats/xrick/symbols.hpp"
#include "support/text.hpp"

namespace levelwright::xrick {
namespace {

using File = Tables::File;
/// A block's 16 symbols, row by row.
using Shape = std::string;

constexpr int kBlockCells = kBlockSide * kBlockSide;
constexpr int kMostBlocks = 256;

Symbol symbol_of_flags(int flags) {
  constexpr std::array<std::pair<int, Symbol>, 6> kMeanings{{{0x20, kSuperPad},
                                                             {0x40, kSolid},
                                                             {0x04, kLethal},
                                                             {0x80, kLadderTop},
                                                             {0x10, kOneWay},
                                                             {0x02, kLadder}}};
  for (const auto& [flag, symbol] : kMeanings) {
    if ((flags & flag) != 0) return symbol;
  }
  return kEmpty;
}

/// The symbol of each tile number, on the submap's page.
std::string symbols_of_tiles(const Tables& tables, int submap) {
  constexpr int kPageRecords = 16;
  const int first = tables.get(File::submaps, submap, Tables::page) * kPageRecords;
  std::string symbols;
  for (int run = first; run < first + kPageRecords; run += 2)
    symbols.append(static_cast<std::size_t>(tables.get(File::eflgc, run)),
                   letter_of(symbol_of_flags(tables.get(File::eflgc, run + 1))));
  symbols.resize(256, kEmpty);
  return symbols;
}

Shape shape_of(const Tables& tables, int block, const std::string& symbols) {
  Shape shape(tables.record(File::blocks, block));
  for (char& tile : shape) tile = symbols[static_cast<unsigned char>(tile)];
  return shape;
}

/// The block stored at an index of a submap; none past the end of the table.
std::optional<int> block_at(const Tables& tables, int submap, int index) {
  index += tables.get(File::submaps, submap, Tables::first_bnum);
  return index < tables.count(File::bnums) ? std::optional(tables.get(File::bnums, index)) : std::nullopt;
}

Cell cell_of(int block_index, int tile) {
  return {block_index % kBlocksAcross * kBlockSide + tile % kBlockSide,
          block_index / kBlocksAcross * kBlockSide + tile / kBlockSide};
}

std::string drawn(const Shape& shape) {
  return fmt::format("{} {} {} {}", shape.substr(0, 4), shape.substr(4, 4), shape.substr(8, 4),
                     shape.substr(12));
}

/// Finds the block for each shape: one that the map has, since that has its look, or else a new one.
class BlockChooser {
 public:
  BlockChooser(Tables& tables, int submap) : tables_(tables), symbols_(symbols_of_tiles(tables, submap)) {
    std::vector<std::int64_t> uses(kMostBlocks);
    count_uses(submap, uses);
    for (int block = 0; block < std::min(tables.count(File::blocks), kMostBlocks); ++block)
      (uses[static_cast<std::size_t>(block)] > 0 ? ranked_ : free_).push_back(block);
    std::stable_sort(ranked_.begin(), ranked_.end(), [&](int first, int second) {
      return uses[static_cast<std::size_t>(first)] > uses[static_cast<std::size_t>(second)];
    });
    // Blocks of the other page have shapes here too, but their pictures are nonsense.
    std::erase_if(ranked_, [&](int block) { return uses[static_cast<std::size_t>(block)] < kOnThePage; });
  }

  std::size_t free_blocks() const { return free_.size(); }
  Shape shape(int block) const { return shape_of(tables_, block, symbols_); }

  /// Of the blocks with this shape, the one whose picture is most like that of `old` and of the tiles
  /// `around`.
  std::optional<int> find(const Shape& wanted, std::string_view old, std::string_view around) const {
    std::optional<std::pair<std::ptrdiff_t, int>> best;
    for (const int block : ranked_) {
      if (shape(block) != wanted) continue;
      const std::string_view tiles = tables_.record(File::blocks, block);
      // Tiles in their old places, and tiles in the proportions that they have around.
      const std::ptrdiff_t blocks = std::ssize(around) / kBlockCells;
      std::ptrdiff_t likeness =
          blocks * std::inner_product(old.begin(), old.end(), tiles.begin(), 0, std::plus(), std::equal_to());
      for (const char tile : std::set(tiles.begin(), tiles.end()))
        likeness += std::min(blocks * std::count(tiles.begin(), tiles.end(), tile),
                             std::count(around.begin(), around.end(), tile));
      if (!best || likeness > best->first) best = {likeness, block};
    }
    return best ? std::optional(best->second) : std::nullopt;
  }

  /// A block that differs from the shape in the fewest tiles.
  int nearest(const Shape& wanted) const {
    const auto differences = [&](int block) {
      return std::inner_product(wanted.begin(), wanted.end(), shape(block).begin(), 0, std::plus(),
                                std::not_equal_to());
    };
    if (ranked_.empty())
      tables_.fail(File::bnums, "holds no block for this submap; take a fresh copy of the game's data");
    return *std::min_element(ranked_.begin(), ranked_.end(),
                             [&](int first, int second) { return differences(first) < differences(second); });
  }

  /// Makes a free block into a copy of the nearest one, with the usual tiles where they differ.
  void define(const Shape& wanted) {
    std::string tiles(tables_.record(File::blocks, nearest(wanted)));
    for (std::size_t at = 0; at < tiles.size(); ++at) {
      if (symbols_[static_cast<unsigned char>(tiles[at])] != wanted[at])
        tiles[at] = usual_tile(symbol_of(wanted[at]), at);
    }
    tables_.replace(File::blocks, free_.back(), 1, tiles);
    ranked_.push_back(free_.back());
    free_.pop_back();
  }

 private:
  // What a use counts for.
  static constexpr std::int64_t kOnThePage = std::int64_t{1} << 20U;
  static constexpr std::int64_t kInTheMap = std::int64_t{1} << 40U;

  void count_uses(int submap, std::vector<std::int64_t>& uses) const {
    std::map<int, int> submap_from;
    for (int other = 0; other < tables_.count(File::submaps); ++other)
      submap_from[tables_.get(File::submaps, other, Tables::first_bnum)] = other;
    std::int64_t worth = 1;
    for (int index = 0; index < tables_.count(File::bnums); ++index) {
      if (const auto owner = submap_from.find(index); owner != submap_from.end()) {
        const auto page = [&](int of) { return tables_.get(File::submaps, of, Tables::page); };
        worth = tables_.map_of(owner->second) == tables_.map_of(submap) ? kInTheMap
                : page(owner->second) == page(submap)                   ? kOnThePage
                                                                        : 1;
      }
      uses[static_cast<std::size_t>(tables_.get(File::bnums, index))] += worth;
    }
  }

  char usual_tile(Symbol wanted, std::size_t position) const {
    for (const int block : ranked_) {
      const Shape own = shape(block);
      const std::size_t at = symbol_of(own[position]) == wanted ? position : own.find(letter_of(wanted));
      if (at != Shape::npos) return tables_.record(File::blocks, block)[at];
    }
    return static_cast<char>(symbols_.find(letter_of(wanted)));
  }

  Tables& tables_;
  std::string symbols_;
  std::vector<int> ranked_;  // the blocks of this page, the likeliest first
  std::vector<int> free_;
};

Shape shape_at(const Grid<Symbol>& tiles, int block_index) {
  Shape shape;
  for (int tile = 0; tile < kBlockCells; ++tile) shape += letter_of(tiles[cell_of(block_index, tile)]);
  return shape;
}

/// Defines the shapes that the table lacks, if it has room for them all.
void add_missing_shapes(BlockChooser& chooser, const std::vector<std::pair<Shape, Cell>>& missing,
                        const std::string& file) {
  constexpr std::size_t kMostListed = 12;
  if (missing.size() > chooser.free_blocks()) {
    std::string list;
    for (const auto& [shape, corner] : std::span(missing).first(std::min(missing.size(), kMostListed))) {
      list += fmt::format("\n  columns {}-{}, rows {}-{}:  {}   the nearest is  {}", corner.column,
                          corner.column + 3, corner.row, corner.row + 3, drawn(shape),
                          drawn(chooser.shape(chooser.nearest(shape))));
    }
    throw InputError(
        {file}, fmt::format("the game builds a submap from blocks of 4 by 4 tiles. This one needs {} that "
                            "its table lacks, and there is room for {}. Redraw {} or more of these, shown "
                            "row by row:{}",
                            counted(missing.size(), "block"), chooser.free_blocks(),
                            missing.size() - chooser.free_blocks(), list));
  }
  for (const auto& [shape, corner] : missing) chooser.define(shape);
}

}  // namespace

Grid<Symbol> read_tiles(const Tables& tables, int submap, int rows) {
  const std::string symbols = symbols_of_tiles(tables, submap);
  Grid<Symbol> tiles(kColumns, rows, kSolid);
  for (int index = 0; index < rows / kBlockSide * kBlocksAcross; ++index) {
    const std::optional<int> block = block_at(tables, submap, index);
    if (!block) break;
    const Shape shape = shape_of(tables, *block, symbols);
    for (int tile = 0; tile < kBlockCells; ++tile)
      tiles[cell_of(index, tile)] = symbol_of(shape[static_cast<std::size_t>(tile)]);
  }
  return tiles;
}

void write_tiles(Tables& tables, int submap, const Grid<Symbol>& tiles, int rows_added,
                 const std::string& file) {
  BlockChooser chooser(tables, submap);
  const int count = tiles.height() / kBlockSide * kBlocksAcross;
  // A block that has kept its shape keeps its picture.
  const auto kept = [&](int index) {
    const std::optional<int> old = block_at(tables, submap, index);
    return old && chooser.shape(*old) == shape_at(tiles, index) ? old : std::nullopt;
  };
  const auto block_for = [&](int index) {
    if (const std::optional<int> same = kept(index)) return same;
    const Cell place{index % kBlocksAcross, index / kBlocksAcross};
    std::string around;
    for_each_cell(Area{place, place}.grown(1).within({{}, {kBlocksAcross - 1, count / kBlocksAcross - 1}}),
                  [&](Cell near) {
                    if (const std::optional<int> block = kept(near.row * kBlocksAcross + near.column))
                      around += tables.record(File::blocks, *block);
                  });
    const std::optional<int> old = block_at(tables, submap, index);
    return chooser.find(shape_at(tiles, index), old ? tables.record(File::blocks, *old) : "", around);
  };
  std::vector<std::pair<Shape, Cell>> missing;
  for (int index = 0; index < count; ++index) {
    const Shape shape = shape_at(tiles, index);
    const auto is_listed = [&](const auto& entry) { return entry.first == shape; };
    if (!block_for(index) && std::none_of(missing.begin(), missing.end(), is_listed))
      missing.emplace_back(shape, cell_of(index, 0) + Offset{0, -rows_added});
  }
  add_missing_shapes(chooser, missing, file);

  std::string blocks;
  for (int index = 0; index < count; ++index) blocks += static_cast<char>(block_for(index).value());
  const int first = tables.count(File::bnums);
  tables.replace(File::bnums, first, 0, blocks);
  tables.set(File::submaps, submap, Tables::first_bnum, first);
}

Grid<std::uint8_t> hollow_around(Cell start, const Grid<Symbol>& tiles) {
  constexpr Size kCrawling{2, 2};
  Grid<std::uint8_t> hollow(tiles.width(), tiles.height());
  Grid<std::uint8_t> seen = hollow;
  for (std::vector<Cell> waiting{start}; !waiting.empty();) {
    const Cell position = waiting.back();
    waiting.pop_back();
    bool fits = true;
    for_each_cell(kCrawling.at(position),
                  [&](Cell cell) { fits = fits && !is_hard(tiles.value_or(cell, kSolid)); });
    if (!fits || std::exchange(seen[position], 1) != 0) continue;
    for_each_cell(kCrawling.at(position), [&](Cell cell) { hollow[cell] = 1; });
    for (const Offset step : kSideSteps) waiting.push_back(position + step);
  }
  return hollow;
}

}  // namespace levelwright::xrick
