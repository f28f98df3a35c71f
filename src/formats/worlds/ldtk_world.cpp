#include "formats/worlds/ldtk_world.hpp"

#include <fmt/format.h>

#include "formats/ldtk/project.hpp"
#include "support/text.hpp"

namespace levelwright::ldtk {
namespace {

/// The project itself, or those in its list. None is empty.
std::vector<Node> worlds_of(const Project& project) {
  std::vector<Node> worlds = project.document().root().children("worlds");
  worlds.insert(worlds.begin(), project.document().root());
  std::erase_if(worlds, [](const Node& world) { return world.children("levels").empty(); });
  if (worlds.empty()) throw InputError({project.path()}, "the project has no levels; add one in LDtk");
  return worlds;
}

struct ChosenWorld {
  Node world;
  std::size_t first = 0;  // of its levels, among the project's
  std::optional<std::size_t> level = {};
};

ChosenWorld choose_world(const Project& project, const std::optional<std::string>& pick) {
  const std::vector<Node> worlds = worlds_of(project);
  const std::string wanted = lower_case(pick.value_or(""));
  std::vector<std::string> names;
  std::vector<ChosenWorld> candidates;
  std::optional<std::size_t> level;
  for (std::size_t first = 0; const Node& world : worlds) {
    names.push_back(world.text("identifier"));
    candidates.push_back({world, first});
    for (const Node& entry : world.children("levels")) {
      if (wanted == lower_case(names.back() + "/" + entry.text("identifier"))) level = first;
      ++first;
    }
  }
  if (!pick && worlds.size() == 1) return candidates[0];
  if (!pick)
    throw InputError({project.path()},
                     fmt::format("the project has several worlds; pick one with --level WORLD or --level "
                                 "WORLD/LEVEL: {}",
                                 fmt::join(names, ", ")));
  const auto is_wanted = [&](const std::string& name) { return !name.empty() && lower_case(name) == wanted; };
  const std::vector<std::string> levels = project.level_names();
  const auto named = std::find_if(names.begin(), names.end(), is_wanted);
  if (named != names.end() && std::none_of(levels.begin(), levels.end(), is_wanted))
    return candidates[static_cast<std::size_t>(named - names.begin())];
  if (!level) level = project.find_level(pick);
  while (candidates.back().first > *level) candidates.pop_back();
  return {candidates.back().world, candidates.back().first, level};
}

void read_neighbours(const ProjectLevel& level, const std::set<std::string>& known, PlannedMap& map,
                     Warnings& warnings) {
  constexpr std::array<std::string_view, 4> kDirections{"w", "e", "n", "s"};
  const Node& holder = level.entry.has("__neighbours") ? level.entry : level.content;
  for (const Node& neighbour : holder.children("__neighbours")) {
    for (std::size_t side = 0; side < kDirections.size(); ++side)
      map.leads_on.at(side) = map.leads_on.at(side) || neighbour.text("dir") == kDirections.at(side);
    const std::string id = neighbour.text(neighbour.has("levelIid") ? "levelIid" : "levelUid");
    if (known.contains(id)) continue;
    warnings.push_back(located(neighbour.place(),
                               fmt::format("{} has the neighbour {}, which is no level of its world; save "
                                           "the project again from LDtk",
                                           level.name, id)));
  }
}

}  // namespace

WorldPlan plan_project(const Source& source, Warnings& warnings) {
  const auto& project = dynamic_cast<const Project&>(*source.parsed);
  const auto [world, first, picked] = choose_world(project, source.pick);
  const auto levels = std::span(project.levels()).subspan(first, world.children("levels").size());
  std::set<std::string> known;
  for (const ProjectLevel& level : levels) known.insert({level.entry.text("iid"), level.entry.text("uid")});

  WorldPlan plan{source.file};
  const std::string layout = world.text("worldLayout");
  Point next;  // in a linear layout, where levels have only their order
  for (const ProjectLevel& level : levels) {
    PlannedMap map{
        level.name, {.file = source.file, .bytes = "", .pick = level.name, .parsed = source.parsed}, next};
    if (layout == "LinearHorizontal") {
      next.x += level.content.number("pxWid", 0);
    } else if (layout == "LinearVertical") {
      next.y += level.content.number("pxHei", 0);
    } else {
      map.corner = {level.entry.number("worldX", 0), level.entry.number("worldY", 0)};
      if (level.entry.has("worldDepth")) map.depth = level.entry.integer("worldDepth", INT_MIN, INT_MAX);
    }
    read_neighbours(level, known, map, warnings);
    plan.maps.push_back(std::move(map));
  }
  if (picked) plan.picked = *picked - first;
  plan.starts_in_picked = picked.has_value();
  return plan;
}

}  // namespace levelwright::ldtk
