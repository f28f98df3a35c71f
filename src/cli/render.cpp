#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>

#include "cli/batch.hpp"
#include "cli/loader.hpp"
#include "enhance/objective.hpp"
#include "render/sentences.hpp"
#include "render/svg.hpp"
#include "render/terminal.hpp"
#include "render/world_places.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

TerminalOptions terminal_options(const Arguments& arguments) {
  constexpr int kNarrowest = 20;
  TerminalOptions options;
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col >= kNarrowest) options.width = size.ws_col;
  const std::size_t when = arguments.choice("color", {"auto", "always", "never"});
  const char* refused = std::getenv("NO_COLOR");
  options.colour =
      when == 1 || (when == 0 && isatty(STDOUT_FILENO) != 0 && (refused == nullptr || *refused == '\0'));
  return options;
}

Status run_render(const Arguments& arguments) {
  if (arguments.operands.size() != 1)
    throw InputError("name one level to draw, as in \"render level.txt -o level.svg\"");
  const std::optional<std::string> output = arguments.text("output");
  if (output) require_svg_path(*output);
  if (arguments.has("curve") && !output)
    throw InputError("--curve is drawn in the chart of a picture; add -o level.svg");
  const TerminalOptions terminal = terminal_options(arguments);
  Loader loader(arguments);
  Warnings warnings;
  Scene scene = loader.scene_of(loader.load(arguments.operands[0], warnings));

  std::vector<Ring> rings;
  if (const std::optional<std::string> earlier = arguments.text("before")) {
    const Loaded before = loader.load(*earlier, warnings);
    if (scene.level() == nullptr || before.game == nullptr)
      throw InputError("--before compares levels, not graphs; leave it out");
    rings = rings_around_changes(before.level, *scene.level(), before.game->legend);
    scene.viewing.route_before = easiest_route(survey_level(before.level, *before.game, loader.tier())).route;
  }
  if (const std::optional<std::string> curve = arguments.text("curve")) {
    const Goal total{scene.analysis().route.value_or(Route{}).difficulty};
    for (const Goal& part : Objective::along(load_curve(*curve), total).goals)
      scene.viewing.part_targets.push_back(part.difficulty);
  }
  print_warnings(warnings);
  if (output) {
    write_file(*output, render_svg(scene, rings));
    if (*output != "-") print_results(printable(*output) + ": " + summarise(scene) + "\n");
  } else if (scene.level() != nullptr) {
    print_results(render_terminal(scene, rings, terminal) + describe_maps(scene));
  } else {
    throw InputError({scene.file()}, "a graph has no tiles to show in the terminal; add -o graph.svg");
  }
  return Status::done;
}

}  // namespace

Command render_command() {
  return {
      "render", "LEVEL [-o OUT.svg] [OPTIONS]", "Draw a level with its analysis, as SVG or in the terminal",
      Loader::with_shared_options(
          {{"output,o", "OUT.svg", "the picture to write (default: show it in the terminal)"},
           {"before", "LEVEL", "ring what has changed since this version"},
           {"curve", "CURVE", "draw this curve over the difficulty: flat, ramp, waves, numbers, or a file"},
           Loader::profile_option(),
           Loader::tiles_only_option(),
           Loader::world_option(),
           {"color", "WHEN", "auto, always or never, in the terminal (default: auto)"}}),
      run_render};
}

}  // namespace levelwright::cli
