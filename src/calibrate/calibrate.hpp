#pragma once

#include "calibrate/figures.hpp"
#include "calibrate/playtests.hpp"

namespace levelwright {

struct PlayedLevel {
  Level level;
  Playtest results;
};

/// How well costs tell the share of attempts that end in a death.
struct Agreement {
  double spearman = 0;
  double mean_error = 0;
};

struct Calibration {
  struct Prediction {
    const Playtest* results = nullptr;
    double death_rate = 0;  // by costs that were fitted without this level
  };

  std::vector<Prediction> predictions;
  std::vector<const Playtest*> left_out;  // not even expert moves finish them, so they have no route to price
  int folds = 0;
  Agreement before;
  Agreement cross_validated;
  Agreement fitted;
};

/// Fits the game's costs to the results, and leaves it with them. Throws if there are too few levels to tell.
Calibration calibrate(Game& game, const std::vector<PlayedLevel>& played, std::uint64_t seed);

}  // namespace levelwright
