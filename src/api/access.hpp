#pragma once

#include <levelwright/levelwright.hpp>

#include "formats/format.hpp"

namespace levelwright::v1 {

struct Game::Data {
  levelwright::Game game;
};

struct Level::Data {
  std::shared_ptr<const levelwright::Game> game;
  levelwright::Level level;
  const Format* format;
  Warnings warnings;
};

/// Joins the public types to those behind them.
struct Access {
  static std::shared_ptr<const levelwright::Game> rules_of(const Game& game) {
    return {game.data_, &game.data_->game};
  }
  static const Level::Data& data_of(const Level& level) { return *level.data_; }
  static Level::Data& own_data_of(Level& level) {
    if (level.data_.use_count() > 1) level.data_ = std::make_shared<Level::Data>(*level.data_);
    return *level.data_;
  }
  static Level level_of(Level::Data data) {
    Level level;
    level.data_ = std::make_shared<Level::Data>(std::move(data));
    return level;
  }
};

/// Runs `action`, and throws its faults as the public kind.
template <typename Action>
auto with_public_errors(Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw Error(error.what());
  }
}

}  // namespace levelwright::v1
