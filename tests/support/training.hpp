#pragma once

#include "formats/text_grid.hpp"
#include "generate/learned.hpp"
#include "lab/sampling.hpp"
#include "support/files.hpp"
#include "support/recheck.hpp"

namespace levelwright::test {

inline TextRows rows_of_text(std::string_view text) {
  const std::vector<std::string_view> lines = split(trim_end(text), '\n');
  return {lines.begin(), lines.end()};
}

inline TextRows text_rows_of(const Level& level) {
  return rows_of_text(to_lines(level.flattened(), {}));
}

/// The game must outlive them.
inline Examples examples_from(const std::vector<TextRows>& texts, const Game& game) {
  std::vector<NamedLevel> levels;
  levels.reserve(texts.size());
  for (const TextRows& rows : texts)
    levels.push_back({"level " + std::to_string(levels.size()),
                      level_from_rows({rows.begin(), rows.end()}, rows[0].size(), game.legend)});
  Warnings warnings;
  return examples_of(levels, {std::shared_ptr<void>(), &game}, false, warnings);
}

/// The levels of the paper on exploration; none if the folder is not there.
inline std::vector<TextRows> papers_corpus(const std::filesystem::path& vglc) {
  std::vector<std::filesystem::path> paths = plain_files_in(vglc);
  std::sort(paths.begin(), paths.end());
  std::vector<TextRows> levels;
  for (const std::filesystem::path& path : paths) {
    if (path.stem() != "mario-5-1" && path.stem() != "mario-7-1")
      levels.push_back(rows_of_text(read_file(path)));
  }
  return levels;
}

/// Density and difficulty.
inline constexpr std::array<std::pair<int, int>, 6> kSixCounts{
    {{35, 5}, {50, 3}, {60, 15}, {25, 12}, {70, 8}, {100, 4}}};

inline Values values_with(const Parameters& parameters, const std::vector<std::string>& assignments) {
  Settings settings(parameters);
  for (const std::string& assignment : assignments) settings.set(assignment);
  return values_for(settings, 1);
}

}  // namespace levelwright::test
