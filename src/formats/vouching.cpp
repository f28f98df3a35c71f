#include "formats/vouching.hpp"

#include <fmt/format.h>

#include "formats/editors/map_file.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

std::set<std::string> names_of_level(const Level& level, const Source& source) {
  std::set<std::string> names{""};
  if (source.pick) names.insert(fold_case(*source.pick));
  if (level.origin.map) {
    const std::vector<std::string> all = level.origin.map->file->level_names();
    const std::string own = fold_case(all.at(level.origin.map->level));
    names.insert({own, own.substr(own.rfind('/') + 1)});
    // The same cells are another place in each of a project's levels.
    if (all.size() > 1) return names;
  }
  const std::string stem = level_name_of(source.file);
  names.insert({fold_case(stem), fold_case(stem + std::filesystem::path(source.file).extension().string())});
  return names;
}

}  // namespace

void vouch_by_game_file(Level& level, const Source& source, const Game& game, Warnings& warnings) {
  if (game.map.vouch.empty()) return;
  const std::set<std::string> names = names_of_level(level, source);
  for (const auto& [place, name, way] : game.map.vouch) {
    if (!names.contains(fold_case(name))) continue;
    if (!level.tiles.contains(way.from) || !level.tiles.contains(way.to)) {
      warnings.push_back(
          located(place, fmt::format("this way leads outside {}, which is {} by {} cells; correct its ends{}",
                                     source.file, level.tiles.width(), level.tiles.height(),
                                     name.empty() ? ", or say which \"level\" it is in" : "")));
    } else {
      level.fixtures.lend(way);
    }
  }
}

}  // namespace levelwright
