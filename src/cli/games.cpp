#include <fmt/format.h>

#include "cli/batch.hpp"
#include "formats/format.hpp"

namespace levelwright::cli {
namespace {

Status run_games(const Arguments& arguments) {
  if (!arguments.operands.empty())
    throw InputError("\"games\" takes nothing more; to check a game, use \"rules check GAME\"");
  std::string text = "Games (--game NAME, or the path of your own game file):\n";
  for (const std::string& name : built_in_games())
    text += fmt::format("  {:<16}{}\n", name, load_game(name).title);
  text += "\nFormats (--format NAME):\n";
  for (const Format& format : all_formats())
    text += fmt::format("  {:<16}{:<10}{}\n", format.name, format.extension, format.title);
  print_results(text);
  return Status::done;
}

}  // namespace

Command games_command() {
  return {"games", "", "List the built-in games and the file formats", {}, run_games};
}

}  // namespace levelwright::cli
