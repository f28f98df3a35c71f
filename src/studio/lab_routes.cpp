#include <fmt/format.h>

#include <thread>

#include "generate/kinds.hpp"
#include "lab/reports.hpp"
#include "studio/answers.hpp"
#include "support/text.hpp"

namespace levelwright::studio {
namespace {

constexpr int kMostLevels = 5000;

/// Only those that are built in, since a generator's file can name a command.
Generator generator_of(const Field& request) {
  const std::vector<std::string> names = built_in_generators();
  const std::vector<std::string> games = built_in_games();
  const std::optional<Field> game = request.find("for_game");
  return load_generator(names[request.at("generator").choice(names)] +
                            std::string(request.flag("enhance", false) ? kThenEnhance : ""),
                        game ? std::optional(games[game->choice(games)]) : std::nullopt);
}

Settings settings_of(const Field& request, const Generator& generator) {
  Settings settings(generator.parameters);
  for (const auto& [name, value] : request.entries("set")) settings.set(name + '=' + value.text());
  return settings;
}

Json texts_of(const Generator& generator, const Values& values) {
  Json texts = Json::object();
  for (std::size_t at = 0; at < values.size(); ++at)
    texts[generator.parameters[at].name] = generator.parameters[at].text(values[at]);
  return texts;
}

Metrics metrics_of(const Field& request) {
  std::vector<std::string> names;
  for (const Field& name : request.items("metrics")) names.push_back(name.text());
  if (names.empty() || names.size() > 4) request.fail("send from 1 to 4 \"metrics\"");
  return pick_metrics(all_metrics(), names);
}

std::uint64_t seed_of(const Field& request) {
  return static_cast<std::uint64_t>(request.integer("seed", 1, 0, INT_MAX));
}

/// A page cannot stop a request, so each ends in time by itself.
Run brief_run(double seconds, Warnings& warnings) {
  return {.jobs = std::max(1U, std::thread::hardware_concurrency()),
          .should_stop =
              [seconds, began = std::chrono::steady_clock::now()] {
                return std::chrono::steady_clock::now() - began > std::chrono::duration<double>(seconds);
              },
          .on_failure =
              [&warnings](const std::string& message) {
                if (warnings.empty()) warnings.push_back(message);
              }};
}

Level printed_level(const Field& text, const Game& game, int seed) {
  try {
    return read_printed_level(text.text(), game);
  } catch (const InputError& error) {
    throw InputError(fmt::format("with seed {}, {}", seed, error.what()));
  }
}

}  // namespace

Json describe_lab(const Field& request, Shelf& /*shelf*/) {
  Json answer = request.find("generator")
                    ? Json::parse(describe_generator(generator_of(request), Style::json))
                    : Json::object();
  for (const std::string& name : built_in_generators()) answer["generators"].push_back(name);
  for (const Metric& metric : all_metrics())
    answer["all_metrics"].push_back({{"name", metric.name}, {"about", metric.about}});
  return answer;
}

Json generate_level(const Field& request, Shelf& shelf) {
  const std::uint64_t seed = seed_of(request);
  Level level;
  std::shared_ptr<const Game> game;
  GameSpec spec;
  if (const std::optional<Field> text = request.find("text")) {
    const std::shared_ptr<const ShelvedGame> shelved = shelf.game(spec = GameSpec::from(request.at("game")));
    game = {shelved, &shelved->game};
    level = printed_level(*text, *game, static_cast<int>(seed));
    level.origin.file = fmt::format("script-{}.sketch", seed);
  } else {
    const Generator generator = generator_of(request);
    level = generator.make(values_for(settings_of(request, generator), seed), seed).level;
    level.origin.file = fmt::format("{}-{}.sketch", generator.name, seed);
    game = generator.game;
    spec.name = game->name;
  }
  Json document = document_of(level, spec, {});
  if (request.find("metrics")) {
    const Metrics metrics = metrics_of(request);
    for (const Measure& value : measure(level, *game, metrics))
      document["measures"].push_back(or_null(value));
  }
  return document;
}

Json plot_levels(const Field& request, Shelf& shelf) {
  constexpr double kSecondsEach = 6;
  const Metrics metrics = metrics_of(request);
  Warnings warnings;
  std::vector<Series> all;
  std::vector<std::vector<Json>> points;
  for (const Field& wanted : request.items("series")) {
    if (all.size() == 4) request.fail("send at most 4 \"series\"");
    Series& series = all.emplace_back(Series{wanted.text("label", "")});
    std::vector<Json>& own = points.emplace_back();
    if (wanted.find("texts")) {
      const std::shared_ptr<const ShelvedGame> game = shelf.game(GameSpec::from(wanted.at("game")));
      for (const Field& text : wanted.items("texts")) {
        const int seed = static_cast<int>(own.size()) + 1;
        series.rows.push_back(measure(printed_level(text, game->game, seed), game->game, metrics));
        own.push_back({{"seed", seed}});
      }
      continue;
    }
    const Generator generator = generator_of(wanted);
    for_each_sample(generator, settings_of(wanted, generator), metrics, seed_of(wanted),
                    static_cast<std::size_t>(wanted.integer("count", 500, 1, kMostLevels)),
                    brief_run(kSecondsEach, warnings), [&](Sample& sample) {
                      series.rows.push_back(std::move(sample.measures));
                      own.push_back({{"seed", sample.seed}, {"set", texts_of(generator, sample.values)}});
                    });
  }
  const RangePlot plot = plot_range(all, metrics);
  Json examples = Json::array();
  for (const auto [series, row] : plot.examples) examples.push_back(points[series][row]);
  return {{"svg", plot.svg}, {"examples", std::move(examples)}, {"warnings", warnings}};
}

Json tune_generator(const Field& request, Shelf& /*shelf*/) {
  constexpr double kSeconds = 15;
  const Generator generator = generator_of(request);
  const Settings settings = settings_of(request, generator);
  TuneOptions options{.metrics = metrics_of(request), .targets = {}, .seed = seed_of(request)};
  for (const Field& target : request.items("targets")) {
    const std::optional<double> value = parse_number(target.text());
    if (!value) throw InputError(fmt::format("\"{}\" is no target; write a number", target.text()));
    options.targets.push_back(*value);
  }
  if (options.targets.size() != options.metrics.size())
    request.fail("send one of \"targets\" for each metric");
  if (settings.free().empty()) throw InputError("no parameter may vary; tick some");
  Warnings warnings;
  const Run run = brief_run(kSeconds, warnings);
  const Tuned tuned = tune(generator, settings, options, run);
  if (!tuned.best) throw InputError("these levels take too long to tune here; use \"levelwright tune\"");
  const Evaluation best =
      check_on_fresh_levels(generator, tuned.best->values, options, run).value_or(*tuned.best);
  Json means = Json::array();
  for (const Measure& mean : best.means) means.push_back(or_null(mean));
  return {{"set", texts_of(generator, best.values)},
          {"fitness", best.fitness},
          {"reached", best.fitness >= kGoodFitness},
          {"means", std::move(means)},
          {"evaluations", tuned.evaluations}};
}

}  // namespace levelwright::studio
