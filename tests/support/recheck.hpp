#pragma once

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "level/grid.hpp"

// Checks of generated levels that work on their text, and share no code with the generators.

namespace levelwright::test {

using TextRows = std::vector<std::string>;

/// '~' outside.
inline char letter_at(const TextRows& rows, int row, int column) {
  const bool is_inside = row >= 0 && column >= 0 && row < std::ssize(rows) && column < std::ssize(rows[0]);
  return is_inside ? rows[static_cast<std::size_t>(row)][static_cast<std::size_t>(column)] : '~';
}

/// Each tile, also one outside, with its neighbours as the template has them. Only those are taken that hold
/// a cell for which `counts` is true.
template <typename Counts>
std::set<std::string> patterns_in(const TextRows& rows, const std::string& name, Counts counts) {
  using Group = std::vector<std::pair<int, int>>;  // rows and columns from the tile
  const std::vector<Group> groups =
      name == "ring"
          ? std::vector<Group>{{{-1, -1}, {-1, 0}, {-1, 1}, {0, -1}, {0, 1}, {1, -1}, {1, 0}, {1, 1}}}
      : name == "block2" ? std::vector<Group>{{{0, 1}, {1, 0}, {1, 1}}}
                         : std::vector<Group>{{{-1, 0}}, {{1, 0}}, {{0, -1}}, {{0, 1}}};
  std::set<std::string> patterns;
  const int margin = name == "ring" ? 0 : 1;
  for (int row = -margin; row < std::ssize(rows) + margin; ++row) {
    for (int column = -margin; column < std::ssize(rows[0]) + margin; ++column) {
      for (std::size_t group = 0; group < groups.size(); ++group) {
        std::string pattern = std::to_string(group) + letter_at(rows, row, column);
        bool is_taken = counts(Cell{column, row});
        for (const auto& [down, right] : groups[group]) {
          pattern += letter_at(rows, row + down, column + right);
          is_taken = is_taken || counts(Cell{column + right, row + down});
        }
        if (is_taken) patterns.insert(pattern);
      }
    }
  }
  return patterns;
}

inline std::set<std::string> patterns_in(const std::vector<TextRows>& levels, const std::string& name) {
  std::set<std::string> patterns;
  for (const TextRows& rows : levels)
    patterns.merge(patterns_in(rows, name, [](Cell /*cell*/) { return true; }));
  return patterns;
}

inline bool has_only(const std::set<std::string>& own, const std::set<std::string>& known) {
  return std::all_of(own.begin(), own.end(),
                     [&](const std::string& pattern) { return known.contains(pattern); });
}

inline int count_among(const TextRows& rows, const std::string& letters) {
  int count = 0;
  for (const std::string& row : rows) {
    for (const char letter : row) count += letters.find(letter) != std::string::npos ? 1 : 0;
  }
  return count;
}

/// Of a VGLC level, as the paper on exploration defines them.
inline std::pair<int, int> density_and_difficulty(const TextRows& rows) {
  return {static_cast<int>(rows.size() * rows[0].size()) - count_among(rows, "-"),
          count_among(rows, "E") + count_among({rows.back()}, "-")};
}

/// Follows each pipe down from its top, and then looks for pieces that are left over.
inline bool has_a_broken_pipe(TextRows rows) {
  for (std::size_t top = 0; top < rows.size(); ++top) {
    for (std::size_t column = rows[top].find("<>"); column != std::string::npos;
         column = rows[top].find("<>")) {
      std::size_t row = top;
      do rows[row++].replace(column, 2, "##");
      while (row < rows.size() && rows[row].substr(column, 2) == "[]");
      if (row < rows.size() && (row == top + 1 || count_among({rows[row].substr(column, 2)}, "-oE") > 0))
        return true;
    }
  }
  return count_among(rows, "<>[]") > 0;
}

}  // namespace levelwright::test
