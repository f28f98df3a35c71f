#include "formats/opening.hpp"

#include <fmt/format.h>

#include "formats/editors/map_level.hpp"
#include "formats/worlds/world.hpp"
#include "graph/bands.hpp"
#include "graph/terrain.hpp"

namespace levelwright {

namespace {

std::optional<std::string> game_file_above(const std::string& path) {
  std::error_code ignored;
  for (std::filesystem::path folder = std::filesystem::absolute(path).lexically_normal();
       folder.has_relative_path();) {
    folder = folder.parent_path();
    if (is_plain_file(folder / "levelwright.yaml"))
      return std::filesystem::proximate(folder / "levelwright.yaml", ignored);
  }
  return std::nullopt;
}

void warn_of_broken_structures(const Level& level, const Game& game, Warnings& warnings) {
  if (game.structures.empty()) return;
  const std::vector<Malformation> broken = find_malformed(level.flattened(), game.structures, game.legend);
  if (broken.empty()) return;
  const Cell cell = broken[0].cell;
  const auto is_elsewhere = [&](const Malformation& other) { return distance(other.cell, cell) > 1; };
  warnings.push_back(located(
      {level.origin.file},
      fmt::format(
          "the {} at {},{} lacks a part, or has nothing to stand on{}; draw it whole",
          broken[0].part->structure, cell.column, cell.row,
          std::any_of(broken.begin(), broken.end(), is_elsewhere) ? ", and it is not the only one" : "")));
}

Level looked_over(Level level, const Game& game, Warnings& warnings, bool tiles_only) {
  warn_of_odd_endpoints(level, game, warnings);
  warn_of_broken_structures(level, game, warnings);
  if (tiles_only) keep_only_endpoints(level, game);
  // The game's own levels exceed its limits here and there, and are made for it.
  if (level.origin.record.empty()) warn_of_band_faults(level, game, warnings);
  return level;
}

}  // namespace

std::string game_for(const Source& source, const Format& format) {
  const auto named = [&] {
    return format.named_game != nullptr ? format.named_game(source) : std::string(format.usual_game);
  };
  const std::optional<std::string> own =
      format.open_map != nullptr ? game_file_above(source.file) : std::nullopt;
  if (!own) return named();
  try {
    const std::string name = named();
    return name != kGeneralGame ? name : *own;
  } catch (const InputError&) {
    return *own;  // it names a game that is not ours, or has a fault that reading it will report
  }
}

Level read_checked_level(const Source& source, const Format& format, const Game& game, Warnings& warnings,
                         bool tiles_only) {
  require_holds(format, game, source.file);
  return looked_over(read_level(source, format, game, warnings), game, warnings, tiles_only);
}

Level read_checked_world(WorldPlan plan, const Game& game, Warnings& warnings, bool tiles_only,
                         bool may_lack_endpoints) {
  return looked_over(read_world(std::move(plan), game, warnings, may_lack_endpoints), game, warnings,
                     tiles_only);
}

}  // namespace levelwright
