#include "formats/opening.hpp"

#include "formats/editors/map_level.hpp"
#include "graph/bands.hpp"
#include "graph/terrain.hpp"

namespace levelwright {

namespace {

std::optional<std::string> game_file_above(const std::string& path) {
  std::error_code ignored;
  for (std::filesystem::path folder = std::filesystem::absolute(path).lexically_normal();
       folder.has_relative_path();) {
    folder = folder.parent_path();
    if (is_plain_file(folder / "levelwright.yaml"))
      return std::filesystem::proximate(folder / "levelwright.yaml", ignored);
  }
  return std::nullopt;
}

}  // namespace

std::string game_for(const Source& source, const Format& format) {
  const auto named = [&] {
    return format.named_game != nullptr ? format.named_game(source) : std::string(format.usual_game);
  };
  const std::optional<std::string> own =
      format.read_drawing != nullptr ? game_file_above(source.file) : std::nullopt;
  if (!own) return named();
  try {
    const std::string name = named();
    return name != kGeneralGame ? name : *own;
  } catch (const InputError&) {
    return *own;  // it names a game that is not ours, or has a fault that reading it will report
  }
}

Level read_checked_level(const Source& source, const Format& format, const Game& game, Warnings& warnings,
                         bool tiles_only) {
  require_holds(format, game, source.file);
  Level level = read_level(source, format, game, warnings);
  warn_of_odd_endpoints(level, game, warnings);
  if (tiles_only) keep_only_endpoints(level, game);
  // The game's own levels exceed its limits here and there, and are made for it.
  if (level.origin.record.empty()) warn_of_band_faults(level, game, warnings);
  return level;
}

}  // namespace levelwright
