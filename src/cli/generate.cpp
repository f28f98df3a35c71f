#include <fmt/format.h>

#include "cli/level_writer.hpp"
#include "generate/constraint.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

Status list_generators(const Arguments& arguments, Tier tier) {
  const Style style = style_of(arguments);
  std::vector<std::string> all = built_in_generators();
  all.insert(all.end(), kLearnerNames.begin(), kLearnerNames.end());
  for (const std::string& name : arguments.operands.empty() ? all : arguments.operands)
    print_results(describe_generator(ChosenGenerator(name, arguments, tier).generator, style));
  if (arguments.operands.empty() && style == Style::words)
    print_results(fmt::format("\nAny of them, or your own file, can be followed by {0}, as in {1}{0}.\n",
                              kThenEnhance, all.at(0)));
  return Status::done;
}

Status run_generate(const Arguments& arguments) {
  require_use_of_learning(arguments);
  const Loader loader(arguments);
  if (arguments.has("list")) return list_generators(arguments, loader.tier());
  if (arguments.operands.size() != 1)
    throw InputError("name one generator; \"generate --list\" shows them with their parameters");
  const std::string folder = arguments.required("output", "-o FOLDER, or -o - to print one level");
  const std::uint64_t count = arguments.whole_number("count", 1, 1, 10'000'000);
  if (folder == "-" && (count > 1 || arguments.has("json")))
    throw InputError("-o - prints just one level; for more, or for --json, name a folder");
  const ChosenGenerator chosen(arguments.operands[0], arguments, loader.tier());
  const Generator& generator = chosen.generator;
  // What enhance adds may not be in the training levels' alphabet.
  const Format& format = format_for_levels(
      arguments, generator.name.ends_with(kThenEnhance) ? "" : generator.format, *generator.game, folder);

  const std::uint64_t first_seed = seed_of(arguments);
  const std::size_t digits = std::max<std::size_t>(4, std::to_string(first_seed + count - 1).size());
  std::size_t written = 0;
  Status status = Status::done;
  LabRun run(loader, count, "levels");
  LevelWriter writer(format, *generator.game, folder, arguments, run);
  run.run().on_unsolved = [&](const Sample& sample, const Unsolved& unsolved) {
    status = Status::target_missed;
    run.progress().hide();
    print_message("error", words_for(generator, sample) + ": " + unsolved.what());
    if (arguments.has("json")) print_results(unsolved_json(generator, sample, unsolved));
  };
  for_each_sample(generator, chosen.settings, {}, first_seed, count, run.run(), [&](Sample& sample) {
    std::string path;
    try {
      path = writer.write(sample.level, fmt::format("{}-{:0{}}", generator.name, sample.seed, digits));
    } catch (const LevelWriter::Unfit& error) {
      return run.run().on_failure(words_for(generator, sample) + ": " + error.what());
    }
    ++written;
    if (!sample.miss.empty() || arguments.has("json")) run.progress().hide();
    if (!sample.miss.empty()) {
      print_message("warning", located({path}, sample.miss));
      status = Status::target_missed;
    }
    if (arguments.has("json")) print_results(generated_json(path, generator, sample));
  });
  run.finish();
  if (!arguments.has("json") && folder != "-")
    print_results(printable(fmt::format("Wrote {} to the folder {}\n", counted(written, "level"), folder)));
  return run.status(status);
}

}  // namespace

Command generate_command() {
  return {"generate", "GENERATOR -o FOLDER [OPTIONS]\n       levelwright generate --list [GENERATOR]",
          "Make base levels",
          with_generator_options(
              {{"output,o", "FOLDER", "where the levels go, each named by its seed"},
               {"count", "N", "how many (default: 1)"},
               {"format", "NAME", "the format to write (default: sketch, or text like the training levels)"},
               {"list", "", "show generators with their parameters"}}),
          run_generate};
}

}  // namespace levelwright::cli
