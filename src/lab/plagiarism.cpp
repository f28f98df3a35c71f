#include "lab/plagiarism.hpp"

#include <string_view>
#include <unordered_map>

namespace levelwright {

std::vector<double> plagiarism(const std::vector<Grid<Symbol>>& levels,
                               const std::vector<Grid<Symbol>>& sources, std::size_t columns, Symbol blank) {
  // Each level becomes a word, with one letter for each kind of column.
  std::unordered_map<std::u16string, char32_t> letters;
  const auto words_of = [&](const std::vector<Grid<Symbol>>& grids) {
    std::vector<std::u32string> words;
    for (const Grid<Symbol>& grid : grids) {
      std::u32string& word = words.emplace_back();
      for (int column = 0; column < grid.width(); ++column) {
        std::u16string tiles;
        for (int row = 0; row < grid.height(); ++row) tiles += grid[{column, row}];
        word +=
            letters.try_emplace(tiles.erase(0, tiles.find_first_not_of(blank)), letters.size()).first->second;
      }
    }
    return words;
  };
  const std::vector<std::u32string> words = words_of(levels);
  const std::vector<std::u32string> source_words = sources.empty() ? words : words_of(sources);

  constexpr std::size_t kNotJustItself = SIZE_MAX;
  std::unordered_map<std::u32string_view, std::size_t> owners;
  for (std::size_t source = 0; source < source_words.size(); ++source) {
    const std::u32string_view word = source_words[source];
    for (std::size_t first = 0; first + columns <= word.size(); ++first) {
      std::size_t& owner = owners.try_emplace(word.substr(first, columns), source).first->second;
      if (owner != source || !sources.empty()) owner = kNotJustItself;
    }
  }
  std::vector<double> shares;
  for (const std::u32string_view word : words) {
    std::size_t copied = 0;
    for (std::size_t first = 0, counted_to = 0; first + columns <= word.size(); ++first) {
      const auto owner = owners.find(word.substr(first, columns));
      if (owner == owners.end() || owner->second != kNotJustItself) continue;
      copied += first + columns - std::max(first, counted_to);
      counted_to = first + columns;
    }
    shares.push_back(static_cast<double>(copied) / static_cast<double>(word.size()));
  }
  return shares;
}

}  // namespace levelwright
