#pragma once

#include <string>
#include <vector>

#include "level/grid.hpp"
#include "support/error.hpp"

namespace levelwright {

/// Counts what a format cannot hold, to warn of each kind once.
class Losses {
 public:
  /// `what` completes "FORMAT cannot hold ...".
  void note(std::string_view what, Cell cell);
  void report(std::string_view format, Warnings& warnings) const;

 private:
  struct Loss {
    std::string what;
    Cell first;
    std::size_t count;
  };
  std::vector<Loss> losses_;
};

}  // namespace levelwright
