#pragma once

#include <span>

#include "learn/examples.hpp"

namespace levelwright {

enum class Template : std::uint8_t { block2, nbr_plus, ring };
inline const std::vector<std::string> kTemplateNames{"block2", "nbr-plus", "ring"};

/// The rectangles of one size that the examples have.
class PatternTable {
 public:
  /// Column by column, each from the top.
  using Tiles = std::array<Kind, 9>;

  PatternTable(Size size, std::vector<Tiles> patterns, std::size_t kinds);

  Size size() const { return size_; }
  std::size_t slots() const { return slots_; }
  Offset offset_of(std::size_t slot) const {
    return {static_cast<int>(slot) / size_.rows, static_cast<int>(slot) % size_.rows};
  }
  const std::vector<Tiles>& patterns() const { return patterns_; }

  std::size_t words() const { return words_; }
  /// One bit for each pattern: whether it has this kind in this slot.
  const std::uint64_t* having(std::size_t slot, std::size_t kind) const {
    return &having_[(slot * kinds_ + kind) * words_];
  }

 private:
  Size size_;
  std::size_t slots_;
  std::vector<Tiles> patterns_;
  std::size_t kinds_;
  std::size_t words_;
  std::vector<std::uint64_t> having_;
};

/// A tile and the offsets that go with it jointly make a rectangle, so ring is 3 by 3, block2 is 2 by 2, and
/// nbr-plus is two tables of pairs. A rectangle may reach one cell outside the level.
using TilePatterns = std::vector<PatternTable>;

TilePatterns learn_patterns(std::span<const ExampleLevel> levels, const Alphabet& alphabet, Template shape);

}  // namespace levelwright
