#pragma once

#include <filesystem>
#include <functional>

#include "cli/arguments.hpp"
#include "formats/format.hpp"

namespace levelwright::cli {

struct Input {
  std::string path;
  std::filesystem::path short_name;      // within the folder that was named, or just the file's name
  std::optional<std::string> pick = {};  // one of the levels in it
};

/// The files that the operands name. A folder stands for the level files in and below it, in order of name.
std::vector<Input> list_inputs(const std::vector<std::string>& operands);

/// Puts one input for each level in place of a file that holds several.
std::vector<Input> split_into_levels(const std::vector<Input>& inputs);

/// What working on one level has to say.
struct Report {
  std::string results;
  Warnings warnings;
  Status status = Status::done;
  std::optional<Frame> frame = {};  // of an editor's map
};

struct BatchOptions {
  unsigned jobs = 1;
  bool json = false;
  bool results_to_stderr = false;  // for when standard output carries a file
};

/// Runs `work` on each input and prints the reports in order. A bad file does not stop the rest.
/// Returns the gravest status: bad input, then a level that cannot be finished, then a missed target.
Status run_batch(const std::vector<Input>& inputs, const BatchOptions& options,
                 const std::function<void(const Input&, Report&)>& work);

/// Throws if the extension promises anything but SVG, so that a slip cannot draw over a level.
void require_svg_path(const std::string& path);

/// Makes every file ready before any takes the place of an old one.
void write_package(const Package& package);

void print_results(std::string_view text);
void print_message(std::string_view severity, std::string_view message);
void print_warnings(const Warnings& warnings);

}  // namespace levelwright::cli
