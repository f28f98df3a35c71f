// The one file that needs libtorch. The program loads it as a module. It is C++17, since Clang 14
// cannot read libtorch's headers as C++20.

#include <ATen/Context.h>
#include <ATen/Parallel.h>
#include <torch/csrc/autograd/generated/variable_factories.h>
#include <torch/nn/modules/linear.h>
#include <torch/nn/modules/rnn.h>
#include <torch/nn/utils/clip_grad.h>
#include <torch/optim/adamw.h>

#include <cmath>

#include "learn/network.hpp"

namespace levelwright {
namespace {

constexpr std::int64_t kSequence = NetworkLesson::kSequence;
constexpr std::int64_t kLanes = NetworkLesson::kLanes;

class Trainer {
 public:
  explicit Trainer(const NetworkLesson& lesson)
      : lesson_(lesson),
        tokens_(static_cast<std::int64_t>(lesson.shape.tokens)),
        layers_(static_cast<std::int64_t>(lesson.shape.layers)),
        cells_(static_cast<std::int64_t>(lesson.shape.cells)),
        lstm_(torch::nn::LSTMOptions(tokens_, cells_)
                  .num_layers(layers_)
                  .dropout(layers_ > 1 ? lesson.dropout : 0)),
        scores_(cells_, tokens_) {}

  /// The lanes run round the lesson from random places, and each keeps its state from one step to the next.
  std::size_t train() {
    std::vector<at::Tensor> parameters = lstm_->parameters();
    for (const at::Tensor& parameter : scores_->parameters()) parameters.push_back(parameter);
    torch::optim::AdamW optimizer(parameters,
                                  torch::optim::AdamWOptions().betas({0.9, 0.99}).weight_decay(0.8));
    std::vector<std::size_t> places(kLanes);
    for (std::size_t& place : places)
      place = static_cast<std::size_t>(
          torch::randint(static_cast<std::int64_t>(lesson_.tokens.size()), {}, at::kLong)
              .item<std::int64_t>());
    std::tuple state{torch::zeros({layers_, kLanes, cells_}), torch::zeros({layers_, kLanes, cells_})};
    for (std::size_t step = 0; step < lesson_.steps;) {
      const at::Tensor batch = tokens_from(places, kSequence + 1);
      for (std::size_t& place : places) place += kSequence;
      const auto [outputs, after] = lstm_->forward(one_hot(batch.slice(0, 0, kSequence)), state);
      state = {std::get<0>(after).detach(), std::get<1>(after).detach()};
      const at::Tensor scores = scores_->forward(at::dropout(outputs, lesson_.dropout, true));
      optimizer.zero_grad();
      at::cross_entropy_loss(scores.flatten(0, 1), batch.slice(0, 1).flatten(), {}, at::Reduction::Mean,
                             lesson_.unscored)
          .backward();
      torch::nn::utils::clip_grad_norm_(parameters, 0.5);
      optimizer.param_groups()[0].options().set_lr(rate_at(step++));
      optimizer.step();
      if (!lesson_.goes_on()) return step;
    }
    return lesson_.steps;
  }

  std::vector<float> weights() const {
    const auto parameters = lstm_->named_parameters();
    std::vector<at::Tensor> parts;
    for (std::int64_t layer = 0; layer < layers_; ++layer) {
      const auto own = [&](const std::string& name) {
        return parameters[name + "_l" + std::to_string(layer)];
      };
      parts.insert(parts.end(), {own("weight_ih").t().flatten(), own("weight_hh").t().flatten(),
                                 own("bias_ih") + own("bias_hh")});
    }
    parts.insert(parts.end(), {scores_->weight.t().flatten(), scores_->bias});
    const at::Tensor all = at::cat(parts).detach().contiguous();
    return {all.data_ptr<float>(), all.data_ptr<float>() + all.numel()};
  }

  std::vector<double> chances_after(std::int64_t count) {
    lstm_->eval();
    const at::Tensor outputs = std::get<0>(lstm_->forward(one_hot(tokens_from({0}, count))));
    const at::Tensor chances = scores_->forward(outputs[count - 1][0]).softmax(0).detach().to(at::kDouble);
    return {chances.data_ptr<double>(), chances.data_ptr<double>() + chances.numel()};
  }

 private:
  at::Tensor one_hot(const at::Tensor& tokens) const { return at::one_hot(tokens, tokens_).to(at::kFloat); }

  /// A row for each moment, and a column for each place.
  at::Tensor tokens_from(const std::vector<std::size_t>& places, std::int64_t count) const {
    at::Tensor batch = torch::empty({count, static_cast<std::int64_t>(places.size())}, at::kLong);
    auto* next = batch.data_ptr<std::int64_t>();
    for (std::size_t moment = 0; moment < static_cast<std::size_t>(count); ++moment) {
      for (const std::size_t place : places)
        *next++ = lesson_.tokens[(place + moment) % lesson_.tokens.size()];
    }
    return batch;
  }

  /// It rises briefly, and then falls to 0 along a cosine. Wider layers need a lower one.
  double rate_at(std::size_t step) const {
    constexpr double kWarmUp = 20;
    const double done = static_cast<double>(step) / static_cast<double>(lesson_.steps);
    return std::min(0.02, 1.28 / static_cast<double>(cells_)) *
           std::min(1.0, static_cast<double>(step + 1) / kWarmUp) * (1 + std::cos(M_PI * done)) / 2;
  }

  const NetworkLesson& lesson_;
  std::int64_t tokens_;
  std::int64_t layers_;
  std::int64_t cells_;
  torch::nn::LSTM lstm_;
  torch::nn::Linear scores_;
};

}  // namespace

extern "C" void levelwright_train_network(const NetworkLesson& lesson, TrainedNetwork& trained) {
  at::set_num_threads(static_cast<int>(lesson.threads));
  at::manual_seed(lesson.seed);
  Trainer trainer(lesson);
  trained.steps = trainer.train();
  trained.network = {lesson.shape, trainer.weights()};
  trained.chances = trainer.chances_after(100);
}

}  // namespace levelwright
