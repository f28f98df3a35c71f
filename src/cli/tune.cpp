#include <fmt/format.h>

#include "cli/lab_run.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

TuneOptions read_tune_options(const Arguments& arguments) {
  TuneOptions options;
  arguments.required("target", "--target METRIC=VALUE, or --which to test the parameters");
  std::vector<std::string> names;
  for (const std::string& list : arguments.texts("target")) {
    for (const std::string_view target : split(list, ',')) {
      const std::vector<std::string_view> parts = split(target, '=');
      const std::optional<double> value = parts.size() == 2 ? parse_number(trim(parts[1])) : std::nullopt;
      if (!value) throw InputError(fmt::format("--target {}: write METRIC=VALUE, as in openness=0.6", list));
      names.emplace_back(trim(parts[0]));
      options.targets.push_back(*value);
    }
  }
  options.metrics = pick_metrics(all_metrics(arguments.texts("define")), names);
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (options.metrics[at].is_share && (options.targets[at] < 0 || options.targets[at] > 1))
      throw InputError(fmt::format("--target {}={}: this is a share; write a number from 0 to 1", names[at],
                                   options.targets[at]));
  }
  options.search = static_cast<Search>(arguments.choice("search", kSearchNames));
  options.budget = arguments.whole_number("budget", options.budget, 1, 10'000'000);
  options.samples = arguments.whole_number("samples", options.samples, 1, 100'000);
  options.enough = arguments.number("enough", 0, 1).value_or(options.enough);
  options.seed = seed_of(arguments);
  return options;
}

Status test_parameters(const ChosenGenerator& chosen, const Arguments& arguments, const Loader& loader) {
  const Generator& generator = chosen.generator;
  const Metrics metrics = chosen_metrics(arguments, generator.metrics);
  const std::uint64_t seed = seed_of(arguments);
  LabRun run(loader, generator.parameters.size(), "parameters", arguments.number("seconds", 0.01, 1e7));
  const std::vector<Influence> influences =
      find_influences(generator, values_for(chosen.settings, seed), metrics, seed, run.run());
  run.finish();
  print_results(report_influences(generator, metrics, influences, style_of(arguments)));
  return Status::done;
}

Status run_tune(const Arguments& arguments) {
  require_use_of_learning(arguments);
  if (arguments.operands.size() != 1)
    throw InputError("name one generator, as in \"tune cave --target openness=0.6\"");
  const Loader loader(arguments);
  ChosenGenerator chosen(arguments.operands[0], arguments, loader.tier());
  if (arguments.has("which") && arguments.has("target"))
    throw InputError("--which has no target; name what it should watch with --metrics");
  if (arguments.has("which")) return test_parameters(chosen, arguments, loader);
  const TuneOptions options = read_tune_options(arguments);
  if (chosen.settings.free().empty()) chosen.settings.free_the_rest();
  if (chosen.settings.free().empty())
    throw InputError("there is no parameter to search; write --set NAME=any for some");

  LabRun run(loader, options.budget, "evaluations", arguments.number("seconds", 0.01, 1e7));
  const Tuned tuned = tune(chosen.generator, chosen.settings, options, run.run());
  const std::optional<Evaluation> checked =
      tuned.best ? check_on_fresh_levels(chosen.generator, tuned.best->values, options, run.run())
                 : std::nullopt;
  run.finish();
  if (tuned.best && !checked && !is_stop_requested())
    print_message("warning", "the time ran out before the best was checked on fresh levels");
  if (!tuned.best)
    throw InputError(
        "it was stopped before the first evaluation had ended; allow more time, or fewer --samples");
  print_results(report_tuning(chosen.generator, options, tuned, checked, style_of(arguments)));
  // Parameters that fail are part of what a search finds out.
  return checked.value_or(*tuned.best).fitness >= kGoodFitness ? Status::done : Status::target_missed;
}

}  // namespace

Command tune_command() {
  return {
      "tune", "GENERATOR --target METRIC=VALUE... [OPTIONS]\n       levelwright tune GENERATOR --which",
      "Find the parameters that give target metrics, or those that matter",
      with_generator_options({{"target", "METRIC=VALUE", "the mean that is wanted", true},
                              {"search", "NAME", "hybrid (the default), random, hill or evolution"},
                              {"budget", "N", "the most evaluations (default: 300)"},
                              {"seconds", "N", "the most time"},
                              {"samples", "N", "levels for each evaluation (default: 15)"},
                              {"enough", "FITNESS", "stop at this (default: 0.99)"},
                              {"which", "", "test which parameters matter"},
                              {"metrics", "NAME,...", "for that test (default: the generator's own)", true},
                              define_option()}),
      run_tune};
}

}  // namespace levelwright::cli
