#include <fmt/format.h>

#include "cli/batch.hpp"

namespace levelwright::cli {
namespace {

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "Levelwright finishes platform-game levels.\n\nUsage: levelwright COMMAND ...\n\nCommands:\n";
  for (const Command& command : commands) text += fmt::format("  {:<11}{}\n", command.name, command.summary);
  return text +
         "\n\"levelwright COMMAND --help\" lists a command's options.\n"
         "Exit status: 0 done, 1 a level cannot be finished, 2 bad input or usage, 3 target not reached.\n";
}

Status run(std::vector<std::string> words) {
  const std::vector<Command> commands{enhance_command(), check_command(),   analyze_command(),
                                      render_command(),  convert_command(), calibrate_command(),
                                      games_command(),   rules_command()};
  if (words.empty()) throw InputError("no command is given\n\n" + overview(commands));
  if (words.size() > 1 && words[0] == "help") words = {words[1], "--help"};
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help" || words[0] == "--version") {
    print_results(words[0] == "--version" ? "levelwright " LEVELWRIGHT_VERSION "\n" : overview(commands));
    return Status::done;
  }
  std::vector<std::string> names;
  for (const Command& command : commands) {
    names.push_back(command.name);
    if (command.name != words[0]) continue;
    const Arguments arguments = parse_arguments(command, {words.begin() + 1, words.end()});
    if (!arguments.has("help")) return command.run(arguments);
    print_results(help_for(command));
    return Status::done;
  }
  throw InputError(fmt::format("unknown command \"{}\"; {}", words[0], suggest(words[0], names)));
}

}  // namespace
}  // namespace levelwright::cli

int main(int argc, char** argv) {
  using levelwright::cli::Status;
  try {
    return static_cast<int>(levelwright::cli::run({argv + 1, argv + argc}));
  } catch (const std::exception& error) {
    levelwright::cli::print_message("error", error.what());
    return static_cast<int>(Status::bad_input);
  }
}
