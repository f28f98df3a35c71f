#include "formats/enhance_file.hpp"

#include <fmt/format.h>

#include "analysis/route.hpp"
#include "graph/survey.hpp"

namespace levelwright {

EnhancedFile enhance_file(const Level& level, const Game& game, const Format& format, EnhanceOptions options,
                          Warnings& warnings) {
  if (format.write_level == nullptr) {
    throw InputError(
        fmt::format("{} holds graphs, not levels; write the level, and then convert it", format.name));
  }
  EnhancedFile result{level, std::nullopt, {}};
  std::optional<Route> given_route;
  if (format.name != level.origin.format) {
    given_route = easiest_route(survey_level(level, game, options.tier).movement.graph);
    if (!given_route) return result;
    // A change is counted from the level that the designer gave.
    options.target = {Target::Kind::absolute, to_number(options.target.resolve(given_route->difficulty))};
    result.base = read_level({std::string(format.name), format.write_level(level, game, warnings)}, format,
                             game, warnings);
    result.base.origin.file = level.origin.file;
    result.base.locked = level.locked;
  }
  options.alphabet = format.alphabet;
  result.enhanced = enhance(result.base, game, options);
  if (!result.enhanced) return result;

  if (given_route) result.enhanced->before = given_route->difficulty;
  if (result.enhanced->before == 0 && result.enhanced->target == 0 &&
      options.target.kind == Target::Kind::percent_change) {
    warnings.push_back(located({level.origin.file},
                               "its difficulty is 0, and so is any share of it; give a target such as 20"));
  }
  result.bytes = format.write_level(result.enhanced->level, game, warnings);
  return result;
}

}  // namespace levelwright
