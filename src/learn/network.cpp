#include "learn/network.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <numeric>
#include <span>

#include "support/error.hpp"

namespace levelwright {
namespace {

/// Adds `factor` times a row. Its length is a multiple of 4, and the copy lets the compiler use vectors.
void add_row(std::vector<float>& sums, const float* row, float factor) {
  for (std::size_t at = 0; at < sums.size(); at += 4) {
    std::array<float, 4> four{};
    for (std::size_t lane = 0; lane < 4; ++lane) four[lane] = sums[at + lane] + factor * row[at + lane];
    std::copy(four.begin(), four.end(), &sums[at]);
  }
}

float sigmoid(float value) {
  return 1 / (1 + std::exp(-value));
}

/// It is loaded only when it is needed, since loading libtorch takes longer than most commands do.
std::filesystem::path trainer_path() {
  std::error_code ignored;
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  for (const char* relative : {".", "..", LEVELWRIGHT_MODULES_FROM_PROGRAM}) {
    if (std::filesystem::path path = folder / relative / "levelwright-lstm.so"; exists(path, ignored))
      return path;
  }
  return {};
}

}  // namespace

std::size_t NetworkShape::weights() const {
  std::size_t count = (cells + 1) * tokens;
  for (std::size_t layer = 0; layer < layers; ++layer) count += (inputs_of(layer) + cells + 1) * 4 * cells;
  return count;
}

NetworkRun::NetworkRun(const Network& network)
    : network_(network),
      outputs_(network.shape.layers * network.shape.cells),
      memories_(outputs_),
      gates_(4 * network.shape.cells) {}

void NetworkRun::read(Token token) {
  const std::size_t cells = network_.shape.cells;
  const float* rows = network_.weights.data();
  for (std::size_t layer = 0; layer < network_.shape.layers; ++layer) {
    const std::size_t inputs = network_.shape.inputs_of(layer);
    const auto row = [&](std::size_t index) { return rows + index * gates_.size(); };
    float* output = &outputs_[layer * cells];
    float* memory = &memories_[layer * cells];
    std::copy_n(row(inputs + cells), gates_.size(), gates_.begin());
    if (layer == 0) add_row(gates_, row(token), 1);
    for (std::size_t cell = 0; cell < cells; ++cell) {
      if (layer > 0) add_row(gates_, row(cell), (output - cells)[cell]);
      add_row(gates_, row(inputs + cell), output[cell]);
    }
    for (std::size_t cell = 0; cell < cells; ++cell) {
      memory[cell] = sigmoid(gates_[cells + cell]) * memory[cell] +
                     sigmoid(gates_[cell]) * std::tanh(gates_[2 * cells + cell]);
      output[cell] = sigmoid(gates_[3 * cells + cell]) * std::tanh(memory[cell]);
    }
    rows = row(inputs + cells + 1);
  }
}

std::vector<double> NetworkRun::chances(std::size_t first, std::size_t end) const {
  const auto [tokens, layers, cells] = network_.shape;
  const std::span rows = std::span(network_.weights).last((cells + 1) * tokens);
  std::vector<double> scores(end - first);
  for (std::size_t cell = 0; cell <= cells; ++cell) {
    const double input = cell < cells ? outputs_[(layers - 1) * cells + cell] : 1;
    for (std::size_t token = first; token < end; ++token)
      scores[token - first] += input * rows[cell * tokens + token];
  }
  const double highest = *std::max_element(scores.begin(), scores.end());
  for (double& score : scores) score = std::exp(score - highest);
  const double sum = std::accumulate(scores.begin(), scores.end(), 0.0);
  for (double& score : scores) score /= sum;
  return scores;
}

bool can_train_networks() {
  return !trainer_path().empty();
}

TrainedNetwork train_network(const NetworkLesson& lesson) {
  if (!can_train_networks())
    throw InputError(
        "training an LSTM needs libtorch, which this build leaves out; run \"./run add-lstm\", or configure "
        "with -DLEVELWRIGHT_LSTM=ON");
  // OpenBLAS would start threads of its own beside libtorch's, and they would only get in each other's way.
  setenv("OPENBLAS_NUM_THREADS", "1", 0);
  void* module = dlopen(trainer_path().c_str(), RTLD_NOW);
  void* entry = module != nullptr ? dlsym(module, "levelwright_train_network") : nullptr;
  if (entry == nullptr)
    throw InputError(fmt::format("the LSTM's trainer cannot be loaded: {}; build it again", dlerror()));
  TrainedNetwork trained;
  reinterpret_cast<void (*)(const NetworkLesson&, TrainedNetwork&)>(entry)(lesson, trained);
  return trained;
}

}  // namespace levelwright
