#include <fmt/format.h>

#include "cli/batch.hpp"
#include "support/text.hpp"
#include "verify/rule_examples.hpp"

namespace levelwright::cli {
namespace {

Status run(const Arguments& arguments) {
  const std::vector<std::string>& operands = arguments.operands;
  if (operands.size() != 2 || operands[0] != "check")
    throw InputError("write \"rules check GAME\", with a game's name or the path of its file");
  const Game game = load_game(operands[1]);
  const ExampleResults examples = run_rule_examples(game);
  for (const std::string& failure : examples.failures) print_message("error", failure);
  print_results(
      fmt::format("{}: {}, {}, {} and {}; {} of {} pass\n", printable(game.name),
                  counted(game.move_rules.size(), "move"), counted(game.merge_rules.size(), "merge"),
                  counted(game.hazard_rules.size(), "hazard"), counted(game.edit_rules.size(), "edit"),
                  examples.run - examples.failures.size(), counted(examples.run, "example")));
  return examples.failures.empty() ? Status::done : Status::bad_input;
}

}  // namespace

Command rules_command() {
  return {"rules", "check GAME", "Validate a game's files and run the examples in its rules", {}, run};
}

}  // namespace levelwright::cli
