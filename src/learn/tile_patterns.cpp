#include "learn/tile_patterns.hpp"

#include <set>

namespace levelwright {

PatternTable::PatternTable(Size size, std::vector<Tiles> patterns, std::size_t kinds)
    : size_(size),
      slots_(static_cast<std::size_t>(size.columns * size.rows)),
      patterns_(std::move(patterns)),
      kinds_(kinds),
      words_((patterns_.size() + 63) / 64),
      having_(slots_ * kinds * words_) {
  for (std::size_t at = 0; at < patterns_.size(); ++at) {
    for (std::size_t slot = 0; slot < slots_; ++slot)
      having_[(slot * kinds_ + patterns_[at][slot]) * words_ + at / 64] |= only(at % 64);
  }
}

TilePatterns learn_patterns(std::span<const ExampleLevel> levels, const Alphabet& alphabet, Template shape) {
  const std::vector<Size> sizes = shape == Template::ring     ? std::vector<Size>{{3, 3}}
                                  : shape == Template::block2 ? std::vector<Size>{{2, 2}}
                                                              : std::vector<Size>{{2, 1}, {1, 2}};
  TilePatterns tables;
  for (const Size size : sizes) {
    std::set<PatternTable::Tiles> seen;
    PatternTable::Tiles last{};
    for (const ExampleLevel& level : levels) {
      const Grid<Kind> kinds = alphabet.kinds_of(level.symbols);
      for_each_cell(
          {{-1, -1}, {kinds.width() + 1 - size.columns, kinds.height() + 1 - size.rows}}, [&](Cell first) {
            PatternTable::Tiles tiles{};
            for (int slot = 0; slot < size.columns * size.rows; ++slot)
              tiles[static_cast<std::size_t>(slot)] =
                  kinds.value_or(first + Offset{slot / size.rows, slot % size.rows}, alphabet.outside());
            if (seen.empty() || tiles != last) seen.insert(last = tiles);
          });
    }
    tables.emplace_back(size, std::vector(seen.begin(), seen.end()), alphabet.size() + 1);
  }
  return tables;
}

}  // namespace levelwright
