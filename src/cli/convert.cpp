#include <fmt/format.h>

#include "cli/batch.hpp"
#include "cli/loader.hpp"

namespace levelwright::cli {
namespace {

/// Whether the output is in the input's own format, which then needs no level picked from it.
bool only_copies(const Arguments& arguments) {
  const Format& text = all_formats().front();
  const Format& input = format_for_path(arguments.operands[0], text);
  const std::optional<std::string> name = arguments.text("format");
  return &input == &(name ? format_named(*name) : format_for_path(arguments.operands[1], input));
}

Status run(const Arguments& arguments) {
  if (arguments.operands.size() != 2)
    throw InputError("name the file to read and the file to write, as in \"convert in.txt out.lvl\"");
  const std::string& output = arguments.operands[1];
  Loader loader(arguments);
  Warnings warnings;
  Loaded loaded = loader.load(arguments.operands[0], warnings, only_copies(arguments));
  const std::optional<std::string> name = arguments.text("format");
  const Format& format =
      output_format(output, name ? &format_named(*name) : nullptr, *loaded.format, loaded.game);

  std::error_code ignored;
  if (format.extension != "/" && (output.ends_with('/') || std::filesystem::is_directory(output, ignored))) {
    throw InputError(
        {output},
        "is a folder; name a file, or choose a --format that writes a folder (\"games\" lists them)");
  }
  Package package;
  if (format.write_graph != nullptr) {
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
  print_warnings(warnings);
  write_package(package);
  if (!package.instructions.empty()) print_results(package.instructions);
  return Status::done;
}

}  // namespace

Command convert_command() {
  return {"convert", "IN OUT [OPTIONS]", "Write a level in another format, or write its movement graph",
          Loader::with_shared_options(
              {{"format", "NAME", "the format to write (default: by OUT's extension; see \"games\")"},
               {"compressed", "", "write the compressed graph, not the full one"}}),
          run};
}

}  // namespace levelwright::cli
