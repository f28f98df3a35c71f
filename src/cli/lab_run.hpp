#pragma once

#include "cli/loader.hpp"
#include "cli/progress.hpp"
#include "lab/reports.hpp"
#include "support/interrupts.hpp"

// What the lab's commands share.

namespace levelwright::cli {

/// `own`, followed by --set, --seed, --json, those for learning, and the options of all commands that read
/// levels.
std::vector<Option> with_generator_options(std::vector<Option> own);
Option define_option();

/// A generator and its settings, from an operand such as "NAME+enhance:size=3,rough=any" and from --set.
struct ChosenGenerator {
  ChosenGenerator(const std::string& operand, const Arguments& arguments, Tier tier);
  ChosenGenerator(const ChosenGenerator&) = delete;
  ChosenGenerator& operator=(const ChosenGenerator&) = delete;

  /// As opposed to a level or a folder.
  static bool is_named_by(const std::string& operand);

  Generator generator;
  Settings settings;  // of its parameters
};

/// Throws on --train or --sketch if no operand would heed it.
void require_use_of_learning(const Arguments& arguments);

/// Each list is "NAME=VALUE,...". `owner` is for messages.
void set_all(const std::vector<std::string>& lists, const std::string& owner, Settings& settings);

/// Those that --metrics names, or else `usual`, or if that is empty all.
Metrics chosen_metrics(const Arguments& arguments, const std::vector<std::string>& usual);
Style style_of(const Arguments& arguments);
std::uint64_t seed_of(const Arguments& arguments);

/// To be called before the work, which may be long.
void require_output_path(const std::string& path, const std::vector<std::string_view>& extensions);

/// A run with a bar, whose failures are printed, and which Ctrl-C ends with what it has.
class LabRun {
 public:
  LabRun(const Loader& loader, std::size_t steps, const char* unit, std::optional<double> seconds = {});
  LabRun(const LabRun&) = delete;
  LabRun& operator=(const LabRun&) = delete;

  Run& run() { return run_; }
  Progress& progress() { return progress_; }
  /// Clears the bar, and says what has not been said of failures and of a stop.
  void finish();
  /// Raised by failures.
  Status status(Status own = Status::done) const { return failures_ > 0 ? Status::bad_input : own; }

 private:
  GentleStop stop_;
  Progress progress_;
  std::size_t failures_ = 0;
  Run run_;
};

}  // namespace levelwright::cli
