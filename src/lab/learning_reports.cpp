#include "lab/learning_reports.hpp"

#include "lab/numbers.hpp"

namespace levelwright {
namespace {

/// Objects with the same keys, whose values need no quotes.
std::string csv_of(const Json& rows) {
  std::string csv;
  for (const Json& row : rows) {
    std::vector<std::string> keys;
    std::vector<std::string> cells;
    for (const auto& entry : row.items()) {
      keys.push_back(entry.key());
      cells.push_back(entry.value().is_null()     ? ""
                      : entry.value().is_string() ? entry.value().get<std::string>()
                                                  : entry.value().dump());
    }
    if (csv.empty()) csv = fmt::format("{}\n", fmt::join(keys, ","));
    csv += fmt::format("{}\n", fmt::join(cells, ","));
  }
  return csv;
}

Json row_of(const char* sampling, const Findings& findings, const Findings& corpus) {
  const auto mean = [](const Findings::Attempts& some) {
    return number_of(some.count > 0 ? Measure(some.seconds / static_cast<double>(some.count)) : std::nullopt);
  };
  Json row{{"sampling", sampling}, {"attempts", findings.attempt_count()}};
  Findings::Attempts all{findings.attempt_count()};
  for (std::size_t end = 0; end < findings.attempts.size(); ++end) {
    row[kAttemptEndNames[end]] = findings.attempts.at(end).count;
    all.seconds += findings.attempts.at(end).seconds;
  }
  std::size_t new_cells = 0;
  Findings::Spot sum;
  for_each_cell(findings.spots.area(), [&](Cell cell) {
    const Findings::Spot& spot = findings.spots[cell];
    new_cells += spot.levels > 0 && corpus.spots[cell].levels == 0 ? 1U : 0U;
    sum = {0, sum.routes + spot.routes, sum.interest + spot.interest};
  });
  row.update(
      {{"mean_solve_seconds", mean(findings.attempts[0])},
       {"mean_fail_seconds", mean(findings.attempts[1])},
       {"mean_seconds", mean(all)},
       {"seconds", number_of(findings.seconds)},
       {"cells", findings.covered()},
       {"new_cells", new_cells},
       {"interestingness", number_of(sum.routes > 0 ? Measure(sum.interest / sum.routes) : std::nullopt)}});
  return row;
}

Json row_of(const SetMeasures& set, Json row) {
  const auto if_any = [&](double value) { return number_of(set.levels > 0 ? Measure(value) : std::nullopt); };
  row.update({{"measured", set.levels},
              {"volume", number_of(set.volume)},
              {"group_volume", number_of(set.group_volume)},
              {"completable", if_any(set.completable)}});
  for (std::size_t at = 0; at < kCopyLengths.size(); ++at)
    row[fmt::format("plagiarism_{}", kCopyLengths.at(at))] = if_any(set.plagiarism.at(at));
  return row;
}

std::string verdict_of(const Study& study) {
  const std::optional<std::size_t> richest = study.enough(true);
  const std::optional<std::size_t> poorest = study.enough(false);
  if (!richest || !poorest) return "There are too few results to say how many levels are enough.\n";
  const std::string facts = fmt::format(
      "The volume comes to {:.0f}% of that of the largest sets with {} of the highest entropy, or {} of the "
      "lowest.\n",
      100 * Study::kEnough, counted(*richest, "level"), *poorest);
  if (const std::optional<std::size_t> enough = study.enough())
    return facts +
           fmt::format("Enough: {} of these {}.\n", *enough, counted(study.entropies.size(), "level"));
  return facts + fmt::format("It is still growing at {}, so use them all; more may help.\n",
                             counted(study.entropies.size(), "level"));
}

}  // namespace

std::string report_training(const Training& training, const std::string& path, Style style) {
  const Examples& examples = training.model.examples;
  if (style == Style::json) {
    return one_line({{"model", path},
                     {"generator", training.model.learner_name()},
                     {"game", examples.game->name},
                     {"levels", examples.levels.size()},
                     {"symbols", examples.alphabet().symbols()},
                     {"steps", training.steps},
                     {"held_out", training.held_out},
                     {"loss", number_of(training.loss)},
                     {"markov_loss", number_of(training.chain_loss)}});
  }
  std::string text =
      fmt::format("Wrote {}: {} has learnt from {} of {}, with {}.\n", path, training.model.learner_name(),
                  counted(examples.levels.size() - training.held_out.size(), "level"), examples.game->name,
                  counted(examples.alphabet().size(), "symbol"));
  if (training.loss)
    text += fmt::format(
        "On {}, which it has not seen, its loss is {:.4f} nats a tile, and the Markov chain's is {:.4f}.\n",
        fmt::join(training.held_out, ", "), *training.loss, training.chain_loss.value());
  return printable(text);
}

std::string report_exploration(const Exploration& exploration, Style style) {
  const Findings& corpus = exploration.corpus();
  Json rows = Json::array({row_of("guided", exploration.guided(), corpus)});
  if (exploration.unguided().attempt_count() > 0)
    rows.push_back(row_of("unguided", exploration.unguided(), corpus));
  if (style == Style::csv) return csv_of(rows);
  Json axes;
  std::vector<std::string> sides;
  for (const GridAxis& axis : exploration.axes()) {
    axes.push_back({{"metric", axis.metric.name},
                    {"first", number_of(axis.first)},
                    {"step", number_of(axis.step)},
                    {"cells", axis.bins}});
    sides.push_back(fmt::format("{} from {:.6g} in {} of {:.6g}", axis.metric.name, axis.first,
                                counted(static_cast<std::size_t>(axis.bins), "step"), axis.step));
  }
  const int cells = corpus.spots.width() * corpus.spots.height();
  if (style == Style::json) {
    return one_line({{"axes", axes},
                     {"cells", cells},
                     {"windows", corpus.levels},
                     {"corpus_cells", corpus.covered()},
                     {"complete", exploration.wanted() == 0},
                     {"guided", rows[0]},
                     {"unguided", rows.size() > 1 ? rows[1] : Json()}});
  }
  std::string text =
      fmt::format("The grid has {}.\nThe training levels give {}, in {} of its {} cells.\n",
                  fmt::join(sides, ", by "), counted(corpus.levels, "window"), corpus.covered(), cells);
  for (const auto& entry : rows[0].items()) {
    std::string name = entry.key();
    std::replace(name.begin(), name.end(), '_', ' ');
    text += fmt::format("  {:<20}", name);
    for (const Json& row : rows) {
      const Json& value = row.at(entry.key());
      text += fmt::format("{:>11}", value.is_string()
                                        ? value.get<std::string>()
                                        : short_number(value.is_null() ? Measure() : value.get<double>()));
    }
    text += '\n';
  }
  return text + (exploration.wanted() == 0
                     ? "Every cell is full or blocked.\n"
                     : fmt::format("Up to {} more would fill it; the same command goes on.\n",
                                   counted(exploration.wanted(), "level")));
}

std::string report_study(const Study& study, Style style) {
  Json rows = Json::array();
  for (const StudyPoint& point : study.points)
    rows.push_back(row_of(point.made, {{"order", point.is_richest_first ? "highest_first" : "lowest_first"},
                                       {"levels", point.levels},
                                       {"columns", point.columns > 0 ? Json(point.columns) : Json()}}));
  const Json originals = row_of(
      study.originals, {{"order", "originals"}, {"levels", study.entropies.size()}, {"columns", Json()}});
  if (style == Style::csv) {
    rows.push_back(originals);
    return csv_of(rows);
  }
  if (style == Style::json) {
    const auto or_null = [](std::optional<std::size_t> count) { return count ? Json(*count) : Json(); };
    Json levels;
    for (const auto& [name, entropy] : study.entropies)
      levels.push_back({{"level", name}, {"entropy", number_of(entropy)}});
    return one_line({{"generator", kLearnerNames.at(static_cast<std::size_t>(study.learner))},
                     {"enough", or_null(study.enough())},
                     {"enough_highest_first", or_null(study.enough(true))},
                     {"enough_lowest_first", or_null(study.enough(false))},
                     {"volume_of", study.volume_of},
                     {"levels", levels},
                     {"originals", originals},
                     {"sets", rows}});
  }
  std::string text = "Entropy, in bits:\n";
  for (const auto& [name, entropy] : study.entropies)
    text += fmt::format("  {:.3f}  {}\n", entropy, printable(name));
  text += fmt::format(
      "\nThe volume is of {}. Copied columns are those in a run of 4 that a training level "
      "has.\n{:>38}{:>22}\n  {:<14}{:>14}{:>8}{:>14}{:>8}",
      fmt::join(study.volume_of, ", "), "highest entropy first", "lowest first", "trained on", "volume",
      "copied", "volume", "copied");
  const auto cells_of = [](const SetMeasures& set) {
    return set.levels > 0 ? fmt::format("{:>14}{:>7.0f}%", short_number(set.volume), 100 * set.plagiarism[1])
                          : fmt::format("{:>22}", "no level made");
  };
  for (const StudyPoint& point : study.points)
    text += (point.is_richest_first ? fmt::format("\n  {:<14}", point.label()) : "") + cells_of(point.made);
  text +=
      fmt::format("\n\nAmong themselves, the originals have {:.0f}% in such copies, and a volume of {}.\n",
                  100 * study.originals.plagiarism[1], short_number(study.originals.volume));
  if (!study.points.empty() && study.points.back().made.group_volume)
    text += fmt::format("As many levels from the last set have one of {}.\n",
                        short_number(study.points.back().made.group_volume));
  if (std::any_of(study.points.begin(), study.points.end(),
                  [](const StudyPoint& point) { return point.made.volume == 0; }))
    text += "A volume of 0 means that one metric does not vary, as when a set has no enemies.\n";
  return text + verdict_of(study);
}

}  // namespace levelwright
