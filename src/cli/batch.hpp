#pragma once

#include "cli/arguments.hpp"
#include "cli/inputs.hpp"
#include "cli/output.hpp"
#include "level/level.hpp"

namespace levelwright::cli {

/// What working on one level has to say.
struct Report {
  std::string results;
  Warnings warnings;
  Status status = Status::done;
  std::optional<Frame> frame = {};     // of an editor's map
  bool names_its_pick = false;         // whether `results` says which level of its file it is about
  std::function<void()> in_turn = {};  // called in the order of the inputs, one at a time
  std::vector<WorldMap> maps = {};     // of a world
};

/// Every `count`th file, from the one at `first` on.
struct Shard {
  std::size_t first = 0;
  std::size_t count = 1;

  static Option option() { return {"shard", "I/N", "work on part I of N of the files, counted from 1"}; }
  static Shard from(const Arguments& arguments);
};

struct BatchOptions {
  unsigned jobs = 1;
  Shard shard = {};
  bool splits_files = false;  // whether each level of a file of several is worked on
  bool json = false;
  bool results_to_stderr = false;  // for when standard output carries a file
};

using Work = std::function<void(const Input&, Report&)>;

/// Runs `work` on each input and prints the reports in order, as they come. A bad file does not stop the
/// rest. Returns the gravest status: bad input, then a level that cannot be finished, then a missed target.
Status run_batch(const InputList& inputs, const BatchOptions& options, const Work& work);

}  // namespace levelwright::cli
