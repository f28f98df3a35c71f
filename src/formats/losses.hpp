#pragma once

#include "formats/format.hpp"

namespace levelwright {

/// Counts what a format cannot hold, to warn of each kind once.
class Losses {
 public:
  /// `what` completes "FORMAT cannot hold ...".
  void note(std::string_view what, std::optional<Cell> cell = {});
  void report(std::string_view format, Warnings& warnings) const;

 private:
  struct Loss {
    std::string what;
    std::optional<Cell> first;
    std::size_t count;
  };
  std::vector<Loss> losses_;
};

/// Throws if the level has a thing without a letter. `holder` is what needs one for each.
void require_letters(const Level& level, const Game& game, std::string_view holder);

/// Warns of what the level has besides its tiles and wires, and loses in a format of levels or graphs.
void warn_of_losses(const Level& level, const Format& format, const Game& game, Warnings& warnings);

}  // namespace levelwright
