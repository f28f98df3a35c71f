#include <fmt/format.h>

#include "cli/batch.hpp"
#include "cli/loader.hpp"
#include "support/files.hpp"

namespace levelwright::cli {
namespace {

Status run(const Arguments& arguments) {
  if (arguments.operands.size() != 2)
    throw InputError("name the file to read and the file to write, as in \"convert in.txt out.lvl\"");
  const std::string& output = arguments.operands[1];
  Loader loader(arguments);
  Warnings warnings;
  Loaded loaded = loader.load(arguments.operands[0], warnings);
  const std::optional<std::string> name = arguments.text("format");
  const Format& format =
      output_format(output, name ? &format_named(*name) : nullptr, *loaded.format, loaded.game);

  std::string bytes;
  if (format.write_graph != nullptr) {
    bytes =
        format.write_graph(classed_graph(loader.scene_of(std::move(loaded)), arguments.has("compressed")));
  } else if (arguments.has("compressed")) {
    throw InputError(
        fmt::format("--compressed is for graphs, and {} holds levels; write .graphml or .dot", format.name));
  } else if (loaded.game != nullptr) {
    bytes = format.write_level(loaded.level, *loaded.game, warnings);
  } else {
    throw InputError({loaded.path}, "a graph has no tiles to make a level of; write .graphml or .dot");
  }
  print_warnings(warnings);
  write_file(output, std::move(bytes));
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
