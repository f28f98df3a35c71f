#include "cli/learning.hpp"

#include <fmt/format.h>

#include "cli/enhance_options.hpp"
#include "cli/lab_run.hpp"
#include "formats/opening.hpp"
#include "generate/learned.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright::cli {

Option pad_option() {
  return {"pad", "", "fill training levels of different heights up at the top"};
}

Option sketch_option() {
  return {"sketch", "LEVEL", "fill this level's \"you decide\" cells, and keep the rest"};
}

Option train_option() {
  return {"train", "LEVEL...", "the levels or folders to learn from", true, true};
}

Option you_decide_option() {
  return {"you-decide", "X,Y:X,Y", "more such cells of that level", true};
}

std::optional<Learner> learner_named(const std::string& name) {
  const auto found = std::find(kLearnerNames.begin(), kLearnerNames.end(), lower_case(name));
  if (found == kLearnerNames.end()) return std::nullopt;
  return static_cast<Learner>(found - kLearnerNames.begin());
}

bool is_learned(const std::string& name) {
  return learner_named(name) || has_extension(name, kModelExtension);
}

Examples read_examples(const std::vector<std::string>& operands, const Arguments& arguments) {
  if (operands.empty()) throw InputError("there is no level to learn from; name some, or a folder");
  // Where levels are written, --level is their slot.
  Arguments reading = arguments;
  if (arguments.has("format")) reading.options.erase("level");
  const auto loader = std::make_shared<Loader>(reading, /*may_lack_endpoints=*/true);
  std::vector<NamedLevel> levels;
  const Game* game = nullptr;
  const Status status =
      run_batch(InputList(operands), loader->batch_options(), [&](const Input& input, Report& report) {
        const auto loaded = std::make_shared<Loaded>(loader->load(input, report));
        if (loaded->game == nullptr)
          throw InputError({loaded->path}, "a graph has no tiles to learn from; name a level");
        report.in_turn = [&, loaded, pick = input.pick] {
          if (game != nullptr && game != loaded->game)
            throw InputError({loaded->path},
                             fmt::format("is a level of {}, and the first was of {}; train on one game",
                                         loaded->game->name, game->name));
          game = loaded->game;
          levels.push_back(
              {pick ? loaded->path + " --level " + *pick : loaded->path, std::move(loaded->level)});
        };
      });
  if (status != Status::done)
    throw InputError("not all training levels could be read; mend those, or leave them out");
  Warnings warnings;
  Examples examples = examples_of(levels, {loader, game}, arguments.has("pad"), warnings);
  print_warnings(warnings);
  return examples;
}

TrainOptions training_options(Learner learner, const Arguments& arguments) {
  if (learner != Learner::lstm && arguments.has("set"))
    throw InputError("only lstm has settings for its training; the others take theirs when they generate");
  const Parameters parameters = training_parameters();
  Settings settings(parameters);
  set_all(arguments.texts("set"), "training", settings);
  return train_options_of(values_for(settings, seed_of(arguments)));
}

Training train_in_view(Learner learner, Examples examples, TrainOptions options, const Arguments& arguments) {
  std::optional<Progress> progress;
  options.seed = seed_of(arguments);
  options.threads = Loader(arguments).batch_options().jobs;
  options.goes_on = [&](std::size_t steps) {
    if (!progress) progress.emplace(steps, "steps");
    progress->advance();
    return !is_stop_requested();
  };
  return train(learner, std::move(examples), options);
}

Model model_named(const std::string& name, const Arguments& arguments) {
  const std::optional<Learner> learner = learner_named(name);
  if (!learner) return read_model(read_file(name), name, arguments.text("game"));
  if (!arguments.has("train"))
    throw InputError(fmt::format(
        "{} learns from levels; add --train with some, or name a model that \"levelwright train\" has saved",
        name));
  Arguments unseeded = arguments;  // so that one seed gives one level, in whichever run
  unseeded.options.erase("seed");
  return train_in_view(*learner, read_examples(arguments.texts("train"), arguments), {}, unseeded).model;
}

std::optional<Level> read_sketch(const Arguments& arguments, const Game& game) {
  if (arguments.has("you-decide") && !arguments.has("sketch"))
    throw InputError("--you-decide marks cells of a level; name that with --sketch");
  if (!arguments.has("sketch")) return std::nullopt;
  Source source = open_source(arguments.required("sketch", "the path of a level"));
  source.may_lack_endpoints = true;
  const Format& format = detect_format(source);
  if (format.read_level == nullptr)
    throw InputError({source.file}, "a graph has no cells to fill; name a sketch");
  Warnings warnings;
  Level sketch = read_checked_level(source, format, game, warnings);
  print_warnings(warnings);
  for (const Marking& marking : read_markings(arguments)) {
    if (!sketch.tiles.contains(sketch.markings.emplace_back(marking).area.last))
      throw InputError(
          {source.file},
          fmt::format("has {} columns and {} rows, so --you-decide reaches outside it; they count from 0,0",
                      sketch.tiles.width(), sketch.tiles.height()));
  }
  return sketch;
}

}  // namespace levelwright::cli
