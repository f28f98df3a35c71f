#include <fmt/format.h>

#include "complete/complete.hpp"
#include "generate/kinds.hpp"

namespace levelwright {
namespace {

std::vector<std::string> any_or(std::vector<std::string> names) {
  names.insert(names.begin(), "none");
  return names;
}

Parameters enhance_parameters() {
  using Type = Parameter::Type;
  return {{"target", "the difficulty; with 0, `change` counts", Type::number, 0, 400, 0},
          {"change",
           "in percent; with 0, the difficulty is that which keeps the player in flow",
           Type::number,
           -90,
           400,
           0,
           {},
           true},
          Parameter::choice("curve", "how the difficulty is spread", any_or(built_in_curves())),
          Parameter::choice("profile", "whom to keep in flow", any_or(built_in_profiles())),
          {"detours", "switch-and-gate detours, as far as there is room", Type::integer, 0, 4, 1},
          Parameter::boolean("bonuses", "whether bonuses are added", true),
          Parameter::boolean("repair", "whether what cannot be finished is mended first", true)};
}

EnhanceOptions enhance_options_of(const Values& values, const Parameters& parameters) {
  const auto name_of = [&](std::size_t index, const std::string& fallback) {
    return values[index] != 0 ? parameters[index].text(values[index]) : fallback;
  };
  EnhanceOptions options{.target = values[0] != 0   ? Target{Target::Kind::absolute, values[0]}
                                   : values[1] != 0 ? Target{Target::Kind::percent_change, values[1]}
                                                    : Target{Target::Kind::flow},
                         .detours = static_cast<int>(values[4]),
                         .bonuses = values[5] != 0,
                         .finds_range = false,
                         .profile = load_profile(name_of(3, "average")),
                         .repairs = values[6] != 0};
  if (values[2] != 0 || values[3] != 0) options.curve = load_curve(name_of(2, "flat"));
  return options;
}

}  // namespace

void follow_with_enhance(Generator& generator, Tier tier) {
  const auto count = std::ssize(generator.parameters);
  const Parameters added = enhance_parameters();
  for (Parameter parameter : added) {
    const auto has_its_name = [&](const Parameter& own) { return own.name == parameter.name; };
    while (std::any_of(generator.parameters.begin(), generator.parameters.end(), has_its_name))
      parameter.name.insert(0, "enhance_");
    generator.parameters.push_back(std::move(parameter));
  }
  generator.name += kThenEnhance;
  generator.source += kThenEnhance;
  generator.make = [base = std::move(generator.make), count, added, game = generator.game, tier](
                       const Values& values, std::uint64_t seed) {
    EnhanceOptions options = enhance_options_of({values.begin() + count, values.end()}, added);
    options.seed = seed;
    options.tier = tier;
    Level level = base({values.begin(), values.begin() + count}, seed).level;
    level.origin.file = "the generated level";
    Warnings unheard;
    std::optional<Enhanced> result = complete(level, *game, options, unheard);
    if (!result)
      throw InputError(options.repairs ? "the level cannot be finished, and no repair was found"
                                       : "the level cannot be finished");
    const bool is_asked_for = options.target.kind != Target::Kind::flow;
    return Generated(
        std::move(result->level),
        result->reached || !is_asked_for
            ? ""
            : fmt::format("the nearest to a difficulty of {:.2f} is {:.2f}{}", to_number(result->target),
                          to_number(result->after), options.curve ? ", with this curve" : ""));
  };
}

}  // namespace levelwright
