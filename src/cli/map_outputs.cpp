#include "cli/map_outputs.hpp"

#include <fmt/format.h>

#include "formats/editors/companions.hpp"
#include "formats/editors/map_writing.hpp"

namespace levelwright::cli {
namespace {

/// A project is written whole.
void require_no_other_runs(const History& old, const History& kept, const std::string& level,
                           const std::string& path) {
  for (const RecordedRun& run : old) {
    const auto is_of_its_level = [&](const RecordedRun& other) { return other.level == run.level; };
    if (run.level.empty() || level.empty() || run.level == level || !is_plain_file(path) ||
        std::count_if(old.begin(), old.end(), is_of_its_level) <=
            std::count_if(kept.begin(), kept.end(), is_of_its_level))
      continue;
    throw InputError(
        {path},
        fmt::format("has additions in its level {}, which would be lost; to keep them, name this file as the "
                    "input too, or else remove it",
                    run.level));
  }
}

}  // namespace

MapOutputs::MapOutputs(const Arguments& arguments) {
  if (arguments.has("write")) run_->writing = static_cast<Writing>(arguments.choice("write", kWritingNames));
  run_->new_place = [this](const std::string& path) -> std::optional<std::string> {
    const auto output = outputs_.find(whole_path(path));
    if (output == outputs_.end()) return std::nullopt;
    const std::scoped_lock lock(mutex_);
    led_to_.insert(output->first);
    return output->second;
  };
}

void MapOutputs::expect(const std::string& input, const std::string& output) {
  if (format_for_path(input, format_named("text")).open_map != nullptr || input.ends_with(".json"))
    outputs_[whole_path(input)] = output;
}

void MapOutputs::adopt(Level& level) const {
  if (level.origin.map || level.origin.world) level.origin.run = run_;
}

RecordedRun MapOutputs::add_history(const Level& level, const Game& game, Package& package) {
  const MapOrigin* map = level.origin.map.get();
  if (map == nullptr || !package.written || !package.written->parsed) return {};
  RecordedRun run = run_between(*map->file, *package.written->parsed, map->level);
  const std::string path = package.files[0].first;
  // A hidden file is a copy that an editor works on, and the editor has its own undo.
  if (path == "-" || std::filesystem::path(path).filename().string().starts_with('.') ||
      (is_there(path) && !is_plain_file(path)))
    return run;
  History history = history_of(map->file->path());
  const History old = history_of(path);
  require_no_other_runs(old, history, run.level, path);
  if (!run.removed.empty() && !is_same_path(resolve(path, "."), resolve(map->file->path(), "."))) {
    // What is put back there must find its files from there.
    const auto open = format_named(map->file->format()).open_map;
    run = run_between(*open(source_of(map->file->moved_to(path, level.origin.run->new_place))),
                      *open(source_of(package)), map->level);
  }
  if (old.empty() && history.empty() && (run.empty() || writing_of(level, game) == Writing::layer))
    return run;
  if (!run.empty()) history.push_back(run);
  package.files.emplace_back(history_path(path), write_history(history));
  return run;
}

void MapOutputs::note_written(const std::string& input) {
  if (outputs_.empty()) return;
  const std::scoped_lock lock(mutex_);
  written_.insert(whole_path(input));
}

Warnings MapOutputs::loose_ends() const {
  Warnings warnings;
  for (const std::string& input : led_to_) {
    if (!written_.contains(input) && !is_plain_file(outputs_.at(input)))
      warnings.push_back(
          located({outputs_.at(input)},
                  "another of the new maps leads here, and this one was not written; copy the old one here"));
  }
  return warnings;
}

}  // namespace levelwright::cli
