#include <fmt/format.h>

#include "cli/loader.hpp"
#include "cli/output.hpp"
#include "game/built_in.hpp"
#include "studio/server.hpp"

namespace levelwright::cli {
namespace {

Status run_studio(const Arguments& arguments) {
  if (arguments.operands.size() > 1 || (!arguments.operands.empty() && arguments.operands[0] == "-"))
    throw InputError("name at most one level file, as in \"studio level.tmx\"");
  // The page edits copies of the built-in rules, never the installed files.
  use_data_folder(kEmbeddedFolder);
  const studio::Opening opening{
      .path = arguments.operands.empty() ? std::nullopt : std::optional(arguments.operands[0]),
      .pick = arguments.text("level"),
      .game = arguments.text("game"),
      .tier = static_cast<Tier>(arguments.choice("moves", {"normal", "expert"}))};
  studio::serve(opening, static_cast<int>(arguments.whole_number("port", studio::kUsualPort, 0, 65535)),
                [](const std::string& address) {
                  print_results(fmt::format("The studio is at {}\nCtrl-C stops it.\n", address));
                });
  return Status::done;
}

}  // namespace

Command studio_command() {
  return {"studio", "[LEVEL] [OPTIONS]", "Sketch, finish and play levels in the browser",
          Loader::with_shared_options(
              {{"port", "N",
                fmt::format("the port to serve on; 0 takes any that is free (default: {})",
                            studio::kUsualPort)}}),
          run_studio};
}

}  // namespace levelwright::cli
