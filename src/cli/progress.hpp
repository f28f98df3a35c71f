#pragma once

#include <chrono>
#include <string>

namespace levelwright::cli {

/// A bar on the last line of standard error, if that is a terminal and there is more than one thing to do.
class Progress {
 public:
  /// `unit` names the things, in the plural.
  explicit Progress(std::size_t total, const char* unit = "files");
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { hide(); }

  /// To be called before anything else is written to the terminal.
  void hide();
  void advance();

 private:
  using Clock = std::chrono::steady_clock;

  void draw();

  std::size_t total_;
  const char* unit_;
  std::size_t done_ = 0;
  bool is_wanted_;
  bool is_shown_ = false;
  Clock::time_point started_ = Clock::now();
  Clock::time_point drawn_;
};

/// A line on standard error for one long piece of work, if that is a terminal. A short one shows nothing.
class StepProgress {
 public:
  StepProgress();
  StepProgress(const StepProgress&) = delete;
  StepProgress& operator=(const StepProgress&) = delete;
  ~StepProgress();

  /// `done` is from 0 to 1.
  void show(std::string_view step, double done);

 private:
  using Clock = std::chrono::steady_clock;

  bool is_wanted_;
  bool is_shown_ = false;
  Clock::time_point started_ = Clock::now();
  Clock::time_point next_;
};

}  // namespace levelwright::cli
