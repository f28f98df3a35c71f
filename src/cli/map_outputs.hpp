#pragma once

#include "cli/arguments.hpp"
#include "cli/inputs.hpp"
#include "formats/editors/history.hpp"

namespace levelwright::cli {

/// What one run of "enhance" keeps in mind for editors' maps. Safe to use from several threads.
class MapOutputs {
 public:
  static Option option() {
    return {"write", "native|layer",
            "in an editor's map: add copies of the game's own tiles and objects, or keep additions on a "
            "layer apart "
            "(default: as the game file says, or else layer)"};
  }

  explicit MapOutputs(const Arguments& arguments);
  MapOutputs(const MapOutputs&) = delete;
  MapOutputs& operator=(const MapOutputs&) = delete;
  ~MapOutputs() = default;

  /// Before the run: a map that leads to this input is to lead to that output.
  void expect(const std::string& input, const std::string& output);
  /// Makes the level, if it is of a map, be written as this run asks.
  void adopt(Level& level) const;
  /// Adds the list of changes to a map's package, if it is written natively or has such a list. Returns what
  /// this run changed. Throws if the output holds an earlier run on another level, which would be lost.
  static RecordedRun add_history(const Level& level, const Game& game, Package& package);
  void note_written(const std::string& input);
  /// Of outputs that others lead to, and that were not written.
  Warnings loose_ends() const;

 private:
  std::shared_ptr<MapRun> run_ = std::make_shared<MapRun>();
  std::map<std::string, std::string> outputs_;  // by the input's whole path
  std::mutex mutex_;
  std::set<std::string> led_to_;
  std::set<std::string> written_;
};

}  // namespace levelwright::cli
