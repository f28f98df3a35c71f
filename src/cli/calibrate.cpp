#include "calibrate/calibrate.hpp"

#include <fmt/format.h>

#include "cli/batch.hpp"
#include "cli/loader.hpp"
#include "render/json.hpp"
#include "render/results.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

namespace fs = std::filesystem;

fs::path find_level(const Playtest& results, const fs::path& folder) {
  std::string name = results.level;
  std::replace(name.begin(), name.end(), '\\', '/');
  std::error_code ignored;
  for (const fs::path& path : {folder / name, fs::path(name)}) {
    if (fs::exists(path, ignored)) return path;
  }
  throw InputError(results.place,
                   fmt::format("there is no level {}; correct its name, or give its folder with --levels",
                               (folder / name).string()));
}

/// A fall ends just outside the level; anything further is likely to be in pixels.
void warn_of_far_deaths(const Playtest& results, const Level& level, Warnings& warnings) {
  constexpr int kMargin = 8;
  for (const auto& [cell, deaths] : results.deaths_at) {
    if (distance(cell, level.tiles.area().nearest(cell)) <= kMargin) continue;
    warnings.push_back(located(
        results.place, fmt::format("a death at {},{} is far outside {}; give x and y in cells, not pixels",
                                   cell.column, cell.row, results.level)));
    return;
  }
}

/// How the file at `output` names the game that it extends.
std::string base_name(const Game& game, const std::string& output) {
  const std::vector<std::string> names = built_in_games();
  std::error_code ignored;
  if (fs::equivalent(game.file, output, ignored))
    throw InputError({output}, "is the game file itself, which the result extends; choose another name");
  std::string stem = game.file.stem();
  if (std::find(names.begin(), names.end(), stem) != names.end()) {
    const fs::path built_in = read_game_files(stem).path;
    if (built_in == game.file || fs::equivalent(built_in, game.file, ignored)) return stem;
  }
  return fs::proximate(game.file, fs::absolute(output).parent_path());
}

Status run_calibrate(const Arguments& arguments) {
  if (arguments.operands.size() != 1)
    throw InputError("name one CSV file, as in \"calibrate results.csv -o fitted.yaml\"");
  const std::string& file = arguments.operands[0];
  const std::optional<std::string> output = arguments.text("output");
  const fs::path folder = arguments.text("levels").value_or(fs::path(file).parent_path());
  if (std::error_code ignored; output && fs::equivalent(file, *output, ignored))
    throw InputError({*output}, "is the results file itself; choose another name, such as fitted.yaml");
  Loader loader(arguments);
  Report report;
  std::vector<PlayedLevel> played;
  const Game* named = nullptr;
  for (Playtest& results : read_playtests(read_file(file), file)) {
    Loaded loaded = loader.load(
        {find_level(results, folder), {}, results.pick.empty() ? std::nullopt : std::optional(results.pick)},
        report);
    if (loaded.game == nullptr || (named != nullptr && named != loaded.game))
      throw InputError(results.place,
                       fmt::format("{} is no level of the same game as the others; fit one game at a time",
                                   results.level));
    named = loaded.game;
    warn_of_far_deaths(results, loaded.level, report.warnings);
    played.push_back({std::move(loaded.level), std::move(results)});
  }
  if (named == nullptr)
    throw InputError({file}, "there are no results under the heading; add a row for each level");

  Game game = load_game(named->file);
  const std::string base = output ? base_name(game, *output) : "";
  const Figures before = figures_of(game);
  const Calibration calibration = calibrate(game, played, arguments.whole_number("seed", 1, 0, UINT64_MAX));
  for (const Playtest* results : calibration.left_out)
    report.warnings.push_back(located(
        results->place, results->level + " is left out, since no moves of the game's rules finish it"));
  print_warnings(report.warnings);
  if (output) {
    write_file(*output, costs_file(game, before, base,
                                   fmt::format("Costs fitted to {}. Cross-validated Spearman: {:.2f}.",
                                               counted(calibration.predictions.size(), "level"),
                                               calibration.cross_validated.spearman)));
  }
  if (output != "-")
    print_results(arguments.has("json") ? calibration_json(calibration, output)
                                        : describe_calibration(calibration, output));
  return Status::done;
}

}  // namespace

Command calibrate_command() {
  return {
      "calibrate", "RESULTS.csv [-o GAME.yaml] [OPTIONS]", "Fit a game's costs to playtest results",
      Loader::with_shared_options({{"output,o", "GAME.yaml", "the file to write; it extends the game"},
                                   {"levels", "FOLDER", "where the levels are (default: beside the results)"},
                                   {"seed", "N", "another number gives other folds (default: 1)"},
                                   {"json", "", "print one JSON object"}}),
      run_calibrate};
}

}  // namespace levelwright::cli
