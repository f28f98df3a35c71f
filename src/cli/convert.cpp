#include <fmt/format.h>

#include "cli/batch.hpp"
#include "cli/loader.hpp"
#include "formats/losses.hpp"
#include "formats/worlds/world.hpp"

namespace levelwright::cli {
namespace {

/// Whether the output is in the input's own format, which then needs no level picked from it.
bool only_copies(const Arguments& arguments) {
  const Format& text = all_formats().front();
  const Format& input = format_for_path(arguments.operands[0], text);
  const std::optional<std::string> name = arguments.text("format");
  return &input == &(name ? format_named(*name) : format_for_path(arguments.operands[1], input));
}

/// For formats that are copied without being understood, so that no game is needed.
std::optional<Package> copy_whole(const Arguments& arguments, const Format* chosen, Warnings& warnings) {
  const std::string& output = arguments.operands[1];
  if (arguments.operands[0] == "-" || arguments.has("level") || arguments.has("compressed") ||
      arguments.has("world") || is_world_file(arguments.operands[0]))
    return std::nullopt;
  const Source source = open_source(arguments.operands[0]);
  const Format& input = detect_format(source);
  if (input.family.empty()) return std::nullopt;
  const Format& format = output_format(output, chosen, input, nullptr);
  return format.family == input.family ? std::optional(format.copy(source, output, warnings)) : std::nullopt;
}

/// A world is written as one bare level, which must not take the place of its maps.
void require_new_file(const WorldPlan& plan, const std::string& output) {
  const auto is_output = [&](const PlannedMap& map) {
    std::error_code ignored;
    return std::filesystem::equivalent(map.source.file, output, ignored);
  };
  if (is_world_file(output) || std::any_of(plan.maps.begin(), plan.maps.end(), is_output))
    throw InputError({output},
                     "a world is written as one new level or graph; name another file, such as a .sketch");
}

Package converted(const Arguments& arguments, const Format* chosen, Warnings& warnings) {
  const std::string& output = arguments.operands[1];
  Loader loader(arguments);
  Loaded loaded = loader.load(arguments.operands[0], warnings, only_copies(arguments));
  const Format& format = output_format(output, chosen, *loaded.format, loaded.game);
  if (loaded.level.origin.world) {
    require_new_file(loaded.level.origin.world->plan, output);
    if (format.write_graph == nullptr)
      loaded.level = as_one_level(std::move(loaded.level), *loaded.game, warnings);
  }

  std::error_code ignored;
  if (format.extension != "/" && (output.ends_with('/') || std::filesystem::is_directory(output, ignored))) {
    throw InputError(
        {output},
        "is a folder; name a file, or choose a --format that writes a folder (\"games\" lists them)");
  }
  Package package;
  if (format.write_graph != nullptr && loaded.game != nullptr &&
      std::filesystem::equivalent(loaded.path, output, ignored))
    throw InputError({output}, "is the level itself, and a graph has no tiles; choose another name");
  if (format.write_graph != nullptr) {
    if (loaded.game != nullptr) warn_of_losses(loaded.level, format, *loaded.game, warnings);
    package.files.emplace_back(output, format.write_graph(classed_graph(loader.scene_of(std::move(loaded)),
                                                                        arguments.has("compressed"))));
  } else if (arguments.has("compressed")) {
    throw InputError(
        fmt::format("--compressed is for graphs, and {} holds levels; write .graphml or .dot", format.name));
  } else if (loaded.game != nullptr) {
    package = package_level(loaded.level, format, *loaded.game, output, warnings);
  } else {
    throw InputError({loaded.path}, "a graph has no tiles to make a level of; write .graphml or .dot");
  }
  return package;
}

Status run_convert(const Arguments& arguments) {
  if (arguments.operands.size() != 2)
    throw InputError("name the file to read and the file to write, as in \"convert in.txt out.lvl\"");
  const std::optional<std::string> name = arguments.text("format");
  const Format* chosen = name ? &format_named(*name) : nullptr;
  Warnings warnings;
  std::optional<Package> package = copy_whole(arguments, chosen, warnings);
  if (!package) package = converted(arguments, chosen, warnings);
  print_warnings(warnings);
  write_files(files_of(*package));
  if (!package->instructions.empty() && arguments.operands[1] != "-") print_results(package->instructions);
  return Status::done;
}

}  // namespace

Command convert_command() {
  return {"convert", "IN OUT [OPTIONS]", "Write a level in another format, or write its movement graph",
          Loader::with_shared_options(
              {{"format", "NAME", "the format to write (default: by OUT's extension; see \"games\")"},
               Loader::world_option(),
               {"compressed", "", "write the compressed graph, not the full one"}}),
          run_convert};
}

}  // namespace levelwright::cli
