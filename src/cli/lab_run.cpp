#include "cli/lab_run.hpp"

#include <fmt/format.h>

#include "cli/learning.hpp"
#include "generate/kinds.hpp"
#include "generate/learned.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

constexpr std::size_t kMostFailuresShown = 100;

std::string name_in(const std::string& operand) {
  const std::size_t colon = operand.rfind(':');
  return operand.substr(
      0, operand.find('=', colon == std::string::npos ? operand.size() : colon) != std::string::npos
             ? colon
             : operand.size());
}

std::string_view without_enhance(std::string_view name) {
  return name.substr(0, name.size() - (name.ends_with(kThenEnhance) ? kThenEnhance.size() : 0));
}

Generator generator_named(const std::string& name, const Arguments& arguments, Tier tier) {
  const std::string base(without_enhance(name));
  if (!is_learned(base)) return load_generator(name, arguments.text("game"), tier);
  if (arguments.has("list") && !arguments.has("train") && learner_named(base))
    return untrained_generator(*learner_named(base));
  Model model = model_named(base, arguments);
  std::optional<Level> sketch = read_sketch(arguments, *model.examples.game);
  Generator generator = learned_generator(std::move(model), std::move(sketch), tier);
  generator.name = std::filesystem::path(base).stem();
  generator.source = base;
  if (base != name) follow_with_enhance(generator, tier);
  return generator;
}

}  // namespace

void require_use_of_learning(const Arguments& arguments) {
  const auto any_is = [&](auto holds) {
    return std::any_of(arguments.operands.begin(), arguments.operands.end(), [&](const std::string& operand) {
      return static_cast<bool>(holds(std::string(without_enhance(name_in(operand)))));
    });
  };
  if (arguments.has("train") && !any_is(learner_named)) {
    throw InputError(arguments.operands.empty()
                         ? "--train takes all the words that follow it; name the generator before it"
                     : any_is(is_learned)
                         ? "a saved model has its levels; leave it out, or --train"
                         : fmt::format("{} does not learn from --train; {}", arguments.operands[0],
                                       suggest(arguments.operands[0], kLearnerNames)));
  }
  if ((arguments.has("sketch") || arguments.has("you-decide")) && !any_is(is_learned))
    throw InputError("--sketch is for markov, constraint and lstm, or a model; name one of them");
}

std::vector<Option> with_generator_options(std::vector<Option> own) {
  own.insert(own.end(), {{"set", "NAME=VALUE",
                          "a parameter; LEAST..MOST or any lets it vary, and all=any all the rest", true},
                         {"seed", "N", "of the first level; the next has the next (default: 1)"},
                         train_option(),
                         pad_option(),
                         sketch_option(),
                         you_decide_option(),
                         {"json", "", "print JSON, one object a line"}});
  return Loader::with_shared_options(std::move(own));
}

Option define_option() {
  return {"define", "FILE", "add the metrics of this YAML file", true};
}

ChosenGenerator::ChosenGenerator(const std::string& operand, const Arguments& arguments, Tier tier)
    : generator(generator_named(name_in(operand), arguments, tier)), settings(generator.parameters) {
  if (generator.game && !learner_named(std::string(without_enhance(generator.source))))
    print_warnings(generator.game->warnings);
  std::vector<std::string> lists = arguments.texts("set");
  if (name_in(operand) != operand) lists.push_back(operand.substr(name_in(operand).size() + 1));
  set_all(lists, generator.name, settings);
}

void set_all(const std::vector<std::string>& lists, const std::string& owner, Settings& settings) {
  for (const std::string& list : lists) {
    // A choice may have a comma in it.
    const bool is_one = std::count(list.begin(), list.end(), '=') < 2;
    try {
      for (const std::string_view assignment :
           is_one ? std::vector<std::string_view>{list} : split(list, ','))
        settings.set(assignment);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", owner, error.what()));
    }
  }
}

bool ChosenGenerator::is_named_by(const std::string& operand) {
  const std::string name = name_in(operand);
  if (name.ends_with(kThenEnhance) || is_learned(name) || has_extension(name, ".yaml") ||
      has_extension(name, ".yml"))
    return true;
  const std::vector<std::string> names = built_in_generators();
  return std::find(names.begin(), names.end(), name) != names.end() ||
         (!is_there(operand) && name.find_first_of("./") == std::string::npos && name != "-");
}

Metrics chosen_metrics(const Arguments& arguments, const std::vector<std::string>& usual) {
  Metrics all = all_metrics(arguments.texts("define"));
  std::vector<std::string> names;
  for (const std::string& list : arguments.texts("metrics")) {
    for (const std::string_view name : split(list, ',')) names.emplace_back(trim(name));
  }
  return names.empty() && usual.empty() ? all : pick_metrics(all, names.empty() ? usual : names);
}

Style style_of(const Arguments& arguments) {
  if (arguments.has("json") && arguments.has("csv"))
    throw InputError("--json and --csv do not go together; leave one out");
  return arguments.has("json") ? Style::json : arguments.has("csv") ? Style::csv : Style::words;
}

std::uint64_t seed_of(const Arguments& arguments) {
  return arguments.whole_number("seed", 1, 0, INT64_MAX);
}

void require_output_path(const std::string& path, const std::vector<std::string_view>& extensions) {
  if (std::none_of(extensions.begin(), extensions.end(),
                   [&](std::string_view own) { return has_extension(path, own); }))
    throw InputError(
        {path}, fmt::format("this is written as {}; give it such an ending", fmt::join(extensions, " or ")));
  if (const std::filesystem::path folder = std::filesystem::path(path).parent_path();
      !folder.empty() && !is_there(folder))
    throw InputError({path}, "its folder is missing; make it first");
}

LabRun::LabRun(const Loader& loader, std::size_t steps, const char* unit, std::optional<double> seconds)
    : progress_(steps, unit), run_{loader.batch_options().jobs, loader.tier()} {
  run_.should_stop = [seconds, began = std::chrono::steady_clock::now()] {
    return is_stop_requested() ||
           (seconds && std::chrono::steady_clock::now() - began > std::chrono::duration<double>(*seconds));
  };
  run_.on_progress = [this] { progress_.advance(); };
  run_.on_failure = [this](const std::string& message) {
    if (++failures_ > kMostFailuresShown) return;
    progress_.hide();
    print_message("error", message);
  };
}

void LabRun::finish() {
  progress_.hide();
  if (failures_ > kMostFailuresShown)
    print_message("error", fmt::format("{} more levels failed", failures_ - kMostFailuresShown));
  if (is_stop_requested()) print_message("warning", "interrupted; only what was finished by then counts");
}

}  // namespace levelwright::cli
