#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace levelwright {

using Token = std::uint8_t;

struct NetworkShape {
  std::size_t tokens = 0;
  std::size_t layers = 0;
  std::size_t cells = 0;  // in each layer

  std::size_t inputs_of(std::size_t layer) const { return layer == 0 ? tokens : cells; }
  std::size_t weights() const;
};

/// Layers of LSTM cells that read one token and score the next.
struct Network {
  NetworkShape shape;
  /// For each layer, a row for each input, one for each cell, and one of biases. A row has the input, forget,
  /// cell and output gates, one after another. Then a row of scores for each cell of the last layer, and
  /// biases.
  std::vector<float> weights;
};

/// Runs a network without libtorch, so that any build can use a saved model.
class NetworkRun {
 public:
  /// It must outlive this.
  explicit NetworkRun(const Network& network);

  void read(Token token);
  /// Of each token from `first` to before `end`, given that the next is one of them.
  std::vector<double> chances(std::size_t first, std::size_t end) const;

 private:
  const Network& network_;
  std::vector<float> outputs_;  // of each layer
  std::vector<float> memories_;
  std::vector<float> gates_;
};

/// What the optional part that is built on libtorch is asked to do.
struct NetworkLesson {
  // One step reads so many tokens, as in the paper, at so many places.
  static constexpr std::int64_t kSequence = 200;
  static constexpr std::int64_t kLanes = 16;

  NetworkShape shape;
  std::vector<Token> tokens;
  Token unscored = 0;  // never has to be foreseen
  std::size_t steps = 0;
  double dropout = 0;
  std::uint64_t seed = 1;
  unsigned threads = 1;
  /// Called after each step.
  std::function<bool()> goes_on = [] { return true; };
};

struct TrainedNetwork {
  Network network;
  std::size_t steps = 0;
  /// As libtorch has them after the lesson's first 100 tokens, to check `NetworkRun` against.
  std::vector<double> chances;
};

/// Whether that part has been built.
bool can_train_networks();
/// Throws if it has not.
TrainedNetwork train_network(const NetworkLesson& lesson);

}  // namespace levelwright
