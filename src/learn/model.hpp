#pragma once

#include "learn/examples.hpp"
#include "learn/network.hpp"

namespace levelwright {

enum class Learner : std::uint8_t { markov, constraint, lstm };
inline const std::vector<std::string> kLearnerNames{"markov", "constraint", "lstm"};

/// What a generator has learnt. Counting a chain or patterns takes milliseconds and depends on parameters, so
/// those are kept as the examples that give them.
struct Model {
  Learner learner = Learner::markov;
  Examples examples;
  Network network = {};

  const std::string& learner_name() const { return kLearnerNames.at(static_cast<std::size_t>(learner)); }
};

struct TrainOptions {
  int layers = 2;
  int cells = 128;
  int epochs = 90;        // passes over the levels, each read both ways round
  double dropout = 0.25;  // 0 to 0.95
  double held_out = 0;    // the share of the levels that is kept back, to measure the loss on
  std::uint64_t seed = 1;
  unsigned threads = 1;
  /// Told of each step and of how many there are.
  std::function<bool(std::size_t steps)> goes_on = [](std::size_t /*steps*/) { return true; };
};

struct Training {
  Model model;
  std::size_t steps = 0;
  std::vector<std::string> held_out = {};  // the levels' names
  // On those, in nats a tile:
  std::optional<double> loss = {};
  std::optional<double> chain_loss = {};
};

/// Only an LSTM has options. Throws if it cannot be trained here.
Training train(Learner learner, Examples examples, const TrainOptions& options);

inline constexpr std::string_view kModelExtension = ".model";

/// The text of a file at `path`.
std::string write_model(const Model& model, const std::string& path);
/// `game` takes the place of its own.
Model read_model(std::string_view bytes, const std::string& path,
                 const std::optional<std::string>& game = {});

}  // namespace levelwright
