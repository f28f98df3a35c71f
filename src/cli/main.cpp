#include <fmt/format.h>
#include <malloc.h>

#include "cli/batch.hpp"
#include "cli/manual.hpp"
#include "game/built_in.hpp"
#include "support/interrupts.hpp"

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

/// In a checkout or an installation, the games are read from their files, where they can be looked at and
/// added to.
void find_data_folder() {
  std::error_code ignored;
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  for (const char* relative : {"..", LEVELWRIGHT_DATA_FROM_PROGRAM}) {
    const std::filesystem::path data = (folder / relative).lexically_normal();
    if (std::filesystem::is_directory(data / "rules" / "common", ignored)) return use_data_folder(data);
  }
}

/// Each level needs about the same memory as the last, so it is not handed back to the system in between.
void keep_freed_memory() {
#ifdef __GLIBC__
  constexpr int kKept = 16 << 20;  // bytes
  mallopt(M_MMAP_THRESHOLD, kKept);
  mallopt(M_TRIM_THRESHOLD, 2 * kKept);
#endif
}

Status run(std::vector<std::string> words) {
  take_care_of_interrupts();
  keep_freed_memory();
  find_data_folder();
  const std::vector<Command> commands{
      studio_command(), enhance_command(), revert_command(),    check_command(),    analyze_command(),
      render_command(), convert_command(), calibrate_command(), generate_command(), metrics_command(),
      range_command(),  tune_command(),    train_command(),     explore_command(),  study_command(),
      games_command(),  rules_command()};
  if (words.empty()) throw InputError("no command is given\n\n" + overview(commands));
  if (words.size() > 1 && words[0] == "help") words = {words[1], "--help"};
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help" || words[0] == "--version") {
    print_results(words[0] == "--version" ? "levelwright " LEVELWRIGHT_VERSION "\n" : overview(commands));
    return Status::done;
  }
  if (words[0] == "--man-page" || words[0] == "--bash-completion") {
    print_results(words[0] == "--man-page" ? man_page(commands, LEVELWRIGHT_VERSION)
                                           : bash_completion(commands));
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
  } catch (const std::bad_alloc&) {
    levelwright::cli::print_message("error",
                                    "there is not enough memory; lower --jobs, or ask for something smaller");
    return static_cast<int>(Status::bad_input);
  } catch (const std::exception& error) {
    levelwright::cli::print_message("error", error.what());
    return static_cast<int>(Status::bad_input);
  }
}
