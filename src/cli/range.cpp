#include <fmt/format.h>

#include <list>
#include <numeric>

#include "cli/measuring.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

constexpr std::size_t kMostPlotted = 8;

std::string content_of(const std::string& path, const std::vector<Series>& all, const Metrics& metrics) {
  if (has_extension(path, ".html")) return range_page(all, metrics);
  return has_extension(path, ".csv") ? range_csv(all, metrics) : plot_range(all, metrics).svg;
}

Status run_range(const Arguments& arguments) {
  require_use_of_learning(arguments);
  if (arguments.operands.empty())
    throw InputError("name generators or folders of levels, as in \"range cave -o range.html\"");
  Loader loader(arguments, /*may_lack_endpoints=*/true);
  const std::vector<std::string> paths = arguments.texts("output");
  for (const std::string& path : paths) require_output_path(path, {".svg", ".html", ".csv"});
  std::map<std::string, ChosenGenerator> generators;
  std::vector<std::string> usual;
  for (const std::string& operand : arguments.operands) {
    if (!ChosenGenerator::is_named_by(operand)) continue;
    if (std::filesystem::is_directory(operand))
      print_message("warning",
                    fmt::format("{0} is taken for the generator; write ./{0} for the folder", operand));
    const Generator& generator =
        generators.try_emplace(operand, operand, arguments, loader.tier()).first->second.generator;
    if (usual.size() < 2) usual = generator.metrics;
  }
  if (usual.size() < 2) usual = {"linearity", "leniency"};
  const Metrics metrics = chosen_metrics(arguments, {usual[0], usual[1]});
  if (metrics.size() > kMostPlotted)
    throw InputError(fmt::format("a plot has at most {} metrics; name fewer", kMostPlotted));
  const bool keeps_levels = std::any_of(paths.begin(), paths.end(),
                                        [](const std::string& path) { return has_extension(path, ".html"); });
  const std::uint64_t count = arguments.whole_number("count", 1000, 1, 1'000'000);
  const std::uint64_t seed = seed_of(arguments);

  LabRun run(loader, count * generators.size(), "levels");
  Status status = Status::done;
  std::vector<Series> all;
  for (const std::string& operand : arguments.operands) {
    if (const auto chosen = generators.find(operand); chosen != generators.end()) {
      all.push_back(sample_series(chosen->second.generator, chosen->second.settings, metrics, seed, count,
                                  run.run(), keeps_levels));
    } else {
      run.progress().hide();
      Measured measured = measure_files({operand}, metrics, loader, keeps_levels);
      status = std::max(status, measured.status);
      all.push_back(std::move(measured.series));
    }
    all.back().label = operand;
  }
  run.finish();
  if (std::all_of(all.begin(), all.end(), [](const Series& series) { return series.rows.empty(); }))
    throw InputError("there is no level to plot");
  std::vector<std::size_t> every(metrics.size());
  std::iota(every.begin(), every.end(), 0);
  for (const Series& series : all) print_results(report_series(series, metrics, every, style_of(arguments)));
  std::list<std::string> contents;
  std::vector<NewFile> files;
  files.reserve(paths.size());
  for (const std::string& path : paths)
    files.push_back({path, contents.emplace_back(content_of(path, all, metrics))});
  write_files(files);
  return run.status(status);
}

}  // namespace

Command range_command() {
  return {"range", "GENERATOR[:NAME=VALUE,...]|FOLDER... -o OUT.svg|html|csv [OPTIONS]",
          "Plot the expressive range of generators or levels",
          with_generator_options(
              {{"output,o", "OUT", "a plot, a page that shows a level from each cell, or the values", true},
               {"metrics", "NAME,...", "two, or more for a corner plot (default: the generator's own)", true},
               define_option(),
               {"count", "N", "levels from each generator (default: 1000)"}}),
          run_range};
}

}  // namespace levelwright::cli
