#include "cli/idle_lines.hpp"

#include <fmt/format.h>

#include "formats/editors/map_file.hpp"
#include "formats/editors/meaning.hpp"
#include "formats/worlds/world.hpp"

namespace levelwright::cli {

namespace {

/// "line 7 (Slime)".
std::string words_for(const MapRule& rule) {
  std::vector<std::string> names;
  for (const auto* list : {&rule.layers, &rule.tilesets, &rule.classes, &rule.names, &rule.tags})
    names.insert(names.end(), list->begin(), list->end());
  if (!rule.ids.empty())
    names.push_back(fmt::format("{} {}", rule.by_value ? "value" : "tile", rule.ids[0].least));
  for (const auto& property : rule.properties) names.push_back(property.first);
  return fmt::format("line {}{}", rule.place.line,
                     names.empty() ? "" : fmt::format(" ({})", fmt::join(names, ", ")));
}

}  // namespace

void IdleLines::note(const Loaded& loaded) {
  const auto note_map = [&](const std::shared_ptr<const MapOrigin>& map) {
    if (!map || is_exported(*map->drawing)) return;
    const std::scoped_lock lock(mutex_);
    games_.try_emplace(loaded.game->file, loaded.game);
    used_.insert(map->rules_used.begin(), map->rules_used.end());
  };
  note_map(loaded.level.origin.map);
  if (!loaded.level.origin.world) return;
  for (const WorldPart& part : loaded.level.origin.world->parts) note_map(part.level.origin.map);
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

Warnings IdleLines::warnings() const {
  std::map<std::string, std::pair<Place, std::vector<std::string>>> by_file;
  for (const MapRule* rule : lines())
    by_file.try_emplace(rule->place.file, rule->place, std::vector<std::string>{})
        .first->second.second.push_back(words_for(*rule));
  Warnings warnings;
  for (const auto& [file, idle] : by_file) {
    warnings.push_back(located(
        idle.first,
        fmt::format("under \"read\", {} {} nothing in what was checked, or only what an earlier line "
                    "takes; that is fine if it is for other maps, and else check the names and the order",
                    fmt::join(idle.second, ", "), idle.second.size() == 1 ? "fits" : "fit")));
  }
  return warnings;
}

}  // namespace levelwright::cli
