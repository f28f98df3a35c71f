#include <fmt/format.h>

#include "cli/lab_run.hpp"
#include "cli/learning.hpp"
#include "cli/level_writer.hpp"
#include "lab/learning_reports.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

Model model_to_explore(const Arguments& arguments) {
  const std::string name = arguments.operands.empty() ? "constraint" : arguments.operands[0];
  if (arguments.operands.size() > 1 || (name != "constraint" && !has_extension(name, kModelExtension)))
    throw InputError(
        "explore uses the constraint generator; give it levels with --train, or name one saved model");
  if (name != "constraint" && arguments.has("train"))
    throw InputError("a saved model has its levels; leave it out, or --train");
  return model_named(name, arguments);
}

ExploreOptions read_explore_options(const Arguments& arguments, const ConstraintMaker& maker) {
  ExploreOptions options;
  options.axes = {arguments.text("across").value_or(options.axes[0]),
                  arguments.text("up").value_or(options.axes[1])};
  options.metrics = all_metrics(arguments.texts("define"));
  options.per_cell = static_cast<int>(arguments.whole_number("per-cell", 10, 1, 10'000));
  options.seed = seed_of(arguments);
  Settings settings(maker.parameters());
  settings.set("timeout=2");  // there are many cells
  set_all(arguments.texts("set"), "constraint", settings);
  if (!settings.free().empty())
    throw InputError(
        "in an exploration, each parameter has one value; use --across and --up for what varies");
  options.values = values_for(settings, options.seed);
  return options;
}

Status run_explore(const Arguments& arguments) {
  const std::filesystem::path folder = arguments.required("output", "-o FOLDER");
  const Loader loader(arguments);
  Model model = model_to_explore(arguments);
  std::optional<Level> sketch = read_sketch(arguments, *model.examples.game);
  const ConstraintMaker maker({std::move(model), std::move(sketch), loader.tier()});
  const Format& format =
      format_for_levels(arguments, maker.easel().format(), *maker.easel().examples().game, folder);
  Exploration exploration(maker, read_explore_options(arguments, maker));
  const std::string state = folder / "exploration.json";
  if (is_there(state)) exploration.resume(read_file(state), state);

  auto saved = std::chrono::steady_clock::time_point();
  const auto save = [&](bool at_once) {
    if (!at_once && std::chrono::steady_clock::now() - saved < std::chrono::seconds(5)) return;
    write_files({{state, exploration.save(), true}});
    saved = std::chrono::steady_clock::now();
  };
  save(true);
  LabRun run(loader, exploration.wanted(), "levels", arguments.number("seconds", 0.01, 1e7));
  LevelWriter writer(format, exploration.game(), folder / "levels", arguments, run);
  const auto keep = [&](Level& level, Cell cell, int number) {
    const GridAxes& axes = exploration.axes();
    writer.write(level, fmt::format("{:.6g}_{:.6g}-{:02}", axes[0].least_of(cell.column),
                                    axes[1].least_of(cell.row), number));
  };
  while (!run.run().should_stop() && exploration.explore_some(run.run(), keep)) save(false);
  save(true);

  const double owed =
      arguments.has("unguided") ? exploration.guided().seconds - exploration.unguided().seconds : 0;
  run.progress().hide();
  if (owed > 0 && !is_stop_requested()) {
    const auto percent = [&] {
      return static_cast<int>(100 * exploration.unguided().seconds / exploration.guided().seconds);
    };
    LabRun sampling(loader, static_cast<std::size_t>(100 - percent()), "parts of the unguided time", owed);
    for (int shown = percent(); !sampling.run().should_stop(); save(false)) {
      exploration.sample_some(sampling.run());
      for (; shown < std::min(percent(), 100); ++shown) sampling.progress().advance();
    }
  }
  run.finish();
  write_files({{state, exploration.save()},
               {folder / "attempts.csv", report_exploration(exploration, Style::csv)},
               {folder / "coverage.svg", plot_coverage(exploration)},
               {folder / "interestingness.svg", plot_interestingness(exploration)},
               {folder / "tiles.svg", plot_tile_frequencies(exploration)}});
  print_results(report_exploration(exploration, style_of(arguments)));
  if (exploration.guided().attempt_count() == 0 && exploration.wanted() == 0)
    print_message("warning", "the training levels already fill this grid; widen it, or raise --per-cell");
  if (!arguments.has("json"))
    print_results(printable(fmt::format("The results are in {}\n", folder.string())));
  return Status::done;
}

}  // namespace

Command explore_command() {
  return {"explore", "[NAME.model] -o FOLDER [--train LEVEL...] [OPTIONS]",
          "Make levels for every cell of an expressive range",
          Loader::with_shared_options(
              {{"output,o", "FOLDER", "for the levels and plots; a run in it is taken up again"},
               train_option(),
               pad_option(),
               sketch_option(),
               you_decide_option(),
               {"set", "NAME=VALUE", "a parameter of the constraint generator, such as template=ring", true},
               {"across", "METRIC[=A..B[/STEP]]",
                "one axis (default: density, as far as the training levels go)"},
               {"up", "METRIC[=A..B[/STEP]]", "the other (default: hazard_count)"},
               define_option(),
               {"per-cell", "N", "levels that fill a cell (default: 10)"},
               {"seconds", "N", "stop after this long"},
               {"unguided", "", "then sample without a cell in mind for as long, to compare"},
               {"format", "NAME", "the format to write"},
               {"seed", "N", "(default: 1)"},
               {"json", "", "print JSON"}}),
          run_explore};
}

}  // namespace levelwright::cli
