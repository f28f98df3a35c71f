#pragma once

#include <mutex>

#include "cli/loader.hpp"

namespace levelwright::cli {

/// Finds the lines of "read" that fit nothing in any of a run's maps. Safe to use from several threads.
class IdleLines {
 public:
  void note(const Loaded& loaded);
  /// In the order of their files.
  std::vector<const MapRule*> lines() const;
  /// One for each file that has such lines.
  Warnings warnings() const;

 private:
  std::mutex mutex_;
  std::map<std::string, const Game*> games_;  // by file
  std::set<const MapRule*> used_;
};

}  // namespace levelwright::cli
