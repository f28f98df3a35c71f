#include "cli/idle_lines.hpp"

#include "formats/editors/map_file.hpp"
#include "formats/editors/meaning.hpp"

namespace levelwright::cli {

void IdleLines::note(const Loaded& loaded) {
  const std::shared_ptr<const MapOrigin>& map = loaded.level.origin.map;
  if (!map || is_exported(*map->drawing)) return;
  const std::scoped_lock lock(mutex_);
  games_.try_emplace(loaded.game->file, loaded.game);
  used_.insert(map->rules_used.begin(), map->rules_used.end());
}

std::vector<const MapRule*> IdleLines::lines() const {
  std::vector<const MapRule*> idle;
  for (const auto& [file, game] : games_) {
    for (const MapRule& rule : game->map.read) {
      if (!used_.contains(&rule)) idle.push_back(&rule);
    }
  }
  return idle;
}

}  // namespace levelwright::cli
