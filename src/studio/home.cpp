#include "studio/home.hpp"

#include "formats/editors/neighbours.hpp"
#include "formats/opening.hpp"
#include "studio/answers.hpp"
#include "support/text.hpp"

namespace levelwright::studio {
namespace {

namespace fs = std::filesystem;

constexpr const char* kFirstExample = "platformer/terraces.sketch";

/// The files of a level: itself, and those that it refers to.
FileSet files_of_level(const std::string& path) {
  const FileScope scope;
  Source source = open_source(path);
  try {
    parse_once(source, detect_format(source));
  } catch (const InputError&) {
    return scope.files_read();  // said when the level is opened
  }
  return scope.files_read();
}

/// The maps that native writing copies from. `game` is the one on disk, since a request must not name files
/// to read. The page keeps them with its draft, and has to be able to send them again.
FileSet neighbours_of(const Opening& opening, const FileSet& own, const Game& game) {
  constexpr std::size_t kMostBytes = std::size_t{16} << 20U;
  const FileScope scope;
  Source source = open_source(opening.path.value());
  const Format& format = detect_format(source);
  if (format.open_map == nullptr) return {};
  parse_once(source, format);
  source.pick = opening.pick.value_or("0");
  source.may_lack_endpoints = true;
  Warnings given_later;
  neighbourhood_of(read_level(source, format, game, given_later).origin, game);
  // Tilesets and templates are small, and every map needs its own.
  std::vector<std::pair<std::string, std::string>> files(scope.files_read().begin(),
                                                         scope.files_read().end());
  std::stable_sort(files.begin(), files.end(), [](const auto& first, const auto& second) {
    return first.second.size() < second.second.size();
  });
  std::size_t bytes = 0;
  for (const auto& file : own) bytes += file.second.size();
  FileSet kept;
  for (auto& file : files) {
    if (!own.contains(file.first) && (bytes += file.second.size()) <= kMostBytes)
      kept.insert(std::move(file));
  }
  return kept;
}

}  // namespace

std::string Home::place() const {
  return fs::absolute(opening_.path.value()).lexically_normal();
}

Home::OnDisk Home::read() const {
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
  if (opening_.path) disk.level = files_of_level(*opening_.path);
  return disk;
}

Json Home::open(Shelf& shelf) {
  const std::scoped_lock lock(mutex_);
  if (!opening_.path) {
    const Json request =
        opening_.game ? Json{{"game", read().game.json()}} : Json{{"example", kFirstExample}};
    Json document = (opening_.game ? new_level : open_files)({request, "request"}, shelf);
    document["start"] = opening_.game.value_or("");
    return document;
  }
  const OnDisk disk = read();
  FileSet files = disk.level;
  if (const std::shared_ptr<const ShelvedGame> own = shelf.game(disk.game);
      own->game.map.write == Writing::native)
    files.merge(neighbours_of(opening_, disk.level, own->game));
  Json document = open_level(*opening_.path, std::move(files), opening_.pick, disk.game, shelf);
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
  const OnDisk disk = read();
  if (home.at("revision").text() != disk.revision())
    throw InputError({path}, "has changed on disk, or its game has; export your work, or revert to the file");
  if (subject.has_left_its_map())
    throw InputError({path}, "would lose its art, since the level has been resized; export it as a new map");

  Warnings warnings;
  FileSet files = disk.level;
  if (subject.game().map.write == Writing::native)
    files.merge(neighbours_of(opening_, disk.level, shelf.game(disk.game)->game));
  Package package = package_of(subject, *subject.original()->format, path, files, warnings);
  for (const auto& [file, bytes] : package.files) {
    if (!disk.level.contains(fs::path(file).lexically_normal()))
      throw InputError({file}, "would have to be written too, and was not opened; export the level");
  }
  std::erase_if(package.files, [&](const auto& file) {
    return disk.level.at(fs::path(file.first).lexically_normal()) == file.second;
  });
  bool is_whole = package.is_whole;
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
  return {{"revision", read().revision()}, {"whole", is_whole}, {"warnings", warnings}};
}

}  // namespace levelwright::studio
