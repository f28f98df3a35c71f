#include "formats/editors/neighbours.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "formats/editors/companions.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

namespace fs = std::filesystem;

// A game's forms show in far fewer, and a large folder should not make each edit slow.
constexpr std::size_t kMostNeighbours = 64;
constexpr std::size_t kMostNeighbourCells = 2'000'000;
constexpr std::size_t kMostProjectEntries = 20'000;

bool is_template(const std::string& path) {
  return has_extension(path, ".tx") || has_extension(path, ".tj");
}

void note_rule_files(const std::string& list, std::set<std::string>& files) {
  if (!is_plain_file(list) || files.contains(list)) return;
  std::vector<std::string> named;
  const std::string text = decode_legacy(read_file(list), list).content;
  for (const std::string_view raw : split(text, '\n')) {
    const std::string line(trim(raw));
    if (line.empty() || line[0] == '#' || line[0] == '[' || line.starts_with("//")) continue;
    constexpr std::array kEndings{".tmx", ".tmj", ".json", ".txt"};
    // Else it is a text level that happens to have this name.
    if (std::none_of(kEndings.begin(), kEndings.end(),
                     [&](const char* ending) { return has_extension(line, ending); }))
      return;
    named.push_back(resolve(list, line));
  }
  files.insert(list);
  for (const std::string& path : named) {
    if (has_extension(path, ".txt")) note_rule_files(path, files);
    files.insert(path);
  }
}

class Gatherer {
 public:
  Gatherer(const Origin& origin, const Game& game) : own_(*origin.map), run_(*origin.run), game_(game) {}

  Neighbourhood run() {
    found_.maps.push_back({own_.file, own_.drawing, read_drawing(*own_.drawing, game_)});
    const std::string& path = own_.file->path();
    taken_.insert(whole_path(path));
    for (const std::string& named : game_.map.examples) add_named(named);
    add_levels(own_.file);
    if (path == "-") return std::move(found_);
    add_folder(folder_of(path), false);
    for (const std::string& folder : own_.file->project_folders()) add_folder(folder, true);
    return std::move(found_);
  }

 private:
  static std::string folder_of(const std::string& path) {
    const fs::path folder = fs::path(path).parent_path();
    return folder.empty() ? "." : folder.string();
  }

  bool is_full() const {
    return files_tried_ >= 2 * kMostNeighbours || found_.maps.size() > kMostNeighbours ||
           cells_ > kMostNeighbourCells;
  }

  void add_named(const std::string& path) {
    if (is_plain_file(path)) return add_file(path);
    if (listing_of(path, true).empty())
      throw InputError(
          {game_.file.string()},
          fmt::format("{}, which \"examples\" names, is missing or has no maps; correct the path", path));
    add_folder(path, true);
  }

  /// Maps and templates, by name.
  std::vector<std::string> listing_of(const std::string& folder, bool goes_down) {
    const std::scoped_lock lock(run_.mutex);
    const auto [listing, is_new] = run_.listings.try_emplace(folder + (goes_down ? "/**" : ""));
    if (!is_new) return listing->second;
    std::set<std::string> left_out;
    std::set<std::string> paths;
    for (const fs::path& path :
         goes_down ? plain_files_below(folder, kMostProjectEntries) : plain_files_in(folder)) {
      const std::string name = path.filename();
      if (name == "rules.txt") left_out.merge(automapping_files(folder_of(path)));
      const bool is_map =
          format_for_path(name, all_formats().front()).open_map != nullptr || has_extension(name, ".json");
      if (!name.starts_with('.') && (is_map || is_template(name))) paths.insert(path.lexically_normal());
    }
    std::set_difference(paths.begin(), paths.end(), left_out.begin(), left_out.end(),
                        std::back_inserter(listing->second));
    return listing->second;
  }

  void add_folder(const std::string& folder, bool goes_down) {
    // Another project has definitions of its own.
    if (own_.drawing->has_identifiers) return;
    for (const std::string& path : listing_of(folder, goes_down)) add_file(path);
  }

  std::shared_ptr<const MapFile> open(const std::string& path) {
    const std::scoped_lock lock(run_.mutex);
    const auto [known, is_new] = run_.neighbours.try_emplace(path);
    if (!is_new) return known->second;
    try {
      const Source source = open_source(path);
      const Format& format = detect_format(source);
      if (format.open_map != nullptr) known->second = format.open_map(source);
    } catch (const InputError&) {
      return nullptr;  // it is reported when it is worked on itself
    }
    return known->second;
  }

  void add_file(const std::string& path) {
    if (is_template(path)) return found_.templates.push_back(path);
    if (is_full() || !taken_.insert(whole_path(path)).second) return;
    ++files_tried_;
    const std::shared_ptr<const MapFile> file = open(path);
    if (file && file->format() == own_.file->format()) add_levels(file);
  }

  void add_levels(const std::shared_ptr<const MapFile>& file) {
    const Frame own = found_.maps[0].reading.frame();
    const std::size_t count = file->level_names().size();
    for (std::size_t level = 0; level < count && !is_full(); ++level) {
      if (file == own_.file && level == own_.level) continue;
      try {
        Warnings not_ours;
        const std::shared_ptr<const Drawing> drawing = file->draw(level, not_ours);
        Reading reading = read_drawing(*drawing, game_);
        if (reading.frame().cell_width != own.cell_width || reading.frame().cell_height != own.cell_height)
          continue;
        cells_ += static_cast<std::size_t>(reading.level.tiles.width()) *
                  static_cast<std::size_t>(reading.level.tiles.height());
        found_.maps.push_back({file, drawing, std::move(reading)});
      } catch (const InputError&) {
        continue;  // likewise
      }
    }
  }

  const MapOrigin& own_;
  MapRun& run_;
  const Game& game_;
  Neighbourhood found_;
  std::set<fs::path> taken_;
  std::size_t files_tried_ = 0;
  std::size_t cells_ = 0;
};

}  // namespace

Neighbourhood neighbourhood_of(const Origin& origin, const Game& game) {
  return Gatherer(origin, game).run();
}

std::set<std::string> automapping_files(const std::string& folder) {
  std::set<std::string> files;
  try {
    note_rule_files((fs::path(folder) / "rules.txt").lexically_normal(), files);
  } catch (const InputError&) {
    return {};  // it is no text, and is reported as a level
  }
  return files;
}

}  // namespace levelwright
