#include "cli/lab_run.hpp"
#include "cli/learning.hpp"
#include "lab/learning_reports.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

Status run_study_command(const Arguments& arguments) {
  const std::vector<std::string> paths = arguments.texts("output");
  for (const std::string& path : paths) require_output_path(path, {".svg", ".csv"});
  const Loader loader(arguments);
  StudyOptions options{static_cast<Learner>(arguments.choice("generator", kLearnerNames))};
  options.training = training_options(options.learner, arguments);
  options.training.held_out = 0;
  options.training.seed = options.seed = seed_of(arguments);
  options.training.threads = loader.batch_options().jobs;
  options.training.goes_on = [](std::size_t /*steps*/) { return !is_stop_requested(); };
  options.count = arguments.whole_number("count", options.count, 10, 100'000);
  const Examples examples = read_examples(arguments.operands, arguments);

  LabRun run(loader, plan_study(examples).size(), "sets");
  const Study study = run_study(examples, options, run.run());
  run.finish();
  print_results(report_study(study, style_of(arguments)));
  for (const std::string& path : paths)
    write_file(path, has_extension(path, ".csv") ? report_study(study, Style::csv) : plot_study(study));
  return Status::done;
}

}  // namespace

Command study_command() {
  return {
      "study", "LEVEL... [-o OUT.svg|csv] [OPTIONS]",
      "Find out how many of these levels a generator needs to learn from",
      Loader::with_shared_options({{"output,o", "OUT", "the plots, or the values", true},
                                   {"generator", "NAME", "markov (the default), constraint or lstm"},
                                   {"count", "N", "levels from each training set (default: 1000)"},
                                   {"set", "NAME=VALUE", "for lstm: layers, cells, epochs or dropout", true},
                                   pad_option(),
                                   {"seed", "N", "of the first level (default: 1)"},
                                   {"json", "", "print JSON"}}),
      run_study_command};
}

}  // namespace levelwright::cli
