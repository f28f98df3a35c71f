#include <fmt/format.h>

#include <filesystem>

#include "cli/arguments.hpp"
#include "cli/output.hpp"
#include "formats/editors/history.hpp"
#include "formats/editors/map_level.hpp"
#include "render/json.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

std::string describe_run(std::size_t number, const RecordedRun& run) {
  std::string text = fmt::format("Run {}{}:\n", number, run.level.empty() ? "" : ", in " + run.level);
  const auto has_twin = [](const RecordedObject& object, const std::vector<RecordedObject>& others) {
    return !object.id.empty() && std::any_of(others.begin(), others.end(), [&](const RecordedObject& other) {
      return other.id == object.id;
    });
  };
  const auto say = [&](std::string_view verb, const RecordedObject& object) {
    text += fmt::format("  {} {}{} on {}, with its top left at pixel {:.0f},{:.0f}\n", verb,
                        object.title.empty() ? "an object" : object.title,
                        object.id.empty() ? "" : fmt::format(" (id {})", object.id), object.layer,
                        object.place.x, object.place.y);
  };
  for (const RecordedObject& object : run.added)
    say(has_twin(object, run.removed) ? "changed" : "added", object);
  for (const RecordedObject& object : run.removed) {
    if (!has_twin(object, run.added)) say("removed", object);
  }
  for (const RecordedTile& tile : run.tiles)
    text += fmt::format("  {} the tile at {},{} on {}\n",
                        !tile.before  ? "added"
                        : !tile.after ? "erased"
                                      : "changed",
                        tile.cell.column, tile.cell.row, tile.layer);
  return printable(text);
}

Status run_revert(const Arguments& arguments) {
  if (arguments.operands.size() != 1) throw InputError("name one map, as in \"revert level.tmx\"");
  const std::string& path = arguments.operands[0];
  const Source source = open_source(path);
  const Format& format = detect_format(source);
  History history = format.open_map != nullptr ? history_of(path) : History{};
  if (history.empty()) {
    throw InputError(
        {path},
        fmt::format(
            "nothing is known to have been added; \"enhance --write native\" lists its changes in {}, "
            "which has to stay beside the map",
            history_path(path)));
  }
  const std::size_t first = arguments.has("all") ? 0 : history.size() - 1;
  const auto words_for = [&](std::size_t number, const RecordedRun& run) {
    return arguments.has("json") ? run_json(path, number, run) : describe_run(number, run);
  };
  if (arguments.has("list")) {
    for (std::size_t at = 0; at < history.size(); ++at) print_results(words_for(at + 1, history[at]));
    return Status::done;
  }

  std::string text;
  Warnings warnings;
  std::shared_ptr<const MapFile> file = map_file_of(source);
  for (; history.size() > first; history.pop_back()) {
    const Reversal reversal = reversal_of(*file, history.back());
    file = format.open_map(reversal.file);
    text.insert(0, words_for(history.size(), reversal.taken_back));
    if (!reversal.left.empty()) {
      warnings.push_back(located(
          {path},
          fmt::format(
              "these were changed or moved since, or the map was resized, so they may be your own and "
              "are left as they are; take back in the editor what you do not want\n{}",
              trim_end(describe_run(history.size(), reversal.left)))));
    }
  }
  const std::string output = arguments.text("output").value_or(path);
  Package package = file->moved_to(output, {});
  const bool has_list = output != "-" && (!history.empty() || is_plain_file(history_path(output)));
  if (has_list) package.files.emplace_back(history_path(output), write_history(history));
  print_warnings(warnings);
  write_files(files_of(package));
  if (std::error_code ignored; has_list && history.empty())
    std::filesystem::remove(history_path(output), ignored);
  if (output != "-") print_results(arguments.has("json") ? text : "Taken back:\n" + text);
  return Status::done;
}

}  // namespace

Command revert_command() {
  return {"revert",
          "MAP [OPTIONS]",
          "List or take back what enhance has changed in an editor's map",
          {{"list", "", "only list the changes of each run"},
           {"all", "", "take back every run, not just the last"},
           {"output,o", "OUT", "the file to write (default: the map itself)"},
           {"json", "", "print one JSON object for each run"}},
          run_revert};
}

}  // namespace levelwright::cli
