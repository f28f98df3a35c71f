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
  return !path.filename().string().starts_with('.') &&
         std::any_of(formats.begin(), formats.end(), [&](const Format& format) {
           return format.extension == extension &&
                  (format.read_level != nullptr || format.read_graph != nullptr);
         });
}

std::vector<fs::path> levels_in(const std::string& folder) {
  std::vector<fs::path> paths;
  try {
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
      if (!entry.is_directory() && looks_like_a_level(entry.path())) paths.push_back(entry.path());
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

}  // namespace

std::vector<Input> list_inputs(const std::vector<std::string>& operands) {
  if (operands.empty()) throw InputError("no level is named; give a file, a folder, or - for standard input");
  std::vector<Input> inputs;
  for (const std::string& operand : operands) {
    std::error_code ignored;
    if (fs::is_directory(operand, ignored)) {
      for (const fs::path& path : levels_in(operand))
        inputs.push_back({path, path.lexically_relative(operand)});
    } else {
      inputs.push_back({operand, operand == "-" ? "level.txt" : fs::path(operand).filename()});
    }
  }
  return inputs;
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
  for (const auto& [path, bytes] : package.files) files.emplace_back(path, bytes);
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
