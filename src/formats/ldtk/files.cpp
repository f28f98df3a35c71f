#include "formats/ldtk/files.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "formats/editors/map_level.hpp"
#include "formats/ldtk/patch.hpp"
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
  if (!is_plain_file(path)) return;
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

std::vector<std::string> list_levels(const Source& source) {
  const Project project(source);
  std::vector<std::string> names;
  for (const ProjectLevel& level : project.levels()) {
    // Levels of different worlds can share a name.
    const bool is_taken = std::find(names.begin(), names.end(), level.name) != names.end();
    names.push_back(is_taken ? std::to_string(names.size()) : level.name);
  }
  return names;
}

Drawing read_drawing(const Source& source, Warnings& warnings) {
  const Project project(source);
  return project.draw(project.pick(source.pick), warnings);
}

Level read_project(const Source& source, const Game& game, Warnings& warnings) {
  return level_of_map(read_drawing(source, warnings), source, game, warnings);
}

Package package_project(const Level& level, const Game& game, const std::string& path,
                        Warnings& /*warnings*/) {
  if (level.origin.format != "ldtk")
    throw InputError(
        {path}, "a level is written to LDtk only in the project that it came from; write a .tmx map instead");
  const Source source{level.origin.file, level.origin.bytes};
  const Project project(source);
  const ProjectLevel& picked = project.pick(level.origin.pick);
  require_nothing_to_lose(path, project, picked);
  Warnings known_already;
  const Drawing drawing = project.draw(picked, known_already);
  Package package = patched(
      project, picked, changes_between(levelwright::read_drawing(drawing, game), level, drawing, game), path);
  package.written.value().pick = level.origin.pick;
  return package;
}

Package copy_project(const Source& source, const std::string& path, Warnings& warnings) {
  const Project project(source);
  std::set<std::string> companions;
  for (const Reference& reference : references_in(project.document()))
    companions.insert(resolve(source.file, reference.path));
  for (const ProjectLevel& level : project.levels()) {
    project.draw(level, warnings);
    if (level.is_external()) companions.insert(level.content.document().file());
  }
  return copy_with_companions(source, companions, path, warnings);
}

}  // namespace levelwright::ldtk
