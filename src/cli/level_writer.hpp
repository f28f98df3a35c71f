#pragma once

#include "cli/lab_run.hpp"

namespace levelwright::cli {

/// That of --format, or else `learnt` if it is plain text, or else the sketch.
const Format& format_for_levels(const Arguments& arguments, const std::string& learnt, const Game& game,
                                const std::string& folder);

/// Writes the levels of a run into a folder, and gives each warning once.
class LevelWriter {
 public:
  /// The format cannot hold this level, which says nothing of the next.
  class Unfit : public InputError {
    using InputError::InputError;
  };

  /// "-" is standard output. All must outlive it.
  LevelWriter(const Format& format, const Game& game, std::string folder, const Arguments& arguments,
              LabRun& run);

  /// `name` has no extension. Returns the path.
  std::string write(Level& level, const std::string& name);

 private:
  const Format& format_;
  const Game& game_;
  std::string folder_;
  std::optional<int> slot_;
  LabRun& run_;
  std::set<std::string> warned_;
};

}  // namespace levelwright::cli
