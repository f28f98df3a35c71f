#include "cli/level_writer.hpp"

#include <fmt/format.h>

#include "support/files.hpp"

namespace levelwright::cli {

const Format& format_for_levels(const Arguments& arguments, const std::string& learnt, const Game& game,
                                const std::string& folder) {
  const auto is_learnt_text = [&](const Format& own) {
    return own.name == learnt && own.extension == ".txt" && own.usual_game == game.name;
  };
  const bool stays = std::any_of(all_formats().begin(), all_formats().end(), is_learnt_text);
  const Format& format = format_named(arguments.text("format").value_or(stays ? learnt : "sketch"));
  if (format.write_level == nullptr && format.package == nullptr)
    throw InputError(fmt::format("{} holds graphs; write levels, and then convert them", format.name));
  require_holds(format, game, folder);
  return format;
}

LevelWriter::LevelWriter(const Format& format, const Game& game, std::string folder,
                         const Arguments& arguments, LabRun& run)
    : format_(format), game_(game), folder_(std::move(folder)), run_(run) {
  if (arguments.has("level") && (arguments.has("format") || !arguments.has("train")))
    slot_ = static_cast<int>(arguments.whole_number("level", 0, 0, 9999));
}

std::string LevelWriter::write(Level& level, const std::string& name) {
  const std::string file = fmt::format("{}{}", name, format_.extension == "/" ? "" : format_.extension);
  std::string path = level.origin.file =
      folder_ == "-" ? folder_ : (std::filesystem::path(folder_) / file).string();
  if (slot_) level.origin.slot = slot_;
  Warnings warnings;
  Package package;
  try {
    package = package_level(level, format_, game_, path, warnings);
  } catch (const InputError& error) {
    throw Unfit(error.what());
  }
  if (package.folder.empty()) package.folder = folder_;
  write_files(files_of(package));
  std::erase_if(warnings, [&](const std::string& warning) { return !warned_.insert(warning).second; });
  if (!warnings.empty()) run_.progress().hide();
  print_warnings(warnings);
  return path;
}

}  // namespace levelwright::cli
