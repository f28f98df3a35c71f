#include <fmt/format.h>

#include "cli/lab_run.hpp"
#include "cli/learning.hpp"
#include "lab/learning_reports.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

Status run_train(const Arguments& arguments) {
  const std::optional<Learner> learner =
      arguments.operands.empty() ? std::nullopt : learner_named(arguments.operands[0]);
  if (!learner)
    throw InputError(
        fmt::format("name what to train first; {}",
                    suggest(arguments.operands.empty() ? "" : arguments.operands[0], kLearnerNames)));
  const std::string path = arguments.required("output", "-o NAME.model");
  require_output_path(path, {kModelExtension});
  const TrainOptions options = training_options(*learner, arguments);
  std::vector<std::string> levels(arguments.operands.begin() + 1, arguments.operands.end());
  for (const std::string& more : arguments.texts("train")) levels.push_back(more);
  Examples examples = read_examples(levels, arguments);

  const GentleStop stop;
  const Training training = train_in_view(*learner, std::move(examples), options, arguments);
  if (is_stop_requested())
    print_message("warning", fmt::format("interrupted; the model is as it was after {}",
                                         counted(training.steps, "step")));
  write_file(path, write_model(training.model, path));
  print_results(report_training(training, path, style_of(arguments)));
  return Status::done;
}

}  // namespace

Command train_command() {
  return {"train", "markov|constraint|lstm LEVEL... -o NAME.model [OPTIONS]",
          "Learn from levels, and save a model to generate with",
          Loader::with_shared_options(
              {{"output,o", "NAME.model", "the file to write"},
               train_option(),
               pad_option(),
               {"set", "NAME=VALUE", "for lstm: layers, cells, epochs, dropout or held_out", true},
               {"seed", "N", "for lstm (default: 1)"},
               {"json", "", "print JSON"}}),
          run_train};
}

}  // namespace levelwright::cli
