#include "cli/batch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <thread>

#include "render/json.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

namespace fs = std::filesystem;

bool looks_like_a_level(const fs::path& path) {
  const std::string extension = lower_case(path.extension().string());
  const std::span<const Format> formats = all_formats();
  if (path.filename().string().starts_with('.')) return false;
  // Most files with these extensions are something else.
  if (extension == ".json" || extension == ".zip") {
    try {
      const Source source = open_source(path);
      const Format& format = detect_format(source);
      return format.copy != nullptr && (format.list_levels == nullptr || !format.list_levels(source).empty());
    } catch (const InputError&) {
      return false;
    }
  }
  return std::any_of(formats.begin(), formats.end(), [&](const Format& format) {
    return format.extension == extension && (format.read_level != nullptr || format.read_graph != nullptr);
  });
}

/// The levels that a file holds; none if it holds just one, or is faulty, which reading it will report.
std::vector<std::string> picks_in(const std::string& path) {
  if (format_for_path(path, all_formats().front()).list_levels == nullptr) return {};
  try {
    const Source source = open_source(path);
    const Format& format = detect_format(source);
    std::vector<std::string> picks =
        format.list_levels != nullptr ? format.list_levels(source) : std::vector<std::string>{};
    if (picks.size() > 1) return picks;
  } catch (const InputError&) {
    return {};
  }
  return {};
}

std::vector<fs::path> levels_in(const std::string& folder) {
  std::vector<fs::path> paths;
  try {
    for (fs::recursive_directory_iterator entry(folder); entry != fs::end(entry); ++entry) {
      if (entry->is_directory() ? format_of_folder(entry->path()) == nullptr
                                : !looks_like_a_level(entry->path()))
        continue;
      paths.push_back(entry->path());
      entry.disable_recursion_pending();
    }
  } catch (const fs::filesystem_error& error) {
    throw InputError({folder},
                     fmt::format("cannot be listed: {}; check its permissions", error.code().message()));
  }
  if (paths.empty())
    throw InputError({folder},
                     "this folder holds no level files; \"levelwright games\" lists their extensions");
  std::sort(paths.begin(), paths.end());
  return paths;
}

Status graver(Status first, Status second) {
  constexpr std::array kGravity{0, 2, 3, 1};
  return kGravity.at(static_cast<std::size_t>(first)) >= kGravity.at(static_cast<std::size_t>(second))
             ? first
             : second;
}

struct Outcome {
  Report report;
  std::string error;
};

Outcome attempt(const Input& input, bool json, const std::function<void(const Input&, Report&)>& work) {
  Outcome outcome;
  try {
    work(input, outcome.report);
    return outcome;
  } catch (const InputError& error) {
    outcome.error = error.what();
  } catch (const std::exception& error) {
    outcome.error = located({input.path}, fmt::format("could not be worked on ({})", error.what()));
  }
  outcome.report.results = json ? error_json(input.path, outcome.error) : "";
  outcome.report.status = Status::bad_input;
  return outcome;
}

void say_which_level(const Input& input, bool json, Outcome& outcome) {
  Report& report = outcome.report;
  if (json) report.results = with_whereabouts(report.results, input.pick, report.frame);
  if (!input.pick) return;
  const std::string label = fmt::format("[level {}] ", printable(*input.pick));
  if (!json && !report.results.empty()) report.results.insert(0, label);
  if (!outcome.error.empty()) outcome.error.insert(0, label);
  for (std::string& warning : report.warnings) warning.insert(0, label);
}

}  // namespace

std::vector<Input> list_inputs(const std::vector<std::string>& operands) {
  if (operands.empty()) throw InputError("no level is named; give a file, a folder, or - for standard input");
  std::vector<Input> inputs;
  for (const std::string& operand : operands) {
    std::error_code ignored;
    if (fs::is_directory(operand, ignored) && format_of_folder(operand) == nullptr) {
      for (const fs::path& path : levels_in(operand))
        inputs.push_back({path, path.lexically_relative(operand)});
    } else {
      inputs.push_back({operand, operand == "-" ? "level.txt" : fs::path(operand).filename()});
    }
  }
  return inputs;
}

std::vector<Input> split_into_levels(const std::vector<Input>& inputs) {
  std::vector<Input> levels;
  for (const Input& input : inputs) {
    const std::vector<std::string> picks = picks_in(input.path);
    for (const std::string& pick : picks) levels.push_back({input.path, input.short_name, pick});
    if (picks.empty()) levels.push_back(input);
  }
  return levels;
}

Status run_batch(const std::vector<Input>& inputs, const BatchOptions& options,
                 const std::function<void(const Input&, Report&)>& work) {
  std::mutex mutex;
  std::condition_variable printed_one;
  std::size_t taken = 0;
  std::size_t printed = 0;
  std::map<std::size_t, Outcome> waiting;
  Status status = Status::done;
  const std::size_t most_ahead = std::size_t{64} * options.jobs;

  const auto print = [&](const Outcome& outcome) {
    print_warnings(outcome.report.warnings);
    if (!outcome.error.empty()) print_message("error", outcome.error);
    std::FILE* stream = options.results_to_stderr ? stderr : stdout;
    const std::string& results = outcome.report.results;
    const bool written =
        std::fwrite(results.data(), 1, results.size(), stream) == results.size() && std::fflush(stream) == 0;
    status = graver(status, written ? outcome.report.status : Status::bad_input);
  };
  const auto worker = [&] {
    std::unique_lock lock(mutex);
    while (true) {
      printed_one.wait(lock, [&] { return taken < printed + most_ahead; });
      if (taken == inputs.size()) return;
      const std::size_t index = taken++;
      lock.unlock();
      Outcome outcome = attempt(inputs[index], options.json, work);
      say_which_level(inputs[index], options.json, outcome);
      lock.lock();
      waiting.emplace(index, std::move(outcome));
      for (; waiting.contains(printed); waiting.erase(printed++)) print(waiting.at(printed));
      printed_one.notify_all();
    }
  };
  {
    std::vector<std::jthread> helpers;
    for (std::size_t job = 1; job < std::min<std::size_t>(options.jobs, inputs.size()); ++job)
      helpers.emplace_back(worker);
    worker();
  }
  if (std::ferror(stdout) != 0)
    print_message("error", "standard output cannot be written; check its free space");
  return status;
}

void require_svg_path(const std::string& path) {
  const std::string extension = lower_case(fs::path(path).extension().string());
  if (!extension.empty() && extension != ".svg")
    throw InputError({path}, "pictures are written as SVG; give it a name that ends in .svg");
}

void write_package(const Package& package) {
  std::error_code ignored;
  if (!package.folder.empty()) fs::create_directories(package.folder, ignored);
  std::deque<PendingFile> files;
  for (const auto& [path, bytes] : package.files) {
    // The first file's folder is the user's to name; the others' are part of the format.
    if (!files.empty() || !package.folder.empty())
      fs::create_directories(fs::path(path).parent_path(), ignored);
    files.emplace_back(path, bytes);
  }
  for (PendingFile& file : files) file.commit();
}

void print_results(std::string_view text) {
  write_file("-", std::string(text));
}

void print_message(std::string_view severity, std::string_view message) {
  static_cast<void>(std::fputs(fmt::format("{}: {}\n", severity, printable(message)).c_str(), stderr));
}

void print_warnings(const Warnings& warnings) {
  for (const std::string& warning : warnings) print_message("warning", warning);
}

}  // namespace levelwright::cli
