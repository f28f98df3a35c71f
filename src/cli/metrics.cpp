#include <fmt/format.h>

#include "cli/measuring.hpp"
#include "lab/entropy.hpp"
#include "lab/plagiarism.hpp"
#include "lab/statistics.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

void add_column(const std::string& name, const std::vector<double>& values, Metrics& metrics,
                Series& series) {
  metrics.push_back({name, "", false, {}});
  for (std::size_t row = 0; row < values.size(); ++row) series.rows[row].emplace_back(values[row]);
}

/// The paper's three, unless few enough are named.
std::vector<std::size_t> metrics_of_volume(const Metrics& metrics) {
  std::vector<std::size_t> indexes;
  const std::set<std::string> usual{"linearity", "leniency", "enemy_sparsity"};
  for (std::size_t at = 0; at < metrics.size(); ++at) {
    if (metrics.size() <= KernelDensity::kMostDimensions || usual.contains(metrics[at].name))
      indexes.push_back(at);
  }
  return indexes;
}

Status measure_together(const Arguments& arguments, Metrics metrics, Loader& loader, Style style) {
  std::vector<std::size_t> runs;
  const std::string lengths = arguments.text("columns").value_or("4,8,16");
  for (const std::string_view text : split(lengths, ',')) {
    const int columns = parse_integer(text).value_or(0);
    if (columns < 1)
      throw InputError(fmt::format("--columns {}: write whole numbers above 0, such as 4,8,16", lengths));
    runs.push_back(static_cast<std::size_t>(columns));
  }
  const Measured sources =
      arguments.has("train") ? measure_files(arguments.texts("train"), {}, loader, false) : Measured{};
  if (arguments.has("train") && sources.grids.empty())
    throw InputError("--train names no level that can be read");
  Measured measured = measure_files(arguments.operands, metrics, loader, false);
  Series& series = measured.series;
  if (series.rows.empty()) return Status::bad_input;
  const std::vector<std::size_t> volume_of = metrics_of_volume(metrics);
  add_column("entropy", structural_entropy(measured.grids), metrics, series);
  for (const std::size_t columns : runs)
    add_column(fmt::format("plagiarism_{}", columns),
               plagiarism(measured.grids, sources.grids, columns, measured.blank), metrics, series);

  std::string text = style == Style::csv ? csv_heading("level", metrics) : "";
  for (std::size_t row = 0; style != Style::words && row < series.rows.size(); ++row)
    text += report_measures(series.captions[row], series.rows[row], metrics, style);
  print_results(style == Style::csv ? text : text + report_series(series, metrics, volume_of, style));
  return std::max(measured.status, sources.status);
}

Status run_metrics(const Arguments& arguments) {
  const Metrics metrics = chosen_metrics(arguments, {});
  if (arguments.has("list")) {
    print_results(describe_metrics(metrics));
    return Status::done;
  }
  const Style style = style_of(arguments);
  Loader loader(arguments, /*may_lack_endpoints=*/true);
  if (arguments.has("together") || arguments.has("train") || arguments.has("columns"))
    return measure_together(arguments, metrics, loader, style);
  const InputList inputs(arguments.operands);
  if (style == Style::csv) print_results(csv_heading("level", metrics));
  return run_batch(inputs, loader.batch_options(), [&](const Input& input, Report& report) {
    const Measures measures = measure_loaded(loader.load(input, report), metrics, loader.tier());
    report.names_its_pick = style == Style::csv;
    report.results = report_measures(
        input.pick && report.names_its_pick ? input.path + " --level " + *input.pick : input.path, measures,
        metrics, style);
  });
}

}  // namespace

Command metrics_command() {
  return {"metrics", "LEVEL... [OPTIONS]", "Measure levels, one by one or as a set",
          Loader::with_shared_options(
              {{"metrics", "NAME,...", "the ones to give (default: all)", true},
               define_option(),
               {"list", "", "show the metrics that there are"},
               {"together", "", "as a set: adds entropy, plagiarism and the expressive volume"},
               {"train", "LEVEL...", "what plagiarism is of (default: the other levels)", true, true},
               {"columns", "N,...", "how long a copy is for plagiarism (default: 4,8,16)"},
               Shard::option(),
               {"csv", "", "print a table"},
               {"json", "", "print one JSON object for each level"}}),
          run_metrics};
}

}  // namespace levelwright::cli
