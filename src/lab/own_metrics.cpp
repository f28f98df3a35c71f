#include <fmt/format.h>

#include "formats/format.hpp"
#include "game/picture.hpp"
#include "generate/kinds.hpp"
#include "lab/metrics.hpp"
#include "pattern/matcher.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

/// Counts the cells at which a pattern matches.
class PatternCounter {
 public:
  explicit PatternCounter(Yaml source) : source_(std::move(source)) {}

  std::size_t count(const Level& level, const Game& own_game) {
    const auto& [game, patterns] = compiled_for(own_game);
    const Board board = make_board(level, contents_of(level, game.legend), game, {});
    std::set<Cell> cells;
    for (const Pattern& pattern : patterns) {
      for (const Match& match : find_matches(board, pattern)) cells.insert(match.anchor);
    }
    return cells.size();
  }

 private:
  /// A pattern adds classes to its game, so it gets one of its own.
  struct Compiled {
    Game game;
    std::vector<Pattern> patterns;
  };

  const Compiled& compiled_for(const Game& own_game) {
    const std::scoped_lock lock(mutex_);
    if (const auto known = compiled_.find(own_game.file); known != compiled_.end()) return known->second;
    Game game = load_game(own_game.file);
    const PictureKey key = read_key(source_, read_key(read_game_files(own_game.file).root, {}, game), game);
    std::vector<Pattern> patterns = read_site(source_, key, game);
    for (const Pattern& pattern : patterns) {
      game.reach = reach_of(pattern, game.reach);
      game.stretches = game.stretches || pattern.stretch;
    }
    return compiled_.emplace(own_game.file, Compiled{std::move(game), std::move(patterns)}).first->second;
  }

  Yaml source_;
  std::mutex mutex_;
  std::map<std::filesystem::path, Compiled> compiled_;
};

void read_pattern_metric(const Yaml& source, Metric& metric) {
  source.allow_only({"name", "about", "at", "pattern", "key", "repeat", "mirror", "per", "command"});
  if (source.find("at") == nullptr && source.find("pattern") == nullptr)
    source.fail(R"(give this metric a "pattern", an "at" or a "command")");
  const std::size_t per =
      source.find("per") != nullptr ? source.at("per").choice({"level", "column", "cell"}, "unit") : 0;
  metric.is_share = per == 2;
  metric.measure = [counter = std::make_shared<PatternCounter>(source), per](Specimen& level) {
    return static_cast<double>(counter->count(level.level(), level.game())) /
           std::array{1, level.width(), level.width() * level.height()}.at(per);
  };
}

void read_program_metric(const Yaml& source, Metric& metric) {
  source.allow_only({"name", "about", "command", "timeout", "format"});
  const Format& format = format_named(source.text("format", "text"));
  if (format.write_level == nullptr)
    source.at("format").fail("name a format of one file that holds a level, such as text or sketch");
  metric.measure = [program = read_program(source), &format, name = metric.name](Specimen& level) {
    try {
      Warnings losses;
      require_holds(format, level.game(), "its input");
      const std::string output = output_of(program, format.write_level(level.level(), level.game(), losses));
      if (const std::optional<double> value = parse_number(trim(output))) return value;
      throw InputError(fmt::format("{} printed \"{:.40}\", and not one number", program.words[0],
                                   printable(trim(output))));
    } catch (const InputError& error) {
      throw InputError(fmt::format("the metric {}: {}", name, error.what()));
    }
  };
}

}  // namespace

void add_own_metrics(const std::string& file, Metrics& metrics) {
  const Yaml root = Yaml::parse(read_file(file), file);
  root.allow_only({"version", "metrics"});
  for (const Yaml* source : root.at("metrics").items()) {
    Metric metric{source->at("name").text(), source->text("about", "from " + file), false, {}};
    const std::string& name = metric.name;
    if (!is_identifier(name))
      source->at("name").fail("a metric's name starts with a letter, and has only letters, digits and _");
    const std::set<std::string> keys_of_results{"level", "error",  "pick",    "map",
                                                "seed",  "series", "entropy", "plagiarism"};
    if (keys_of_results.contains(name) ||
        std::any_of(metrics.begin(), metrics.end(), [&](const Metric& other) { return other.name == name; }))
      source->at("name").fail("this name is taken; choose another");
    (source->find("command") != nullptr ? read_program_metric : read_pattern_metric)(*source, metric);
    metrics.push_back(std::move(metric));
  }
}

}  // namespace levelwright
