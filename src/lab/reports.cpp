#include "lab/reports.hpp"

#include <fmt/format.h>

#include <cmath>

#include "generate/constraint.hpp"
#include "lab/numbers.hpp"
#include "lab/statistics.hpp"
#include "support/csv.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

Json value_of(const Parameter& parameter, double value) {
  if (parameter.type == Parameter::Type::boolean) return value != 0;
  return parameter.type == Parameter::Type::choice ? Json(parameter.text(value)) : number_of(value);
}

Json values_of(const Parameters& parameters, const Values& values) {
  Json object = Json::object();
  for (std::size_t at = 0; at < parameters.size(); ++at)
    object[parameters[at].name] = value_of(parameters[at], values[at]);
  return object;
}

Json by_metric(const Metrics& metrics, const Measures& measures, Json object = Json::object()) {
  for (std::size_t at = 0; at < metrics.size(); ++at) object[metrics[at].name] = number_of(measures[at]);
  return object;
}

}  // namespace

std::string describe_generator(const Generator& generator, Style style) {
  if (style == Style::json) {
    Json parameters = Json::array();
    for (const Parameter& own : generator.parameters) {
      parameters.push_back({{"name", own.name},
                            {"about", own.about},
                            {"type", kParameterTypes.at(static_cast<std::size_t>(own.type))},
                            {"least", number_of(own.least)},
                            {"most", number_of(own.most)},
                            {"choices", own.choices},
                            {"stays_put", own.stays_put},
                            {"usual", value_of(own, own.usual)}});
    }
    return one_line({{"generator", generator.name},
                     {"title", generator.title},
                     {"game", generator.game ? Json(generator.game->name) : Json()},
                     {"games", generator.games},
                     {"metrics", generator.metrics},
                     {"parameters", std::move(parameters)}});
  }
  std::string text = fmt::format(
      "{}: {}, for {}\n", generator.name, generator.title,
      !generator.game ? "the game of the --train levels, which add more parameters"
      : generator.games.empty()
          ? generator.game->name
          : fmt::format("{} (--game: {})", generator.game->name, fmt::join(generator.games, ", ")));
  for (const Parameter& own : generator.parameters)
    text +=
        fmt::format("  {:<22}{:<11} {}\n", own.name + '=' + own.text(own.usual), own.range_text(), own.about);
  return printable(text);
}

std::string describe_metrics(const Metrics& metrics) {
  std::string text;
  for (const Metric& metric : metrics)
    text += fmt::format("  {:<20}{}\n", metric.name, printable(metric.about));
  return text;
}

std::string generated_json(const std::string& path, const Generator& generator, const Sample& sample) {
  return one_line({{"level", path},
                   {"generator", generator.name},
                   {"seed", sample.seed},
                   {"reached", sample.miss.empty()},
                   {"parameters", values_of(generator.parameters, sample.values)}});
}

std::string unsolved_json(const Generator& generator, const Sample& sample, const Unsolved& unsolved) {
  return one_line({{"generator", generator.name},
                   {"seed", sample.seed},
                   {"reached", false},
                   {"outcome", kOutcomeNames.at(static_cast<std::size_t>(unsolved.outcome))},
                   {"error", unsolved.what()},
                   {"parameters", values_of(generator.parameters, sample.values)}});
}

std::string csv_heading(const std::string& first, const Metrics& metrics) {
  std::string heading = first;
  for (const Metric& metric : metrics) heading += ',' + metric.name;
  return heading + '\n';
}

std::string report_measures(const std::string& level, const Measures& measures, const Metrics& metrics,
                            Style style) {
  if (style == Style::json) return one_line(by_metric(metrics, measures, {{"level", level}}));
  std::string text = style == Style::csv ? csv_cell(level) : printable(level);
  for (std::size_t at = 0; at < metrics.size(); ++at) {
    text += style == Style::csv ? ',' + (measures[at] ? number_of(measures[at]).dump() : "")
                                : fmt::format("\n  {:<20}{}", metrics[at].name, short_number(measures[at]));
  }
  return text + '\n';
}

std::string report_series(const Series& series, const Metrics& metrics,
                          const std::vector<std::size_t>& volume_of, Style style) {
  std::vector<Measures> points(series.rows.size());
  std::vector<std::string> names;
  for (const std::size_t metric : volume_of) {
    names.push_back(metrics[metric].name);
    for (std::size_t row = 0; row < points.size(); ++row) points[row].push_back(series.rows[row][metric]);
  }
  const Measure volume = KernelDensity(points).volume();
  Json object{{"series", series.label},
              {"levels", series.rows.size()},
              {"volume", number_of(volume)},
              {"volume_of", names}};
  std::string text =
      fmt::format("{}: {}\n  {:<20}{:>11}{:>11}{:>11}{:>11}\n", printable(series.label),
                  counted(series.rows.size(), "level"), "", "mean", "deviation", "least", "most");
  for (std::size_t metric = 0; metric < metrics.size(); ++metric) {
    const Spread spread = spread_of(series.rows, metric);
    const auto figure = [&](double value) { return spread.count > 0 ? Measure(value) : std::nullopt; };
    object["metrics"][metrics[metric].name] = {{"count", spread.count},
                                               {"mean", number_of(figure(spread.mean))},
                                               {"deviation", number_of(figure(spread.deviation))},
                                               {"least", number_of(figure(spread.least))},
                                               {"most", number_of(figure(spread.most))}};
    text += fmt::format("  {:<20}", metrics[metric].name);
    for (const double value : {spread.mean, spread.deviation, spread.least, spread.most})
      text += fmt::format("{:>11}", short_number(figure(value)));
    text += spread.count < series.rows.size()
                ? fmt::format("  ({} have none)\n", series.rows.size() - spread.count)
                : "\n";
  }
  if (volume)
    text += fmt::format("  expressive volume of {}: {}\n", fmt::join(names, ", "), short_number(volume));
  return style == Style::json ? one_line(object) : text;
}

std::string range_csv(const std::vector<Series>& all, const Metrics& metrics) {
  std::string csv = csv_heading("series,level", metrics);
  for (const Series& series : all) {
    for (std::size_t row = 0; row < series.rows.size(); ++row)
      csv += csv_cell(series.label) + ',' +
             report_measures(series.captions[row], series.rows[row], metrics, Style::csv);
  }
  return csv;
}

std::string report_tuning(const Generator& generator, const TuneOptions& options, const Tuned& tuned,
                          const std::optional<Evaluation>& checked, Style style) {
  const Evaluation& best = tuned.best.value();
  const Evaluation& shown = checked ? *checked : best;
  const std::string& search = kSearchNames.at(static_cast<std::size_t>(options.search));
  if (style == Style::json) {
    return one_line(
        {{"generator", generator.name},
         {"search", search},
         {"evaluations", tuned.evaluations},
         {"parameters", values_of(generator.parameters, best.values)},
         {"fitness", number_of(shown.fitness)},
         {"fitness_in_search", number_of(best.fitness)},
         {"checked", checked.has_value()},
         {"reached", shown.fitness >= kGoodFitness},
         {"targets", by_metric(options.metrics, {options.targets.begin(), options.targets.end()})},
         {"means", by_metric(options.metrics, shown.means)}});
  }
  std::string text = fmt::format("Fitness {:.3f}{}, after {} of the {} search.\n  {:<20}{:>11}{:>11}\n",
                                 shown.fitness, checked ? " on fresh levels" : "",
                                 counted(tuned.evaluations, "evaluation"), search, "", "target", "mean");
  for (std::size_t at = 0; at < options.metrics.size(); ++at)
    text += fmt::format("  {:<20}{:>11}{:>11}\n", options.metrics[at].name, short_number(options.targets[at]),
                        short_number(shown.means[at]));
  if (shown.fitness < kGoodFitness)
    text +=
        "This is the nearest found. The targets may lie outside what the generator can make; \"range --set "
        "all=any\" shows that.\n";
  return text + printable(as_options(generator.parameters, best.values)) + '\n';
}

std::string report_influences(const Generator& generator, const Metrics& metrics,
                              const std::vector<Influence>& influences, Style style) {
  std::string text;
  for (const auto& [index, matters, value, metric, deviations] : influences) {
    const Parameter& parameter = generator.parameters[index];
    if (style == Style::json) {
      text += one_line({{"parameter", parameter.name},
                        {"matters", matters},
                        {"value", deviations > 0 ? value_of(parameter, value) : Json()},
                        {"metric", deviations > 0 ? Json(metrics[metric].name) : Json()},
                        {"deviations", number_of(deviations)}});
      continue;
    }
    text += printable(fmt::format(
        "{:<20}{:<17}{}\n", parameter.name, matters ? "matters" : "does not matter",
        deviations == 0
            ? "no metric moves"
            : fmt::format("{} moves {}{}", parameter.text(value), metrics[metric].name,
                          std::isfinite(deviations) ? fmt::format(" by {:.1f} deviations", deviations)
                                                    : ", which is otherwise fixed")));
  }
  return text;
}

}  // namespace levelwright
