#include <fmt/format.h>

#include "formats/archive.hpp"
#include "formats/losses.hpp"
#include "formats/packing.hpp"
#include "formats/sketch.hpp"
#include "render/svg.hpp"
#include "studio/answers.hpp"
#include "support/text.hpp"

namespace levelwright::studio {
namespace {

namespace fs = std::filesystem;

Json download_of(const std::string& name, std::string_view bytes) {
  return {{"name", name}, {"bytes", to_base64(bytes)}};
}

/// One file as it is, and several as a zip archive. They lie in or below `folder`.
Json download_of(const Package& package, const fs::path& folder, const std::string& name) {
  if (package.files.size() == 1 && package.folder.empty()) return download_of(name, package.files[0].second);
  Members members;
  for (const auto& [path, bytes] : package.files) {
    const fs::path within = fs::path(path).lexically_normal().lexically_relative(folder.lexically_normal());
    members[within.empty() || *within.begin() == ".." ? fs::path(path).filename() : within] = bytes;
  }
  return download_of(fs::path(name).stem().string() + ".zip", zip_with("", members));
}

std::string file_name_of(const Field& field) {
  const std::string& name = field.text();
  if (name.empty() || name == "-" || name == "." || name == ".." ||
      name.find_first_of("/\\") != std::string::npos || name != printable(name))
    throw InputError(
        fmt::format("\"{}\" is no name for a file; write one without a folder", printable(name)));
  return name;
}

/// A spreadsheet must not take it for a formula, and it has to be one cell and one file name.
std::string plain_stem(const std::string& name) {
  std::string stem = fs::path(name).stem();
  const auto is_plain = [](unsigned char letter) { return letter >= 0x80 || std::isalnum(letter) != 0; };
  std::replace_if(
      stem.begin(), stem.end(), [&](char letter) { return !is_plain(static_cast<unsigned char>(letter)); },
      '-');
  stem.erase(0, stem.find_first_not_of('-'));
  return stem.empty() ? "level" : stem;
}

}  // namespace

Package package_of(const Subject& subject, const Format& format, const std::string& path,
                   const FileSet& files, Warnings& warnings) {
  const FileScope scope(files);
  require_holds(format, subject.game(), path);
  if (format.write_graph != nullptr) {
    warn_of_losses(subject.level(), format, subject.game(), warnings);
    return {{{path,
              format.write_graph(classed_graph({subject.level(), subject.game(), subject.tier()}, false))}}};
  }
  // Writing tidies a sketch, and one that has not been edited should stay as it was typed.
  if (const Original* original = subject.original();
      original != nullptr && &format == original->format && format.name == "sketch" &&
      original->files.contains(fs::path(original->path).lexically_normal()) &&
      json_of(subject.level()) == json_of(original->level))
    return {{{path, original->files.at(fs::path(original->path).lexically_normal())}}};
  if (subject.has_left_its_map())
    warnings.emplace_back(
        "the level has been resized, so it is written without the art and the other layers of its map");
  return package_level(subject.level(), format, subject.game(), path, warnings);
}

Json export_level(const Field& request, Shelf& shelf) {
  const Subject subject(request, shelf);
  const std::string name = file_name_of(request.at("file"));
  Warnings warnings;
  Package package;
  // Beside the original, a map's references to other files stay as they are.
  const fs::path folder =
      subject.original() != nullptr ? fs::path(subject.original()->path).parent_path() : "";
  const std::string path = (folder / name).lexically_normal();
  if (request.at("format").text() == "svg") {
    Level shown = subject.level();
    shown.origin.file = fs::path(name).stem();
    package.files.emplace_back(path, render_svg({std::move(shown), subject.game(), subject.tier()}, {}));
  } else {
    FileSet files = subject.original() != nullptr ? subject.original()->files : FileSet{};
    if (const std::optional<Field> into = request.find("into")) files[path] = into->bytes();
    package = package_of(subject, format_named(request.at("format").text()), path, files, warnings);
  }
  Json download = download_of(package, folder.empty() ? "." : folder, name);
  download.update({{"warnings", warnings}, {"instructions", package.instructions}});
  return download;
}

Json export_game(const Field& request, Shelf& shelf) {
  const std::shared_ptr<const ShelvedGame> shelved = shelf.game(GameSpec::from(request.at("game")));
  const fs::path own = shelved->game.file.lexically_normal();
  // A built-in game goes whole, as "games" and "rules". Beside the user's own file, built-in files go only if
  // edited.
  const bool is_built_in = is_embedded_path(own);
  Package package;
  for (const auto& [path, bytes] : is_built_in ? shelved->all_files : shelved->spec.files)
    package.files.emplace_back(is_embedded_path(path)
                                   ? own.parent_path() / fs::path(path).lexically_relative(kEmbeddedFolder)
                                   : fs::path(path),
                               bytes);
  return download_of(package, own.has_parent_path() ? own.parent_path() : ".", own.filename());
}

Json export_plays(const Field& request, Shelf& shelf) {
  const Area anywhere = Area{{}, {kLongestSide, kLongestSide}}.grown(kLongestSide);
  std::string csv = "level,attempts,deaths,x,y\n";
  Members members;
  for (const Field& played : request.items("plays")) {
    const Subject subject(played, shelf);
    Warnings none;
    const std::string sketch = write_sketch(subject.level(), subject.game(), none);
    // Each version of a level has a difficulty of its own, and so a name of its own.
    const std::string name =
        fmt::format("{}-{:.6}.sketch", plain_stem(played.text("name", "level")), fingerprint({}, sketch));
    members[name] = sketch;
    const std::vector<Field> deaths = played.items("deaths");
    csv += fmt::format("{},{},0,,\n", name,
                       static_cast<std::size_t>(played.at("wins").integer(0, INT_MAX)) + deaths.size());
    std::map<Cell, int> counts;
    for (const Field& death : deaths) ++counts[death.cell(anywhere)];
    for (const auto& [cell, count] : counts)
      csv += fmt::format("{},,{},{},{}\n", name, count, cell.column, cell.row);
  }
  if (!request.flag("with_levels", false)) return download_of("results.csv", csv);
  members["results.csv"] = csv;
  return download_of("plays.zip", zip_with("", members));
}

}  // namespace levelwright::studio
