#include "studio/home.hpp"

#include "formats/opening.hpp"
#include "studio/answers.hpp"
#include "support/text.hpp"

namespace levelwright::studio {
namespace {

namespace fs = std::filesystem;

constexpr const char* kFirstExample = "platformer/terraces.sketch";

/// The files of a level: itself, and those that it refers to.
FileSet files_of_level(const Opening& opening, const std::string& path, const Game& game) {
  const FileScope scope;
  Source source = open_source(path);
  const Format& format = detect_format(source);
  if (format.read_drawing == nullptr) return scope.files_read();
  // Every level of a project, since the page can turn to any.
  std::vector<std::optional<std::string>> picks{opening.pick};
  if (format.list_levels != nullptr) {
    const std::vector<std::string> names = format.list_levels(source);
    picks.assign(names.begin(), names.end());
  }
  source.may_lack_endpoints = true;
  for (const std::optional<std::string>& pick : picks) {
    source.pick = pick;
    Warnings given_later;
    try {
      read_level(source, format, game, given_later);
    } catch (const InputError&) {
      continue;  // said when that level is opened
    }
  }
  return scope.files_read();
}

}  // namespace

std::string Home::place() const {
  return fs::absolute(opening_.path.value()).lexically_normal();
}

Home::OnDisk Home::read(Shelf& shelf) const {
  OnDisk disk;
  if (opening_.game) {
    disk.game.name = *opening_.game;
  } else {
    const Source source = open_source(opening_.path.value());
    const Format& format = detect_format(source);
    disk.game.name = format.read_level != nullptr ? game_for(source, format) : built_in_games().at(0);
  }
  {
    const FileScope scope;
    const fs::path file = read_game_files(disk.game.name).path;
    if (!is_embedded_path(file)) disk.game.name = file.lexically_normal();
    disk.game_files = scope.files_read();
  }
  std::erase_if(disk.game_files, [](const auto& file) { return is_embedded_path(file.first); });
  for (const auto& [path, bytes] : disk.game_files)
    disk.game.files[path] = decode_legacy(bytes, path).content;
  if (opening_.path) disk.level = files_of_level(opening_, *opening_.path, shelf.game(disk.game)->game);
  return disk;
}

Json Home::open(Shelf& shelf) {
  const std::scoped_lock lock(mutex_);
  if (!opening_.path) {
    const Json request =
        opening_.game ? Json{{"game", read(shelf).game.json()}} : Json{{"example", kFirstExample}};
    Json document = (opening_.game ? new_level : open_files)({request, "request"}, shelf);
    document["start"] = opening_.game.value_or("");
    return document;
  }
  const OnDisk disk = read(shelf);
  Json document = open_level(*opening_.path, disk.level, opening_.pick, disk.game, shelf);
  document["start"] = place() + opening_.pick.value_or("");
  document["home"] = {{"path", place()}, {"revision", disk.revision()}};
  return document;
}

Json Home::save(const Field& request, Shelf& shelf) {
  const Subject subject(request, shelf);
  const Field home = request.at("home");
  if (!opening_.path || home.at("path").text() != place() || subject.original() == nullptr)
    throw InputError(
        "the studio was not started with this level's file, so it does not write to it; export the level");
  const std::scoped_lock lock(mutex_);
  const std::string& path = *opening_.path;
  const OnDisk disk = read(shelf);
  if (home.at("revision").text() != disk.revision())
    throw InputError({path}, "has changed on disk, or its game has; export your work, or revert to the file");
  if (subject.has_left_its_map())
    throw InputError({path}, "would lose its art, since the level has been resized; export it as a new map");

  Warnings warnings;
  Package package = package_of(subject, *subject.original()->format, path, disk.level, warnings);
  for (const auto& [file, bytes] : package.files) {
    if (!disk.level.contains(fs::path(file).lexically_normal()))
      throw InputError({file}, "would have to be written too, and was not opened; export the level");
  }
  bool is_whole = true;
  for (const auto& [file, text] : GameSpec::from(request.at("game")).files) {
    const auto old = disk.game.files.find(file);
    if (old == disk.game.files.end()) {
      is_whole = false;
      warnings.push_back(
          located({file}, "is not one of your files, so its changes are not saved; download the rules"));
    } else if (old->second != text) {
      package.files.emplace_back(
          file, with_line_ends(text, decode_legacy(disk.game_files.at(file), file).line_end));
    }
  }
  write_files(files_of(package));
  return {{"revision", read(shelf).revision()}, {"whole", is_whole}, {"warnings", warnings}};
}

}  // namespace levelwright::studio
