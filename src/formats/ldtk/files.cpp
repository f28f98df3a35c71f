#include "formats/ldtk/files.hpp"

#include <fmt/format.h>

#include "formats/editors/map_writing.hpp"
#include "formats/ldtk/project.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright::ldtk {

namespace {

std::size_t additions_in(const ProjectLevel& level) {
  std::size_t count = 0;
  for (const Node& layer : level.content.children("layerInstances"))
    count += layer.text("__identifier") == kOwnLayer ? layer.children("entityInstances").size() : 0;
  return count;
}

/// A project is written whole, which would undo an earlier run on another of its levels.
void require_nothing_to_lose(const std::string& path, const Project& project, const ProjectLevel& edited) {
  if (!is_plain_file(path) || is_same_path(path, project.path())) return;
  const Source source{path, read_file(path)};
  std::optional<Project> old;
  try {
    old.emplace(source);
  } catch (const InputError&) {
    return;  // what cannot be read holds no earlier run
  }
  for (const ProjectLevel& earlier : old->levels()) {
    for (const ProjectLevel& own : project.levels()) {
      if (&own == &edited || own.name != earlier.name || additions_in(earlier) <= additions_in(own)) continue;
      throw InputError(
          {path},
          fmt::format(
              "has additions in its level {}, which would be lost; to keep them, name this file as the "
              "input too, or else remove it",
              own.name));
    }
  }
}

}  // namespace

bool is_project(const Source& source) {
  if (has_extension(source.file, ".ldtk") || has_extension(source.file, ".ldtkl")) return true;
  if (first_letter(source.bytes) != '{') return false;
  const std::string text = decode_text(source.bytes, source.file).content;
  return trim(text).starts_with('{') && text.find("\"jsonVersion\"") != std::string::npos &&
         text.find("\"defs\"") != std::string::npos;
}

std::shared_ptr<const MapFile> open_project(const Source& source) {
  return std::make_shared<Project>(source);
}

Package package_project(const Level& level, const Game& game, const std::string& path, Warnings& warnings) {
  const auto* project =
      level.origin.map ? dynamic_cast<const Project*>(level.origin.map->file.get()) : nullptr;
  if (project == nullptr)
    throw InputError(
        {path}, "a level is written to LDtk only in the project that it came from; write a .tmx map instead");
  require_nothing_to_lose(path, *project, project->levels().at(level.origin.map->level));
  return package_map(level, game, path, warnings);
}

Package copy_project(const Source& source, const std::string& path, Warnings& warnings) {
  const Project project(source);
  std::set<std::string> companions;
  for (const Reference& reference : references_in(project.document().root()))
    companions.insert(resolve(source.file, reference.path));
  for (std::size_t at = 0; const ProjectLevel& level : project.levels()) {
    project.draw(at++, warnings);
    if (level.is_external()) companions.insert(level.content.document().file());
  }
  return copy_with_companions(source, companions, path, warnings);
}

}  // namespace levelwright::ldtk
