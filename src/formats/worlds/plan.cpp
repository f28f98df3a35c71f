#include "formats/worlds/plan.hpp"

#include <fmt/format.h>

#include "formats/editors/companions.hpp"
#include "formats/worlds/ldtk_world.hpp"
#include "formats/worlds/tiled_world.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

std::optional<std::size_t> index_of_file(const WorldPlan& plan, const std::string& path) {
  for (std::size_t at = 0; at < plan.maps.size(); ++at) {
    if (is_same_path(plan.maps[at].source.file, path)) return at;
  }
  return std::nullopt;
}

/// By name, by file, or by number from 0.
std::size_t find_planned_map(const WorldPlan& plan, const std::string& pick) {
  std::vector<std::string> names;
  for (const PlannedMap& map : plan.maps) {
    if (lower_case(map.name) == lower_case(pick)) return names.size();
    names.push_back(map.name);
  }
  for (const std::string& path : {resolve(plan.file, pick), pick}) {
    if (const std::optional<std::size_t> found = index_of_file(plan, path)) return *found;
  }
  const auto number = static_cast<std::size_t>(parse_integer(pick).value_or(-1));
  if (number < names.size()) return number;
  throw InputError({plan.file}, fmt::format("the world has no map \"{}\"; {}", pick, suggest(pick, names)));
}

WorldPlan world_around(const std::string& map, Warnings& warnings) {
  const std::filesystem::path folder = std::filesystem::path(map).parent_path();
  std::vector<std::filesystem::path> files = plain_files_in(folder.empty() ? "." : folder);
  std::sort(files.begin(), files.end());
  std::optional<WorldPlan> found;
  for (const std::filesystem::path& file : files) {
    if (!is_world_file(file)) continue;
    Warnings own;
    WorldPlan plan = tiled::list_world(open_source(file.lexically_normal()), own);
    plan.picked = index_of_file(plan, map);
    if (!plan.picked) continue;
    if (found)
      throw InputError({map},
                       fmt::format("both {} and {} list it; name one of those", found->file, plan.file));
    found = std::move(plan);
    warnings.insert(warnings.end(), own.begin(), own.end());
  }
  if (!found)
    throw InputError({map}, "no .world file in its folder lists it; name the world, or leave out --world");
  return std::move(*found);
}

}  // namespace

bool is_world_file(const std::string& path) {
  return has_extension(path, ".world");
}

WorldPlan plan_world(Source source, Warnings& warnings) {
  if (!is_world_file(source.file)) {
    const Format& format = detect_format(source);
    if (format.open_map == nullptr) {
      throw InputError(
          {source.file},
          fmt::format("--world joins the maps of Tiled or LDtk, and this is {}; leave it out", format.name));
    }
    if (format.name == "ldtk") {
      parse_once(source, format);
      return ldtk::plan_project(source, warnings);
    }
  }
  WorldPlan plan =
      is_world_file(source.file) ? tiled::list_world(source, warnings) : world_around(source.file, warnings);
  if (source.pick) plan.picked = find_planned_map(plan, *source.pick);
  plan.starts_in_picked = source.pick.has_value();
  tiled::open_maps(plan);
  return plan;
}

}  // namespace levelwright
