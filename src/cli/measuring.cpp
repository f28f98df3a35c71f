#include "cli/measuring.hpp"

#include <fmt/format.h>

namespace levelwright::cli {

Measures measure_loaded(const Loaded& loaded, const Metrics& metrics, Tier tier) {
  if (loaded.game == nullptr)
    throw InputError({loaded.path}, "a graph has no tiles to measure; name a level");
  try {
    return measure(loaded.level, *loaded.game, metrics, tier);
  } catch (const InputError& error) {
    throw InputError({loaded.path}, error.what());
  }
}

Measured measure_files(const std::vector<std::string>& operands, const Metrics& metrics, Loader& loader,
                       bool keeps_levels) {
  Measured measured;
  measured.series.label = fmt::to_string(fmt::join(operands, " "));
  if (operands.size() > 3)
    measured.series.label = fmt::format("{} and {} more", operands[0], operands.size() - 1);
  measured.status =
      run_batch(InputList(operands), loader.batch_options(), [&](const Input& input, Report& report) {
        if (is_stop_requested()) return;
        const auto loaded = std::make_shared<Loaded>(loader.load(input, report));
        report.in_turn = [&measured, keeps_levels, loaded,
                          measures = measure_loaded(*loaded, metrics, loader.tier()), pick = input.pick] {
          Series& series = measured.series;
          const Game& game = *loaded->game;
          if (series.game && series.game.get() != &game)
            throw InputError(
                {loaded->path},
                fmt::format("is a level of {}, and the first was of {}; measure one game at a time",
                            game.name, series.game->name));
          series.game = {std::shared_ptr<void>(), &game};  // the loader owns it
          measured.blank = game.legend.blank();
          Level& level = loaded->level;
          series.add(level, measures, pick ? fmt::format("{} --level {}", loaded->path, *pick) : loaded->path,
                     keeps_levels);
          std::erase_if(level.entities,
                        [&](const Entity& entity) { return game.is_endpoint(entity.symbol); });
          Grid<Symbol>& grid = measured.grids.emplace_back(level.flattened());
          // Formats have symbols of their own for one thing.
          for_each_cell(grid.area(), [&](Cell cell) { grid[cell] = game.legend.thing(grid[cell]).symbol; });
        };
      });
  return measured;
}

}  // namespace levelwright::cli
