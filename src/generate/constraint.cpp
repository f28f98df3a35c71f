#include "generate/constraint.hpp"

namespace levelwright {
namespace {

Parameter count_parameter(std::string name, const std::string& about) {
  return Parameter::size(std::move(name), about + "; -1 leaves it free", -1, 100'000, -1);
}

}  // namespace

Parameters ConstraintMaker::fixed_parameters() {
  Parameters parameters{
      Parameter::choice("template", "which neighbours a tile's patterns hold", kTemplateNames),
      Parameter::boolean("windows", "whether a level may begin and end as any stretch of the examples does",
                         false),
      Parameter::choice("method", "the SAT solver, the quicker search, or both by turns", kMethodNames),
      {"timeout", "seconds for one level", Parameter::Type::number, 0.001, 86400, 10},
      count_parameter("density", "cells that are not background"),
      count_parameter("difficulty", "enemies, traps and gap columns, as hazard_count")};
  parameters[kMethod].stays_put = parameters[kTimeout].stays_put = true;
  return parameters;
}

ConstraintMaker::ConstraintMaker(Easel easel)
    : easel_(std::move(easel)), style_(easel_.examples().levels, easel_.alphabet()) {
  constexpr int kUsualWidth = 20;  // the paper's
  const Game& game = *easel_.examples().game;
  tallies_ = {density_tally(game), hazard_tally(game)};
  Parameters own = fixed_parameters();
  for (const Thing& thing : game.legend.things()) {
    if (thing.symbols.find_first_of(easel_.alphabet().symbols()) == std::string::npos) continue;
    own.push_back(
        count_parameter(tallies_.emplace_back(thing_tally(thing)).name, "cells of " + thing.symbols));
  }
  parameters_ = easel_.with_sizes(std::move(own), game.rooms || game.start.needs_a_mark()
                                                      ? easel_.examples().median_width()
                                                      : kUsualWidth);
}

const TilePatterns& ConstraintMaker::patterns(Template shape, int window) const {
  const std::scoped_lock lock(mutex_);
  TilePatterns& known = patterns_[{shape, window}];
  if (!known.empty()) return known;
  std::vector<ExampleLevel> levels =
      window > 0 ? windows_of(easel_.examples(), window) : std::vector<ExampleLevel>{};
  // One that is too short for a window still counts.
  levels.insert(levels.end(), easel_.examples().levels.begin(), easel_.examples().levels.end());
  return known = learn_patterns(levels, easel_.alphabet(), shape);
}

Solution ConstraintMaker::solve(const Values& values, std::uint64_t seed, std::vector<Tally> tallies,
                                std::function<double(const Level&)> miss) const {
  for (std::size_t at = 0; at < tallies_.size(); ++at) {
    if (values[kFirstCount + at] < 0) continue;
    Tally& tally = tallies.emplace_back(tallies_[at]);
    tally.least = tally.most = static_cast<int>(values[kFirstCount + at]);
  }
  Random random(seed);
  const Canvas canvas = easel_.canvas(easel_.size_in(values), random);
  // Wider windows give the same patterns, but for those at the very ends of an example.
  constexpr int kWidestWindow = 20;
  const int window = values[kWindows] != 0 ? std::min(canvas.area().width(), kWidestWindow) : 0;
  return levelwright::solve({canvas, patterns(static_cast<Template>(values[kTemplate]), window), style_,
                             easel_.examples().levels, std::move(tallies), std::move(miss)},
                            {static_cast<Method>(values[kMethod]), random.next(), values[kTimeout]});
}

}  // namespace levelwright
